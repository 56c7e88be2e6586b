#pragma once

#include "encode/circuit/circuit.hpp"

// The unranked tree, in terms of its binary encoding. These see every node, whatever its kind.
namespace mutlin::circuit {

Signal some_child(Circuit& circuit, Signal operand);
Signal some_descendant(Circuit& circuit, Signal operand);
Signal the_parent(Circuit& circuit, Signal operand);
Signal some_ancestor(Circuit& circuit, Signal operand);
/// Some later sibling for `Move::Next`, or earlier one for `Move::Previous`.
Signal some_sibling(Circuit& circuit, Move side, Signal operand);
/// `operand` holds at the nearest sibling on that side which is `visible`.
Signal nearest_sibling(Circuit& circuit, Move side, Signal visible, Signal operand);
/// The same at every node: `operand` holds at some node other than the document node.
Signal somewhere(Circuit& circuit, Signal operand);

Number count_children(Circuit& circuit, Signal counted);
Number count_siblings(Circuit& circuit, Move side, Signal counted);
/// At the document node: what the tallies add up to. Their coefficients are positive.
Number count_tallies(Circuit& circuit, const std::vector<Tally>& tallies);

/// An input that holds at one node at most.
struct Mark {
  Signal here;
  Signal placed;  ///< at the document node: it holds at some node
};
Mark add_mark(Circuit& circuit);

/// Requires `eligible` and `condition` where the mark is. Returns the goal that says that the mark is placed; the
/// conjuncts of `condition` that are the same at every node go there, where the solver can use them before it starts.
Signal place_mark(Circuit& circuit, const Mark& mark, Signal eligible, Signal condition);

/// The operands of `signal`, as far as it is a conjunction.
std::vector<Signal> conjuncts_of(const Circuit& circuit, Signal signal);
/// `signal`, or what it is an alias of.
Signal resolved(const Circuit& circuit, Signal signal);

}  // namespace mutlin::circuit
