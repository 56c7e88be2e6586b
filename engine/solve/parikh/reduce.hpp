#pragma once

#include <vector>

#include "solve/parikh/grammar.hpp"

// Smaller grammars whose trees give `forms` the same values.
namespace mutlin::parikh {

/// Some of the rules, which for each set of values still give a tree of the least `size`.
CountingGrammar without_costlier_rules(const CountingGrammar& grammar, const std::vector<Form>& forms, const Form& size,
                                       Budget& budget);

/// A grammar that forgets all but the forms, and is far smaller where most nodes count for nothing.
class Coarsening {
 public:
  /// `fine` is trimmed, and outlives this object.
  Coarsening(const CountingGrammar& fine, const std::vector<Form>& forms, const Form& size, Budget& budget);

  const CountingGrammar& grammar() const { return coarse_; }
  /// A few rules of the fine grammar, enough to imitate every tree of the rules that `flow` uses.
  CountingGrammar lift(const Flow& flow) const;

 private:
  /// A rule that counts for nothing, and leads to `target` beside a subtree that need count for nothing.
  struct Passage {
    std::uint32_t rule;
    Class target;
    Class beside;
  };

  Class image(Class member) const { return member != kNoClass && weighty_[member] ? merged_[member] : kNoClass; }
  void add_coarse_rules(const std::vector<std::uint32_t>& worths);
  void add(Rule rule, std::vector<std::uint32_t> behind);
  std::vector<std::uint32_t> fine_rules_of(const Flow& flow) const;
  void keep_idle_tree(Class top, std::vector<bool>& kept, std::vector<bool>& done) const;
  std::vector<Passage> passages_from(Class start, const std::vector<Class>& ends) const;

  const CountingGrammar& fine_;
  Budget& budget_;
  std::vector<std::uint32_t> idle_rule_;  // for each class, the first rule of a tree that counts for nothing
  std::vector<std::vector<Passage>> passages_;
  std::vector<bool> weighty_;
  std::vector<std::uint32_t> merged_;
  CountingGrammar coarse_;
  std::vector<std::vector<std::uint32_t>> behind_;  // by source of a coarse rule, the fine ones that it stands for
};

}  // namespace mutlin::parikh
