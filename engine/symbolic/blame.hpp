#pragma once

#include <optional>
#include <set>

#include "core/query.hpp"
#include "core/terms.hpp"

namespace mutlin::symbolic {

/// The term that a gate reads from afar, if it does: the operand of a step, or a number.
std::optional<core::Term> distant_operand(const core::Gate& gate);

/// Runs the circuit on a small tree without repeats. If the tree is no model, returns terms outside `kept` whose
/// values are needed to see that, as near to the failure as possible; if it is one, returns none.
std::set<core::Term> blame(const core::Circuit& circuit, core::Signal goal, const core::Model& tree,
                           const std::set<core::Term>& kept);

}  // namespace mutlin::symbolic
