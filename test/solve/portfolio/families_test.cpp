// Families that one method alone cannot decide, and the promise that the choice of a method costs little.
#include <gtest/gtest.h>

#include "ask/decide/decide.hpp"
#include "base/allowances.hpp"
#include "read/syntax/parse.hpp"

namespace mutlin::portfolio {
namespace {

/// `part` for each of 1 to `count`, which stands in place of each #; @ is the number before it.
std::string numbered(int count, const std::string& part, const std::string& joint = "") {
  std::string text;
  for (int i = 1; i <= count; ++i) {
    for (const char c : (i == 1 ? "" : joint) + part)
      text += c == '#' || c == '@' ? std::to_string(c == '#' ? i : i - 1) : std::string(1, c);
  }
  return text;
}

/// The steps that it takes to get the answer.
std::uint64_t steps_for(const std::string& text, const std::string& answer, Method method = Method::Automatic) {
  const syntax::File file = syntax::parse(text);
  Budget budget;
  decide::Verdict verdict;
  budget.within(5'000'000, [&] { verdict = decide::decide(file, file.questions.back(), {.method = method}, budget); });
  EXPECT_EQ(verdict.answer.to_string(), answer) << text.substr(0, 200) << verdict.reason;
  return budget.work();
}

std::string axiom_k(int depth) {
  const std::string boxes = numbered(depth, "[down]");
  return "valid " + boxes + "(p -> q) -> " + boxes + "p -> " + boxes + "q";
}

TEST(Families, ModalDepthIsNoCliff) {
  EXPECT_LT(steps_for(axiom_k(100), "yes"), 4 * steps_for(axiom_k(50), "yes"));
  steps_for("valid p0 & " + numbered(30, "AG(p@ -> AX p#)", " & ") + " -> " + numbered(30, "AX ") + "p30", "yes");
}

TEST(Families, TheChoiceOfAMethodCostsAConstantFactor) {
  const std::vector<std::tuple<std::string, std::string, Method>> questions{
      {axiom_k(12), "yes", Method::Search},
      {"min count(true) where EX{>30} (a & EX{>30} b)", "993", Method::Arithmetic},
      {"sat EX{>7} !p & EX{>7} p & !EX{>7} !q & !EX{>7} q & !EX{>14} true", "no", Method::Arithmetic}};
  for (const auto& [text, answer, best] : questions)
    EXPECT_LT(steps_for(text, answer), 5 * steps_for(text, answer, best) + 600'000);
}

TEST(Families, SharedWitnessesAreChecked) {
  const std::string trees =
      "let two = EX{>1} true & !EX{>2} true; let t0 = !<down>true; " + numbered(26, "let t# = two & [down]t@; ");
  steps_for(trees + "sat t26", "yes");
  steps_for(trees + "min count(true) where t26", "134217727", Method::Search);
}

TEST(Families, TheSearchFindsOptima) {
  steps_for("max count(a) where count(true) = 7 & AG(a -> AX !a) & !<up>true & AG !EX{>1} true", "4", Method::Search);
  steps_for("min count(a) where <down><down>b & AG(a | !b) & AG(b -> EX{>1} a | a & <up>a)", "2", Method::Search);
  steps_for("max count(a) where <down>a", "unbounded", Method::Search);
}

TEST(Families, TenTimesTheWidthCostsAtMostThirtyTimes) {
  const auto expect_growth = [](const std::string& before, const std::string& part, const std::string& joint,
                                const std::string& after, const std::string& answer) {
    const auto steps = [&](int count) { return steps_for(before + numbered(count, part, joint) + after, answer); };
    EXPECT_LT(steps(300), 30 * steps(30)) << before;
  };
  expect_growth("contained `", "e#", "|", "` in `*`", "yes");
  expect_growth("contained `*` in `", "e#", "|", "`", "no");
  expect_growth("contained type(r[", "e#?", ",", "]) in type(r[any*])", "yes");
}

TEST(Families, FewNodesMayHaveHugeCountsAlongAnAxis) {
  steps_for("sat `count(//c[count(following::a) >= 999999999999999999]) = 2`", "yes");
}

TEST(Families, BothWaysToCountWhatFollowsAgree) {
  // With this allowance, the first bound is counted as a huge one would be. The union is always counted by a walk.
  const Allowances allowances{.largest_hope_for_counters = 1};
  const syntax::File file = syntax::parse(
      "equivalent `(. | @k)[count(following::a) > 1]`, `(. | @k)[count(following::a[b] | following::a[not(b)]) > 1]`");
  Budget budget({.allowances = &allowances});
  EXPECT_EQ(decide::decide(file, file.questions.back(), {.method = Method::Counters}, budget).answer.to_string(),
            "yes");
}

TEST(Families, LongOptionalRowsKeepTheirOrder) {
  const std::string row = " under r[" + numbered(40, "e#?", ",") + "]";
  steps_for("empty `/r/e3/following-sibling::e38`" + row, "no");
  steps_for("empty `/r/e12/following-sibling::e3`" + row, "yes");
  steps_for("max count(true)" + row, "41");
}

}  // namespace
}  // namespace mutlin::portfolio
