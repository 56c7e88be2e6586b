#include "verify/semantics/given_tree.hpp"

#include <gtest/gtest.h>

#include "read/syntax/parse.hpp"
#include "verify/semantics/formulas.hpp"
#include "witness/write.hpp"

namespace mutlin::semantics {
namespace {

/// A digit for each element in document order: whether the formula holds there. Or the error, with its place.
std::string checked(const std::string& formula, const std::string& tree_text) {
  const syntax::File file = syntax::parse(formula);
  Budget budget;
  try {
    const GivenTree given = read_tree(tree_text, "tree", file.questions[0], budget);
    Tree tree(budget);
    lay_out(given, tree);
    const Set nodes = Formulas(file, marks_of(given.question), tree).holds(given.question.operands[0].id);
    std::string digits;
    for (const NodeId node : tree.elements()) digits += nodes[node] ? '1' : '0';
    return digits;
  } catch (const InputError& error) {
    return std::to_string(error.line) + ":" + std::to_string(error.column) + " " + error.message.substr(0, 16);
  }
}

TEST(GivenTrees, CarrySetsOfNames) {
  for (const char* tree :
       {"a c(b, _(a, c b))", "{a, c} ( {b}, ·(a(), \"c\" b) ) # done",
        R"(<node labels="c a"><node labels="b"/><node><node labels="a"/> <node labels="b c"/></node></node>)"}) {
    EXPECT_EQ(checked("a & c | <left>a & b", tree), "10001") << tree;
    EXPECT_EQ(checked("nu x. !b & (<up>x | <down>x)", tree), "10110") << tree;
  }
}

TEST(GivenTrees, HaveElementNamesInXmlMode) {
  EXPECT_EQ(checked("marks m; `b` & <down>m", "a(b m, a(b))"), "1000");
  EXPECT_EQ(checked("marks m; m & !c", R"(<a labels="m c"><c labels="m"/></a>)"), "10");
  EXPECT_EQ(checked("node", "<node/>"), "1");
  EXPECT_EQ(checked("`b`", "a(\n b c)"), "2:2 the question is ");
}

TEST(GivenTrees, SayWhereTheyAreMalformed) {
  EXPECT_EQ(checked("a", "a(b"), "1:4 expected ',' or ");
  EXPECT_EQ(checked("a", "a, b"), "1:2 expected the end");
  EXPECT_EQ(checked("a", "a(b,)"), "1:5 expected a node:");
}

TEST(GivenTrees, MayBeDeepAndAreDrawnAsTyped) {
  std::string deep;
  for (int level = 0; level < 5000; ++level) deep += "_(";
  EXPECT_EQ(checked("<down*>a", deep + "a" + std::string(5000, ')')), std::string(5001, '1'));
  Budget budget;
  const GivenTree given = read_tree("c a(b, _)", "tree", syntax::parse("a").questions[0], budget);
  EXPECT_EQ(witness::to_text(as_witness(given, budget)), "a, c\n  b\n  ·\n");
}

}  // namespace
}  // namespace mutlin::semantics
