#include "encode/circuit/simplify.hpp"
#include "base/allowances.hpp"

#include <gtest/gtest.h>

#include "encode/circuit/circuits.hpp"

namespace mutlin::circuit {
namespace {

Model random_tree(const Circuit& circuit, std::mt19937& random) {
  Model model;
  model.letters.resize(4);
  for (std::uint32_t gate = 0; gate < circuit.gate_count(); ++gate) {
    for (Valuation& letter : model.letters) {
      if (circuit.gate(Signal::of(gate)).kind == Gate::Kind::Input && random() % 2 == 0)
        letter.push_back(Signal::of(gate));
    }
  }
  for (int list = 0; list < 3; ++list) {
    std::vector<Item> items(1 + random() % 3);
    for (Item& item : items) item = Item::node(random() % 4, random() % model.forest.list_count());
    model.forest.set_top(model.forest.add(items));
  }
  return model;
}

TEST(Simplify, KeepsTheValueOfEverySignal) {
  unsigned replaced = 0;
  for (unsigned seed = 0; seed < 100; ++seed) {
    const Allowances allowances{.fewest_operands_to_factor = 2};
    Budget budget({.allowances = &allowances});
    Circuit circuit(budget);
    testing::RandomQuestion question(circuit, seed, 3);
    const Signal twice = circuit.iff(question.formula(3), question.formula(3));
    const Signal guard = question.formula(0);
    const auto option = [&] {
      return circuit.both(guard, seed % 2 == 0 ? some_child(circuit, question.formula(2))
                                               : some_descendant(circuit, question.formula(2)));
    };
    const Signal wide = circuit.any({option(), option(), option(), question.formula(1)});
    const std::vector<Signal> roots{question.query().goal, twice, wide,
                                    some_child(circuit, circuit.both(twice, kDocument))};
    Circuit simple(circuit);
    simplify(simple, roots);
    std::mt19937 random(seed);
    const Model tree = random_tree(circuit, random);
    testing::Signals before(circuit, tree);
    testing::Signals after(simple, tree);
    for (const Term term : cone_of(circuit, roots)) {
      if (term.is_number()) continue;
      ASSERT_EQ(before.count(term.signal()), after.count(term.signal())) << "seed " << seed;
      ASSERT_EQ(before.answers({term.signal()}), after.answers({term.signal()})) << "seed " << seed;
      replaced += circuit.gate(term.signal()) == simple.gate(term.signal()) ? 0 : 1;
    }
  }
  EXPECT_GT(replaced, 100U);
}

TEST(Simplify, FindsConstantsTwinsAndEqualTests) {
  Budget budget;
  Circuit circuit(budget);
  const Word word = circuit.word(8);
  const Signal three = circuit.equals(word, 3);
  const Signal also_three = circuit.both(circuit.among(word, {2, 3}), circuit.among(word, {3, 4}));
  const Signal by_hand = circuit.declare();
  circuit.define(by_hand, circuit.either(also_three, circuit.at(Move::Next, by_hand)));
  const Signal reached = circuit.reachable({Move::Next}, three);
  const Signal never = circuit.rooted(some_ancestor(circuit, three));
  simplify(circuit, {by_hand, reached, never});
  EXPECT_EQ(resolved(circuit, also_three), resolved(circuit, three));
  EXPECT_EQ(resolved(circuit, by_hand), resolved(circuit, reached));
  EXPECT_EQ(resolved(circuit, never), kFalse);
}

}  // namespace
}  // namespace mutlin::circuit
