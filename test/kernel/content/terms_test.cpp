#include <gtest/gtest.h>

#include <set>

#include "kernel/content/covers.hpp"
#include "kernel/content/expression.hpp"
#include "kernel/content/steps.hpp"
#include "kernel/content/words.hpp"

namespace mutlin::content {
namespace {

using Language = std::set<std::string>;
constexpr std::size_t kLongest = 5;

const Expression::Shape kShape{3, {{}, {1}, {0, 1}, {2, 2}, {2, 3}, {0, 2}, {2}, {3, 4}}, true};

void add_shuffles(const std::string& done, const std::string& a, const std::string& b, Language& result) {
  if (a.empty() || b.empty()) {
    result.insert(done + a + b);
    return;
  }
  add_shuffles(done + a[0], a.substr(1), b, result);
  add_shuffles(done + b[0], a, b.substr(1), result);
}

Language product(const Language& first, const Language& second, bool shuffled) {
  Language result;
  for (const std::string& a : first) {
    for (const std::string& b : second) {
      if (a.size() + b.size() <= kLongest) add_shuffles(shuffled ? "" : a, shuffled ? a : "", b, result);
    }
  }
  return result;
}

// The short words of an expression, by its definition.
Language language(const Expression& expression) {
  if (expression.kind == Expression::Kind::Letter) return {std::string(1, static_cast<char>('a' + expression.letter))};
  const Language first = language(expression.operands[0]);
  Language result;
  if (expression.kind == Expression::Kind::Repeat) {
    Language power{""};
    for (Integer count; count <= expression.bounds.most.value_or(kLongest); count += 1) {
      if (count >= expression.bounds.least) result.insert(power.begin(), power.end());
      power = product(power, first, false);
    }
    return result;
  }
  result = language(expression.operands[1]);
  if (expression.kind != Expression::Kind::Choice) {
    return product(first, result, expression.kind == Expression::Kind::Interleave);
  }
  result.insert(first.begin(), first.end());
  return result;
}

Language language(Stepper& stepper, Term term) {
  Language result;
  std::set<std::pair<std::string, Term>> level{{"", term}};
  for (std::size_t length = 0; length <= kLongest; ++length) {
    for (const auto& [word, state] : std::exchange(level, {})) {
      if (stepper.terms().nullable(state)) result.insert(word);
      for (const Step& step : stepper.steps(state)) {
        for (const Symbol symbol : stepper.terms()[step.symbols].operands) {
          level.emplace(word + static_cast<char>('a' + symbol), step.next);
        }
      }
    }
  }
  return result;
}

std::string spelled(const Forest& words, ListId list) {
  std::string result;
  for (const Item& item : words[list]) {
    if (item.kind == Item::Kind::Node) result += static_cast<char>('a' + item.letter);
    for (Integer copy; item.kind == Item::Kind::Repeat && copy < item.times; copy += 1) {
      result += spelled(words, item.items);
    }
  }
  return result;
}

class Regular : public ::testing::Test {
 protected:
  Budget budget;
  Terms terms{budget};
  Stepper stepper{terms};
  std::mt19937 random{1};
  Term a = terms.symbol(0);
  Term b = terms.symbol(1);
};

TEST_F(Regular, MergesRepeatsOfOneTermWhereNoCountIsSkipped) {
  const Integer many = Integer::power(10, 30);
  EXPECT_EQ(terms.sequence({terms.repeat(a, {0, many}), a, terms.repeat(a, {2, many})}),
            terms.repeat(a, {3, many + many + 1}));
  EXPECT_EQ(terms.repeat(terms.repeat(a, {1, many}), {0, 2}), terms.repeat(a, {0, many + many}));
  EXPECT_EQ(terms.body(terms.repeat(terms.repeat(a, {3, 4}), {1, 2})), terms.repeat(a, {3, 4}));
  EXPECT_EQ(terms.star(terms.sequence({terms.star(a), terms.optional(b)})), terms.star(terms.symbols({0, 1})));
}

TEST_F(Regular, ACountedRepeatHasNoMoreStatesThanAStar) {
  Stepper counting(terms, [](Term) { return true; });
  const Term repeat = terms.repeat(terms.sequence({a, b}), {5, Integer::power(10, 9)});
  const Step first = counting.steps(repeat).at(0);
  const Step second = counting.steps(first.next).at(0);
  const Step third = counting.steps(second.next).at(0);
  EXPECT_EQ(third.next, first.next);
  EXPECT_EQ(counting.rounds(first).at(0).kind, Round::Kind::First);
  EXPECT_EQ(counting.rounds(second).at(0).kind, Round::Kind::Same);
  EXPECT_EQ(counting.rounds(third).at(0).kind, Round::Kind::Another);
}

TEST_F(Regular, StepsGiveTheWordsOfTheExpression) {
  for (int round = 0; round < 200; ++round) {
    const Expression expression = Expression::draw(random, kShape, 3);
    ASSERT_EQ(language(stepper, expression.term(terms)), language(expression)) << expression.text({"a", "b", "c"});
  }
}

TEST_F(Regular, WhatIsCoveredIsContained) {
  Covering covering(terms);
  int proofs = 0;
  for (int round = 0; round < 600; ++round) {
    const Expression inner = Expression::draw(random, kShape, 3);
    const Expression outer = inner.changed(random, kShape);
    if (outer.term(terms) == inner.term(terms) || !covering.covers(outer.term(terms), inner.term(terms))) continue;
    ++proofs;
    const Language large = language(outer);
    const Language small = language(inner);
    ASSERT_TRUE(std::includes(large.begin(), large.end(), small.begin(), small.end()))
        << inner.text({"a", "b", "c"}) << " in " << outer.text({"a", "b", "c"});
  }
  EXPECT_GT(proofs, 20);
}

TEST_F(Regular, OccurrencesBoundEveryWordAndCanBeSpelled) {
  Occurrences occurrences(terms, {0});
  Speller speller(terms, [](Symbol) { return 1; });
  for (int round = 0; round < 200; ++round) {
    const Expression expression = Expression::draw(random, kShape, 3);
    SCOPED_TRACE(expression.text({"a", "b", "c"}));
    const Term term = expression.term(terms);
    const Language all = language(expression);
    for (const std::string& word : all) {
      const Integer count = std::count(word.begin(), word.end(), 'a');
      ASSERT_TRUE(occurrences(term).contains({count, count}));
      ASSERT_GE(Integer(static_cast<std::int64_t>(word.size())), *speller.price(term));
    }
    Forest words;
    const Integer wanted = occurrences(term).most.value_or(3);
    const std::string word = spelled(words, speller.with_at_least(term, occurrences, wanted, words));
    ASSERT_GE(Integer(std::count(word.begin(), word.end(), 'a')), wanted);
    ASSERT_TRUE(word.size() > kLongest || all.contains(word)) << word;
  }
}

}  // namespace
}  // namespace mutlin::content
