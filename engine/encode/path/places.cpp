#include "encode/path/places.hpp"

#include "encode/circuit/tree.hpp"

namespace mutlin::path {
namespace {

using circuit::kTrue;
using circuit::Move;
using circuit::Number;

Place place_of(circuit::Circuit& circuit, Number before, Number after) {
  const auto tests = [&circuit](Number number) {
    return [&circuit, number](const Integer& bound) { return circuit.at_least(number, bound); };
  };
  return {tests(before), tests(after), tests(circuit.sum({{kTrue, before}, {kTrue, after}}))};
}

}  // namespace

Place place_among_siblings(circuit::Circuit& circuit, circuit::Signal members) {
  return place_of(circuit, count_siblings(circuit, Move::Previous, members),
                  count_siblings(circuit, Move::Next, members));
}

Place place_in_document(circuit::Circuit& circuit, circuit::Signal members) {
  const Number subtree = circuit.count_along({Move::Child, Move::Next}, members);
  const Number before = circuit.declare_number();
  const Number through_node = circuit.sum({{members}, {kTrue, before}});
  const Number through_descendants = circuit.sum({{kTrue, through_node}, {kTrue, subtree, Move::Child}});
  circuit.define(before, {{kTrue, through_node, Move::Parent}, {kTrue, through_descendants, Move::Previous}});
  const Number beyond_siblings = circuit.declare_number();
  const Number following = circuit.sum({{kTrue, subtree, Move::Next}, {kTrue, beyond_siblings}});
  circuit.define(beyond_siblings, {{kTrue, following, Move::Parent}, {kTrue, beyond_siblings, Move::Previous}});
  return place_of(circuit, before, circuit.sum({{kTrue, subtree, Move::Child}, {kTrue, following}}));
}

Place only_place() {
  const auto none = [](const Integer& bound) { return kTrue.negated_if(bound.sign() > 0); };
  return {none, none, none};
}

Place reversed(const Place& place) { return {place.after, place.before, place.others}; }

}  // namespace mutlin::path
