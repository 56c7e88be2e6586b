#pragma once

#include <vector>

#include "encode/path/route.hpp"

// Positions that do not depend on where a step starts. They are counters, so their constants may be large.
namespace mutlin::path {

/// The place of a node among its siblings that are `members`.
Place place_among_siblings(circuit::Circuit& circuit, circuit::Signal members);
/// The place of a node among all the `members` of the tree, in document order.
Place place_in_document(circuit::Circuit& circuit, circuit::Signal members);
/// The place of a node that is alone in its step.
Place only_place();
/// The same place, counted from the other end.
Place reversed(const Place& place);

}  // namespace mutlin::path
