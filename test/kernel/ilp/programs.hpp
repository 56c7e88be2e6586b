#pragma once

#include <cstdint>
#include <random>
#include <string>
#include <vector>

#include "kernel/ilp/program.hpp"

// Seeded programs for the tests of the integer solver.
namespace mutlin::ilp {

using Relation = Constraint::Relation;

class Dice {
 public:
  explicit Dice(unsigned seed) : engine_(seed) {}
  int between(int low, int high) { return low + static_cast<int>(engine_() % static_cast<unsigned>(high - low + 1)); }
  std::uint32_t below(std::uint32_t count) { return static_cast<std::uint32_t>(engine_() % count); }
  Relation relation() { return static_cast<Relation>(below(3)); }
  Integer digits(int count) {
    Integer value = between(1, 9);
    while (--count > 0) value = value * 10 + between(0, 9);
    return value;
  }

 private:
  std::mt19937 engine_;
};

inline std::vector<Term> terms_of(const std::vector<Integer>& coefficients) {
  std::vector<Term> terms;
  for (std::uint32_t j = 0; j < coefficients.size(); ++j) terms.push_back({j, coefficients[j]});
  return terms;
}

inline std::vector<Term> random_terms(Dice& dice, std::uint32_t variables, int low, int high) {
  std::vector<Term> terms;
  for (std::uint32_t j = 0; j < variables; ++j) terms.push_back({j, dice.below(4) == 0 ? 0 : dice.between(low, high)});
  return terms;
}

inline Program small_program(Dice& dice, int largest_coefficient) {
  Program program{1 + dice.below(4)};
  for (int rows = dice.between(1, 3); rows > 0; --rows) {
    program.constraints.push_back({random_terms(dice, program.variables, -largest_coefficient, largest_coefficient),
                                   dice.relation(), dice.between(-2 * largest_coefficient, 3 * largest_coefficient)});
  }
  if (dice.below(4) != 0) program.minimise = random_terms(dice, program.variables, -3, 5);
  return program;
}

/// How often each rule of a random binary tree grammar is used, with three weights on the rules. Every rule changes
/// weight 0 by a multiple of `period`, but for the potentials of its states, so that weight has a hidden residue.
struct Flow {
  Program program;
  std::vector<std::vector<Term>> weights{3};
};

inline Flow random_flow(Dice& dice, std::uint32_t states, std::uint32_t rules, int period) {
  Flow flow{{rules, std::vector<Constraint>(states)}};
  flow.program.constraints[0].constant = 1;
  std::vector<int> potential(states);
  for (std::uint32_t q = 1; q < states; ++q) potential[q] = dice.between(0, period - 1);
  for (std::uint32_t j = 0; j < rules; ++j) {
    const std::uint32_t head = j % states;
    flow.program.constraints[head].terms.push_back({j, 1});
    int weight = potential[head];
    for (int side = 0; side < 2; ++side) {
      // The first rule of each state leads only to later ones, so that every state has a finite tree.
      const std::uint32_t child = j < states ? head + 1 + dice.below(states) : dice.below(states + states / 8 + 1);
      if (child >= states) continue;
      flow.program.constraints[child].terms.push_back({j, -1});
      weight += period - potential[child];
    }
    flow.weights[0].push_back({j, weight % period + (dice.below(4) == 0 ? period : 0)});
    flow.weights[1].push_back({j, dice.between(0, 1)});
    flow.weights[2].push_back({j, dice.below(5) == 0 ? 1 : 0});
  }
  return flow;
}

/// The same for a schema: each element has a content model of four states, whose rules name an element and a next
/// state.
inline Flow schema_flow(Dice& dice, std::uint32_t elements, std::uint32_t rules_per_state) {
  const std::uint32_t states = 4 * elements;
  Flow flow{{states * rules_per_state, std::vector<Constraint>(states)}};
  flow.program.constraints[0].constant = 1;
  for (std::uint32_t j = 0; j < flow.program.variables; ++j) {
    const std::uint32_t head = j % states;
    flow.program.constraints[head].terms.push_back({j, 1});
    if (j < states && head % 4 >= head / 4 % 3) continue;  // the content may end here
    const std::uint32_t child = dice.below(elements);
    flow.program.constraints[4 * child].terms.push_back({j, -1});
    flow.program.constraints[head + dice.below(4 - head % 4)].terms.push_back({j, -1});
    flow.weights[0].push_back({j, 1});
    flow.weights[1].push_back({j, child % 16 == 1 ? 1 : 0});
    flow.weights[2].push_back({j, child == 2 ? 1 : 0});
  }
  return flow;
}

inline std::string describe(const Program& program) {
  const auto sum = [](const std::vector<Term>& terms) {
    std::string text;
    for (const Term& term : terms) text += " " + term.coefficient.to_string() + "*x" + std::to_string(term.variable);
    return text;
  };
  std::string text = "minimise" + sum(program.minimise);
  for (const Constraint& constraint : program.constraints) {
    const char* sign = constraint.relation == Relation::Equal    ? "="
                       : constraint.relation == Relation::AtMost ? "<="
                                                                 : ">=";
    text += "\n" + sum(constraint.terms) + " " + sign + " " + constraint.constant.to_string();
  }
  return text;
}

}  // namespace mutlin::ilp
