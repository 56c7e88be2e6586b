#pragma once

#include "ask/compat/sketch.hpp"

namespace mutlin::compat {

/// A rule on IDs, or a constraint, of the right schema that may not follow from the left. Sketches are of whole
/// documents.
struct Suspicion {
  std::optional<std::uint32_t> identity;  ///< nothing for IDs, references and entities
  std::vector<Sketch> rows;               ///< each has one node that may break it
  std::vector<Sketch> companions;         ///< each has one that a row may clash with, or refer to
};

/// Looks for a small left document that breaks just that. To find none proves nothing.
std::optional<witness::Witness> challenge(Sides& sides, const Pairing& pairing, const Suspicion& suspicion);

}  // namespace mutlin::compat
