// The cross-check is given false answers, and must refute each.
#include <gtest/gtest.h>

#include "ask/decide/cross_check.hpp"
#include "read/syntax/parse.hpp"

namespace mutlin::decide {
namespace {

bool is_refuted(const std::string& text, const Answer& claimed) {
  const syntax::File file = syntax::parse(text);
  Options options;
  options.read_file = [](const std::string& path) {
    return std::string("<!ELEMENT r (a, b") + (path == "old.dtd" ? "*" : "?") +
           ")><!ELEMENT a EMPTY><!ELEMENT b EMPTY><!ATTLIST b k (x|y) #IMPLIED>";
  };
  Budget budget;
  Inquiry inquiry(file, file.questions.back(), options, budget);
  try {
    cross_check(inquiry, file.questions.back(), claimed);
    return false;
  } catch (const InternalError&) {
    return true;
  }
}

TEST(CrossCheck, RefutesWithEveryKindOfNode) {
  EXPECT_TRUE(is_refuted("sat a & !b & <down>(b & <right>a)", Answer::No));
  EXPECT_TRUE(is_refuted("empty `//a[@k = 'v']`", Answer::Yes));
  EXPECT_TRUE(is_refuted("contained `node()` in `* | text() | comment()`", Answer::Yes));
  EXPECT_TRUE(is_refuted("contained `/node()` in `/*`", Answer::Yes));
  EXPECT_TRUE(is_refuted("contained type(r[a, b{2,9}]) in type(r[a, b{3,}])", Answer::Yes));
  EXPECT_FALSE(is_refuted("contained `a[b]` in `a`", Answer::Yes));
}

TEST(CrossCheck, DrawsDocumentsFromSchemas) {
  const std::string schemas = "schema Old = \"old.dtd\" root r; schema New = \"new.dtd\";";
  EXPECT_TRUE(is_refuted(schemas + "contained Old in New", Answer::Yes));
  EXPECT_TRUE(is_refuted(schemas + "empty `/r/b[2][@k = 'y']` under Old", Answer::Yes));
  EXPECT_FALSE(is_refuted(schemas + "empty `/r/b[2]` under New", Answer::Yes));
}

TEST(CrossCheck, HoldsOptimaToAccount) {
  const std::string most = "max count(b) under r[b{0,2}]";
  EXPECT_TRUE(is_refuted(most, Answer(Integer(1))));
  EXPECT_TRUE(is_refuted(most, Answer::Unbounded));
  EXPECT_TRUE(is_refuted(most, Answer::None));
  EXPECT_FALSE(is_refuted(most, Answer(Integer(2))));
  EXPECT_FALSE(is_refuted("max count(b) under r[b*]", Answer::Unbounded));
}

}  // namespace
}  // namespace mutlin::decide
