#pragma once

#include "ask/decide/decide.hpp"
#include "ask/decide/inquiry.hpp"

// A schema as a source of refinements. The solver is given a projection of it that admits every valid document, and
// more. Where a model cannot be made a valid document, what it got wrong is added.
// Invariant: an answer without a witness comes from a loose projection, and `unbounded` from a narrow one.
namespace mutlin::decide {

/// A schema stands after `under`, or as the operand that must match. Throws `Undecided`.
void decide_under_schema(Inquiry& inquiry, const syntax::Question& question, Verdict& verdict);

}  // namespace mutlin::decide
