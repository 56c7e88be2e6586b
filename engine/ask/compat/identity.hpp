#pragma once

#include "ask/compat/findings.hpp"

// IDs and keys are not regular. Each rule of the right schema is either shown to follow from the left, or challenged
// with small documents. If neither works, the answer is in doubt.
namespace mutlin::compat {

/// Adds a break for each rule of the right schema that does not follow from the left, or a doubt if no document is
/// found. With `first_only`, it adds nothing to a result that has a break.
void add_identity_breaks(Sides& sides, bool first_only, Inclusion& result);

}  // namespace mutlin::compat
