#pragma once

#include <map>
#include <optional>
#include <vector>

#include "solve/parikh/derivation.hpp"
#include "solve/parikh/search.hpp"
#include "solve/portfolio/partition.hpp"

namespace mutlin::portfolio {

/// The trees of a relation as a small explicit grammar.
class Quotient {
 public:
  struct Reading {
    std::vector<parikh::Weight> features;  ///< for each observer, those that it stands for: one at least
    std::vector<bdd::Variable> compared;   ///< for each comparison, its guess; any other guess is free
    bool palettes = false;
  };

  /// The partition is complete, and outlives this object.
  Quotient(fixpoint::Relation& relation, const Partition& partition, Reading reading);

  /// A rule's source is its index, unless there are palettes.
  const parikh::CountingGrammar& grammar() const { return grammar_; }
  const std::vector<parikh::Decision>& decisions() const { return decisions_; }

  /// A model with this derivation, whose sources index `rules`, and whose counts give the comparisons these outcomes.
  circuit::Model model(const parikh::CountingGrammar& rules, const parikh::Derivations& derivations,
                       parikh::TermId term, const std::vector<bool>& outcomes);

 private:
  void add_rules(parikh::Class head, const bdd::Bdd& signature);
  void add_weighted(parikh::Rule rule, const bdd::Bdd& weights);
  std::optional<parikh::Class> palette_for(const bdd::Bdd& weights, std::uint32_t observer);
  void add_roots();
  std::uint32_t decision_for(const bdd::Bdd& condition, std::map<bdd::Edge, std::uint32_t>& known);
  bdd::Bdd observing(const parikh::Weight& weight) const;

  fixpoint::Relation& relation_;
  bdd::Manager& manager_;
  Reservation memory_;
  Reading reading_;
  const Partition& partition_;
  std::map<std::vector<bdd::Variable>, std::uint32_t> weights_;
  std::map<std::pair<bdd::Edge, std::uint32_t>, parikh::Class> palettes_;
  parikh::CountingGrammar grammar_;
  std::vector<parikh::Decision> decisions_{2};
};

}  // namespace mutlin::portfolio
