#pragma once

#include <cstddef>
#include <string_view>

namespace mutlin::text {

/// The fewest insertions, deletions, changes and swaps of neighbours. Case does not count.
std::size_t edit_distance(std::string_view a, std::string_view b);

}  // namespace mutlin::text
