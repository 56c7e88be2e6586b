#pragma once

#include "solve/solve.hpp"

namespace mutlin::solver {

/// The paper's procedure, with a binary counter for every count. The query has no objective, and no total has a
/// negative coefficient.
std::optional<core::Model> by_counters(core::Circuit& circuit, const core::Query& query, bool smallest,
                                       Statistics& statistics);

}  // namespace mutlin::solver
