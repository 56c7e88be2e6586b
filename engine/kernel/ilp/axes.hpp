#pragma once

#include <vector>

#include "kernel/ilp/form.hpp"

namespace mutlin::ilp {

/// Few forms with small coefficients, of which the rows are combinations. None if there are too many to be of use.
std::vector<Form> find_axes(const std::vector<Form>& rows, Budget& budget);

}  // namespace mutlin::ilp
