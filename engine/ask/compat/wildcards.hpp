#pragma once

#include "read/schema/model.hpp"
#include "witness/witness.hpp"

namespace mutlin::compat {

/// Whether a wildcard may have matched an element of the witness. It goes by names alone, and so is quick.
bool may_use_wildcard(const schema::Schema& schema, const witness::Witness& witness);

}  // namespace mutlin::compat
