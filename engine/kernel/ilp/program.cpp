#include "kernel/ilp/program.hpp"

#include <algorithm>
#include <bit>

#include "base/errors.hpp"
#include "kernel/ilp/presolve.hpp"
#include "kernel/ilp/search.hpp"

namespace mutlin::ilp {
namespace {

constexpr unsigned kSmallBits = 6;

/// An optimum lies within (variables * largest subdeterminant) of an optimal vertex (Cook, Gerards, Schrijver and
/// Tardos), and the product of the rows' sums of magnitudes bounds both the subdeterminants and the vertex.
Goal measure(const Presolved& presolved) {
  Goal goal;
  for (const Presolved::Range& range : presolved.ranges) {
    unsigned bits = 0;
    for (const Term& term : range.form) bits = std::max(bits, term.coefficient.bit_width());
    if (bits > kSmallBits) goal.large_rows.push_back(range.form);
    goal.coefficient_bits = std::max(goal.coefficient_bits, bits);
    bits = std::max({bits, range.lower.value_or(0).bit_width(), range.upper.value_or(0).bit_width()});
    goal.solution_bits += 2 * (bits + static_cast<unsigned>(std::bit_width(range.form.size() + 2)));
  }
  goal.solution_bits +=
      static_cast<unsigned>(std::bit_width(presolved.origin.size() + 2 * presolved.ranges.size())) + 1;
  return goal;
}

bool is_equality(const Presolved::Range& range) { return range.lower && range.upper && *range.lower == *range.upper; }

/// Solves the conservation rows first. Alone they have sparse bases of determinant one, which the others change little.
bool solve_relaxation(std::vector<Presolved::Range> ranges, Simplex& simplex) {
  for (const bool conservation : {true, false}) {
    for (Presolved::Range& range : ranges) {
      if (conservation != (is_equality(range) && range.upper->bit_width() <= 1)) continue;
      if (range.lower && !is_equality(range)) simplex.add_constraint(negated(range.form), -*range.lower);
      if (range.upper) simplex.add_constraint(std::move(range.form), *range.upper, is_equality(range));
    }
    if (!simplex.restore_feasibility()) return false;
    if (conservation) simplex.expel_fixed_variables();
  }
  return true;
}

std::vector<Integer> restore(const std::vector<std::uint32_t>& origin, const std::vector<Integer>& values,
                             std::vector<Integer> offset) {
  for (std::size_t j = 0; j < origin.size(); ++j) offset[origin[j]] += values[j];
  return offset;
}

void confirm(const Program& program, const std::vector<Integer>& values, bool is_ray) {
  bool holds = std::none_of(values.begin(), values.end(), [](const Integer& value) { return value.sign() < 0; });
  for (const Constraint& constraint : program.constraints) {
    const int excess = (evaluate(constraint.terms, values) - (is_ray ? 0 : constraint.constant)).sign();
    if (excess > 0 && constraint.relation != Constraint::Relation::AtLeast) holds = false;
    if (excess < 0 && constraint.relation != Constraint::Relation::AtMost) holds = false;
  }
  if (!holds) throw InternalError{"the integer solver's solution breaks a constraint"};
}

}  // namespace

Solution solve(const Program& program, Budget& budget) {
  Reservation memory(budget);
  for (const Constraint& constraint : program.constraints) memory.grow(2 * constraint.terms.size() * sizeof(Term));
  std::optional<Presolved> presolved = presolve(program, budget);
  if (!presolved) return {};
  const auto variables = static_cast<std::uint32_t>(presolved->origin.size());
  Goal goal = measure(*presolved);
  Simplex simplex(variables, budget);

  // The dual method needs costs that are not negative. Without an objective to follow, it looks for a small solution.
  const Form& costs = presolved->minimise;
  const bool gains = std::any_of(costs.begin(), costs.end(), [](const Term& t) { return t.coefficient.sign() < 0; });
  goal.any_point = costs.empty();
  goal.minimise = gains || costs.empty() ? sum_of_variables(variables) : costs;
  simplex.set_objective(goal.minimise);
  if (!solve_relaxation(std::move(presolved->ranges), simplex)) return {};

  Solution solution{Solution::Status::Optimal};
  if (gains) {
    Simplex optimal = simplex;
    optimal.set_objective(costs);
    if (const auto ray = optimal.optimise()) {
      solution.status = Solution::Status::Unbounded;
      solution.ray = restore(presolved->origin, *ray, std::vector<Integer>(program.variables));
      confirm(program, solution.ray, true);
      goal.any_point = true;
    } else {
      simplex = std::move(optimal);
      goal.minimise = costs;
    }
  }
  const auto point = search(std::move(simplex), goal);
  if (!point) return {};
  solution.values = restore(presolved->origin, *point, std::move(presolved->offset));
  confirm(program, solution.values, false);
  solution.objective = evaluate(program.minimise, solution.values);
  return solution;
}

}  // namespace mutlin::ilp
