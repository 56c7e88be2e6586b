#pragma once

#include <cstdint>
#include <string>

#include "base/integer.hpp"

namespace mutlin {

/// What a question is answered with. Only the clients spell it out.
struct Answer {
  enum Kind : std::uint8_t {
    Unknown,
    Yes,
    No,
    Number,     ///< the minimum or the maximum
    Unbounded,  ///< there is no best value
    None,       ///< no tree meets the condition of a `min` or a `max`
  };

  Answer(Kind kind = Unknown) : kind(kind) {}  // NOLINT(google-explicit-constructor): most answers are just a kind
  explicit Answer(Integer optimum) : kind(Number), number(std::move(optimum)) {}
  static Answer of(bool holds) { return holds ? Yes : No; }

  bool is_known() const { return kind != Unknown; }
  /// As the result format has it.
  std::string to_string() const;
  bool operator==(const Answer&) const = default;

  Kind kind;
  Integer number;
};

}  // namespace mutlin
