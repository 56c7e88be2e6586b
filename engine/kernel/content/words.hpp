#pragma once

#include <functional>
#include <optional>
#include <unordered_map>
#include <vector>

#include "base/forest.hpp"
#include "kernel/content/terms.hpp"

// Facts about the words of a term that follow from its structure, whatever the size of its bounds.
// Cost: one visit of each distinct subterm. References are not followed.
namespace mutlin::content {

/// How often some symbols can stand in one word of a term. Both ends are attained.
class Occurrences {
 public:
  Occurrences(const Terms& terms, std::vector<Symbol> sorted) : terms_(terms), counted_(std::move(sorted)) {}

  bool counts(Symbol symbol) const { return std::binary_search(counted_.begin(), counted_.end(), symbol); }
  const Bounds& operator()(Term term);

 private:
  const Terms& terms_;
  std::vector<Symbol> counted_;
  std::unordered_map<Term, Bounds> known_;
};

/// Nothing for what cannot be had at any price.
using Price = std::optional<Integer>;

/// Finds cheap words. A word is a list of `words`, whose letters are symbols.
class Speller {
 public:
  Speller(const Terms& terms, std::function<Price(Symbol)> price_of) : terms_(terms), price_of_(std::move(price_of)) {}

  const Price& price(Term term);
  /// The term has a price.
  ListId cheapest(Term term, Forest& words);
  /// A cheap word in which the symbols occur `count` times or more. The term has such a word.
  ListId with_at_least(Term term, Occurrences& occurrences, const Integer& count, Forest& words);

 private:
  Item cheapest_symbol(Term symbols, const std::function<bool(Symbol)>& wanted) const;
  Term cheapest_alternative(Term choice, const std::function<bool(Term)>& wanted);

  const Terms& terms_;
  std::function<Price(Symbol)> price_of_;
  std::unordered_map<Term, Price> prices_;
};

/// Appends a list `times` times, as one repeat where that is shorter.
void append(std::vector<Item>& items, const Forest& forest, ListId list, const Integer& times = 1);

}  // namespace mutlin::content
