#pragma once

#include "base/budget.hpp"
#include "base/forest.hpp"

namespace mutlin::witness {

/// The forest in which each nest also counts the copies of its `around` that stood just inside or outside it.
Forest with_nests_extended(const Forest& source, Budget& budget);

}  // namespace mutlin::witness
