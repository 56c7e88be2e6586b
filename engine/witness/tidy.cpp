// One pass over the lists, bottom-up, that rewrites each repeat and nest into the normal form. Only the lists on the
// way to a hole are ever copied.
#include <algorithm>

#include "base/errors.hpp"
#include "witness/shape.hpp"

namespace mutlin::witness {
namespace {

using Items = std::vector<Item>;

bool leads_to_hole(const Item& item, const std::vector<bool>& has_hole) {
  return item.kind == Item::Kind::Hole || has_hole[item.items];
}

class Tidier {
 public:
  Tidier(const Witness& witness, std::size_t deepest_hole) : witness_(witness), deepest_hole_(deepest_hole) {}

  Forest run() && {
    const Forest& source = witness_.forest;
    const std::vector<bool> used = lists_in_use(source);
    std::vector<ListId> image(used.size());
    for (ListId list = 0; list < used.size(); ++list) {
      if (!used[list]) continue;
      Items items;
      for (const Item& item : source[list]) {
        if (item.kind == Item::Kind::Node) items.push_back(Item::node(item.letter, image[item.items]));
        if (item.kind == Item::Kind::Hole) items.push_back(item);
        if (item.kind == Item::Kind::Repeat) repeat(items, item.times, image[item.items]);
        if (item.kind == Item::Kind::Nest) nest(items, item.times, image[item.around], image[item.items]);
      }
      image[list] = add(std::move(items));
    }
    if (has_hole_[image[source.top()]]) throw InternalError{"a witness has a hole outside every nest"};
    forest_.set_top(image[source.top()]);
    return std::move(forest_);
  }

 private:
  ListId add(Items items) {
    const auto holes = std::count_if(items.begin(), items.end(), [&](auto& i) { return leads_to_hole(i, has_hole_); });
    if (holes > 1) throw InternalError{"a nest of a witness has two holes"};
    const ListId list = forest_.add(std::move(items));
    if (list == has_hole_.size()) has_hole_.push_back(holes == 1);
    return list;
  }

  void append(Items& out, ListId list) const { out.insert(out.end(), forest_[list].begin(), forest_[list].end()); }

  std::ptrdiff_t way_to_hole(const Items& items) const {
    return std::find_if(items.begin(), items.end(), [&](auto& i) { return leads_to_hole(i, has_hole_); }) -
           items.begin();
  }

  std::ptrdiff_t attribute_count(const Items& items) const {
    const auto attribute = [&](const Item& item) {
      return item.kind == Item::Kind::Node && witness_.labels[item.letter].kind == NodeKind::Attribute;
    };
    return std::find_if_not(items.begin(), items.end(), attribute) - items.begin();
  }

  /// The lists that lead to the hole, from the top.
  std::vector<ListId> way_down(ListId around) const {
    std::vector<ListId> way;
    for (ListId list = around; list != kEmptyList; list = forest_[list].begin()[way_to_hole(forest_[list])].items) {
      way.push_back(list);
    }
    return way;
  }

  /// `way[from]`, with `inner` in place of `way[to]`.
  ListId rebuilt(const std::vector<ListId>& way, std::size_t from, std::size_t to, ListId inner) {
    while (to-- > from) {
      Items items = forest_[way[to]];
      items.begin()[way_to_hole(items)].items = inner;
      inner = add(std::move(items));
    }
    return inner;
  }

  /// `around` with `filling` in its hole.
  ListId plug(ListId around, const Items& filling) {
    const std::vector<ListId> way = way_down(around);
    Items items = forest_[way.back()];
    items.insert(items.erase(items.begin() + way_to_hole(items)), filling.begin(), filling.end());
    return rebuilt(way, 0, way.size() - 1, add(std::move(items)));
  }

  /// A part of the way, as a balanced tree of nests of one copy.
  ListId halved(const std::vector<ListId>& way, std::size_t from, std::size_t to) {
    if (to - from <= deepest_hole_) {
      if (to + 1 == way.size()) return way[from];
      const Items& below = forest_[way[to]];
      Items kept(below.begin(), below.begin() + attribute_count(below));
      kept.push_back(Item::hole());
      return rebuilt(way, from, to, add(std::move(kept)));
    }
    const std::size_t middle = (from + to) / 2;
    const ListId upper = halved(way, from, middle);
    const Items lower = forest_[halved(way, middle, to)];
    const Items top = forest_[upper];
    const auto without_attributes = [&](const Items& items) {
      return add({items.begin() + attribute_count(items), items.end()});
    };
    Items items(top.begin(), top.begin() + attribute_count(top));
    items.push_back(Item::nest(1, without_attributes(top), without_attributes(lower)));
    return add(std::move(items));
  }

  void push_nest(Items& out, const Integer& times, ListId around, ListId inner) {
    const std::vector<ListId> way = way_down(around);
    out.push_back(Item::nest(times, halved(way, 0, way.size() - 1), inner));
  }

  void repeat(Items& out, const Integer& times, ListId body) {
    if (times.sign() <= 0 || body == kEmptyList) return;
    if (times == 1) return append(out, body);
    if (has_hole_[body]) throw InternalError{"a repeat of a witness has a hole"};
    const Item& first = forest_[body].front();
    const bool doubled = forest_[body].size() == 1 && first.kind == Item::Kind::Repeat;
    out.push_back(doubled ? Item::repeat(times * first.times, first.items) : Item::repeat(times, body));
  }

  void nest(Items& out, const Integer& times, ListId around, ListId inner) {
    if (times.sign() <= 0) return append(out, inner);
    if (!has_hole_[around]) throw InternalError{"a nest of a witness has no hole"};
    const Items items = forest_[around];
    if (times == 1) return append(out, plug(around, Items(forest_[inner])));
    if (const auto hole = items.begin() + way_to_hole(items); hole->kind == Item::Kind::Hole) {
      repeat(out, times, add({items.begin(), hole}));
      append(out, inner);
      return repeat(out, times, add({hole + 1, items.end()}));
    }
    const auto rest = items.begin() + attribute_count(items);
    if (rest == items.begin() && attribute_count(forest_[inner]) == 0) {
      return push_nest(out, times, around, inner);
    }
    // Turn the cycle, so that each copy's attributes join their element in the copy above.
    Items attributes(items.begin(), rest);
    out.insert(out.end(), attributes.begin(), attributes.end());
    attributes.push_back(Item::hole());
    const ListId body = add({rest, items.end()});
    const ListId turned = plug(body, attributes);
    const ListId last = plug(body, Items(forest_[inner]));
    if (times == 2) return append(out, plug(turned, Items(forest_[last])));
    push_nest(out, times - 1, turned, last);
  }

  const Witness& witness_;
  std::size_t deepest_hole_;
  Forest forest_;
  std::vector<bool> has_hole_{false};
};

}  // namespace

std::vector<bool> lists_in_use(const Forest& forest) {
  std::vector<bool> used(forest.top() + 1);
  used[forest.top()] = true;
  for (ListId list = forest.top(); list > kEmptyList; --list) {
    if (!used[list]) continue;
    for (const Item& item : forest[list]) used[item.items] = used[item.around] = true;
  }
  return used;
}

std::vector<bool> lists_with_hole(const Forest& forest) {
  std::vector<bool> has_hole(forest.list_count());
  for (ListId list = 0; list < forest.list_count(); ++list) {
    for (const Item& item : forest[list]) has_hole[list] = has_hole[list] || leads_to_hole(item, has_hole);
  }
  return has_hole;
}

Forest tidied(const Witness& witness, std::size_t deepest_hole) { return Tidier(witness, deepest_hole).run(); }

}  // namespace mutlin::witness
