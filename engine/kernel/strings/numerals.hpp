#pragma once

#include <string_view>

#include "kernel/strings/decimal.hpp"
#include "kernel/strings/primitive.hpp"
#include "kernel/strings/regexes.hpp"

namespace mutlin::strings {

/// The spellings that are known to stand so to one value. They are disjoint, and what is in none of them may stand
/// anywhere: a float with an exponent, for one, since no automaton can weigh that.
struct Sides {
  Term below = Regexes::kNothing;
  Term equal = Regexes::kNothing;
  Term above = Regexes::kNothing;
  Term unordered = Regexes::kNothing;
};

/// Regular languages for the order of numbers and dates. Each is right for the spellings of its type, and may hold
/// any other string. A comparison with a number of n digits has about n states.
class Numerals {
 public:
  explicit Numerals(Regexes& terms);

  Sides around(Primitive primitive, std::string_view value);
  /// Of decimals without an exponent, by the double or float that they round to. `value` is one, and not NaN.
  Sides around_rounded(double value, bool single);
  Term total_digits(Count most);
  Term fraction_digits(Count most);

 private:
  Term digits_above(std::string_view digits, Term rest, Term if_equal);
  Term fraction_above(std::string_view fraction, Term rest);
  Term fraction_equal(std::string_view fraction);
  Term magnitude_above(const Decimal& number);
  Term magnitude_equal(const Decimal& number);
  Term above(const Decimal& number, bool or_equal);
  Term rounding_to_at_least(double value, bool single);
  Sides around_floating(Primitive primitive, std::string_view value);
  Sides around_moment(Primitive primitive, std::string_view value);

  Regexes& terms_;
  Term digit_, digits_, nonzero_, zeros_, point_, sign_;
};

}  // namespace mutlin::strings
