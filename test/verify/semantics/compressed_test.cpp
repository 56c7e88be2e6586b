// Checking in compressed form must give what checking the expanded tree gives.
#include <gtest/gtest.h>

#include "base/effort.hpp"
#include "differential/questions.hpp"
#include "read/syntax/parse.hpp"
#include "verify/semantics/check.hpp"
#include "verify/semantics/formulas.hpp"
#include "verify/semantics/layout.hpp"
#include "verify/semantics/types.hpp"
#include "witness/forests.hpp"

namespace mutlin::semantics {
namespace {

using testing::cases;
using testing::Notation;
using testing::Questions;
using testing::RandomTrees;

/// For each operand: whether the forest has the type, or how many nodes of each letter it holds at or selects.
std::string outcome(const syntax::File& file, const witness::Witness& witness, bool& had_loops) {
  const syntax::Question& question = file.questions.front();
  Budget budget;
  std::string result;
  on_layout(witness, budget, [&](Tree& tree) {
    result.clear();
    Formulas formulas(file, marks_of(question), tree);
    for (const syntax::Operand& operand : question.operands) {
      if (operand.kind == syntax::Operand::Kind::Type) {
        result += has_type(file, operand.id, marks_of(question), witness, tree, {}).member ? "yes " : "no ";
        continue;
      }
      const Set nodes = operand.kind == syntax::Operand::Kind::Formula ? formulas.holds(operand.id)
                                                                       : formulas.select(operand, tree.roots());
      std::vector<Integer> counts(witness.labels.size() + 1);
      for (const NodeId node : nodes) counts[tree.label_id(node)] += tree.weight(node);
      for (const Integer& count : counts) result += count.to_string() + " ";
    }
    had_loops = !tree.loops().empty();
  });
  return result;
}

void compare_with_expansion(const std::vector<std::string>& forms, bool decorated, int quick) {
  int compared_cases = 0;
  int compressed_cases = 0;
  for (int seed = 0; seed < cases(quick); ++seed) {
    std::mt19937 random(seed);
    Questions questions(random);
    questions.define('K', {{"0", "1", "2", "3", "5", "8", "13", "21", "40", "100"}, {}});
    questions.define('B', {{"1,2", "2,3", "1,7", "3,20", "10,12"}, {}});
    questions.define('0', {{}, forms});
    testing::Phrase phrase = questions.phrase('0', 4);
    std::string tree;
    for (Integer size; size < 80 || size > 400;) {
      tree = RandomTrees(random, {true, decorated, 40, 3}).tree();
      size = Notation::read(tree).elements();
    }
    const witness::Witness witness = Notation::read(tree);
    const witness::Witness plain = testing::expanded(witness);
    bool had_loops = false;
    const auto differs = [&](const std::string& text) {
      try {
        const syntax::File file = syntax::parse("labels single; " + text);
        ++compared_cases;
        const std::string expected = outcome(file, plain, had_loops);
        return outcome(file, witness, had_loops) != expected;
      } catch (const InputError&) {
        return false;
      } catch (const InternalError&) {
        return true;
      }
    };
    if (differs(phrase.text())) {
      questions.shrink(phrase, differs);
      FAIL() << phrase.text() << "\non " << tree;
    }
    compressed_cases += had_loops ? 1 : 0;
  }
  EXPECT_GT(compared_cases, cases(quick) / 2);
  EXPECT_GT(compressed_cases, compared_cases / 2);
}

TEST(Compressed, Formulas) { compare_with_expansion({"sat $F"}, true, 50); }
TEST(Compressed, GradedFormulas) { compare_with_expansion({"sat $G"}, true, 50); }
TEST(Compressed, CPaths) {
  compare_with_expansion({"sat cpath($C)", "sat cpath(true[$q])", "sat cpath(a[$S $O $K] | b[$q])", "empty cpath($C)"},
                         false, 50);
}
TEST(Compressed, XPaths) {
  compare_with_expansion({"sat `$Q`", "empty `$X`", "empty `//$x`", "sat `count($P) $O $K`"}, true, 50);
}
TEST(Compressed, Values) { compare_with_expansion({"sat `$V`", "empty `//$y[$V]`"}, true, 50); }
TEST(Compressed, Types) {
  compare_with_expansion({"equivalent type(a[$T] | b[$T]), type(c[$W] | d[$T] | a[$W])",
                          "type A = a[A*] | b[A*] | c[$T] | d[$W]; type R = a[(R | A, A){0,$K}] | b[(A, A?){$B}] | "
                          "c[A{$K,}] | d[R*]; equivalent A, R"},
                         true, 50);
}

TEST(Compressed, RowsAgainstBounds) {
  int members = 0;
  for (int seed = 0; seed < cases(120); ++seed) {
    std::mt19937 random(seed);
    Questions questions(random);
    questions.define('K', {{"1", "2", "3", "5", "8", "13", "21", "40", "100"}, {}});
    questions.define('B', {{"1,2", "2,3", "1,7", "3,20", "10,12", "1,30"}, {}});
    questions.define('E', {{"a", "a", "b", "any", "(a | b)"}, {}});
    questions.define('w', {{"a", "a*$K", "b*$K", "b"}, {"$w $w", "($w $w)*$K", "($w)*$K"}});
    const std::string text = questions.phrase('T', 4).text();
    const syntax::File file = syntax::parse("equivalent type(" + text + "), type((" + text + "){0,12}, a{0,30})");
    const std::string row = "(" + questions.phrase('w', 2).text() + ")*" + std::to_string(2 + random() % 40);
    const witness::Witness witness = Notation::read(row);
    if (witness.elements() > 400) continue;
    bool had_loops = false;
    const std::string expected = outcome(file, testing::expanded(witness), had_loops);
    ASSERT_EQ(outcome(file, witness, had_loops), expected) << file.text << "\non " << row;
    members += expected == "no no " ? 0 : 1;
  }
  EXPECT_GT(members, cases(120) / 20);
}

}  // namespace
}  // namespace mutlin::semantics
