#pragma once

#include <vector>

#include "base/budget.hpp"
#include "base/integer.hpp"

namespace mutlin::arith {

/// Turns linearly independent vectors into a basis of the same lattice whose vectors are short and nearly orthogonal,
/// roughly the shortest first.
void reduce_basis(std::vector<std::vector<Integer>>& basis, Budget& budget);

}  // namespace mutlin::arith
