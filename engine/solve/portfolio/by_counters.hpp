#pragma once

#include "solve/portfolio/solve.hpp"

namespace mutlin::portfolio {

/// The paper's procedure, with a binary counter for every count. The query has no objective, and no total has a
/// negative coefficient.
std::optional<circuit::Model> by_counters(circuit::Circuit& circuit, const circuit::Query& query, bool smallest,
                                          Statistics& statistics);

}  // namespace mutlin::portfolio
