#pragma once

#include <optional>

#include "verify/semantics/content.hpp"

namespace mutlin::semantics {

/// Whether the row has a type such as `b, (a{1000,1001})*`, where each of its trees can belong to one part only.
/// Nothing for a type without a repeat in a repeat, and wherever this cannot tell.
std::optional<bool> matches_nested_repeats(const syntax::File& file, syntax::TypeId type, const Row& row,
                                           Budget& budget);

}  // namespace mutlin::semantics
