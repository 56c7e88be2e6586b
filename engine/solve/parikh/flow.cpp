// Idea: uses of rules come from a derivation exactly when each class is used as often as it is asked for, and every
// used class is reached from a root through used rules. The first is linear. The second is enforced lazily: where a
// solution strands a set of classes, either none of them is used, or some rule enters the set from outside.
// Invariant: the open branches cover every connected solution that is better than the best so far.
// Cost: one integer program for each branch. No set is stranded twice below its own branch, so the search ends.
#include "solve/parikh/flow.hpp"

#include <algorithm>
#include <deque>
#include <utility>

#include "base/assert.hpp"
#include "base/graph.hpp"

namespace mutlin::parikh {
namespace {

using ilp::Constraint;
using ilp::Solution;
using ClassSet = std::vector<bool>;

class ConnectedSearch {
 public:
  ConnectedSearch(const CountingGrammar& grammar, ilp::Program program, Budget& budget)
      : grammar_(grammar), program_(std::move(program)), budget_(budget), by_head_(rules_by_head(grammar)) {
    program_.variables = static_cast<std::uint32_t>(grammar.rules.size());
    conserve();
  }

  Solution run() {
    std::vector<std::vector<Constraint>> open(1);
    while (!open.empty()) {
      std::vector<Constraint> cuts = std::move(open.back());
      open.pop_back();
      const Solution solution = solve_with(cuts);
      if (!improves(solution)) continue;
      if (!offer(solution) && cuts.empty()) dive(solution);
      if (is_final()) break;
      if (!improves(solution)) continue;

      const ClassSet unreached = unreached_classes(solution);
      const ClassSet island = island_of(solution, unreached);
      // The two branches leave out this solution, which is not connected, and no solution that is.
      MUTLIN_ASSERT(is_used(unused(island), solution) && !is_used(entered(island), solution));
      open.push_back(cuts);
      open.back().push_back(unused(island));
      cuts.push_back(entered(island));
      cuts.push_back(entered(unreached));
      open.push_back(std::move(cuts));
    }
    return best_;
  }

 private:
  void conserve() {
    std::vector<Constraint> balances(grammar_.classes);
    for (std::uint32_t index = 0; index < program_.variables; ++index) {
      const Rule& rule = grammar_.rules[index];
      if (!rule.is_root()) balances[rule.head].terms.push_back({index, 1});
      for (const Class below : {rule.child, rule.next}) {
        if (below != kNoClass) balances[below].terms.push_back({index, -1});
      }
    }
    for (Constraint& balance : balances) {
      if (!balance.terms.empty()) program_.constraints.push_back(std::move(balance));
    }
  }

  Solution solve_with(const std::vector<Constraint>& cuts) {
    const std::size_t own = program_.constraints.size();
    program_.constraints.insert(program_.constraints.end(), cuts.begin(), cuts.end());
    budget_.tick(grammar_.rules.size());
    Solution solution = ilp::solve(program_, budget_);
    program_.constraints.resize(own);
    for (std::size_t index = 0; index < solution.ray.size(); ++index) solution.values[index] += solution.ray[index];
    return solution;
  }

  bool improves(const Solution& solution) const {
    if (solution.status != Solution::Status::Optimal) return solution.status == Solution::Status::Unbounded;
    return best_.status == Solution::Status::Infeasible || solution.objective < best_.objective;
  }

  bool is_final() const {
    return best_.status == Solution::Status::Unbounded ||
           (best_.status == Solution::Status::Optimal && program_.minimise.empty());
  }

  /// Keeps the solution if it is connected.
  bool offer(const Solution& solution) {
    if (stranded_class(solution, unreached_classes(solution)) != kNoClass) return false;
    best_ = solution;
    return true;
  }

  /// Most solutions only lack a way to their islands. Forcing one finds an answer without any branching.
  void dive(Solution solution) {
    std::vector<Constraint> forced;
    do {
      const std::vector<std::uint32_t> ways = shortest_ways(solution);
      Class at = stranded_class(solution, unreached_classes(solution));
      if (ways[at] == kNoRule) return;
      for (; at != kNoClass; at = grammar_.rules[ways[at]].head) {
        forced.push_back({{{ways[at], 1}}, Constraint::Relation::AtLeast, 1});
      }
      solution = solve_with(forced);
    } while (improves(solution) && !offer(solution));
  }

  /// For each class, the last rule of the way from a root that takes the fewest unused rules.
  std::vector<std::uint32_t> shortest_ways(const Solution& solution) const {
    std::vector<std::uint32_t> ways(grammar_.classes + 1, kNoRule);
    std::deque<std::pair<Class, std::uint32_t>> queue{{grammar_.classes, 0}};
    while (!queue.empty()) {
      const auto [at, way] = queue.front();
      queue.pop_front();
      if (at == kNoClass || ways[at] != kNoRule) continue;
      ways[at] = way;
      for (const std::uint32_t index : by_head_[at]) {
        const Rule& rule = grammar_.rules[index];
        const bool used = !solution.values[index].is_zero();
        if (rule.is_root() && !used) continue;
        for (const Class below : {rule.child, rule.next}) {
          queue.emplace(used ? queue.begin() : queue.end(), below, index);
        }
      }
    }
    return ways;
  }

  ClassSet unreached_classes(const Solution& solution) const {
    ClassSet unreached(grammar_.classes, true);
    for (std::vector<Class> todo{grammar_.classes}; !todo.empty();) {
      const Class at = todo.back();
      todo.pop_back();
      for (const std::uint32_t index : by_head_[at]) {
        if (solution.values[index].is_zero()) continue;
        for (const Class below : {grammar_.rules[index].child, grammar_.rules[index].next}) {
          if (!has(unreached, below)) continue;
          unreached[below] = false;
          todo.push_back(below);
        }
      }
    }
    return unreached;
  }

  std::vector<std::uint32_t> components_of(const Solution* used_by) const {
    std::vector<std::vector<std::uint32_t>> successors(grammar_.classes);
    for (std::size_t index = 0; index < grammar_.rules.size(); ++index) {
      const Rule& rule = grammar_.rules[index];
      if (rule.is_root() || (used_by != nullptr && used_by->values[index].is_zero())) continue;
      for (const Class below : {rule.child, rule.next}) {
        if (below != kNoClass) successors[rule.head].push_back(below);
      }
    }
    return components(successors);
  }

  /// A used class that is not reached, in a component that no used rule enters.
  Class stranded_class(const Solution& solution, const ClassSet& unreached) const {
    const std::vector<std::uint32_t> component = components_of(&solution);
    Class topmost = kNoClass;
    for (std::size_t index = 0; index < grammar_.rules.size(); ++index) {
      const Class head = grammar_.rules[index].head;
      if (solution.values[index].is_zero() || !has(unreached, head)) continue;
      if (topmost == kNoClass || component[head] > component[topmost]) topmost = head;
    }
    return topmost;
  }

  /// Classes that are used but not entered: a whole component of the grammar if possible, since that cuts deeper.
  ClassSet island_of(const Solution& solution, const ClassSet& unreached) const {
    const Class stranded = stranded_class(solution, unreached);
    const auto around = [&](const std::vector<std::uint32_t>& component) {
      ClassSet set(grammar_.classes);
      for (Class member = 0; member < grammar_.classes; ++member)
        set[member] = component[member] == component[stranded];
      return set;
    };
    const ClassSet whole = around(components_of(nullptr));
    return is_used(entered(whole), solution) ? around(components_of(&solution)) : whole;
  }

  /// Whether the solution uses a rule of the constraint.
  static bool is_used(const Constraint& rules, const Solution& solution) {
    return std::any_of(rules.terms.begin(), rules.terms.end(),
                       [&](const ilp::Term& rule) { return !solution.values[rule.variable].is_zero(); });
  }

  static bool has(const ClassSet& set, Class member) { return member != kNoClass && set[member]; }

  Constraint unused(const ClassSet& set) const {
    Constraint constraint{{}, Constraint::Relation::Equal, 0};
    for (std::uint32_t index = 0; index < program_.variables; ++index) {
      if (has(set, grammar_.rules[index].head)) constraint.terms.push_back({index, 1});
    }
    return constraint;
  }

  Constraint entered(const ClassSet& set) const {
    Constraint constraint{{}, Constraint::Relation::AtLeast, 1};
    for (std::uint32_t index = 0; index < program_.variables; ++index) {
      const Rule& rule = grammar_.rules[index];
      if (!has(set, rule.head) && (has(set, rule.child) || has(set, rule.next))) constraint.terms.push_back({index, 1});
    }
    return constraint;
  }

  const CountingGrammar& grammar_;
  ilp::Program program_;
  Budget& budget_;
  std::vector<std::vector<std::uint32_t>> by_head_;
  Solution best_;
};

}  // namespace

std::vector<ilp::Term> terms_of(const CountingGrammar& grammar, const Form& form) {
  std::vector<ilp::Term> terms;
  const std::vector<Integer> values = values_by_rule(grammar, form);
  for (std::uint32_t index = 0; index < values.size(); ++index) {
    if (!values[index].is_zero()) terms.push_back({index, values[index]});
  }
  return terms;
}

Constraint constraint_of(const CountingGrammar& grammar, const Inequality& inequality) {
  return {terms_of(grammar, inequality.form), Constraint::Relation::AtLeast, inequality.bound};
}

Solution solve_flow(const CountingGrammar& grammar, ilp::Program program, Budget& budget) {
  return ConnectedSearch(grammar, std::move(program), budget).run();
}

}  // namespace mutlin::parikh
