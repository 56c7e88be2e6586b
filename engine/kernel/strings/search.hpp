#pragma once

#include <functional>
#include <optional>
#include <string>

#include "kernel/strings/regexes.hpp"

namespace mutlin::strings {

/// A short and readable member, or nothing if there is none.
std::optional<std::string> readable_member(Regexes& terms, Term term);

/// Offers the members, the shorter first, for as long as `take` returns true.
void each_member(Regexes& terms, Term term, const std::function<bool(const std::string&)>& take);

}  // namespace mutlin::strings
