#pragma once

#include "core/query.hpp"
#include "driver/translation.hpp"

namespace mutlin::driver {

/// Narrows the query so that its models look different from this one, which is a model of the same question.
void exclude(Translation& translation, const core::Model& model);

}  // namespace mutlin::driver
