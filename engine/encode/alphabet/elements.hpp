#pragma once

#include "encode/alphabet/alphabet.hpp"
#include "read/syntax/ast.hpp"

namespace mutlin::alphabet {

/// `operand` holds at an element so far away in that direction, in the tree of elements alone.
circuit::Signal step(circuit::Circuit& circuit, const Alphabet& alphabet, syntax::Direction direction,
                     syntax::Reach reach, circuit::Signal operand);

}  // namespace mutlin::alphabet
