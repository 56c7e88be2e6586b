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

TEST(Light, StartsAPathUnderSatAtTheFocus) {
  const std::string text = "sat `self::a[../a[2]/@k][@k]/@k`";
  const Lighting::Part part = light(text).parts.at(0);
  EXPECT_TRUE(part.selects);
  EXPECT_EQ(part.count, "1");
  EXPECT_EQ(part.others.size(), 1U);
}

TEST(Dissect, CountersAddUpAlongTheBinaryTree) {
  const Dissection found = dissect("sat count(a) = 3 & count(true) = 3 & count(<down>true) = 1");
  ASSERT_EQ(found.nodes.size(), 4U) << found.reason;
  EXPECT_EQ(found.lean_size, found.lean.size() + found.counters.size());
  EXPECT_EQ(found.nodes[1].first, 2U);
  EXPECT_EQ(found.nodes[2].next, 3U);
  const auto counts_a = [](const std::string& equation) { return equation.find("= [a] + ") != std::string::npos; };
  const auto equation = std::find_if(found.equations.begin(), found.equations.end(), counts_a);
  ASSERT_NE(equation, found.equations.end());
  const auto name = std::find(found.counters.begin(), found.counters.end(), equation->substr(0, equation->find(' ')));
  std::string values;
  for (const Dissection::Node& node : found.nodes)
    values += node.counters.at(static_cast<std::size_t>(name - found.counters.begin()));
  EXPECT_EQ(values, "3321");
}

TEST(Dissect, DrawsTheWitnessOfEveryKindOfQuestion) {
  for (const char* text : {"sat EX{>1} a & <up>b", "contained `a[@k = 'x']` in `a[count(b) > 1]`",
                           "empty type(a[b{2}, c])", "max count(a) where count(true) < 4", "valid mu x. a | <down>x"}) {
    for (const unsigned alternative : {0U, 1U}) {
      const Dissection found = dissect(text, {.alternative = alternative, .bushy = true});
      EXPECT_GT(found.nodes.size(), 1U) << text << ": " << found.reason;
    }
  }
}

TEST(Dissect, SaysWhyItDrawsNothing) {
  EXPECT_EQ(dissect("sat count(a) > 100").reason, "the witness has more than 40 nodes");
  const Dissection none = dissect("sat <down>a & [down]!a & b");
  EXPECT_TRUE(none.nodes.empty());
  EXPECT_FALSE(none.goal.empty());
}

TEST(Bushy, KeepsTheSizeAndBranchesWhereItCan) {
  const auto depth = [](const std::string& text) {
    const Witness tree = solve(text, {.bushy = true}).results.at(0).witness.value();
    EXPECT_TRUE(tree.minimal);
    int deepest = 0;
    int level = 0;
    for (std::size_t at = tree.xml->find('<'); at != std::string::npos; at = tree.xml->find('<', at + 1)) {
      if ((*tree.xml)[at + 1] == '?') continue;
      if ((*tree.xml)[at + 1] != '/') deepest = std::max(deepest, ++level);
      if ((*tree.xml)[at + 1] == '/' || (*tree.xml)[tree.xml->find('>', at) - 1] == '/') --level;
    }
    return tree.nodes + " nodes, " + std::to_string(deepest) + " deep";
  };
  EXPECT_EQ(depth("labels single; sat count(a) > 4"), "5 nodes, 3 deep");
  EXPECT_EQ(depth("labels single; sat count(a) > 7"), "8 nodes, 4 deep");
  EXPECT_EQ(depth("labels single; sat count(a) > 7 & count(<down>true) != 4"), "8 nodes, 2 deep");
  EXPECT_EQ(depth("labels single; sat count(a) > 3 & count(<right>true) = 0"), "4 nodes, 4 deep");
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
