#pragma once

#include <vector>

#include "base/budget.hpp"
#include "base/integer.hpp"

namespace mutlin::ilp {

/// Turns linearly independent vectors into a basis of the same lattice whose vectors are short and nearly orthogonal,
/// roughly the shortest first.
void reduce_basis(std::vector<std::vector<Integer>>& basis, Budget& budget);

/// A reduced basis of the integer vectors of the given size that are orthogonal to all the rows.
std::vector<std::vector<Integer>> orthogonal_lattice(const std::vector<std::vector<Integer>>& rows, std::size_t size,
                                                     Budget& budget);

}  // namespace mutlin::ilp
