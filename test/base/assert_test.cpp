#include "base/assert.hpp"

#include <gtest/gtest.h>

#include "base/errors.hpp"

namespace mutlin {
namespace {

TEST(Assertions, AreOnInTheTests) {
  const auto require_even = [](int number) { MUTLIN_ASSERT(number % 2 == 0); };
  EXPECT_NO_THROW(require_even(2));
  EXPECT_THROW(require_even(3), InternalError);
}

}  // namespace
}  // namespace mutlin
