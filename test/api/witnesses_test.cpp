#include <gtest/gtest.h>

#include <set>

#include "mutlin/mutlin.hpp"

namespace mutlin {
namespace {

Result listing(const std::string& text, unsigned most) {
  return solve(text, {}, {}, {.witnesses = most}).results.at(0);
}

/// The sizes in their order, and a full stop if there are no more.
std::string sizes(const std::string& text, unsigned most) {
  const Result result = listing(text, most);
  std::set<std::string> trees;
  std::string all;
  for (const Witness& witness : result.witnesses) {
    EXPECT_TRUE(trees.insert(witness.tree).second) << text << "\n" << witness.tree;
    all += witness.nodes;
  }
  return all + (result.no_more ? "." : "");
}

TEST(Witnesses, AreAllTheTreesBySize) {
  EXPECT_EQ(sizes("sat count(true) <= 5", 100),
            "1233"
            "44444" +
                std::string(14, '5') + ".");
  EXPECT_EQ(sizes("sat true", 6), "123344");
  EXPECT_EQ(sizes("sat count(true) = 3", 2), "33.");
}

TEST(Witnesses, DifferInMoreThanTheFocus) {
  EXPECT_EQ(sizes("sat a & count(true) <= 2", 10), "1222.");
  EXPECT_EQ(sizes("empty `*` under a[b, b?]", 10), "23.");
}

TEST(Witnesses, OfTypesAndOptima) {
  EXPECT_EQ(sizes("equivalent type(a?), type(b[c])", 10), "012.");
  EXPECT_EQ(sizes("max count(!<down>true) where count(true) <= 4", 10), "4.");
  EXPECT_EQ(sizes("sat false", 10), "");
}

TEST(Witnesses, ThatAreLargeAreNotCalledAll) {
  const Result result = listing("sat count(true) = 1000", 5);
  EXPECT_FALSE(result.no_more);
  EXPECT_NE(result.why_fewer, "");
  EXPECT_EQ(result.witness.value().json, result.witnesses.at(0).json);
}

}  // namespace
}  // namespace mutlin
