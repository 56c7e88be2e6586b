#pragma once

#include "labels/alphabet.hpp"
#include "syntax/ast.hpp"

namespace mutlin::labels {

/// `operand` holds at an element so far away in that direction, in the tree of elements alone.
core::Signal step(core::Circuit& circuit, const Alphabet& alphabet, syntax::Direction direction, syntax::Reach reach,
                  core::Signal operand);

}  // namespace mutlin::labels
