#include <gtest/gtest.h>

#include <set>

#include "base/effort.hpp"
#include "encode/types/ask.hpp"
#include "kernel/content/expression.hpp"
#include "kernel/content/steps.hpp"

namespace mutlin {
namespace {

std::string contained(const std::string& inner, const std::string& outer) {
  return answer("contained type(r[" + inner + "]) in type(r[" + outer + "])");
}

TEST(Types, RecursionGoesThroughAnElementOrStandsLast) {
  EXPECT_EQ(answer("type L = () | a, L; equivalent L, type(a*)"), "yes");
  EXPECT_EQ(answer("type Even = (a, Odd)?; type Odd = a, Even; equivalent Even, type((a, a)*)"), "yes");
  EXPECT_EQ(answer("type T = a[T]; empty T"), "yes");
  EXPECT_EQ(answer("type T = a[count(T) > 1] | b; contained T in type(b | a[any, any+])"), "yes");
}

TEST(Types, SayNothingOfAttributesAndText) {
  EXPECT_EQ(answer("empty `/r[@x][text()][comment()]/a[text()]` under r[a, b]"), "no");
  EXPECT_EQ(answer("empty `/r[text()][count(*) > 12]` under r[a{0,12}]"), "yes");
  EXPECT_EQ(answer("empty `/r[count(text()) = 13][count(*) = 12]` under r[a{0,12}]"), "no");
}

TEST(Types, LargeBoundsAreNeverUnrolled) {
  EXPECT_EQ(contained("a{1,10^9}, b, a{1,5}", "a{1,10^9}, b, a+"), "yes");
  EXPECT_EQ(contained("a{1,1000001}, b, a", "a{1,10^6}, b, a+"), "no");
  EXPECT_EQ(contained("a{10^6}, b*", "a{999999}, any*"), "yes");
  EXPECT_EQ(contained("(a, b | a, c){10^6}", "(a, (b | c)){10^6}"), "yes");
  EXPECT_EQ(answer("max count(b) under r[(a, b{0,1000}){0,1000}]"), "1000000");
}

TEST(Types, AnAmbiguousLargeBoundIsDecidedOnlyWhereItMustMatch) {
  EXPECT_EQ(contained("(a | a, a, b?){0,1000}", "(a | b)*"), "yes");
  EXPECT_TRUE(contained("a*", "(a | a, a, b?){0,1000}").starts_with("unknown: the same children can be split"));
  EXPECT_EQ(contained("a{0,24}", "(a | a, a, b?){0,12}"), "yes");
  EXPECT_EQ(contained("a{0,25}", "(a | a, a, b?){0,12}"), "no");
}

TEST(Types, ASchemaInsideATypeIsRefused) {
  EXPECT_TRUE(answer("schema S = \"s.dtd\"; empty type(a[S])").starts_with("unknown: the schema S is used inside"));
}

// By the pairs of derivatives, with every bound unrolled.
bool is_contained(content::Terms& terms, content::Term inner, content::Term outer) {
  content::Stepper stepper(terms);
  std::vector<std::pair<content::Term, content::Term>> pending{{inner, outer}};
  std::set<std::pair<content::Term, content::Term>> seen;
  while (!pending.empty()) {
    const auto [left, right] = pending.back();
    pending.pop_back();
    if (!seen.emplace(left, right).second) continue;
    if (terms.nullable(left) && !terms.nullable(right)) return false;
    for (const content::Step& step : stepper.steps(left)) {
      for (const content::Symbol symbol : terms[step.symbols].operands) {
        std::vector<content::Term> rests;
        for (const content::Step& other : stepper.steps(right)) {
          const std::vector<content::Symbol>& symbols = terms[other.symbols].operands;
          if (std::binary_search(symbols.begin(), symbols.end(), symbol)) rests.push_back(other.next);
        }
        pending.emplace_back(step.next, terms.choice(rests));
      }
    }
  }
  return true;
}

TEST(Types, CountersAgreeWithUnrolling) {
  const content::Expression::Shape shape{3, {{}, {0, 1}, {0, 9}, {1, 10}, {9, 9}, {9, 10}, {9}, {2, 9}}};
  std::mt19937 random(1);
  std::map<std::string, int> answers;
  for (int round = 0; round < testing::cases(60); ++round) {
    const content::Expression outer{
        content::Expression::Kind::Sequence,
        0,
        {},
        {content::Expression::draw(random, shape, 2), content::Expression::draw(random, shape, 1)}};
    const content::Expression inner = outer.changed(random, shape);
    Budget budget;
    content::Terms terms(budget);
    const std::string left = inner.text({"a", "b", "c"});
    const std::string right = outer.text({"a", "b", "c"});
    const std::string expected = is_contained(terms, inner.term(terms), outer.term(terms)) ? "yes" : "no";
    EXPECT_EQ(contained(left, right), expected) << left << " in " << right;
    ++answers[expected];
  }
  EXPECT_GT(answers["yes"], 5);
  EXPECT_GT(answers["no"], 5);
}

}  // namespace
}  // namespace mutlin
