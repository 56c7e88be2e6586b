#pragma once

#include <vector>

#include "arith/form.hpp"

namespace mutlin::arith {

/// Few forms with small coefficients, of which the rows are combinations. None if there are too many to be of use.
std::vector<Form> find_axes(const std::vector<Form>& rows, Budget& budget);

}  // namespace mutlin::arith
