// Idea: walk down the decision diagram of the comparisons, asserting those on the way. Solve first, and branch only
// if the counts of the solution fail the rest of the diagram, so that comparisons which do not matter cost nothing.
// The coarse grammar gives the answer; the fine one only gives the tree.
// Invariant: the open branches cover every tree that is better than the best so far.
// Cost: one flow program for each branch, at worst one for each path of the diagram.
#include "solve/parikh/search.hpp"

#include <algorithm>
#include <iterator>
#include <set>
#include <utility>

#include "base/allowances.hpp"
#include "base/assert.hpp"
#include "base/errors.hpp"
#include "solve/parikh/cheapest.hpp"
#include "solve/parikh/flow.hpp"
#include "solve/parikh/reduce.hpp"

namespace mutlin::parikh {
namespace {

/// A comparison, doubled, plus one if it holds.
using Outcomes = std::vector<std::uint32_t>;

/// For each decision, the outcomes that every way to true has, sorted.
std::vector<Outcomes> implied_outcomes(const std::vector<Decision>& decisions, Budget& budget) {
  std::vector<Outcomes> implied(decisions.size());
  for (std::size_t index = 2; index < decisions.size(); ++index) {
    const Decision& decision = decisions[index];
    const Outcomes& low = implied[decision.low];
    const Outcomes& high = implied[decision.high];
    Outcomes& own = implied[index];
    if (decision.low == 0 || decision.high == 0) {
      own = decision.low == 0 ? high : low;
      const std::uint32_t outcome = 2 * decision.comparison + (decision.low == 0 ? 1 : 0);
      own.insert(std::lower_bound(own.begin(), own.end(), outcome), outcome);
    } else {
      std::set_intersection(low.begin(), low.end(), high.begin(), high.end(), std::back_inserter(own));
    }
    budget.tick(own.size() + 1);
  }
  return implied;
}

class DecisionSearch {
 public:
  DecisionSearch(const Problem& problem, Budget& budget)
      : problem_(problem), budget_(budget), implied_(implied_outcomes(problem.decisions, budget)) {}

  /// Adds a constraint to those of the problem, for every later run.
  void demand(Inequality inequality) { demands_.push_back(std::move(inequality)); }

  /// Replaces `best` with each better tree of `grammar`, so that an interrupted run keeps its progress.
  void improve(const CountingGrammar& grammar, const std::optional<Form>& minimise, std::optional<Found>& best) const {
    std::set<std::uint32_t> conditions;
    for (const Rule& rule : grammar.rules) {
      if (rule.is_root()) conditions.insert(rule.condition);
    }
    for (const std::uint32_t condition : conditions) {
      std::vector<bool> kept;
      kept.reserve(grammar.rules.size());
      for (const Rule& rule : grammar.rules) kept.push_back(!rule.is_root() || rule.condition == condition);
      improve_under(trimmed(grammar, kept, budget_), condition, minimise, best);
    }
  }

 private:
  struct Branch {
    std::uint32_t decision;
    Outcomes outcomes;
  };

  void improve_under(const CountingGrammar& grammar, std::uint32_t condition, const std::optional<Form>& minimise,
                     std::optional<Found>& best) const {
    std::vector<Branch> open{{condition, {}}};
    while (!open.empty() && !(best && (!minimise || !best->ray.empty()))) {
      Branch branch = std::move(open.back());
      open.pop_back();
      if (branch.decision == 0) continue;
      follow_forced(branch);
      ilp::Solution solution = solve(grammar, program_of(grammar, branch), minimise);
      if (solution.status == ilp::Solution::Status::Infeasible) continue;
      Flow flow{grammar, std::move(solution.values)};
      const bool bounded = solution.status == ilp::Solution::Status::Optimal;
      if (bounded && best && total(*minimise, flow) >= total(*minimise, best->flow)) continue;
      // Along a ray, only the comparisons that were asserted keep their outcome.
      if (branch.decision == 1 || (bounded && passes(branch.decision, flow))) {
        MUTLIN_ASSERT(passes(condition, flow));
        best = Found{std::move(flow), bounded ? std::vector<Integer>() : std::move(solution.ray)};
        continue;
      }
      const Decision& decision = problem_.decisions[branch.decision];
      const bool now = holds(decision, flow);
      for (const bool outcome : {!now, now}) {
        open.push_back({outcome ? decision.high : decision.low, branch.outcomes});
        open.back().outcomes.push_back(2 * decision.comparison + (outcome ? 1 : 0));
      }
    }
  }

  ilp::Solution solve(const CountingGrammar& grammar, ilp::Program program, const std::optional<Form>& minimise) const {
    // Its one constraint then says that there is one root.
    if (minimise && program.constraints.size() == 1) {
      if (std::optional<std::vector<Integer>> uses =
              cheapest_uses(grammar, values_by_rule(grammar, *minimise), budget_)) {
        return {.status = ilp::Solution::Status::Optimal, .values = std::move(*uses)};
      }
    }
    if (minimise) program.minimise = terms_of(grammar, *minimise);
    return solve_flow(grammar, std::move(program), budget_);
  }

  void follow_forced(Branch& branch) const {
    while (branch.decision > 1) {
      const Decision& decision = problem_.decisions[branch.decision];
      if (decision.low != 0 && decision.high != 0) return;
      branch.outcomes.push_back(2 * decision.comparison + (decision.low == 0 ? 1 : 0));
      branch.decision = std::max(decision.low, decision.high);
    }
  }

  ilp::Program program_of(const CountingGrammar& grammar, const Branch& branch) const {
    ilp::Program program;
    ilp::Constraint one_root{{}, ilp::Constraint::Relation::Equal, 1};
    for (std::uint32_t index = 0; index < grammar.rules.size(); ++index) {
      if (grammar.rules[index].is_root()) one_root.terms.push_back({index, 1});
    }
    program.constraints.push_back(std::move(one_root));
    for (const auto* inequalities : {&problem_.constraints, &demands_}) {
      for (const Inequality& inequality : *inequalities) {
        program.constraints.push_back(constraint_of(grammar, inequality));
      }
    }
    for (const Outcomes* outcomes : {&branch.outcomes, &implied_[branch.decision]}) {
      for (const std::uint32_t outcome : *outcomes) {
        const Inequality& comparison = problem_.comparisons[outcome / 2];
        program.constraints.push_back(constraint_of(grammar, outcome % 2 == 1 ? comparison : negated(comparison)));
      }
    }
    return program;
  }

  static Integer total(const Form& form, const Flow& flow) { return value_of(form, flow.grammar, flow.uses); }

  bool holds(const Decision& decision, const Flow& flow) const {
    const Inequality& comparison = problem_.comparisons[decision.comparison];
    return total(comparison.form, flow) >= comparison.bound;
  }

  bool passes(std::uint32_t at, const Flow& flow) const {
    while (at > 1) {
      const Decision& decision = problem_.decisions[at];
      at = holds(decision, flow) ? decision.high : decision.low;
    }
    return at == 1;
  }

  const Problem& problem_;
  Budget& budget_;
  std::vector<Outcomes> implied_;
  std::vector<Inequality> demands_;
};

/// Whether all optimal trees have one size, since that is what is optimised.
bool is_of_size(const Problem& problem) {
  if (!problem.minimise) return false;
  const std::vector<Integer> sizes = values_by_rule(problem.grammar, problem.size);
  return sizes == values_by_rule(problem.grammar, *problem.minimise) ||
         sizes == values_by_rule(problem.grammar, scaled(*problem.minimise, -1));
}

std::vector<Form> forms_of(const Problem& problem) {
  std::vector<Form> forms;
  for (const auto* inequalities : {&problem.comparisons, &problem.constraints}) {
    for (const Inequality& inequality : *inequalities) forms.push_back(inequality.form);
  }
  if (problem.minimise) forms.push_back(*problem.minimise);
  return forms;
}

}  // namespace

bool has_flow(const Problem& problem, Budget& budget) {
  const Coarsening coarsening(problem.grammar, forms_of(problem), problem.size, budget);
  std::optional<Found> found;
  DecisionSearch(problem, budget).improve(coarsening.grammar(), std::nullopt, found);
  return found.has_value();
}

std::optional<Found> find_flow(const Problem& problem, std::uint64_t effort, Budget& budget) {
  std::vector<Form> forms = forms_of(problem);
  const CountingGrammar fine = without_costlier_rules(problem.grammar, forms, problem.size, budget);
  DecisionSearch search(problem, budget);
  std::optional<Found> best;
  CountingGrammar few;
  // Finds the best tree of a coarsening, and then the best among the `few` fine rules behind it.
  const auto optimise = [&](const std::optional<Form>& minimise) {
    const Coarsening coarsening(fine, forms, problem.size, budget);
    std::optional<Found> found;
    search.improve(coarsening.grammar(), minimise, found);
    if (!found) return;
    few = coarsening.lift(found->flow);
    found.reset();
    search.improve(few, minimise, found);
    if (!found) throw InternalError{"a tree of the coarse grammar has no counterpart in the fine one"};
    best = std::move(found);
  };
  const auto keep_value = [&](const Form& form) {
    search.demand({scaled(form, -1), -value_of(form, best->flow.grammar, best->flow.uses)});
  };

  optimise(problem.minimise);
  if (!best || !best->ray.empty()) return best;
  if (effort > 0 && problem.on_answer) problem.on_answer();
  if (problem.minimise) keep_value(*problem.minimise);
  const bool fixes_size = is_of_size(problem);
  if (!fixes_size) budget.within(budget.allowances().shrinking_steps, [&] { search.improve(few, problem.size, best); });
  if (effort == 0) return best;

  forms.push_back(problem.size);
  const bool minimal = fixes_size || budget.within(effort, [&] { optimise(problem.size); });
  keep_value(problem.size);
  budget.within(budget.allowances().tidying_steps, [&] {
    search.improve(few, problem.clutter, best);
    if (fine.rules.size() <= budget.allowances().most_rules_to_tidy) search.improve(fine, problem.clutter, best);
  });
  best->minimal = minimal;
  return best;
}

}  // namespace mutlin::parikh
