#pragma once

#include "ask/compat/children.hpp"

namespace mutlin::compat {

/// Compares all that an element can hold beside its attributes: children, or else a text, or else only a comment.
Findings compare_content(Sides& sides, FormId left, const std::vector<FormId>& rights, const ChildOutcomes& outcomes);

}  // namespace mutlin::compat
