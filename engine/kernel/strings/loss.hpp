#pragma once

#include <string>

#include "kernel/strings/simple_type.hpp"

namespace mutlin::strings {

/// What `right` asks beyond `left`, with nothing cut short. It tells edits apart, and is not for people.
std::string loss_between(const SimpleType& left, const SimpleType& right);

}  // namespace mutlin::strings
