#include "kernel/ilp/program.hpp"

#include <gtest/gtest.h>

#include <optional>

#include "kernel/ilp/form.hpp"
#include "kernel/ilp/programs.hpp"

namespace mutlin::ilp {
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

/// Forces each variable to be at least its shift, and moves everything else along: the optimum moves by a known amount.
TEST(Program, KeepsItsOptimumWhenShiftedAndScaled) {
  for (unsigned seed = 0; seed < 300; ++seed) {
    Dice dice(seed);
    const Program small = small_program(dice, 7);
    Program large = small;
    std::vector<Integer> shift(small.variables);
    for (Integer& value : shift) value = dice.digits(dice.between(15, 100));
    for (Constraint& constraint : large.constraints) {
      const Integer scale = dice.digits(dice.between(1, 60));
      constraint.constant = (constraint.constant + evaluate(constraint.terms, shift)) * scale;
      for (Term& term : constraint.terms) term.coefficient *= scale;
    }
    // Stated through a second variable, so that presolve does not simply shift it back.
    for (std::uint32_t j = 0; j < small.variables; ++j) {
      const std::uint32_t extra = large.variables;
      large.variables += 2;
      large.constraints.push_back({{{j, 1}, {extra, -1}, {extra + 1, 1}}, Relation::AtLeast, shift[j]});
      large.constraints.push_back({{{extra, 1}, {extra + 1, -1}}, Relation::AtLeast, 0});
    }
    Solution expected = solved(small);
    expected.objective += evaluate(small.minimise, shift);
    ASSERT_EQ(outcome(solved(large)), outcome(expected)) << describe(large);
  }
}

TEST(Program, EndsOnParityThatNoSingleRowShows) {
  // x0 = 2 x1 and x0 = 2 x2 + 1, which an inequality each way hides from the gcd of a row.
  const Program program{4,
                        {{terms_of({1, -2, 0, 0}), Relation::Equal, 0},
                         {terms_of({1, 0, -2, 1}), Relation::AtMost, 1},
                         {terms_of({1, 0, -2, 0}), Relation::AtLeast, 1}}};
  EXPECT_EQ(outcome(solved(program)), "none");
}

TEST(Program, EndsOnAThinUnboundedPrism) {
  // A triangle without an integer point in (x0 - x2, x1 - x2), drawn out along (1, 1, 1).
  const Program program{3,
                        {{terms_of({-4, 1, 3}), Relation::AtMost, -1},
                         {terms_of({1, -4, 3}), Relation::AtMost, -1},
                         {terms_of({3, 2, -5}), Relation::AtMost, 4}},
                        terms_of({-1, 0, 0})};
  EXPECT_EQ(outcome(solved(program)), "none");
}

TEST(Program, FindsTheFrobeniusNumberOfLargeCoins) {
  for (const unsigned digits : {3U, 18U, 100U}) {
    const Integer a = Integer::power(10, digits) + 1;
    const Integer b = Integer::power(7, digits + 1);
    if (gcd(a, b) != 1) continue;
    const Integer frobenius = a * b - a - b;
    EXPECT_EQ(outcome(solved({2, {{terms_of({a, b}), Relation::Equal, frobenius}}})), "none");
    EXPECT_EQ(outcome(solved({2, {{terms_of({a, b}), Relation::Equal, frobenius + 1}}})), "0");
  }
}

TEST(Program, RecoversAPlantedKnapsack) {
  for (unsigned seed = 0; seed < 10; ++seed) {
    Dice dice(seed);
    const std::vector<Term> terms = terms_of({dice.digits(30), dice.digits(30), dice.digits(30), dice.digits(30)});
    const std::vector<Integer> planted{dice.digits(5), dice.digits(5), dice.digits(5), dice.digits(5)};
    EXPECT_TRUE(solved({4, {{terms, Relation::Equal, evaluate(terms, planted)}}}).values == planted) << seed;
  }
}

/// Weight 0 of these flows is always a multiple of the period, which only the conservation rows together imply.
TEST(Program, FindsTheHiddenResidueOfAFlow) {
  for (unsigned seed = 0; seed < 30; ++seed) {
    Dice dice(seed);
    const int period = dice.between(3, 5);
    Flow flow = random_flow(dice, 20, 300, period);
    const Integer multiple = dice.digits(seed % 2 == 0 ? 18 : 100) * period;
    flow.program.constraints.push_back({flow.weights[0], Relation::AtLeast, multiple + 1});
    flow.program.constraints.push_back({flow.weights[0], Relation::AtMost, multiple + period - 1});
    EXPECT_EQ(outcome(solved(flow.program)), "none") << seed;
    flow.program.constraints.pop_back();
    flow.program.minimise = flow.weights[0];
    EXPECT_EQ(outcome(solved(flow.program)), (multiple + period).to_string()) << seed;
  }
}

TEST(Program, ComparesTheCountsOfAFlowWithLargeCoefficients) {
  for (unsigned seed = 0; seed < 4; ++seed) {
    Dice dice(seed);
    Flow flow = random_flow(dice, 4, 40, 2);
    // a x = (a + 1) y has only the solutions x = (a + 1) t, y = a t, and x is even, so the least is at t = 2.
    const Integer a = dice.digits(18) * 2;
    flow.program.constraints.push_back({combine(a, to_form(flow.weights[0]), -a - 1, to_form(flow.weights[1]))});
    flow.program.constraints.push_back({flow.weights[1], Relation::AtLeast, 1});
    flow.program.minimise = flow.weights[1];
    EXPECT_EQ(outcome(solved(flow.program)), (a * 2).to_string()) << seed;
  }
}

TEST(Program, TakesNoMoreStepsForLargerConstants) {
  const auto steps = [](unsigned digits) {
    Budget budget;
    for (unsigned seed = 0; seed < 8; ++seed) {
      Dice dice(seed);
      Flow flow = schema_flow(dice, 10, 10);
      flow.program.constraints.push_back({flow.weights[1], Relation::AtLeast, Integer::power(10, digits)});
      flow.program.minimise = flow.weights[0];
      EXPECT_EQ(solve(flow.program, budget).status, Status::Optimal);
    }
    return budget.work();
  };
  EXPECT_LE(steps(100), 2 * steps(2));
}

TEST(Program, TakesEmptyProgramsAndRepeatedVariables) {
  EXPECT_EQ(outcome(solved({})), "0");
  EXPECT_EQ(outcome(solved({0, {{{}, Relation::AtLeast, 1}}})), "none");
  EXPECT_EQ(outcome(solved({1, {}, {{0, -1}}})), "unbounded");
  EXPECT_EQ(outcome(solved({1, {{{{0, 2}, {0, 1}}, Relation::AtMost, 10}}, {{0, 1}, {0, -2}}})), "-3");
}

}  // namespace
}  // namespace mutlin::ilp
