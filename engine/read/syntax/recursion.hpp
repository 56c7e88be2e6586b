#pragma once

#include <string>
#include <vector>

#include "read/syntax/ast.hpp"

// The two kinds of recursion that a file may have. Each check throws an `InputError` that shows the cycle.
namespace mutlin::syntax {

/// For the formulas from `first` on, which refer to earlier ones only through `let`: each fixpoint is monotone.
/// It sets `Variable::two_way`.
void check_fixpoints(File& file, FormulaId first);

/// Each cycle of type definitions passes through an element, or through last places only.
void check_type_recursion(const File& file);

/// "PROBLEM: x -> <down> -> x", with a note for each stop. The error stands at the first stop.
InputError cycle_error(const std::string& problem, const std::vector<InputError::Note>& stops);

}  // namespace mutlin::syntax
