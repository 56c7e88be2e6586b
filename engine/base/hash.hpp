#pragma once

#include <cstddef>
#include <cstdint>

namespace mutlin {

/// Folds one more value into a hash.
constexpr std::size_t hash_combine(std::size_t seed, std::uint64_t value) {
  const std::uint64_t mixed = (seed ^ value) * 0x9E3779B97F4A7C15ULL;
  return static_cast<std::size_t>(mixed ^ (mixed >> 32U)) + 1;
}

}  // namespace mutlin
