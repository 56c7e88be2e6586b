#include <gtest/gtest.h>

#include <algorithm>

#include "api/texts.hpp"

namespace mutlin {
namespace {

/// The relation, and a letter for each region that has a witness.
std::string relation_of(const std::string& text) {
  const Relation found = relate(text);
  EXPECT_TRUE(found.diagnostics.empty()) << to_json(found);
  return found.relation + " " + (found.first.witness ? "f" : "") + (found.both.witness ? "b" : "") +
         (found.second.witness ? "s" : "");
}

TEST(Relate, TellsTheFiveRelationsApart) {
  EXPECT_EQ(relation_of("equivalent <down>a, EX a"), "equal b");
  EXPECT_EQ(relation_of("equivalent <down>a, <down+>a"), "inside bs");
  EXPECT_EQ(relation_of("contained a | b in a"), "contains fb");
  EXPECT_EQ(relation_of("contained a in b"), "overlapping fbs");
  EXPECT_EQ(relation_of("labels single; contained a in b"), "disjoint fs");
  EXPECT_EQ(relation_of("contained false in a"), "inside s");
}

TEST(Relate, TakesPathsAndTypes) {
  EXPECT_EQ(relation_of("contained `a[b]` in `a[c]`"), "overlapping fbs");
  EXPECT_EQ(relation_of("contained `a[b]` in `a[c]` under r[a[b | c]*]"), "disjoint fs");
  EXPECT_EQ(relation_of("contained cpath(down) in cpath(right)"), "disjoint fs");
  EXPECT_EQ(relation_of("contained `a` in cpath(down)"), "inside bs");
  EXPECT_EQ(relation_of("contained type(a*, b) in type(a, b*)"), "overlapping fbs");
  EXPECT_EQ(relation_of("contained type(a*) in type(b*)"), "overlapping fbs");
  EXPECT_EQ(relation_of("contained type(a+) in type(b*)"), "disjoint fs");
}

TEST(Relate, NeedsTwoOperands) {
  EXPECT_EQ(relate("sat a").diagnostics.size(), 1U);
  EXPECT_EQ(relate("sat a; contained a in a", {.question = 1}).relation, "equal");
}

const Lighting::Part& part_of(const Lighting& lighting, const std::string& text, const std::string& part) {
  const auto found = std::find_if(lighting.parts.begin(), lighting.parts.end(),
                                  [&](const auto& each) { return text_at(text, each.range) == part; });
  return lighting.parts.at(static_cast<std::size_t>(found - lighting.parts.begin()));
}

TEST(Light, ShowsWhereEachPartHoldsInADocument) {
  const std::string text = "sat a & [down]b";
  const Lighting found = light(text, {}, Document{"<r><a><b/></a><a><c/></a></r>", "d.xml"});
  EXPECT_EQ(found.witness.value().nodes, "5");
  EXPECT_EQ(part_of(found, text, "a").nodes, (std::vector<std::uint32_t>{1, 3}));
  EXPECT_EQ(part_of(found, text, "[down]b").nodes, (std::vector<std::uint32_t>{1, 2, 4}));
  EXPECT_EQ(part_of(found, text, "a & [down]b").count, "1");
  EXPECT_EQ(light(text, {}, Document{"<r>", "d.xml"}).diagnostics.at(0).file, "d.xml");
}

TEST(Light, UsesTheWitnessThatSolveGives) {
  const std::string text = "sat count(a) = 40 & count(b) = 2";
  const Lighting found = light(text, {.alternative = 1});
  EXPECT_EQ(found.witness.value().json, solve(text, {.alternative = 1}).results.at(0).witness.value().json);
  EXPECT_EQ(part_of(found, text, "a").count, "40");
  EXPECT_FALSE(light("sat false").witness);
}

TEST(Evaluate, ListsNodesAndCounts) {
  const Document document{"<r>\n<a k='1'/><a/><b/></r>", "d.xml"};
  const Evaluation formula = evaluate("a & count(a | b) > 2", document, {}, 1);
  EXPECT_EQ(formula.total, 2U);
  ASSERT_EQ(formula.nodes.size(), 1U);
  EXPECT_EQ(formula.nodes[0].path, "/r/a[1]");
  EXPECT_EQ(formula.nodes[0].line, 2U);
  EXPECT_EQ(formula.counts.at(0).text + "=" + formula.counts.at(0).value, "a | b=3");
  EXPECT_EQ(evaluate("let p = `//@k`; p", document).nodes.at(0).path, "/r/a[1]/@k");
  EXPECT_FALSE(evaluate("`a[$x]`", document).reason.empty());
  for (const char* text : {"", "a; b", "valid a", "a under r", "a expect yes"}) {
    EXPECT_EQ(evaluate(text, document).diagnostics.size(), 1U) << text;
  }
}

}  // namespace
}  // namespace mutlin
