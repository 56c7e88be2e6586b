#pragma once

#include <set>

#include "ask/compat/letters.hpp"

namespace mutlin::compat {

struct Counts {
  std::vector<Fault> faults;
  std::set<content::Symbol> blamed;
  content::Term left = content::kNothing;  ///< the left words that are still worth comparing
};

/// Compares how often each name can occur among the children, on the left and on any right side. It reads the counts
/// off the terms, so its cost does not depend on them.
Counts compare_counts(Sides& sides, const Letters& letters, bool is_document);

}  // namespace mutlin::compat
