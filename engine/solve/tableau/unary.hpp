#pragma once

#include <vector>

#include "encode/circuit/circuit.hpp"

namespace mutlin::tableau {

/// Signals of which each implies the one before it: "at least 1", "at least 2", and so on, with gaps.
using Ladder = std::vector<circuit::Signal>;

/// Replaces each test of a number that the roots or the requirements depend on with Boolean signals, one for each
/// bound that matters. Throws `Undecided` if that takes too many gates.
std::vector<Ladder> spell_out_numbers(circuit::Circuit& circuit, const std::vector<circuit::Signal>& roots);

}  // namespace mutlin::tableau
