#pragma once

#include <map>
#include <set>

#include "kernel/content/terms.hpp"

// Shortens two sequences to where they differ. A block is a run of parts that stand side by side in both, each right
// part covering the left one, with letters that no other part has. One of its letters then stands for all of it.
// Invariant: that letter is in no other part of either side. Cost: linear in the parts and their letters.
namespace mutlin::compat {

struct Sides;

struct Shortened {
  content::Term left = content::kNothing;
  content::Term right = content::kNothing;
  std::map<content::Symbol, content::Term>
      blocks;  ///< the left parts for which a letter stands, but for the empty word
};

/// The `erased` letters are not in `right`, and are passed over in `left`.
Shortened shorten(Sides& sides, content::Term left, content::Term right, const std::set<content::Symbol>& erased);

}  // namespace mutlin::compat
