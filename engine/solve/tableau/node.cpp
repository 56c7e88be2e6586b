#include "solve/tableau/node.hpp"

#include <algorithm>

#include "base/assert.hpp"

namespace mutlin::tableau {

std::optional<sat::Literal> Node::below(std::size_t side, Bit bit) const {
  const std::optional<sat::Literal>& literal = ports_[bit / 2].below[side];
  return literal ? std::optional(literal->negated_if(bit % 2 == 1)) : std::nullopt;
}

// Of a ladder, the highest rung that is reached and the lowest that is not say it all.
void Node::drop_implied(Cube& cube) const {
  const auto on_one_ladder = [this](Bit a, Bit b) { return ladder_starts_[a / 2] == ladder_starts_[b / 2]; };
  std::size_t kept = 0;
  for (const Bit bit : cube) {
    if (kept == 0 || !on_one_ladder(cube[kept - 1], bit) || cube[kept - 1] % 2 != bit % 2) {
      cube[kept++] = bit;
    } else if (bit % 2 == 0) {
      cube[kept - 1] = bit;
    }
  }
  cube.resize(kept);
}

Choice Node::choice() const {
  Choice choice;
  for (const std::size_t side : {kChild, kNext}) {
    if (solver_.relies_on(*below(side, 0))) choice.below[side].emplace();
  }
  for (const sat::Literal literal : solver_.relied()) {
    if (literal.variable() >= roles_.size()) continue;
    const Role role = roles_[literal.variable()];
    if (role.kind == Role::Kind::Input && !literal.negated()) choice.inputs.push_back(circuit::Signal::of(role.index));
    if (role.kind == Role::Kind::Guess)
      choice.guesses.push_back(circuit::Signal::of(role.index).negated_if(literal.negated()));
    // Where there is no node, all that rises is false.
    if (role.kind == Role::Kind::Rising && choice.below[role.side]) {
      choice.below[role.side]->push_back(2 * role.index + (literal.negated() ? 1 : 0));
    }
  }
  std::sort(choice.inputs.begin(), choice.inputs.end());
  for (const std::size_t side : {kChild, kNext}) {
    if (!choice.below[side]) continue;
    Cube& cube = *choice.below[side];
    for (const std::uint32_t port : facts_) {
      const sat::Literal fact = *ports_[port].below[side];
      MUTLIN_ASSERT(fact == sat::kFalse || solver_.relies_on(fact) || solver_.relies_on(!fact));
      cube.push_back(2 * port + (solver_.relies_on(fact) ? 0 : 1));
    }
    std::sort(cube.begin(), cube.end());
    drop_implied(cube);
  }
  for (std::uint32_t place = 0; place < observed_.size(); ++place) {
    if (solver_.relies_on(observed_[place])) choice.observed.push_back(place);
  }
  return choice;
}

void Node::forbid(const Cube& cube, const std::vector<sat::Literal>& conditions) {
  std::vector<sat::Literal> clause;
  for (const std::size_t side : {kChild, kNext}) {
    if (!std::all_of(cube.begin(), cube.end(), [&](Bit bit) { return below(side, bit).has_value(); })) continue;
    clause.assign(1, !*below(side, 0));
    for (const Bit bit : cube) clause.push_back(!*below(side, bit));
    for (const sat::Literal condition : conditions) clause.push_back(!condition);
    solver_.add_clause(clause);
  }
}

void Node::exclude(const Choice& choice, sat::Literal condition) {
  std::vector<sat::Literal> clause{!condition};
  for (const std::size_t side : {kChild, kNext}) {
    clause.push_back(below(side, 0)->negated_if(choice.below[side].has_value()));
    if (!choice.below[side]) continue;
    for (const Bit bit : *choice.below[side]) clause.push_back(!*below(side, bit));
  }
  for (std::uint32_t place = 0; place < observed_.size(); ++place) {
    clause.push_back(
        observed_[place].negated_if(std::binary_search(choice.observed.begin(), choice.observed.end(), place)));
  }
  for (const circuit::Signal guess : choice.guesses) {
    clause.push_back(guesses_.at(circuit::Signal::of(guess.gate())).negated_if(!guess.negated()));
  }
  solver_.add_clause(clause);
}

}  // namespace mutlin::tableau
