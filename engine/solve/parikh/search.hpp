#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "solve/parikh/grammar.hpp"

namespace mutlin::parikh {

/// A node of a decision diagram over comparisons. Nodes 0 and 1 are false and true, and a node follows its branches.
struct Decision {
  std::uint32_t comparison = 0;
  std::uint32_t low = 0;
  std::uint32_t high = 0;
};

/// Asks for a tree that meets the constraints, and whose comparisons pass the decision at its root rule.
struct Problem {
  CountingGrammar grammar;
  std::vector<Inequality> comparisons;
  std::vector<Decision> decisions{2};
  std::vector<Inequality> constraints;
  std::optional<Form> minimise;
  Form size;     ///< with no negative coefficient
  Form clutter;  ///< likewise: of trees of one size, those with less of it are easier to read
  /// Called once the answer is certain, and all that follows only makes the tree smaller.
  std::function<void()> on_answer;
};

struct Found {
  Flow flow;
  /// If the objective is unbounded: uses that can be added to the flow any number of times, and lower it.
  std::vector<Integer> ray;
  bool minimal = false;
};

/// Whether there is a tree.
bool has_flow(const Problem& problem, Budget& budget);

/// The uses of rules in an optimal tree, if there is a tree. It spends up to about `effort` steps on making the tree
/// a smallest one.
std::optional<Found> find_flow(const Problem& problem, std::uint64_t effort, Budget& budget);

}  // namespace mutlin::parikh
