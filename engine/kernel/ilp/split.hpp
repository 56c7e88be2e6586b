#pragma once

#include <optional>

#include "kernel/ilp/simplex.hpp"

// Ways to cut off a fractional vertex without losing an integer point. Any split is sound; they differ in how soon the
// search ends. Each takes a simplex that is optimal and not integral.
namespace mutlin::ilp {

/// Every integer point has form <= below or form >= below + 1, and the vertex has neither.
struct Split {
  Form form;
  Integer below;
};

/// On the fractional variable that has the smallest value.
Split variable_split(const Simplex& simplex);

/// On a form that the cheapest variables cannot move. It settles parity, and is the best for small determinants.
Split hermite_split(const Simplex& simplex);

/// On a form in which the polyhedron is thin. Costly, but large coefficients cost it only their digits.
/// It combines the `axes`, if one of them is fractional, and single variables otherwise.
Split thin_split(const Simplex& simplex, const std::vector<Form>& axes, unsigned coefficient_bits);

}  // namespace mutlin::ilp
