#pragma once

#include "ask/compat/challenge.hpp"

// Whether a `unique`, `key` or `keyref` of the right schema follows from the left schema, in one scope.
// It does if the left has the same constraint there, and each node that can be a field has the same value on both
// sides. For a keyref, the two keys must also be built alike, in the same scopes. Cost: a search of the pairs below the
// scope for each path.
namespace mutlin::compat {

/// Nothing if it is sure to follow.
std::optional<Suspicion> suspect_constraint(const Pairing& pairing, Pairing::PairId scope, std::uint32_t identity);

}  // namespace mutlin::compat
