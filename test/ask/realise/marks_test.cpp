#include "ask/realise/marks.hpp"

#include <gtest/gtest.h>

#include "base/errors.hpp"

namespace mutlin::realise {
namespace {

TEST(Marks, AStopPassesThroughButALimitOfTheCheckerDoesNot) {
  const circuit::Signal mark = circuit::kDocument;
  circuit::Model model{{}, {{mark}}};
  Budget budget;
  const auto stopped = [](const circuit::Model&) -> bool { throw Stopped{{"stopped"}}; };
  EXPECT_THROW(drop_needless_marks(model, {mark}, stopped, budget), Stopped);
  drop_needless_marks(
      model, {mark}, [](const circuit::Model&) -> bool { throw Undecided{"too large"}; }, budget);
  EXPECT_EQ(model.letters.front().size(), 1U);
  drop_needless_marks(
      model, {mark}, [](const circuit::Model&) { return true; }, budget);
  EXPECT_TRUE(model.letters.front().empty());
}

}  // namespace
}  // namespace mutlin::realise
