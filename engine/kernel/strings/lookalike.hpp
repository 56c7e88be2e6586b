#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "kernel/strings/finder.hpp"

namespace mutlin::strings {

/// A value of the type that a person might have written under this name: a recent date, a price, a word. `variant`
/// chooses among several, and makes an ID unlike the others. Where no such value fits, it is one of the finder's.
Found lookalike(const SimpleType& type, std::string_view name, std::uint32_t variant, Finder& finder);

}  // namespace mutlin::strings
