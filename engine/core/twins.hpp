#pragma once

#include <vector>

#include "core/circuit.hpp"

namespace mutlin::core {

/// Makes the signals that are defined alike, recursive ones too, into one, so that they cross an edge once. Every
/// signal keeps its meaning. It gives up, changing nothing, where that would be slow.
void merge_twins(Circuit& circuit, const std::vector<Signal>& roots);

}  // namespace mutlin::core
