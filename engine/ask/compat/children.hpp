#pragma once

#include "ask/compat/findings.hpp"

// Compares sequences of children. A letter is a left tree, known by its name and by the right forms that accept it,
// so both sides are terms over the same letters. Structure settles most pairs; then how often each name can occur,
// which finds a changed bound without counting up to it; then a search of the pairs of derivatives.
namespace mutlin::compat {

/// The outcomes of a left form under a name, against these right forms. Their parts are its whole content.
using ChildOutcomes = std::function<std::vector<Outcome>(FormId left, const QName&, const std::vector<FormId>& rights)>;

/// Only sequences with an element in them are sure to be looked at.
Findings compare_children(Sides& sides, FormId left, const std::vector<FormId>& rights, const ChildOutcomes& outcomes);

}  // namespace mutlin::compat
