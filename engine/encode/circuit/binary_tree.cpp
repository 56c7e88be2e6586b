#include "encode/circuit/binary_tree.hpp"

#include <algorithm>
#include <map>

namespace mutlin::circuit {

Model model_of(const std::vector<BinaryNode>& nodes, std::size_t top, Budget& budget) {
  std::vector<std::size_t> heads{top};
  std::vector<bool> reached(nodes.size());
  for (std::size_t next = 0; next < heads.size(); ++next) {
    for (std::size_t node = heads[next]; node != 0 && !reached[node]; node = nodes[node].next) {
      reached[node] = true;
      heads.push_back(nodes[node].child);
    }
  }
  std::stable_sort(heads.begin(), heads.end(), [&](auto a, auto b) { return nodes[a].rank < nodes[b].rank; });

  Model model;
  Reservation memory(budget);
  std::map<Valuation, Letter> letters;
  std::vector<ListId> rows(nodes.size(), kEmptyList);
  for (const std::size_t head : heads) {
    if (head == 0 || rows[head] != kEmptyList) continue;
    std::vector<Item> items;
    for (std::size_t node = head; node != 0; node = nodes[node].next) {
      const auto [known, added] = letters.emplace(nodes[node].inputs, model.letters.size());
      if (added) model.letters.push_back(known->first);
      items.push_back(Item::node(known->second, rows[nodes[node].child]));
    }
    budget.tick(items.size());
    memory.grow(items.size() * sizeof(Item));
    rows[head] = model.forest.add(std::move(items));
  }
  model.forest.set_top(rows[top]);
  return model;
}

}  // namespace mutlin::circuit
