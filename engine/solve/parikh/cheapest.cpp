// With nothing to constrain its counts, the best tree is made of the best tree of each class.
// Invariant: a class is priced after the classes that its chosen rule asks for.
// Cost: linear in the rules, after finding their order.
#include "solve/parikh/cheapest.hpp"

#include <algorithm>

#include "base/assert.hpp"
#include "base/graph.hpp"

namespace mutlin::parikh {

std::optional<std::vector<Integer>> cheapest_uses(const CountingGrammar& grammar, const std::vector<Integer>& costs,
                                                  Budget& budget) {
  std::vector<std::vector<std::uint32_t>> candidates = rules_by_head(grammar);
  if (candidates.back().empty()) return std::nullopt;
  if (std::all_of(costs.begin(), costs.end(), [](const Integer& cost) { return cost.sign() >= 0; })) {
    const std::vector<std::uint32_t> cheapest = cheapest_rules(grammar, costs, budget);
    for (Class head = 0; head < grammar.classes; ++head)
      candidates[head].assign(cheapest[head] == kNoRule ? 0 : 1, cheapest[head]);
  }
  Graph asks(candidates.size());
  for (std::size_t head = 0; head < asks.size(); ++head) {
    for (const std::uint32_t index : candidates[head]) {
      for (const Class below : {grammar.rules[index].child, grammar.rules[index].next}) {
        if (below != kNoClass) asks[head].push_back(below);
      }
    }
  }
  const std::vector<Vertex> order = bottom_up(components(asks));
  std::vector<std::optional<Integer>> prices(asks.size());
  std::vector<std::uint32_t> chosen(asks.size(), kNoRule);
  for (const Vertex head : order) {
    budget.tick(1 + candidates[head].size());
    if (std::any_of(asks[head].begin(), asks[head].end(), [&](Vertex below) { return !prices[below]; }))
      return std::nullopt;
    for (const std::uint32_t index : candidates[head]) {
      Integer price = costs[index];
      for (const Class below : {grammar.rules[index].child, grammar.rules[index].next})
        price += below == kNoClass ? 0 : *prices[below];
      if (prices[head] && *prices[head] <= price) continue;
      prices[head] = std::move(price);
      chosen[head] = index;
    }
  }
  std::vector<Integer> wanted(asks.size());
  std::vector<Integer> uses(grammar.rules.size());
  wanted.back() = 1;
  for (auto head = order.rbegin(); head != order.rend(); ++head) {
    if (wanted[*head].is_zero()) continue;
    MUTLIN_ASSERT(chosen[*head] != kNoRule);
    uses[chosen[*head]] = wanted[*head];
    for (const Class below : {grammar.rules[chosen[*head]].child, grammar.rules[chosen[*head]].next}) {
      if (below != kNoClass) wanted[below] += wanted[*head];
    }
  }
  return uses;
}

}  // namespace mutlin::parikh
