#include "base/forest.hpp"

#include "base/hash.hpp"

namespace mutlin {

ListId Forest::add(std::vector<Item> items) {
  std::size_t hash = 0;
  for (const Item& item : items) {
    hash = hash_combine(hash_combine(hash, item.letter), item.items);
    hash = hash_combine(hash_combine(hash, item.around), item.times.hash());
  }
  for (auto [known, end] = by_hash_.equal_range(hash); known != end; ++known) {
    if (lists_[known->second] == items) return known->second;
  }
  by_hash_.emplace(hash, list_count());
  lists_.push_back(std::move(items));
  return list_count() - 1;
}

Integer Forest::count(const std::function<bool(Letter)>& counted) const {
  std::vector<Integer> totals(top_ + 1);
  for (ListId list = 0; list <= top_; ++list) {
    for (const Item& item : lists_[list]) {
      if (item.kind == Item::Kind::Node) totals[list] += totals[item.items] + (counted(item.letter) ? 1 : 0);
      if (item.kind == Item::Kind::Repeat) totals[list] += item.times * totals[item.items];
      if (item.kind == Item::Kind::Nest) totals[list] += item.times * totals[item.around] + totals[item.items];
    }
  }
  return totals[top_];
}

}  // namespace mutlin
