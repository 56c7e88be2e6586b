#pragma once

#include "api/problem.hpp"

namespace mutlin::api {

/// Fills the lean and the equations from the circuit that the solver is given. Long lists are cut short, and say so.
void describe_lean(const syntax::File& file, const syntax::Question& question, Budget& budget,
                   Translation& translation);

}  // namespace mutlin::api
