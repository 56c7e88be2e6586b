#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace mutlin::strings {

/// An exact decimal number. Zero has no digits and no sign.
struct Decimal {
  bool negative = false;
  std::string whole;     ///< without leading zeros
  std::string fraction;  ///< without trailing zeros

  /// An optional sign, then digits with an optional point.
  static std::optional<Decimal> parse(std::string_view text);
  /// `digits` times ten to the `exponent`.
  static Decimal scaled(bool negative, std::string digits, int exponent);
  /// The shortest decimal that rounds to `value`, which is not NaN.
  static Decimal shortest(double value);
  /// `value`, which is finite, rounded to so many significant digits.
  static Decimal rounded(double value, int digits);

  bool is_zero() const { return whole.empty() && fraction.empty(); }
  std::string to_string() const;
  /// The nearest double or float to this number times ten to the `exponent`.
  double to_double(long exponent = 0) const;
  float to_float(long exponent = 0) const;
  bool operator==(const Decimal&) const = default;
};

/// Negative, zero or positive, as `a` is below, at or above `b`.
int order(const Decimal& a, const Decimal& b);

/// XPath 1.0's number(): no plus sign and no exponent, and NaN for all that is not a number.
double xpath_number(std::string_view text);

}  // namespace mutlin::strings
