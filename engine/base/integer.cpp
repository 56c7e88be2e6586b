#include "base/integer.hpp"

#include <bit>
#include <limits>
#include <numeric>

#define BOOST_MP_STANDALONE
#include <boost/multiprecision/cpp_int.hpp>

namespace mutlin {
namespace {

using Wide = boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>, boost::multiprecision::et_off>;

std::uint64_t magnitude(std::int64_t value) {
  return value < 0 ? 0 - static_cast<std::uint64_t>(value) : static_cast<std::uint64_t>(value);
}

}  // namespace

struct Integer::Big {
  Wide value;

  static Wide of(const Integer& integer) { return integer.big_ ? integer.big_->value : Wide(integer.small_); }

  static Integer narrow(Wide value) {
    using Limits = std::numeric_limits<std::int64_t>;
    if (value >= Limits::min() && value <= Limits::max()) return value.convert_to<std::int64_t>();
    Integer result(value.sign());
    result.big_ = std::make_shared<const Big>(Big{std::move(value)});
    return result;
  }
};

Integer Integer::wide(char operation, const Integer& a, const Integer& b) {
  const Wide x = Big::of(a);
  const Wide y = Big::of(b);
  switch (operation) {
    case '+':
      return Big::narrow(x + y);
    case '-':
      return Big::narrow(x - y);
    case '*':
      return Big::narrow(x * y);
    case '/':
      return Big::narrow(x / y);
    default:
      return Big::narrow(x % y);
  }
}

int Integer::compare_wide(const Integer& a, const Integer& b) {
  if (!b.big_) return a.sign();
  return a.big_ ? a.big_->value.compare(b.big_->value) : -b.sign();
}

Integer Integer::parse(std::string_view digits) {
  if (digits.starts_with('-')) return -parse(digits.substr(1));
  Integer value;
  for (const char digit : digits) value = value * 10 + (digit - '0');
  return value;
}

Integer Integer::power(const Integer& base, unsigned exponent) {
  if (exponent == 0) return 1;
  const Integer half = power(base, exponent / 2);
  return exponent % 2 == 0 ? half * half : half * half * base;
}

std::string Integer::to_string() const {
  if (!big_) return std::to_string(small_);
  // Boost's own conversion would link the streams and locales into the WebAssembly build.
  constexpr std::int64_t kChunk = 1'000'000'000'000'000'000;
  const std::string low = abs(*this % kChunk).to_string();
  return (*this / kChunk).to_string() + std::string(18 - low.size(), '0') + low;
}

std::string Integer::to_grouped_string() const {
  std::string text = to_string();
  const std::size_t first = sign() < 0 ? 1 : 0;
  for (std::size_t end = text.size(); end > first + 3; end -= 3) text.insert(end - 3, ",");
  return text;
}

double Integer::to_double() const { return big_ ? big_->value.convert_to<double>() : static_cast<double>(small_); }

unsigned Integer::bit_width() const {
  if (!big_) return static_cast<unsigned>(std::bit_width(magnitude(small_)));
  return static_cast<unsigned>(boost::multiprecision::msb(boost::multiprecision::abs(big_->value))) + 1;
}

bool Integer::bit(unsigned index) const {
  if (!big_) return index < 64 && ((magnitude(small_) >> index) & 1U) != 0;
  return boost::multiprecision::bit_test(boost::multiprecision::abs(big_->value), index);
}

std::size_t Integer::hash() const { return static_cast<std::size_t>((*this % 2'147'483'647).small_); }

Integer gcd(const Integer& a, const Integer& b) {
  if (!a.big_ && !b.big_) {
    const std::uint64_t common = std::gcd(magnitude(a.small_), magnitude(b.small_));
    if (common <= std::numeric_limits<std::int64_t>::max()) return static_cast<std::int64_t>(common);
  }
  return Integer::Big::narrow(boost::multiprecision::gcd(Integer::Big::of(a), Integer::Big::of(b)));
}

Integer floor_div(const Integer& a, const Integer& b) {
  const Integer quotient = a / b;
  return a.sign() * b.sign() < 0 && quotient * b != a ? quotient - 1 : quotient;
}

}  // namespace mutlin
