#pragma once

#include <functional>
#include <vector>

#include "base/budget.hpp"
#include "core/query.hpp"

namespace mutlin::driver {

/// Takes `marks` off the letters of a model for as long as it stays a witness, within a small allowance of steps.
/// Returns whether it took any.
bool drop_needless_marks(core::Model& model, const std::vector<core::Signal>& marks,
                         const std::function<bool(const core::Model&)>& is_witness, Budget& budget);

}  // namespace mutlin::driver
