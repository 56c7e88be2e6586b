#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "solve/portfolio/attempt.hpp"

namespace mutlin::portfolio {

struct Entrant {
  Method method = Method::Automatic;
  std::function<std::unique_ptr<Attempt>()> start;
  bool finds_smallest = true;  ///< it looks for a smallest model by itself
  std::uint64_t share = 1;     ///< within its method
};

struct Contest {
  /// The likeliest first. Its method is the favourite.
  std::vector<Entrant> entrants;
  std::uint64_t first_turn = 0;
  /// Once an entrant has found that it cannot decide, the others have so many steps, if that is not zero.
  std::uint64_t patience = 0;
  bool smallest = true;
  std::uint64_t favourite_share = 1;  ///< each other method has one
};

/// The outcome of the first entrant that has one, with its statistics. Throws `Undecided` if none has.
Outcome in_turns(const Contest& contest, Statistics& statistics, Budget& budget);

}  // namespace mutlin::portfolio
