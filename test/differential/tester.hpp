#pragma once

#include <cstdint>
#include <optional>
#include <string>

// Asks the solver under each of its options, and holds the answers against each other and against the direct
// semantics on all small trees and on some larger random ones.
namespace mutlin::testing {

struct Effort {
  std::uint64_t trees = 200;      ///< how many of the smallest are tried
  std::uint64_t steps = 200'000;  ///< for each call of the solver
};

struct Report {
  std::optional<std::string> fault;
  bool asked = false;    ///< the text parses
  bool decided = false;  ///< some options gave an answer
  std::string reason;    ///< why the default options gave none
  std::string text;      ///< the question, shrunk if there is a fault
};

/// Examines the last question of a `.mut` text.
Report examine(const std::string& text, const Effort& effort);

/// Examines the question of a family of `Questions` that the seed gives.
Report examine_random(const std::string& family, std::uint32_t seed, const Effort& effort);

}  // namespace mutlin::testing
