#include <gtest/gtest.h>

#include "base/effort.hpp"
#include "encode/circuit/circuits.hpp"
#include "solve/portfolio/attempt.hpp"

namespace mutlin::portfolio {
namespace {

using testing::RandomQuestion;
using testing::Signals;

/// The few questions that need more are left out, and counted.
constexpr std::uint64_t kStepsForEach = 250'000;

Outcome solved(circuit::Circuit& circuit, const circuit::Query& query, Method method) {
  Statistics statistics;
  Options options;
  options.method = method;
  return solve(circuit, query, options, statistics);
}

/// With every count left to arithmetic, and no counters to fall back on.
std::optional<Outcome> without_counters(circuit::Circuit& circuit, const circuit::Query& query,
                                        Origin origin = Origin::Fixpoint) {
  Statistics statistics;
  return by_arithmetic({circuit, query}, {0, 1}, origin)->run(statistics);
}

Integer size_of(const circuit::Model& model) {
  return model.forest.count([](Letter) { return true; });
}

struct Tally {
  unsigned yes = 0;
  unsigned no = 0;
  unsigned open = 0;
};

Tally compare_methods(unsigned count, int local_counts) {
  Tally tally;
  for (unsigned seed = 0; seed < count; ++seed) {
    SCOPED_TRACE(seed);
    Budget budget;
    circuit::Circuit circuit(budget);
    const circuit::Query query = RandomQuestion(circuit, seed, local_counts).query();
    std::optional<Outcome> arithmetic;
    Outcome counters;
    budget.within(kStepsForEach, [&] {
      counters = solved(circuit, query, Method::Counters);
      arithmetic = without_counters(circuit, query);
    });
    if (!arithmetic) {
      ++tally.open;
      continue;
    }
    EXPECT_EQ(arithmetic->model.has_value(), counters.model.has_value());
    ++(counters.model ? tally.yes : tally.no);
    if (!arithmetic->model || !counters.model) continue;
    for (const auto& [one, other] :
         {std::pair(&*arithmetic->model, &*counters.model), {&*counters.model, &*arithmetic->model}}) {
      EXPECT_TRUE(Signals(circuit, *one).answers(query));
      EXPECT_TRUE(!one->minimal || size_of(*one) <= size_of(*other));
    }
  }
  return tally;
}

TEST(Methods, AgreeOnTotals) {
  const unsigned count = testing::cases(30);
  const Tally tally = compare_methods(count, 0);
  EXPECT_GT(tally.yes, count / 10);
  EXPECT_GT(tally.no, count / 10);
  EXPECT_LE(tally.open, count / 5);
}

TEST(Methods, AgreeOnCountsAtEachNode) {
  const unsigned count = testing::cases(30);
  const Tally tally = compare_methods(count, 2);
  EXPECT_GT(tally.yes, count / 10);
  EXPECT_GT(tally.no, count / 10);
  EXPECT_LE(tally.open, count / 2);
}

TEST(Methods, CountersConfirmEachOptimum) {
  unsigned bounded = 0;
  unsigned unbounded = 0;
  for (unsigned seed = 0; seed < unsigned(testing::cases(16)); ++seed) {
    SCOPED_TRACE(seed);
    Budget budget;
    circuit::Circuit circuit(budget);
    RandomQuestion question(circuit, seed, static_cast<int>(seed % 3));
    circuit::Query query = question.query();
    const circuit::Query::Objective objective{question.formula(1), seed % 4 != 0};
    query.objective = objective;
    std::optional<Outcome> best;
    budget.within(kStepsForEach, [&] { best = without_counters(circuit, query); });
    if (!best) continue;
    const auto is_possible = [&](Comparison comparison, const Integer& count) {
      const circuit::Signal goal =
          circuit.both(query.goal, circuit.compare({{1, objective.counted}}, comparison, count));
      return solved(circuit, {goal}, Method::Counters).model.has_value();
    };
    if (!best->model) {
      EXPECT_FALSE(is_possible(Comparison::GreaterOrEqual, 0));
      continue;
    }
    Signals evaluation(circuit, *best->model);
    EXPECT_TRUE(evaluation.answers(query));
    ++(best->optimum ? bounded : unbounded);
    if (best->optimum) {
      EXPECT_EQ(evaluation.count(objective.counted), *best->optimum);
      EXPECT_FALSE(is_possible(objective.maximise ? Comparison::Greater : Comparison::Less, *best->optimum));
    } else {
      EXPECT_TRUE(is_possible(Comparison::Greater, 12));
    }
  }
  EXPECT_GT(bounded, 1U);
  EXPECT_GT(unbounded, 1U);
}

}  // namespace
}  // namespace mutlin::portfolio
