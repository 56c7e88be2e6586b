#pragma once

#include <vector>

#include "kernel/ilp/program.hpp"

namespace mutlin::ilp {

/// A linear form: terms in order of their variables, each variable once, and no coefficient zero.
using Form = std::vector<Term>;

Form to_form(std::vector<Term> terms);
/// The form whose coefficients are listed, one for each variable.
Form sparse(const std::vector<Integer>& coefficients);
Form sum_of_variables(std::uint32_t count);
Form negated(Form form);
/// p a + q b.
Form combine(const Integer& p, const Form& a, const Integer& q, const Form& b);
/// Null if the form does not have the variable.
const Integer* find_coefficient(const Form& form, std::uint32_t variable);
Integer evaluate(const std::vector<Term>& terms, const std::vector<Integer>& values);
/// The greatest common divisor of `start` and all the coefficients.
Integer common_divisor(const Form& form, Integer start = 0);

inline Integer lcm(const Integer& a, const Integer& b) { return a / gcd(a, b) * b; }
/// In [0, modulus).
inline Integer residue(const Integer& value, const Integer& modulus) {
  const Integer rest = value % modulus;
  return rest.sign() < 0 ? rest + modulus : rest;
}
/// The integer nearest to a / b, for positive b.
inline Integer round_div(const Integer& a, const Integer& b) { return floor_div(a + a + b, b + b); }

}  // namespace mutlin::ilp
