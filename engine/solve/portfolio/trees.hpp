#pragma once

#include <map>
#include <memory>
#include <set>
#include <vector>

#include "solve/parikh/derivation.hpp"
#include "solve/parikh/search.hpp"
#include "solve/portfolio/solve.hpp"

namespace mutlin::portfolio {

/// What arithmetic wants to know of the trees of a circuit.
struct Survey {
  circuit::Signal goal;
  std::vector<circuit::Signal> observed;
  std::vector<parikh::Weight> features;                  ///< for each observed signal, those that it stands for
  std::map<circuit::Signal, parikh::Inequality> totals;  ///< those that the program checks
  std::set<circuit::Signal> unchecked;                   ///< these, and those that nobody checks
  bool may_use_palettes = false;
};

/// The trees of a circuit, as a grammar. The circuit and the survey outlive it.
class Trees {
 public:
  Trees() = default;
  Trees(const Trees&) = delete;
  Trees& operator=(const Trees&) = delete;
  virtual ~Trees() = default;

  /// Adds the grammar, and the totals as its comparisons and constraints. After a quota has interrupted it, it goes on
  /// where it was, if it is given the same problem again.
  virtual void describe(parikh::Problem& problem, Statistics& statistics) = 0;
  virtual bool uses_palettes() const { return false; }
  /// A model with this derivation, whose counts give the comparisons these outcomes.
  virtual circuit::Model model(const parikh::CountingGrammar& grammar, const parikh::Derivations& derivations,
                               parikh::TermId term, const std::vector<bool>& outcomes) = 0;
};

/// From the bottom up: all subtrees that could exist, in as few classes as possible.
std::unique_ptr<Trees> trees_of_fixpoint(circuit::Circuit& circuit, const Survey& survey);
/// From the top down: only the subtrees that the goal asks for.
std::unique_ptr<Trees> trees_of_search(const circuit::Circuit& circuit, const Survey& survey);

}  // namespace mutlin::portfolio
