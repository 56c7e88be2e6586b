#include "arith/program.hpp"

#include <gtest/gtest.h>

#include <optional>

#include "arith/form.hpp"
#include "arith/programs.hpp"

namespace mutlin::arith {
namespace {

using Status = Solution::Status;

bool satisfies(const Program& program, const std::vector<Integer>& values) {
  for (const Constraint& constraint : program.constraints) {
    const Integer sum = evaluate(constraint.terms, values);
    if (sum > constraint.constant && constraint.relation != Relation::AtLeast) return false;
    if (sum < constraint.constant && constraint.relation != Relation::AtMost) return false;
  }
  return true;
}

/// The least objective among the solutions with no value above `limit`.
std::optional<Integer> enumerate(const Program& program, int limit) {
  std::optional<Integer> best;
  std::vector<Integer> values(program.variables);
  for (std::size_t carry = 0; carry < values.size();) {
    if (satisfies(program, values)) {
      const Integer objective = evaluate(program.minimise, values);
      if (!best || objective < *best) best = objective;
    }
    for (carry = 0; carry < values.size() && (values[carry] += 1) > limit; ++carry) values[carry] = 0;
  }
  return best;
}

/// Fails if the solver needs more than a number of steps that is far below the values in these programs.
Solution solved(const Program& program) {
  Budget budget;
  Solution solution;
  EXPECT_TRUE(budget.within(200'000'000, [&] { solution = solve(program, budget); }));
  EXPECT_EQ(budget.bytes(), 0U);
  if (solution.status == Status::Infeasible) return solution;
  EXPECT_TRUE(satisfies(program, solution.values));
  if (solution.status == Status::Unbounded) {
    std::vector<Integer> far = solution.values;
    for (std::size_t j = 0; j < far.size(); ++j) far[j] += solution.ray[j] * Integer::power(10, 200);
    EXPECT_TRUE(satisfies(program, far));
    EXPECT_TRUE(evaluate(program.minimise, far) < solution.objective);
  }
  return solution;
}

std::string outcome(const Solution& solution) {
  if (solution.status == Status::Optimal) return solution.objective.to_string();
  return solution.status == Status::Infeasible ? "none" : "unbounded";
}

TEST(Program, AgreesWithEnumerationInABox) {
  for (unsigned seed = 0; seed < 1500; ++seed) {
    Dice dice(seed);
    Program program = small_program(dice, seed % 3 == 0 ? 40 : 5);
    for (std::uint32_t j = 0; j < program.variables; ++j)
      program.constraints.push_back({{{j, 1}}, Relation::AtMost, 5});
    const std::optional<Integer> best = enumerate(program, 5);
    ASSERT_EQ(outcome(solved(program)), best ? best->to_string() : "none") << describe(program);
  }
}

TEST(Program, IsNeverBeatenByEnumerationWithoutABox) {
  for (unsigned seed = 0; seed < 1000; ++seed) {
    Dice dice(seed);
    const Program program = small_program(dice, seed % 3 == 0 ? 20 : 4);
    SCOPED_TRACE(describe(program));
    const Solution solution = solved(program);
    const std::optional<Integer> best = enumerate(program, 6);
    if (!best) continue;
    ASSERT_NE(solution.status, Status::Infeasible);
    ASSERT_TRUE(solution.status == Status::Unbounded || solution.objective <= *best);
  }
}

}  // namespace
}  // namespace mutlin::arith
