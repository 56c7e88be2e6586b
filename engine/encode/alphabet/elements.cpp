#include "encode/alphabet/elements.hpp"

#include "encode/circuit/tree.hpp"

namespace mutlin::alphabet {

circuit::Signal step(circuit::Circuit& circuit, const Alphabet& alphabet, syntax::Direction direction,
                     syntax::Reach reach, circuit::Signal operand) {
  using syntax::Direction;
  using syntax::Reach;
  const bool once = reach == Reach::One;
  const circuit::Signal target =
      circuit.both(direction == Direction::Up ? !circuit::kDocument : alphabet.visible(), operand);
  circuit::Signal found;
  if (direction == Direction::Down) {
    found = once ? some_child(circuit, target) : some_descendant(circuit, target);
  } else if (direction == Direction::Up) {
    found = once ? the_parent(circuit, target) : some_ancestor(circuit, target);
  } else {
    const circuit::Move side = direction == Direction::Right ? circuit::Move::Next : circuit::Move::Previous;
    found = once ? nearest_sibling(circuit, side, alphabet.visible(), operand) : some_sibling(circuit, side, target);
  }
  return reach == Reach::ZeroOrMore ? circuit.either(operand, found) : found;
}

}  // namespace mutlin::alphabet
