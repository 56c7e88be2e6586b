#pragma once

#include <cstdint>

namespace mutlin {

enum class Comparison : std::uint8_t { Less, LessOrEqual, Equal, NotEqual, GreaterOrEqual, Greater };

template <typename Value>
bool compare(const Value& left, Comparison comparison, const Value& right) {
  switch (comparison) {
    case Comparison::Less:
      return left < right;
    case Comparison::LessOrEqual:
      return left <= right;
    case Comparison::Equal:
      return left == right;
    case Comparison::NotEqual:
      return left != right;
    case Comparison::GreaterOrEqual:
      return left >= right;
    default:
      return left > right;
  }
}

/// The comparison that holds when the two sides are swapped.
constexpr Comparison mirrored(Comparison comparison) {
  if (comparison == Comparison::Equal || comparison == Comparison::NotEqual) return comparison;
  return static_cast<Comparison>(static_cast<int>(Comparison::Greater) - static_cast<int>(comparison));
}

}  // namespace mutlin
