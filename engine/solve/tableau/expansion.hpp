#pragma once

#include <map>
#include <optional>
#include <vector>

#include "solve/parikh/derivation.hpp"
#include "solve/parikh/search.hpp"
#include "solve/tableau/search.hpp"

namespace mutlin::tableau {

/// The trees that meet the goal, as an explicit grammar whose classes are obligations.
class Expansion {
 public:
  /// `features` has, for each observed signal, those that it stands for.
  Expansion(Node& node, std::vector<parikh::Weight> features)
      : node_(node), search_(node), memory_(node.budget()), features_(std::move(features)) {}

  /// After a quota has interrupted it, it goes on where it was.
  void complete();

  /// A rule's source is its index. Guesses that are not among `compared` are free.
  void describe(parikh::Problem& problem, const std::vector<circuit::Signal>& compared);
  /// A model with this derivation in the grammar that was described.
  circuit::Model model(const parikh::CountingGrammar& grammar, const parikh::Derivations& derivations,
                       parikh::TermId term) const;

  std::uint64_t steps() const { return search_.steps(); }

 private:
  /// The first class is that of the document node.
  struct Way {
    parikh::Class child = parikh::kNoClass;
    parikh::Class next = parikh::kNoClass;
    std::uint32_t weight = 0;
    circuit::Valuation inputs;
    std::vector<circuit::Signal> guesses;
  };

  bool choose();
  parikh::Class class_of(const std::optional<Cube>& cube);
  void add_way();
  void merge_classes();
  parikh::Class merged(parikh::Class member) const { return member == parikh::kNoClass ? member : merged_[member]; }

  Node& node_;
  Search search_;
  Reservation memory_;
  std::vector<parikh::Weight> features_;
  std::map<Cube, parikh::Class> classes_;
  std::vector<const Cube*> cubes_{nullptr};  // by class
  std::vector<std::vector<Way>> ways_{1};    // by class
  std::map<std::vector<std::uint32_t>, std::uint32_t> weights_;
  std::vector<parikh::Class> merged_;
  std::vector<std::ptrdiff_t> root_ways_;  // by rule; the roots come first

  parikh::Class current_ = 0;
  std::optional<sat::Literal> is_current_;  // the condition of the clauses that exclude its ways so far
  std::optional<Choice> choice_;
  std::size_t sides_met_ = 0;
};

}  // namespace mutlin::tableau
