#pragma once

#include <optional>
#include <vector>

#include "kernel/ilp/simplex.hpp"

namespace mutlin::ilp {

struct Goal {
  Form minimise;                  ///< the objective that the simplex has
  std::vector<Form> large_rows;   ///< the constraints that have large coefficients
  bool any_point = false;         ///< the objective only guides the search
  unsigned coefficient_bits = 0;  ///< of the largest coefficient
  unsigned solution_bits = 0;     ///< if there is an optimum, there is one with all values below 2 to this power
};

/// The best integer point of a simplex that is at its optimum, if it has any.
std::optional<std::vector<Integer>> search(Simplex root, const Goal& goal);

}  // namespace mutlin::ilp
