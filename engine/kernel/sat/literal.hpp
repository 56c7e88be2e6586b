#pragma once

#include <compare>
#include <cstdint>

namespace mutlin::sat {

using Variable = std::uint32_t;

/// A variable, or its negation.
struct Literal {
  std::uint32_t code = 0;

  constexpr Variable variable() const { return code >> 1U; }
  constexpr bool negated() const { return (code & 1U) != 0; }
  constexpr Literal operator!() const { return {code ^ 1U}; }
  constexpr Literal negated_if(bool negate) const { return {code ^ static_cast<std::uint32_t>(negate)}; }
  static constexpr Literal of(Variable variable) { return {variable << 1U}; }
  auto operator<=>(const Literal&) const = default;
};

inline constexpr Literal kTrue{0};
inline constexpr Literal kFalse{1};

}  // namespace mutlin::sat
