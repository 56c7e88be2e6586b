#include <gtest/gtest.h>

#include "differential/questions.hpp"
#include "differential/tester.hpp"

namespace mutlin::testing {
namespace {

TEST(Differential, TheSolverAgreesWithEnumeration) {
  constexpr std::uint32_t kSeeds = 4;
  for (const auto& family : Questions::kFamilies) {
    std::uint32_t decided = 0;
    for (std::uint32_t seed = 0; seed < kSeeds; ++seed) {
      const Report report = examine_random(family.first, seed, {50, 60'000});
      EXPECT_FALSE(report.fault) << report.text << "\n" << *report.fault;
      decided += report.decided ? 1 : 0;
    }
    EXPECT_GE(decided, kSeeds / 2) << family.first;
  }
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
