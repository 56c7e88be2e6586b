#pragma once

#include <optional>

#include "base/budget.hpp"
#include "encode/circuit/query.hpp"
#include "mutlin/evaluate.hpp"
#include "mutlin/translate.hpp"
#include "read/syntax/ast.hpp"

namespace mutlin::explain {

/// Fills the lean and the equations from the circuit that the solver is given. Long lists are cut short, and say so.
void describe_lean(const syntax::File& file, const syntax::Question& question, Budget& budget,
                   Translation& translation);

/// Fills the closure and the lean, and if there is a model, its nodes or the reason why they are not drawn.
void dissect(const syntax::File& file, const syntax::Question& question, const std::optional<circuit::Model>& model,
             Budget& budget, Dissection& found);

}  // namespace mutlin::explain
