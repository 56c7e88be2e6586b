#pragma once

#include <map>
#include <optional>
#include <vector>

#include "counting/derivation.hpp"
#include "counting/search.hpp"
#include "solve/partition.hpp"

namespace mutlin::solver {

/// The trees of a relation as a small explicit grammar.
class Quotient {
 public:
  struct Reading {
    std::vector<counting::Weight> features;  ///< for each observer, those that it stands for: one at least
    std::vector<bdd::Variable> compared;     ///< for each comparison, its guess; any other guess is free
    bool palettes = false;
  };

  Quotient(symbolic::Relation& relation, Reading reading, std::uint64_t& rounds);

  /// A rule's source is its index, unless there are palettes.
  const counting::Grammar& grammar() const { return grammar_; }
  const std::vector<counting::Decision>& decisions() const { return decisions_; }

  /// A model with this derivation, whose sources index `rules`, and whose counts give the comparisons these outcomes.
  core::Model model(const counting::Grammar& rules, const counting::Derivations& derivations, counting::TermId term,
                    const std::vector<bool>& outcomes);

 private:
  void add_rules(counting::Class head, const bdd::Bdd& signature);
  void add_weighted(counting::Rule rule, const bdd::Bdd& weights);
  std::optional<counting::Class> palette_for(const bdd::Bdd& weights, std::uint32_t observer);
  void add_roots();
  std::uint32_t decision_for(const bdd::Bdd& condition, std::map<bdd::Edge, std::uint32_t>& known);
  bdd::Bdd observing(const counting::Weight& weight) const;

  symbolic::Relation& relation_;
  bdd::Manager& manager_;
  Reservation memory_;
  Reading reading_;
  Partition partition_;
  std::map<std::vector<bdd::Variable>, std::uint32_t> weights_;
  std::map<std::pair<bdd::Edge, std::uint32_t>, counting::Class> palettes_;
  counting::Grammar grammar_;
  std::vector<counting::Decision> decisions_{2};
};

}  // namespace mutlin::solver
