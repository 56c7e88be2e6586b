// The search from the goal, and its grammar, against the fixpoint.
#include <gtest/gtest.h>

#include "base/effort.hpp"
#include "encode/circuit/circuits.hpp"
#include "solve/portfolio/attempt.hpp"

namespace mutlin::portfolio {
namespace {

using testing::RandomQuestion;
using testing::Signals;

constexpr std::uint64_t kStepsForEachSearch = 200'000;

/// In ever longer turns, so that the attempt is interrupted in every stage.
std::optional<Outcome> in_short_turns(Attempt& attempt, Budget& budget) {
  Statistics statistics;
  std::optional<Outcome> outcome;
  for (std::uint64_t steps = 20; steps < kStepsForEachSearch / 4; steps += steps / 3) {
    if (budget.within(steps, [&] { outcome = attempt.run(statistics); })) break;
  }
  return outcome;
}

TEST(Tableau, AgreesWithCounters) {
  unsigned yes = 0;
  unsigned no = 0;
  const unsigned count = testing::cases(100);
  for (unsigned seed = 0; seed < count; ++seed) {
    SCOPED_TRACE(seed);
    Budget budget;
    circuit::Circuit circuit(budget);
    const circuit::Query query = RandomQuestion(circuit, seed, 2).query();
    const Assignment assignment{circuit, query, false};
    const std::optional<Outcome> searched = in_short_turns(*by_search(assignment), budget);
    if (!searched) continue;
    if (searched->model) {
      EXPECT_TRUE(Signals(circuit, *searched->model).answers(query));
      ++yes;
    } else if (const std::optional<Outcome> counted = in_short_turns(*by_counters(assignment), budget)) {
      EXPECT_FALSE(counted->model);
      ++no;
    }
  }
  EXPECT_GT(yes, count / 2);
  EXPECT_GT(no, count / 10);
}

TEST(Tableau, ItsGrammarHasTheOptimaOfTheQuotient) {
  unsigned compared = 0;
  const unsigned count = testing::cases(40);
  for (unsigned seed = 0; seed < count; ++seed) {
    SCOPED_TRACE(seed);
    Budget budget;
    circuit::Circuit circuit(budget);
    RandomQuestion question(circuit, seed, static_cast<int>(seed % 2));
    circuit::Query query = question.query();
    query.objective = {question.formula(1), seed % 3 == 0};
    const Assignment assignment{circuit, query, false};
    const Thresholds thresholds{seed % 4, seed % 5 == 0 ? std::optional<Integer>(1) : std::nullopt};
    const std::optional<Outcome> downwards =
        in_short_turns(*by_arithmetic(assignment, thresholds, Origin::Search), budget);
    if (!downwards) continue;
    EXPECT_TRUE(!downwards->model || Signals(circuit, *downwards->model).answers(query));
    const std::optional<Outcome> upwards = in_short_turns(*by_arithmetic(assignment, {0}, Origin::Fixpoint), budget);
    if (!upwards) continue;
    EXPECT_EQ(downwards->model.has_value(), upwards->model.has_value());
    EXPECT_EQ(downwards->optimum, upwards->optimum);
    ++compared;
  }
  EXPECT_GT(compared, count / 3);
}

}  // namespace
}  // namespace mutlin::portfolio
