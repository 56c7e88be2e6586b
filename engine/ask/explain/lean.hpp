#pragma once

#include "base/budget.hpp"
#include "mutlin/translate.hpp"
#include "read/syntax/ast.hpp"

namespace mutlin::explain {

/// Fills the lean and the equations from the circuit that the solver is given. Long lists are cut short, and say so.
void describe_lean(const syntax::File& file, const syntax::Question& question, Budget& budget,
                   Translation& translation);

}  // namespace mutlin::explain
