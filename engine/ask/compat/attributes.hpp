#pragma once

#include "ask/compat/findings.hpp"

// Compares sets of attributes by taking their names one at a time, each absent or present with a kind of value.
// Invariant: a state is what the left and each right form still ask of the later names; equal states merge.
// Cost: linear in the attributes that all sides share, and quadratic in the others if they do not depend on each other.
namespace mutlin::compat {

Findings compare_attributes(Sides& sides, FormId left, const std::vector<FormId>& rights);

}  // namespace mutlin::compat
