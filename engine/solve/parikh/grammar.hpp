#pragma once

#include <cstdint>
#include <limits>
#include <vector>

#include "base/budget.hpp"
#include "base/integer.hpp"

// A weighted grammar of binary trees: all that arithmetic needs to know of a circuit.
namespace mutlin::parikh {

/// A nonterminal.
using Class = std::uint32_t;
inline constexpr Class kNoClass = std::numeric_limits<Class>::max();

/// Something that holds at some nodes, and is counted.
using Feature = std::uint32_t;
/// The features of one node, sorted.
using Weight = std::vector<Feature>;

struct Summand {
  Feature feature = 0;
  Integer coefficient;
};

/// A linear combination of how often features occur in a tree.
using Form = std::vector<Summand>;

/// Says that `form` is at least `bound`.
struct Inequality {
  Form form;
  Integer bound;
};

Form scaled(Form form, const Integer& factor);
Form joined(Form form, const Form& other);
Inequality negated(const Inequality& inequality);
Integer value_of(const Form& form, const Weight& weight);

/// A node of class `head`, above a first child and a next sibling that may each be absent. A rule with no head is
/// for the root.
struct Rule {
  Class head = kNoClass;
  Class child = kNoClass;
  Class next = kNoClass;
  std::uint32_t weight = 0;
  std::uint32_t source = 0;     ///< names the rule to the grammar's maker, and survives copying
  std::uint32_t condition = 1;  ///< for a root: the decision that the tree's counts must pass

  bool is_root() const { return head == kNoClass; }
};

struct CountingGrammar {
  Class classes = 0;
  std::vector<Rule> rules;
  std::vector<Weight> weights;
};

/// A grammar with how often each rule is used.
struct Flow {
  CountingGrammar grammar;
  std::vector<Integer> uses;
};

/// What one use of each rule adds to `form`.
std::vector<Integer> values_by_rule(const CountingGrammar& grammar, const Form& form);
Integer value_of(const Form& form, const CountingGrammar& grammar, const std::vector<Integer>& uses);

/// The indexes of each class's rules. The roots come last, at `classes`.
std::vector<std::vector<std::uint32_t>> rules_by_head(const CountingGrammar& grammar);

/// For each class, the first rule of its cheapest tree, or `kNoRule`. A rule of negative cost may not be used.
inline constexpr std::uint32_t kNoRule = std::numeric_limits<std::uint32_t>::max();
std::vector<std::uint32_t> cheapest_rules(const CountingGrammar& grammar, const std::vector<Integer>& costs,
                                          Budget& budget);

/// The rules that are `kept` and occur in some tree of such rules. Classes keep their numbers.
CountingGrammar trimmed(const CountingGrammar& grammar, const std::vector<bool>& kept, Budget& budget);

}  // namespace mutlin::parikh
