#include "encode/path/reach.hpp"

#include <array>

#include "encode/circuit/tree.hpp"
#include "encode/path/walker.hpp"

namespace mutlin::path {
namespace {

using circuit::Move;
using circuit::Signal;

// The axis whose steps are those of this one backwards, when attributes count as children.
Axis inverse(Axis axis) {
  constexpr std::array<std::pair<Axis, Axis>, 8> kPairs{{{Axis::Child, Axis::Parent},
                                                         {Axis::Attribute, Axis::Parent},
                                                         {Axis::Descendant, Axis::Ancestor},
                                                         {Axis::DescendantOrSelf, Axis::AncestorOrSelf},
                                                         {Axis::FollowingSibling, Axis::PrecedingSibling},
                                                         {Axis::Following, Axis::Preceding},
                                                         {Axis::NextElement, Axis::PreviousElement},
                                                         {Axis::Anywhere, Axis::Root}}};
  for (const auto& [one, other] : kPairs) {
    if (axis == one) return other;
    if (axis == other) return one;
  }
  return axis;
}

// `operand` holds somewhere along the axis, leaving out the node itself, and with attributes as children.
Signal along(Builder builder, Axis axis, Signal operand) {
  circuit::Circuit& circuit = builder.circuit;
  switch (axis) {
    case Axis::Self:
      return circuit::kFalse;
    case Axis::Child:
    case Axis::Attribute:
      return some_child(circuit, operand);
    case Axis::Parent:
      return the_parent(circuit, operand);
    case Axis::Descendant:
    case Axis::DescendantOrSelf:
      return some_descendant(circuit, operand);
    case Axis::Ancestor:
    case Axis::AncestorOrSelf:
      return some_ancestor(circuit, operand);
    case Axis::FollowingSibling:
      return some_sibling(circuit, Move::Next, operand);
    case Axis::PrecedingSibling:
      return some_sibling(circuit, Move::Previous, operand);
    case Axis::Following: {
      const Signal later = circuit.at(Move::Next, circuit.reachable({Move::Child, Move::Next}, operand));
      return circuit.either(later, some_ancestor(circuit, later));
    }
    case Axis::Preceding:
      return circuit.above(circuit::kFalse, circuit.either(operand, some_descendant(circuit, operand)));
    case Axis::NextElement:
      return nearest_sibling(circuit, Move::Next, builder.alphabet.visible(), operand);
    case Axis::PreviousElement:
      return nearest_sibling(circuit, Move::Previous, builder.alphabet.visible(), operand);
    case Axis::Root:
      return circuit.rooted(operand);
    default:
      return circuit.both(circuit::kDocument, circuit.reachable({Move::Child, Move::Next}, operand));
  }
}

Signal step_to(Builder builder, const Step& step, Signal target) {
  circuit::Circuit& circuit = builder.circuit;
  if (!step.predicates.empty()) return Walker(builder, {.steps = {step}}).leads_to(target);
  const Signal end = circuit.both(step.test, target);
  const Signal away = along(builder, step.axis, circuit.both(end, may_end(builder, step.axis)));
  return circuit.either(circuit.both(may_start(builder, step.axis), away),
                        includes_self(step.axis) ? end : circuit::kFalse);
}

Signal step_from(Builder builder, const Step& step, Signal source) {
  circuit::Circuit& circuit = builder.circuit;
  if (!step.predicates.empty()) return Walker(builder, {.steps = {step}}).reached_from(source);
  const Signal away = along(builder, inverse(step.axis), circuit.both(source, may_start(builder, step.axis)));
  const Signal here = includes_self(step.axis) ? source : circuit::kFalse;
  return circuit.both(step.test, circuit.either(circuit.both(may_end(builder, step.axis), away), here));
}

}  // namespace

Signal leads_to(Builder builder, const Route& route, Signal target) {
  return combine(builder.circuit, route, [&](const Route& part) {
    Signal rest = target;
    for (std::size_t i = part.steps.size(); i-- > 0;) rest = step_to(builder, part.steps[i], rest);
    return part.operands.empty() ? rest : leads_to(builder, part.operands.front(), rest);
  });
}

Signal reached_from(Builder builder, const Route& route, Signal source) {
  return combine(builder.circuit, route, [&](const Route& part) {
    Signal reached = part.operands.empty() ? source : reached_from(builder, part.operands.front(), source);
    for (const Step& step : part.steps) reached = step_from(builder, step, reached);
    return reached;
  });
}

}  // namespace mutlin::path
