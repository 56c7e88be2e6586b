#include "base/budget.hpp"

#include <gtest/gtest.h>

#include "base/errors.hpp"

namespace mutlin {
namespace {

void spin(Budget& budget) {
  for (;;) budget.tick();
}

TEST(Budget, AnInnerQuotaCannotOutlastTheOuterOne) {
  Budget budget;
  bool went_on = false;
  EXPECT_FALSE(budget.within(100, [&] {
    budget.within(1000, [&] { spin(budget); });
    went_on = true;
  }));
  EXPECT_FALSE(went_on);
  EXPECT_EQ(budget.work(), 100U);
  EXPECT_TRUE(budget.within(100, [&] { budget.tick(99); }));
}

TEST(Budget, MemoryComesBackWhenAReservationEnds) {
  Budget budget({.bytes = 1U << 20U});
  {
    Reservation table(budget);
    table.resize(1U << 20U);
    EXPECT_THROW(table.grow(1), Undecided);
  }
  EXPECT_EQ(budget.bytes(), 0U);
}

}  // namespace
}  // namespace mutlin
