#pragma once

#include <optional>
#include <vector>

#include "solve/parikh/grammar.hpp"

namespace mutlin::parikh {

/// The uses of rules in a tree of the least cost, found without an integer program. The grammar is trimmed.
/// Nothing if it has no tree, or has both recursion and a negative cost.
std::optional<std::vector<Integer>> cheapest_uses(const CountingGrammar& grammar, const std::vector<Integer>& costs,
                                                  Budget& budget);

}  // namespace mutlin::parikh
