#pragma once

#include <functional>
#include <vector>

#include "base/budget.hpp"
#include "encode/circuit/query.hpp"

namespace mutlin::realise {

/// Takes `marks` off the letters of a model for as long as it stays a witness, within a small allowance of steps.
void drop_needless_marks(circuit::Model& model, const std::vector<circuit::Signal>& marks,
                         const std::function<bool(const circuit::Model&)>& is_witness, Budget& budget);

}  // namespace mutlin::realise
