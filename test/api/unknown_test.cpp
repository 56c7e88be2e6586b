// What is not modelled gives `unknown`, and says so, unless the answer does not depend on it.
#include <gtest/gtest.h>

#include "mutlin/mutlin.hpp"

namespace mutlin {
namespace {

TEST(Unknown, NamesTheOpaquePredicateAndOffersACandidate) {
  const Result result = solve("contained `a[sum(b) > 2]` in `a[sum(b) > 1]`").results.at(0);
  EXPECT_EQ(result.answer, "unknown");
  EXPECT_NE(result.reason.find("`sum(b) > 2`"), std::string::npos) << result.reason;
  EXPECT_TRUE(result.candidate);
  EXPECT_FALSE(result.witness);
}

TEST(Unknown, AnOpaqueValueMayBeAnyNodeOrAPosition) {
  for (const char* question :
       {"contained `$x` in `/ | //node() | //@*`", "contained `key('k', 'v')` in `/ | //*`",
        "contained `namespace::*` in `/ | //*`", "contained `document('o.xml')//a` in `//a`",
        "equivalent `a[f(b)]`, `a[boolean(f(b))]`", "xpath 2; contained `doc('o')/a[b eq 'x']` in `//a`"}) {
    EXPECT_EQ(solve(question).results.at(0).answer, "unknown") << question;
  }
}

TEST(Unknown, IsNeverAWrongVerdict) {
  for (const std::string& path :
       std::vector<std::string>{"a[position() mod 2 = 0]", "a[following::b[100]/c]", "a[count(b) > count(c)][c]",
                                "id('x')/a", "$v/a", "namespace::*", "a[count(@*) > 1000000]"}) {
    const Result result = solve("empty `" + path + "`").results.at(0);
    EXPECT_TRUE(result.answer == "no" || (result.answer == "unknown" && !result.reason.empty())) << path;
  }
}

}  // namespace
}  // namespace mutlin
