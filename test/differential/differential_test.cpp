#include <gtest/gtest.h>

#include "differential/questions.hpp"
#include "differential/tester.hpp"

namespace mutlin::testing {
namespace {

// Under the sanitizers, with the assertions. `./dev differential` asks thousands more of the optimised build.
TEST(Differential, TheSolverAgreesWithEnumeration) {
  std::uint32_t asked = 0;
  std::uint32_t decided = 0;
  for (const auto& family : Questions::kFamilies) {
    // The last has the larger constants.
    for (const std::uint32_t seed : {1, 2, 4}) {
      const Report report = examine_random(family.first, seed, {50, 100'000});
      EXPECT_FALSE(report.fault) << report.text << "\n" << *report.fault;
      asked += report.asked ? 1 : 0;
      decided += report.decided ? 1 : 0;
    }
  }
  EXPECT_GE(asked, 2 * Questions::kFamilies.size());
  EXPECT_GE(10 * decided, 9 * asked);
}

TEST(Differential, ShrinksToWhatMatters) {
  std::mt19937 random(1);
  Questions questions(random);
  const auto fails = [](const std::string& text) { return text.find("AF{<=2}") != std::string::npos; };
  Phrase phrase;
  while (phrase.text().size() < 60 || !fails(phrase.text())) phrase = questions.phrase('G', 6);
  questions.shrink(phrase, fails);
  EXPECT_EQ(phrase.text(), "AF{<=2} a");
}

}  // namespace
}  // namespace mutlin::testing
