#pragma once

#include <vector>

#include "encode/circuit/circuit.hpp"

namespace mutlin::tableau {

/// By the code of a signal: a guess at how large a tree it takes to make it true. It only says what to try first.
/// `gates` are all that matter, and none of them tests a number.
std::vector<double> estimate_costs(const circuit::Circuit& circuit, const std::vector<circuit::Signal>& gates);

}  // namespace mutlin::tableau
