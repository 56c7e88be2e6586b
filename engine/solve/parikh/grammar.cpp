#include "solve/parikh/grammar.hpp"

#include <algorithm>
#include <functional>
#include <queue>
#include <utility>

namespace mutlin::parikh {

Form scaled(Form form, const Integer& factor) {
  for (Summand& summand : form) summand.coefficient *= factor;
  return form;
}

Form joined(Form form, const Form& other) {
  form.insert(form.end(), other.begin(), other.end());
  return form;
}

Inequality negated(const Inequality& inequality) { return {scaled(inequality.form, -1), 1 - inequality.bound}; }

Integer value_of(const Form& form, const Weight& weight) {
  Integer value;
  for (const Summand& summand : form) {
    if (std::binary_search(weight.begin(), weight.end(), summand.feature)) value += summand.coefficient;
  }
  return value;
}

std::vector<Integer> values_by_rule(const CountingGrammar& grammar, const Form& form) {
  std::vector<Integer> values;
  values.reserve(grammar.rules.size());
  for (const Rule& rule : grammar.rules) values.push_back(value_of(form, grammar.weights[rule.weight]));
  return values;
}

Integer value_of(const Form& form, const CountingGrammar& grammar, const std::vector<Integer>& uses) {
  Integer total;
  for (std::size_t index = 0; index < uses.size(); ++index) {
    if (!uses[index].is_zero()) total += uses[index] * value_of(form, grammar.weights[grammar.rules[index].weight]);
  }
  return total;
}

std::vector<std::vector<std::uint32_t>> rules_by_head(const CountingGrammar& grammar) {
  std::vector<std::vector<std::uint32_t>> rules(grammar.classes + 1);
  for (std::uint32_t index = 0; index < grammar.rules.size(); ++index) {
    rules[std::min(grammar.rules[index].head, grammar.classes)].push_back(index);
  }
  return rules;
}

// Knuth's generalisation of Dijkstra's algorithm: a rule is offered once the classes below it are settled.
std::vector<std::uint32_t> cheapest_rules(const CountingGrammar& grammar, const std::vector<Integer>& costs,
                                          Budget& budget) {
  using Offer = std::pair<Integer, std::uint32_t>;
  std::priority_queue<Offer, std::vector<Offer>, std::greater<>> offers;
  std::vector<std::vector<std::uint32_t>> waiting(grammar.classes);
  std::vector<unsigned> missing(grammar.rules.size());
  std::vector<Integer> totals = costs;
  for (std::uint32_t index = 0; index < grammar.rules.size(); ++index) {
    const Rule& rule = grammar.rules[index];
    if (rule.is_root() || costs[index].sign() < 0) continue;
    for (const Class below : {rule.child, rule.next}) {
      if (below == kNoClass) continue;
      waiting[below].push_back(index);
      ++missing[index];
    }
    if (missing[index] == 0) offers.emplace(totals[index], index);
  }
  std::vector<std::uint32_t> cheapest(grammar.classes, kNoRule);
  while (!offers.empty()) {
    budget.tick();
    const Offer offer = offers.top();
    offers.pop();
    const Class head = grammar.rules[offer.second].head;
    if (cheapest[head] != kNoRule) continue;
    cheapest[head] = offer.second;
    for (const std::uint32_t index : waiting[head]) {
      totals[index] += offer.first;
      if (--missing[index] == 0 && cheapest[grammar.rules[index].head] == kNoRule) offers.emplace(totals[index], index);
    }
  }
  return cheapest;
}

CountingGrammar trimmed(const CountingGrammar& grammar, const std::vector<bool>& kept, Budget& budget) {
  std::vector<Integer> costs;
  costs.reserve(kept.size());
  for (const bool keep : kept) costs.emplace_back(keep ? 0 : -1);
  const std::vector<std::uint32_t> ends = cheapest_rules(grammar, costs, budget);
  const auto can_end = [&](Class below) { return below == kNoClass || ends[below] != kNoRule; };

  const auto by_head = rules_by_head(grammar);
  CountingGrammar result{grammar.classes, {}, grammar.weights};
  std::vector<bool> reached(grammar.classes);
  std::vector<Class> queue{grammar.classes};
  for (std::size_t next = 0; next < queue.size(); ++next) {
    for (const std::uint32_t index : by_head[queue[next]]) {
      budget.tick();
      const Rule& rule = grammar.rules[index];
      if (!kept[index] || !can_end(rule.child) || !can_end(rule.next)) continue;
      result.rules.push_back(rule);
      for (const Class below : {rule.child, rule.next}) {
        if (below == kNoClass || reached[below]) continue;
        reached[below] = true;
        queue.push_back(below);
      }
    }
  }
  return result;
}

}  // namespace mutlin::parikh
