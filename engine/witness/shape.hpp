#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "base/budget.hpp"
#include "witness/witness.hpp"

// Other ways to store the same forest.
namespace mutlin::witness {

/// The forest in which every repeat and nest has two copies or more and is not empty, the hole of a nest lies below
/// a node of its `around`, and attributes stand directly in the list of their element.
/// The one exception: a way to a hole that is longer than `deepest_hole` is cut into nests of one copy.
Forest tidied(const Witness& witness, std::size_t deepest_hole = SIZE_MAX);

/// Folds runs of equal items or short periods into repeats, and long chains into nests, where that reads better.
void compress(Witness& witness, Budget& budget);

/// Which lists the top list uses, by id.
std::vector<bool> lists_in_use(const Forest& forest);

/// Which lists have a hole that no nest inside them fills, by id.
std::vector<bool> lists_with_hole(const Forest& forest);

}  // namespace mutlin::witness
