#pragma once

#include <vector>

#include "encode/circuit/terms.hpp"

// Rewrites that shrink the lean before any diagram is built. Every signal keeps its value at every node of every tree.
namespace mutlin::circuit {

/// Applies all of the following to what the roots and the requirements depend on.
void simplify(Circuit& circuit, const std::vector<Signal>& roots);

/// Takes the steps that many operands of a disjunction have in common out of it.
void factor_wide_disjunctions(Circuit& circuit, const std::vector<Term>& cone);
/// Of the gates that read one word only, makes those with equal truth tables one.
void merge_equal_tests(Circuit& circuit, const std::vector<Term>& cone);
/// Replaces the gates that can take one value only, as `/ancestor::a` can.
void fold_constants(Circuit& circuit, const std::vector<Term>& cone);
/// Makes terms one whose equations are alike, recursive ones too.
void merge_twins(Circuit& circuit, const std::vector<Signal>& roots);

}  // namespace mutlin::circuit
