#include "base/integer.hpp"

#include <gtest/gtest.h>

#include <limits>
#include <random>

namespace mutlin {
namespace {

TEST(Integer, CrossesTheWordBoundaryBothWays) {
  const Integer top = std::numeric_limits<std::int64_t>::max();
  EXPECT_EQ((top + 1).to_string(), "9223372036854775808");
  EXPECT_FALSE((top + 1).to_int64());
  EXPECT_EQ((top + 1 - 1).to_int64(), std::numeric_limits<std::int64_t>::max());
  EXPECT_EQ(((-top - 1) / -1).to_string(), "9223372036854775808");
  EXPECT_EQ((-Integer::power(10, 40)).to_string(), "-1" + std::string(40, '0'));
  EXPECT_EQ(Integer(-999999).to_grouped_string(), "-999,999");
  EXPECT_EQ(Integer::power(2, 100).bit_width(), 101U);
}

TEST(Integer, DivisionUndoesMultiplication) {
  std::mt19937_64 random(1);
  for (int i = 0; i < 500; ++i) {
    const Integer a = Integer(static_cast<std::int64_t>(random())) * static_cast<std::int64_t>(random() >> (i % 64));
    const Integer b = static_cast<std::int64_t>(random() >> 1U) + 2;
    EXPECT_EQ(floor_div(a * b + 1, b), a);
    EXPECT_EQ(ceil_div(a * b + 1, b), a + 1);
    EXPECT_EQ(gcd(a * b, b), b);
    EXPECT_EQ(Integer::parse(a.to_string()), a);
    EXPECT_LT(a, a + 1);
  }
}

}  // namespace
}  // namespace mutlin
