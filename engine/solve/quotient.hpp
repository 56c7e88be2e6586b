#pragma once

#include <map>
#include <vector>

#include "counting/derivation.hpp"
#include "counting/search.hpp"
#include "symbolic/relation.hpp"

namespace mutlin::solver {

/// The trees of a relation as a small explicit grammar, whose feature i is the relation's observer i.
class Quotient {
 public:
  /// `compared` are the guesses that the decisions speak of, by comparison. Any other guess is free.
  Quotient(symbolic::Relation& relation, std::vector<bdd::Variable> compared, std::uint64_t& rounds);

  const counting::Grammar& grammar() const { return grammar_; }
  const std::vector<counting::Decision>& decisions() const { return decisions_; }

  /// A model with this derivation, whose counts give the comparisons these outcomes.
  core::Model model(const counting::Derivations& derivations, counting::TermId term, const std::vector<bool>& outcomes);

 private:
  /// The variables of a class's number, for a side below a node.
  std::vector<bdd::Variable> code_variables(symbolic::Side side) const;
  bdd::Bdd code(symbolic::Side side, counting::Class member) const;
  bdd::Bdd members(symbolic::Side side, counting::Class member) const;

  bdd::Bdd useful_nodes(symbolic::Edges& states);
  std::vector<bdd::Bdd> refine(const bdd::Bdd& nodes, const symbolic::Edges& states);
  std::vector<counting::Rule> rules_in(const bdd::Bdd& signature);
  void add_roots();
  std::uint32_t decision_for(const bdd::Bdd& condition, std::map<bdd::Edge, std::uint32_t>& known);

  symbolic::Relation& relation_;
  bdd::Manager& manager_;
  Reservation memory_;
  std::vector<bdd::Variable> compared_;
  bdd::Renaming to_features_;
  unsigned code_width_ = 1;
  symbolic::Edges partition_;  // each state with the code of its class
  std::map<counting::Weight, std::uint32_t> weights_;
  counting::Grammar grammar_;
  std::vector<counting::Decision> decisions_{2};
};

}  // namespace mutlin::solver
