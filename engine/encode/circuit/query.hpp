#pragma once

#include <optional>
#include <vector>

#include "base/forest.hpp"
#include "encode/circuit/circuit.hpp"

namespace mutlin::circuit {

/// What the solver is asked about a circuit: is there a tree that meets its requirements and the goal?
struct Query {
  struct Objective {
    Signal counted;
    bool maximise = false;
    /// The sum to optimise, if it is not just the count of `counted`. That is then the disjunction of their signals.
    std::vector<Tally> tallies;

    std::vector<Tally> sum() const { return tallies.empty() ? std::vector<Tally>{{1, counted}} : tallies; }
    /// The sum whose least value is wanted.
    std::vector<Tally> minimised() const {
      std::vector<Tally> signed_sum = sum();
      for (Tally& tally : signed_sum) tally.coefficient *= maximise ? -1 : 1;
      return signed_sum;
    }
  };

  Signal goal = kTrue;   ///< must hold at the document node
  Signal sized = kTrue;  ///< the nodes that count towards a model's size; the others are leaves
  std::optional<Objective> objective;
};

/// The inputs that are true at one node, sorted. They fix every other signal.
using Valuation = std::vector<Signal>;

bool holds(const Valuation& valuation, Signal input);
std::uint32_t value_of(const Valuation& valuation, const Word& inputs);

/// A tree, as the forest below the document node.
struct Model {
  Forest forest;
  std::vector<Valuation> letters;
  bool minimal = false;  ///< no model has fewer sized nodes
};

}  // namespace mutlin::circuit
