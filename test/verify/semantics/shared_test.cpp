// Checking a witness whose subtrees are shared must give what checking each of its nodes gives.
#include <gtest/gtest.h>

#include "base/effort.hpp"
#include "differential/questions.hpp"
#include "read/syntax/parse.hpp"
#include "verify/semantics/formulas.hpp"
#include "verify/semantics/layout.hpp"
#include "verify/semantics/nested_repeats.hpp"
#include "verify/semantics/outline.hpp"

namespace mutlin::semantics {
namespace {

/// Each list of children is made of the two or three lists before it, now and then with a long repeat.
witness::Witness shared_tree(std::mt19937& random, unsigned height) {
  witness::Witness witness{.labels = {{.marks = {"a"}}, {.marks = {"b"}}, {.marks = {"a", "c"}}}};
  std::vector<ListId> lists{kEmptyList, kEmptyList, kEmptyList};
  for (unsigned level = 0; level < height; ++level) {
    std::vector<Item> items;
    for (unsigned left = 2 + random() % 2; left > 0; --left)
      items.push_back(Item::node(random() % 3, lists.rbegin()[random() % 3]));
    if (random() % 4 == 0) items.push_back(Item::repeat(12, witness.forest.add({Item::node(random() % 3)})));
    if (level % 4 == 1) {
      const ListId link =
          witness.forest.add({Item::node(random() % 3, witness.forest.add({Item::hole()})), Item::node(1)});
      items.back() = Item::nest(2 + random() % 3, link, lists.back());
    }
    lists.push_back(witness.forest.add(items));
  }
  witness.forest.set_top(witness.forest.add({Item::node(0, lists.back())}));
  return witness;
}

/// At how many nodes of each letter the formula holds.
std::vector<Integer> counts_of(const syntax::File& file, const witness::Witness& witness, bool may_share,
                               bool& was_shared) {
  const syntax::Question& question = file.questions.front();
  Budget budget;
  std::vector<Integer> counts;
  const auto count = [&](Tree& tree) {
    Formulas formulas(file, marks_of(question), tree);
    counts.assign(witness.labels.size() + 1, 0);
    for (const NodeId node : formulas.holds(question.operands.front().id))
      counts[tree.label_id(node)] += tree.weight(node);
    was_shared = tree.has_shares();
  };
  on_layout(witness, budget, count, may_share && allows_sharing(file, question));
  return counts;
}

TEST(Shared, AgreesWithTheWholeTree) {
  int shared = 0;
  for (int seed = 0; seed < testing::cases(80); ++seed) {
    std::mt19937 random(seed);
    testing::Questions questions(random);
    questions.define('K', {{"0", "1", "2", "3", "5", "13", "40"}, {}});
    questions.define('0', {{}, {"sat $F", "sat $G", "sat cpath(true[$q])", "sat cpath(a[$S $O $K])"}});
    const std::string text = questions.phrase('0', 4).text();
    const witness::Witness witness = shared_tree(random, 10);
    try {
      const syntax::File file = syntax::parse(text);
      bool was_shared = false;
      const std::vector<Integer> expected = counts_of(file, witness, false, was_shared);
      ASSERT_EQ(counts_of(file, witness, true, was_shared), expected) << seed << ": " << text;
      shared += was_shared ? 1 : 0;
    } catch (const InputError&) {
      continue;
    }
  }
  EXPECT_GT(shared, testing::cases(80) / 4);
}

TEST(Shared, CostsTheHeightOfAPerfectTree) {
  witness::Witness witness{.labels = {{}}};
  ListId children = kEmptyList;
  for (int level = 0; level < 50; ++level)
    children = witness.forest.add({Item::node(0, children), Item::node(0, children)});
  witness.forest.set_top(witness.forest.add({Item::node(0, children)}));
  bool was_shared = false;
  const auto count = [&](const std::string& formula) {
    return counts_of(syntax::parse("sat " + formula), witness, true, was_shared)[1];
  };
  EXPECT_EQ(count("!<down>true"), Integer::power(2, 50));
  EXPECT_EQ(count("EX{>1} true & <up><right>true"), Integer::power(2, 49) - 2);
}

TEST(NestedRepeats, AllowTheLengthsThatSomeRoundsHave) {
  const syntax::File file = syntax::parse("empty type((a{5,6}){2,4})");
  Symbol symbol;
  for (syntax::TypeId id = 0; id < file.types.size(); ++id) {
    if (file.types[id].kind == syntax::Type::Kind::Element) symbol.push_back(id);
  }
  Budget budget;
  std::vector<int> lengths;
  for (int length = 1; length < 30; ++length) {
    const Row row{{nullptr, length, {{&symbol}}}};
    if (matches_nested_repeats(file, file.questions.front().operands.front().id, row, budget).value())
      lengths.push_back(length);
  }
  EXPECT_EQ(lengths, (std::vector{10, 11, 12, 15, 16, 17, 18, 20, 21, 22, 23, 24}));
}

}  // namespace
}  // namespace mutlin::semantics
