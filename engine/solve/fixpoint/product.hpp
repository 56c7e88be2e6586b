#pragma once

#include <vector>

#include "solve/fixpoint/relation.hpp"

namespace mutlin::fixpoint {

/// The conjunction of a relation's node parts with a given set, with all variables quantified but those kept and
/// the guesses. It is planned once and applied many times.
class Product {
 public:
  /// `given` are the sides that the sets to come may depend on, and `kept` the variables of the result.
  Product(Relation& relation, const std::vector<Side>& given, const std::vector<bdd::Variable>& kept);

  /// The same for some of the parts.
  Product(Relation& relation, const std::vector<bdd::Bdd>& parts, const std::vector<Side>& given,
          const std::vector<bdd::Variable>& kept);

  /// From sets on the two sides below to the node's own side, and `also_kept`.
  static Product upwards(Relation& relation, const std::vector<bdd::Variable>& also_kept = {});

  bdd::Bdd apply(bdd::Bdd set) const;
  /// `apply(child & next)`, without that conjunction where it can be avoided. `Side::Child` must be given.
  bdd::Bdd apply(const Edges& below) const;
  /// `child & next`, less some of the pairs that no node has.
  bdd::Bdd pairs(const Edges& below) const;

 private:
  struct Step {
    bdd::Bdd cluster;
    bdd::Bdd finished;  // the variables that no later cluster has
  };

  bool reads_only_kept(const bdd::Bdd& set) const;

  Budget* budget_;
  std::vector<bdd::Variable> kept_;  // with the guesses, sorted
  std::vector<Step> steps_;
  bdd::Bdd finished_with_child_;
  bdd::Bdd possible_pairs_;
};

}  // namespace mutlin::fixpoint
