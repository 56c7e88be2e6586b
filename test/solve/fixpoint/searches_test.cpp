// Each search by itself against the exact one, since in a real run only the first to finish is heard.
#include <gtest/gtest.h>

#include "base/allowances.hpp"
#include "encode/circuit/circuits.hpp"
#include "solve/fixpoint/abstraction.hpp"
#include "solve/fixpoint/fixpoint.hpp"
#include "solve/fixpoint/greedy.hpp"
#include "solve/fixpoint/invariants.hpp"

namespace mutlin::fixpoint {
namespace {

struct Successes {
  unsigned refuted = 0;
  unsigned built = 0;
  unsigned abstracted = 0;
};

void compare_searches(circuit::Circuit& circuit, const circuit::Query& query, Successes& successes) {
  Relation relation(circuit, {.goal = query.goal});
  std::uint64_t rounds = 0;
  const Product step = Product::upwards(relation);
  Edges states = relation.absent();
  grow_to_all_states(relation, step, states, rounds);
  const bool has_model = !relation.accepted(states.child).is_zero();
  const auto expect_answer = [&](const std::optional<circuit::Model>& model) {
    EXPECT_EQ(model.has_value(), has_model);
    EXPECT_TRUE(!model || testing::Signals(circuit, *model).answers(query));
  };

  const Edges possible = Invariants(relation, step).find();
  if (relation.accepted(possible.child).is_zero()) {
    expect_answer(std::nullopt);
    ++successes.refuted;
  } else if (const std::optional<circuit::Model> model = Greedy(relation, possible).build()) {
    expect_answer(model);
    ++successes.built;
  }

  Abstraction abstraction(circuit, query, false);
  abstraction.run();
  if (!abstraction.has_answer()) return;
  expect_answer(abstraction.take_model());
  ++successes.abstracted;
}

TEST(Searches, AgreeWithTheExactFixpoint) {
  Successes successes;
  for (unsigned seed = 0; seed < 150; ++seed) {
    SCOPED_TRACE(seed);
    Budget budget;
    circuit::Circuit circuit(budget);
    const circuit::Query query = testing::RandomQuestion(circuit, seed, 2).query();
    budget.within(200'000, [&] { compare_searches(circuit, query, successes); });
  }
  EXPECT_GE(successes.refuted, 10U);
  EXPECT_GE(successes.built, 30U);
  EXPECT_GE(successes.abstracted, 60U);
}

// With clusters of one node, every part counts as large, also the equation of an observer.
TEST(Searches, LeaveNoObserverInTheStates) {
  for (unsigned seed = 0; seed < 20; ++seed) {
    SCOPED_TRACE(seed);
    const Allowances allowances{.largest_cluster = 1};
    Budget budget({.allowances = &allowances});
    circuit::Circuit circuit(budget);
    testing::RandomQuestion question(circuit, seed, 0);
    const circuit::Signal observed = circuit.both(circuit.has(circuit::Move::Child), circuit.has(circuit::Move::Next));
    Relation relation(circuit, {.goal = question.query().goal, .observed = {observed}});
    const Product step = Product::upwards(relation);
    const std::vector<bdd::Variable> support = step.apply(step.pairs(relation.absent())).support();
    EXPECT_EQ(std::count(support.begin(), support.end(), relation.observers().front()), 0);
  }
}

}  // namespace
}  // namespace mutlin::fixpoint
