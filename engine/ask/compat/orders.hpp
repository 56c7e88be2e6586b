#pragma once

#include "ask/compat/counts.hpp"

// Searches the pairs of derivatives, breadth first, for left words that right terms reject.
// Invariant: a name that has been blamed is erased on the right, so each fault is reported once, and hides no other.
// Cost: one search for a pair that has no fault, and up to four for each fault, on terms shortened to where they
// differ.
namespace mutlin::compat {

/// Goes on from what the counts have found.
Findings compare_orders(Sides& sides, const Letters& letters, Counts counts);

}  // namespace mutlin::compat
