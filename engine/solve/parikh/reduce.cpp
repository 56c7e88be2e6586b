// Idea: most rules of a schema add nothing to any count. A class whose trees all count for nothing needs only its
// smallest tree. Classes that lead to each other through such rules derive the same counts, and become one.
// Invariant: the vectors of values that the forms take on whole trees stay the same.
// Cost: sorting the rules.
#include "solve/parikh/reduce.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <set>
#include <utility>

#include "base/assert.hpp"
#include "base/graph.hpp"

namespace mutlin::parikh {
namespace {

/// For each rule, a number that is equal where all the forms are, and 0 where they are all 0.
std::vector<std::uint32_t> worths_of(const CountingGrammar& grammar, const std::vector<Form>& forms, Budget& budget) {
  std::map<std::vector<Integer>, std::uint32_t> known{{std::vector<Integer>(forms.size()), 0}};
  std::vector<std::uint32_t> by_weight;
  for (const Weight& weight : grammar.weights) {
    budget.tick(forms.size());
    std::vector<Integer> values;
    values.reserve(forms.size());
    for (const Form& form : forms) values.push_back(value_of(form, weight));
    by_weight.push_back(known.try_emplace(std::move(values), known.size()).first->second);
  }
  std::vector<std::uint32_t> worths;
  worths.reserve(grammar.rules.size());
  for (const Rule& rule : grammar.rules) worths.push_back(by_weight[rule.weight]);
  return worths;
}

/// The classes with a tree that counts for something.
std::vector<bool> weighty_classes(const CountingGrammar& grammar, const std::vector<std::uint32_t>& worths) {
  std::vector<std::vector<Class>> above(grammar.classes);
  std::vector<Class> todo;
  for (std::size_t index = 0; index < grammar.rules.size(); ++index) {
    const Rule& rule = grammar.rules[index];
    if (rule.is_root()) continue;
    if (worths[index] != 0) todo.push_back(rule.head);
    for (const Class below : {rule.child, rule.next}) {
      if (below != kNoClass) above[below].push_back(rule.head);
    }
  }
  std::vector<bool> weighty(grammar.classes);
  while (!todo.empty()) {
    const Class at = todo.back();
    todo.pop_back();
    if (weighty[at]) continue;
    weighty[at] = true;
    todo.insert(todo.end(), above[at].begin(), above[at].end());
  }
  return weighty;
}

/// What tells rules apart when the order of children does not matter.
using RuleKey = std::array<std::uint32_t, 5>;
RuleKey key_of(const Rule& rule, std::uint32_t worth) {
  return {rule.head, std::min(rule.child, rule.next), std::max(rule.child, rule.next), worth, rule.condition};
}

}  // namespace

CountingGrammar without_costlier_rules(const CountingGrammar& grammar, const std::vector<Form>& forms, const Form& size,
                                       Budget& budget) {
  const std::vector<std::uint32_t> worths = worths_of(grammar, forms, budget);
  const std::vector<bool> weighty = weighty_classes(grammar, worths);
  const std::vector<Integer> costs = values_by_rule(grammar, size);
  const std::vector<std::uint32_t> cheapest = cheapest_rules(grammar, costs, budget);

  std::map<RuleKey, std::uint32_t> best;
  for (std::uint32_t index = 0; index < grammar.rules.size(); ++index) {
    budget.tick(4);
    const Rule& rule = grammar.rules[index];
    if (!rule.is_root() && !weighty[rule.head] && cheapest[rule.head] != index) continue;
    std::uint32_t& rival = best.try_emplace(key_of(rule, worths[index]), index).first->second;
    // Between equals, siblings read better than a chain of children.
    if (costs[index] < costs[rival] || (costs[index] == costs[rival] && rule.child == kNoClass)) rival = index;
  }
  std::vector<bool> kept(grammar.rules.size());
  for (const auto& entry : best) kept[entry.second] = true;
  return trimmed(grammar, kept, budget);
}

Coarsening::Coarsening(const CountingGrammar& fine, const std::vector<Form>& forms, const Form& size, Budget& budget)
    : fine_(fine), budget_(budget), passages_(fine.classes), coarse_{fine.classes, {}, fine.weights} {
  const std::vector<std::uint32_t> worths = worths_of(fine, forms, budget);
  weighty_ = weighty_classes(fine, worths);
  std::vector<Integer> costs = values_by_rule(fine, size);
  for (std::size_t index = 0; index < costs.size(); ++index) {
    if (worths[index] != 0) costs[index] = -1;
  }
  idle_rule_ = cheapest_rules(fine, costs, budget);

  std::vector<std::vector<std::uint32_t>> successors(fine.classes);
  const auto add_passage = [&](Class head, const Passage& passage) {
    if (passage.target == kNoClass || (passage.beside != kNoClass && idle_rule_[passage.beside] == kNoRule)) return;
    passages_[head].push_back(passage);
    successors[head].push_back(passage.target);
  };
  for (std::uint32_t index = 0; index < fine.rules.size(); ++index) {
    const Rule& rule = fine.rules[index];
    if (rule.is_root() || worths[index] != 0) continue;
    add_passage(rule.head, {index, rule.next, rule.child});
    add_passage(rule.head, {index, rule.child, rule.next});
  }
  merged_ = components(successors);
  add_coarse_rules(worths);
}

// Many content models allow the same large set of elements. Such a set becomes a class, with a rule for each member.
void Coarsening::add_coarse_rules(const std::vector<std::uint32_t>& worths) {
  std::set<RuleKey> seen;
  std::map<RuleKey, std::map<Class, std::uint32_t>> by_all_but_child;
  for (std::uint32_t index = 0; index < fine_.rules.size(); ++index) {
    budget_.tick(8);
    const Rule& rule = fine_.rules[index];
    if (!rule.is_root() && !weighty_[rule.head]) continue;
    const Rule coarse{image(rule.head), image(rule.child), image(rule.next), 0, 0, rule.condition};
    const RuleKey key = key_of(coarse, worths[index]);
    const bool changes_nothing = !rule.is_root() && worths[index] == 0 && key[1] == coarse.head && key[2] == kNoClass;
    if (changes_nothing || !seen.insert(key).second) continue;
    by_all_but_child[{coarse.head, 0, coarse.next, worths[index], rule.condition}][coarse.child] = index;
  }

  std::map<std::vector<Class>, std::vector<std::vector<std::uint32_t>>> by_children;
  for (const auto& group : by_all_but_child) {
    std::vector<Class> children;
    std::vector<std::uint32_t> rules;
    for (const auto& [child, index] : group.second) {
      children.push_back(child);
      rules.push_back(index);
    }
    by_children[children].push_back(std::move(rules));
  }
  const auto nothing = static_cast<std::uint32_t>(coarse_.weights.size());
  coarse_.weights.emplace_back();
  for (const auto& [children, groups] : by_children) {
    const bool pays = children.size() * groups.size() > 2 * (children.size() + groups.size());
    const Class set = pays ? coarse_.classes++ : kNoClass;
    for (std::size_t member = 0; pays && member < children.size(); ++member) {
      add({set, children[member], kNoClass, nothing}, {});
    }
    for (const std::vector<std::uint32_t>& rules : groups) {
      for (std::size_t member = 0; member < (pays ? 1 : rules.size()); ++member) {
        MUTLIN_ASSERT(
            std::all_of(rules.begin(), rules.end(), [&](auto one) { return worths[one] == worths[rules[member]]; }));
        const Rule& rule = fine_.rules[rules[member]];
        add({image(rule.head), pays ? set : children[member], image(rule.next), rule.weight, 0, rule.condition},
            pays ? rules : std::vector{rules[member]});
      }
    }
  }
}

void Coarsening::add(Rule rule, std::vector<std::uint32_t> behind) {
  rule.source = static_cast<std::uint32_t>(behind_.size());
  coarse_.rules.push_back(rule);
  behind_.push_back(std::move(behind));
}

std::vector<std::uint32_t> Coarsening::fine_rules_of(const Flow& flow) const {
  std::set<std::pair<Class, Class>> taken;  // a class, and the child of one of its rules in use
  for (std::size_t index = 0; index < flow.uses.size(); ++index) {
    if (!flow.uses[index].is_zero()) taken.emplace(flow.grammar.rules[index].head, flow.grammar.rules[index].child);
  }
  std::vector<std::uint32_t> rules;
  for (std::size_t index = 0; index < flow.uses.size(); ++index) {
    if (flow.uses[index].is_zero()) continue;
    const Rule& coarse = flow.grammar.rules[index];
    for (const std::uint32_t source : behind_[coarse.source]) {
      const Class child = image(fine_.rules[source].child);
      if (child == coarse.child || taken.contains({coarse.child, child})) rules.push_back(source);
    }
  }
  return rules;
}

void Coarsening::keep_idle_tree(Class top, std::vector<bool>& kept, std::vector<bool>& done) const {
  for (std::vector<Class> todo{top}; !todo.empty();) {
    const Class at = todo.back();
    todo.pop_back();
    if (at == kNoClass || done[at] || idle_rule_[at] == kNoRule) continue;
    done[at] = true;
    kept[idle_rule_[at]] = true;
    todo.push_back(fine_.rules[idle_rule_[at]].child);
    todo.push_back(fine_.rules[idle_rule_[at]].next);
  }
}

/// The passages on shortest ways from `start` to those `ends` that are merged with it.
std::vector<Coarsening::Passage> Coarsening::passages_from(Class start, const std::vector<Class>& ends) const {
  std::vector<const Passage*> last(fine_.classes);
  std::vector<Class> queue{start};
  for (std::size_t next = 0; next < queue.size(); ++next) {
    budget_.tick(passages_[queue[next]].size() / 4);
    for (const Passage& passage : passages_[queue[next]]) {
      if (passage.target == start || merged_[passage.target] != merged_[start] || last[passage.target] != nullptr) {
        continue;
      }
      last[passage.target] = &passage;
      queue.push_back(passage.target);
    }
  }
  std::vector<Passage> taken;
  for (Class at : ends) {
    while (const Passage* passage = std::exchange(last[at], nullptr)) {
      taken.push_back(*passage);
      at = fine_.rules[passage->rule].head;
    }
  }
  return taken;
}

CountingGrammar Coarsening::lift(const Flow& flow) const {
  std::vector<bool> kept(fine_.rules.size());
  std::vector<Class> heads;
  std::vector<Class> asked;
  for (const std::uint32_t source : fine_rules_of(flow)) {
    const Rule& rule = fine_.rules[source];
    kept[source] = true;
    if (!rule.is_root()) heads.push_back(rule.head);
    asked.push_back(rule.child);
    asked.push_back(rule.next);
  }
  std::sort(asked.begin(), asked.end());
  asked.erase(std::unique(asked.begin(), asked.end()), asked.end());

  std::vector<bool> done(fine_.classes);
  for (const Class start : asked) {
    keep_idle_tree(start, kept, done);
    if (start == kNoClass || !weighty_[start]) continue;
    for (const Passage& passage : passages_from(start, heads)) {
      kept[passage.rule] = true;
      keep_idle_tree(passage.beside, kept, done);
    }
  }
  return trimmed(fine_, kept, budget_);
}

}  // namespace mutlin::parikh
