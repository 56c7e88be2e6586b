#include "labels/elements.hpp"

#include "core/tree.hpp"

namespace mutlin::labels {

core::Signal step(core::Circuit& circuit, const Alphabet& alphabet, syntax::Direction direction, syntax::Reach reach,
                  core::Signal operand) {
  using syntax::Direction;
  using syntax::Reach;
  const bool once = reach == Reach::One;
  const core::Signal target = circuit.both(direction == Direction::Up ? !core::kDocument : alphabet.visible(), operand);
  core::Signal found;
  if (direction == Direction::Down) {
    found = once ? some_child(circuit, target) : some_descendant(circuit, target);
  } else if (direction == Direction::Up) {
    found = once ? the_parent(circuit, target) : some_ancestor(circuit, target);
  } else {
    const core::Move side = direction == Direction::Right ? core::Move::Next : core::Move::Previous;
    found = once ? nearest_sibling(circuit, side, alphabet.visible(), operand) : some_sibling(circuit, side, target);
  }
  return reach == Reach::ZeroOrMore ? circuit.either(operand, found) : found;
}

}  // namespace mutlin::labels
