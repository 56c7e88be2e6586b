#include <gtest/gtest.h>

#include "api/texts.hpp"

namespace mutlin {
namespace {

using Parts = std::vector<std::string>;

Explanation explanation_of(const std::string& text, Options options = {}) {
  options.explain = Explain::Everything;
  const Report report = solve(text, options);
  EXPECT_TRUE(report.diagnostics.empty()) << to_json(report);
  return report.results.at(0).explanation.value_or(Explanation{"none"});
}

Parts blamed(const std::string& text) {
  const Explanation explanation = explanation_of(text);
  EXPECT_TRUE(explanation.minimal) << text;
  Parts parts;
  for (const Range& range : explanation.ranges) parts.push_back(text_at(text, range));
  return parts;
}

TEST(Conflict, KeepsOnlyTheConjunctsThatAreNeeded) {
  EXPECT_EQ(blamed("sat a & count(b) > 3 & (c & <down>d) & true < 4 & e"), (Parts{"count(b) > 3", "true < 4"}));
  EXPECT_EQ(blamed("let leaf = x & !<down>true; sat leaf & !(y | [down]z)"), (Parts{"!<down>true", "[down]z"}));
  EXPECT_EQ(blamed("sat a & false & b"), Parts{"false"});
  EXPECT_EQ(blamed("min count(a) where b & c & !b"), (Parts{"b", "!b"}));
}

TEST(Conflict, TakesPremisesAndConclusions) {
  EXPECT_EQ(blamed("valid a & EX{>1} b -> c | <down>b"), (Parts{"EX{>1} b", "<down>b"}));
  EXPECT_EQ(blamed("contained a & b in c | a"), (Parts{"a", "a"}));
}

TEST(Conflict, BlamesTheTypeOnlyIfItIsNeeded) {
  EXPECT_EQ(blamed("sat r & count(a) > 2 under r[a?]"), (Parts{"count(a) > 2", "r[a?]"}));
  EXPECT_EQ(blamed("sat a & b under r[a, b]").size(), 2U);
}

TEST(Conflict, TakesThePredicatesOfAPath) {
  EXPECT_EQ(blamed("empty `a[b and @k = 'x'][c]/self::*[@k = 'y']`"), (Parts{"@k = 'x'", "@k = 'y'"}));
  EXPECT_EQ(blamed("empty `a[b][2][c][count(../a) < 2]`"), Parts{"count(../a) < 2"});
  EXPECT_EQ(blamed("empty cpath(down:a[down > 2][right][!down])"), (Parts{"down > 2", "!down"}));
}

TEST(Conflict, IsFoundAmongManyConjuncts) {
  std::string text = "sat p17";
  for (int i = 0; i < 100; ++i) text += (i == 60 ? " & !p17 & q" : " & q") + std::to_string(i);
  EXPECT_EQ(blamed(text), (Parts{"p17", "!p17"}));
}

TEST(Conflict, IsGivenOnlyOnRequestAndWithoutAWitness) {
  EXPECT_FALSE(solve("sat a & !a").results.at(0).explanation);
  EXPECT_FALSE(solve("sat a & !a", {.explain = Explain::EmptyPaths}).results.at(0).explanation);
  EXPECT_EQ(explanation_of("sat a & b").sentence, "none");
  EXPECT_EQ(explanation_of("max count(a) where a & b").sentence, "none");
}

TEST(DeadStep, IsTheFirstThatSelectsNothing) {
  const std::string under = " under list[item[name, price?]*]";
  EXPECT_EQ(blamed("empty `/list/item/item[name]/name`" + under), Parts{"item"});
  EXPECT_EQ(blamed("empty `//item[price][count(*) > 2]/name`" + under), Parts{"count(*) > 2"});
  EXPECT_EQ(blamed("empty `/item | //name/*`" + under), (Parts{"item", "*"}));
  EXPECT_EQ(blamed("empty cpath(down:item/down:list[up]/up)" + under), Parts{"down:list"});
  EXPECT_EQ(explanation_of("type T = a[T]; empty `a` under T").sentence, "no tree has this type");
}

TEST(DeadStep, SuggestsANearName) {
  EXPECT_EQ(explanation_of("empty `//itme` under list[item*]").suggestion,
            "no element 'itme' is declared: did you mean 'item'?");
  EXPECT_EQ(explanation_of("empty `//*[Item]` under list[item*]").suggestion,
            "no element 'Item' is declared: did you mean 'item'?");
  EXPECT_EQ(explanation_of("empty `//order` under list[item*]").suggestion, "no element 'order' is declared");
  EXPECT_EQ(explanation_of("empty `//item/list` under list[item*]").suggestion, "");
}

TEST(DeadStep, SuggestsTheMissingPrefix) {
  const Options files =
      with_files({{"s.rnc", "default namespace = 'urn:s' start = element list { attribute id { text } }"}});
  const auto suggestion = [&](const std::string& question) {
    return explanation_of("schema S = \"s.rnc\"; " + question + " under S", files).suggestion;
  };
  EXPECT_NE(suggestion("empty `/list`").find("namespace p = \"urn:s\";"), std::string::npos);
  EXPECT_NE(suggestion("namespace s = \"urn:s\"; empty `/list`").find("did you mean 's:list'?"), std::string::npos);
  EXPECT_NE(suggestion("empty `/*/id`").find("did you mean '@id'?"), std::string::npos);
}

}  // namespace
}  // namespace mutlin
