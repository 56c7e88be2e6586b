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
  explicit Tidier(const Witness& witness) : witness_(witness) {}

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

  /// `around` with `filling` in its hole.
  ListId plug(ListId around, const Items& filling) {
    std::vector<ListId> way;
    for (ListId list = around; list != kEmptyList; list = forest_[list].begin()[way_to_hole(forest_[list])].items) {
      way.push_back(list);
    }
    ListId inner = kEmptyList;
    for (; !way.empty(); way.pop_back()) {
      Items items = forest_[way.back()];
      const auto at = items.begin() + way_to_hole(items);
      if (at->kind == Item::Kind::Hole) {
        items.insert(items.erase(at), filling.begin(), filling.end());
      } else {
        at->items = inner;
      }
      inner = add(std::move(items));
    }
    return inner;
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
      return out.push_back(Item::nest(times, around, inner));
    }
    // Turn the cycle, so that each copy's attributes join their element in the copy above.
    Items attributes(items.begin(), rest);
    out.insert(out.end(), attributes.begin(), attributes.end());
    attributes.push_back(Item::hole());
    const ListId body = add({rest, items.end()});
    const ListId turned = plug(body, attributes);
    const ListId last = plug(body, Items(forest_[inner]));
    if (times == 2) return append(out, plug(turned, Items(forest_[last])));
    out.push_back(Item::nest(times - 1, turned, last));
  }

  const Witness& witness_;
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

Forest tidied(const Witness& witness) { return Tidier(witness).run(); }

}  // namespace mutlin::witness
