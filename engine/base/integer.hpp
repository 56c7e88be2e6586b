#pragma once

#include <compare>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

namespace mutlin {

/// An exact integer of any size. Values that fit 64 bits never allocate, and Boost stays out of this header.
class Integer {
 public:
  Integer() = default;
  Integer(std::int64_t value) : small_(value) {}  // NOLINT(google-explicit-constructor): it is a number

  /// `digits` is an optional minus sign and decimal digits.
  static Integer parse(std::string_view digits);
  static Integer power(const Integer& base, unsigned exponent);

  std::string to_string() const;
  /// As people read it: 1,000,000.
  std::string to_grouped_string() const;
  std::optional<std::int64_t> to_int64() const { return big_ ? std::nullopt : std::optional(small_); }
  double to_double() const;
  int sign() const { return static_cast<int>(small_ > 0) - static_cast<int>(small_ < 0); }
  bool is_zero() const { return small_ == 0; }
  /// The length and the bits of the magnitude.
  unsigned bit_width() const;
  bool bit(unsigned index) const;
  std::size_t hash() const;

  friend Integer operator+(const Integer& a, const Integer& b) {
    std::int64_t sum = 0;
    return a.big_ || b.big_ || __builtin_add_overflow(a.small_, b.small_, &sum) ? wide('+', a, b) : Integer(sum);
  }
  friend Integer operator-(const Integer& a, const Integer& b) {
    std::int64_t rest = 0;
    return a.big_ || b.big_ || __builtin_sub_overflow(a.small_, b.small_, &rest) ? wide('-', a, b) : Integer(rest);
  }
  friend Integer operator*(const Integer& a, const Integer& b) {
    std::int64_t times = 0;
    return a.big_ || b.big_ || __builtin_mul_overflow(a.small_, b.small_, &times) ? wide('*', a, b) : Integer(times);
  }
  /// Division rounds towards zero, as for built-in integers. The divisor is not zero.
  friend Integer operator/(const Integer& a, const Integer& b) {
    return a.big_ || b.big_ || b.small_ == -1 ? wide('/', a, b) : Integer(a.small_ / b.small_);
  }
  friend Integer operator%(const Integer& a, const Integer& b) {
    return a.big_ || b.big_ || b.small_ == -1 ? wide('%', a, b) : Integer(a.small_ % b.small_);
  }
  Integer operator-() const { return Integer() - *this; }
  Integer& operator+=(const Integer& other) { return *this = *this + other; }
  Integer& operator-=(const Integer& other) { return *this = *this - other; }
  Integer& operator*=(const Integer& other) { return *this = *this * other; }
  Integer& operator/=(const Integer& other) { return *this = *this / other; }

  friend std::strong_ordering operator<=>(const Integer& a, const Integer& b) {
    return a.big_ || b.big_ ? compare_wide(a, b) <=> 0 : a.small_ <=> b.small_;
  }
  friend bool operator==(const Integer& a, const Integer& b) { return (a <=> b) == 0; }
  friend Integer gcd(const Integer& a, const Integer& b);

 private:
  struct Big;
  static Integer wide(char operation, const Integer& a, const Integer& b);
  static int compare_wide(const Integer& a, const Integer& b);

  std::int64_t small_ = 0;          // the value, or only its sign when big_ is set
  std::shared_ptr<const Big> big_;  // set exactly when the value does not fit small_
};

inline Integer abs(const Integer& value) { return value.sign() < 0 ? -value : value; }
Integer gcd(const Integer& a, const Integer& b);
Integer floor_div(const Integer& a, const Integer& b);
inline Integer ceil_div(const Integer& a, const Integer& b) { return -floor_div(-a, b); }

}  // namespace mutlin
