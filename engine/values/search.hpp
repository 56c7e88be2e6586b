#pragma once

#include <functional>
#include <optional>
#include <string>

#include "values/terms.hpp"

namespace mutlin::values {

/// A short and readable member, or nothing if there is none.
std::optional<std::string> readable_member(Terms& terms, Term term);

/// Offers the members, the shorter first, for as long as `take` returns true.
void each_member(Terms& terms, Term term, const std::function<bool(const std::string&)>& take);

}  // namespace mutlin::values
