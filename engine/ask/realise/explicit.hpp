#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "base/forest.hpp"

// A small forest node by node, in document order.
namespace mutlin::realise {

struct Placed {
  Letter letter = 0;
  std::uint32_t depth = 0;  ///< 0 in the top list

  bool operator==(const Placed&) const = default;
};

/// Nothing if the forest has more than `most` nodes.
std::optional<std::vector<Placed>> written_out(const Forest& forest, std::int64_t most);

Forest forest_of(const std::vector<Placed>& nodes);

}  // namespace mutlin::realise
