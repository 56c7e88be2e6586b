#include "kernel/strings/decimal.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <limits>

#include "kernel/strings/characters.hpp"

namespace mutlin::strings {
namespace {

// Without a point, so that strtod reads it alike in every locale.
std::string scientific(const Decimal& number, long exponent) {
  return (number.negative ? "-0" : "0") + number.whole + number.fraction + "e" +
         std::to_string(exponent - static_cast<long>(number.fraction.size()));
}

}  // namespace

std::optional<Decimal> Decimal::parse(std::string_view text) {
  const bool negative = text.starts_with('-');
  if (negative || text.starts_with('+')) text.remove_prefix(1);
  const std::size_t point = std::min(text.find('.'), text.size());
  const std::string_view fraction = text.substr(std::min(point + 1, text.size()));
  std::string digits = std::string(text.substr(0, point)).append(fraction);
  if (digits.empty() || !std::all_of(digits.begin(), digits.end(), is_digit)) return std::nullopt;
  return scaled(negative, std::move(digits), -static_cast<int>(fraction.size()));
}

Decimal Decimal::scaled(bool negative, std::string digits, int exponent) {
  const std::size_t places = std::max(-exponent, 0);
  digits.append(std::max(exponent, 0), '0');
  if (digits.size() < places) digits.insert(0, places - digits.size(), '0');
  Decimal number{negative, digits.substr(0, digits.size() - places), digits.substr(digits.size() - places)};
  number.whole.erase(0, number.whole.find_first_not_of('0'));
  number.fraction.erase(number.fraction.find_last_not_of('0') + 1);
  if (number.is_zero()) number.negative = false;
  return number;
}

Decimal Decimal::rounded(double value, int digits) {
  std::array<char, 40> buffer{};
  const int size = std::snprintf(buffer.data(), buffer.size(), "%.*e", digits - 1, value);
  const std::string text(buffer.data(), size);
  const std::size_t mark = text.find('e');
  std::string mantissa = text.substr(0, mark);
  std::erase_if(mantissa, [](char c) { return !is_digit(c); });
  return scaled(value < 0, mantissa, std::stoi(text.substr(mark + 1)) - digits + 1);
}

Decimal Decimal::shortest(double value) {
  if (std::isinf(value)) return scaled(value < 0, "1", std::numeric_limits<double>::max_exponent10 + 1);
  for (int digits = 1;; ++digits) {
    Decimal number = rounded(value, digits);
    if (number.to_double() == value) return number;
  }
}

std::string Decimal::to_string() const {
  return (negative ? "-" : "") + (whole.empty() ? "0" : whole) + (fraction.empty() ? "" : "." + fraction);
}

double Decimal::to_double(long exponent) const { return std::strtod(scientific(*this, exponent).c_str(), nullptr); }

float Decimal::to_float(long exponent) const { return std::strtof(scientific(*this, exponent).c_str(), nullptr); }

int order(const Decimal& a, const Decimal& b) {
  if (a.negative != b.negative) return a.negative ? -1 : 1;
  int magnitude = a.whole.size() < b.whole.size() ? -1 : 1;
  if (a.whole.size() == b.whole.size()) {
    magnitude = std::clamp(a.whole != b.whole ? a.whole.compare(b.whole) : a.fraction.compare(b.fraction), -1, 1);
  }
  return a.negative ? -magnitude : magnitude;
}

double xpath_number(std::string_view text) {
  text = trimmed(text);
  const std::optional<Decimal> number = text.starts_with('+') ? std::nullopt : Decimal::parse(text);
  return number ? number->to_double() : std::numeric_limits<double>::quiet_NaN();
}

}  // namespace mutlin::strings
