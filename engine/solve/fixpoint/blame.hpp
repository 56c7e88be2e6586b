#pragma once

#include <optional>
#include <set>

#include "encode/circuit/query.hpp"
#include "encode/circuit/terms.hpp"

namespace mutlin::fixpoint {

/// The term that a gate reads from afar, if it does: the operand of a step, or a number.
std::optional<circuit::Term> distant_operand(const circuit::Gate& gate);

/// Runs the circuit on a small tree without repeats. If the tree is no model, returns terms outside `kept` whose
/// values are needed to see that, as near to the failure as possible; if it is one, returns none.
std::set<circuit::Term> blame(const circuit::Circuit& circuit, circuit::Signal goal, const circuit::Model& tree,
                              const std::set<circuit::Term>& kept);

}  // namespace mutlin::fixpoint
