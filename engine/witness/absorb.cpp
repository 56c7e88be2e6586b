// One pass, bottom-up. Each list remembers a nest that lies not far below it, and is tried as one more copy of that.
#include "witness/absorb.hpp"

#include <algorithm>
#include <optional>

#include "witness/shape.hpp"

namespace mutlin::witness {
namespace {

constexpr unsigned kDeepestAbsorbed = 12;

class Absorber {
 public:
  explicit Absorber(Budget& budget) : budget_(budget) {}

  Forest run(const Forest& source) && {
    const std::vector<bool> used = lists_in_use(source);
    const std::vector<bool> has_hole = lists_with_hole(source);
    std::vector<ListId> image(used.size());
    for (ListId list = 0; list < used.size(); ++list) {
      if (!used[list]) continue;
      std::vector<Item> row = source[list];
      for (Item& item : row) {
        item.items = image[item.items];
        item.around = image[item.around];
        if (has_hole[list]) continue;
        if (item.kind == Item::Kind::Nest) absorb_inner(item);
        if (const auto nest = extended({item})) item = *nest;
      }
      if (const auto nest = has_hole[list] ? std::nullopt : extended(row)) row = {*nest};
      image[list] = add(std::move(row));
    }
    forest_.set_top(image[source.top()]);
    return std::move(forest_);
  }

 private:
  struct Facts {
    bool has_hole = false;
    ListId around = kEmptyList;  // of a nest in the list or below it
    unsigned depth = 0;          // of that nest
  };

  bool on_way(const Item& item) const { return item.kind == Item::Kind::Hole || facts_[item.items].has_hole; }

  Facts facts_of(const std::vector<Item>& row) const {
    Facts facts;
    for (const Item& item : row) {
      facts.has_hole = facts.has_hole || on_way(item);
      const Facts& below = facts_[item.items];
      if (item.kind == Item::Kind::Nest) facts = {facts.has_hole, item.around, 0};
      if (item.kind == Item::Kind::Node && facts.around == kEmptyList && below.depth < kDeepestAbsorbed) {
        facts = {facts.has_hole, below.around, below.depth + 1};
      }
    }
    return facts;
  }

  ListId add(std::vector<Item> row) {
    const Facts facts = facts_of(row);
    const ListId list = forest_.add(std::move(row));
    if (list == facts_.size()) facts_.push_back(facts);
    return list;
  }

  /// What stands in the hole, if the row is a copy of `around`.
  std::optional<std::vector<Item>> filling(ListId around, const std::vector<Item>& top) const {
    for (const std::vector<Item>* row = &top;;) {
      const std::vector<Item>& pattern = forest_[around];
      budget_.tick(pattern.size());
      const auto way = std::find_if(pattern.begin(), pattern.end(), [&](const Item& item) { return on_way(item); });
      if (row->size() + 1 < pattern.size()) return std::nullopt;
      const auto begin = row->begin() + (way - pattern.begin());
      const auto end = row->end() - (pattern.end() - way - 1);
      if (!std::equal(pattern.begin(), way, row->begin()) || !std::equal(end, row->end(), way + 1)) return std::nullopt;
      if (way->kind == Item::Kind::Hole) return std::vector<Item>(begin, end);
      if (end - begin != 1 || way->kind != Item::Kind::Node || *begin != Item::node(way->letter, begin->items))
        return std::nullopt;
      around = way->items;
      row = &forest_[begin->items];
    }
  }

  void absorb_inner(Item& nest) {
    while (auto inner = filling(nest.around, forest_[nest.items])) {
      const bool joins = is_nest_of(*inner, nest.around);
      nest.times += joins ? inner->front().times + 1 : 1;
      nest.items = joins ? inner->front().items : add(std::move(*inner));
    }
    if (is_nest_of(forest_[nest.items], nest.around)) {
      nest.times += forest_[nest.items].front().times;
      nest.items = forest_[nest.items].front().items;
    }
  }

  static bool is_nest_of(const std::vector<Item>& row, ListId around) {
    return row.size() == 1 && row.front().kind == Item::Kind::Nest && row.front().around == around;
  }

  /// The row as one nest, if it is a copy around a nest.
  std::optional<Item> extended(const std::vector<Item>& row) const {
    const ListId around = facts_of(row).around;
    const auto inner = around == kEmptyList ? std::nullopt : filling(around, row);
    if (!inner || !is_nest_of(*inner, around)) return std::nullopt;
    return Item::nest(inner->front().times + 1, around, inner->front().items);
  }

  Budget& budget_;
  Forest forest_;
  std::vector<Facts> facts_{Facts()};
};

}  // namespace

Forest with_nests_extended(const Forest& source, Budget& budget) { return Absorber(budget).run(source); }

}  // namespace mutlin::witness
