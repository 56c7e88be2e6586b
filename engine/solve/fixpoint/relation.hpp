#pragma once

#include <array>
#include <map>
#include <vector>

#include "encode/circuit/query.hpp"
#include "solve/fixpoint/layout.hpp"

namespace mutlin::fixpoint {

/// Two sets of states: what may cross a first-child edge, over the variables of `Side::Child`, and a sibling edge,
/// over those of `Side::Next`. Both may depend on the guesses.
struct Edges {
  bdd::Bdd child;
  bdd::Bdd next;

  const bdd::Bdd& operator[](Side side) const { return side == Side::Child ? child : next; }
  Edges operator&(const Edges& other) const { return {child & other.child, next & other.next}; }
  Edges operator|(const Edges& other) const { return {child | other.child, next | other.next}; }
  bool operator==(const Edges&) const = default;
};

/// The circuit as constraints on one node, kept in parts. A state is a value for each slot on an edge: what rises is
/// true of the binary subtree below, provided that what descends is true of the node above. A tree has exactly one
/// assignment of states that meets the parts at every node. Only slots that the goal can feel are included.
class Relation {
 public:
  /// The equations of what descends on one edge, at the document node and at the others, and its variables there.
  struct Descent {
    std::vector<bdd::Bdd> root_parts;
    std::vector<bdd::Bdd> node_parts;
    std::vector<bdd::Variable> variables;
  };

  Relation(circuit::Circuit& circuit, const Specification& specification);

  bdd::Manager& manager() { return manager_; }
  /// Over the three sides, `Layout::kIsFirst`, the guesses, the observers and the node's private variables.
  const std::vector<bdd::Bdd>& node_parts() const { return node_parts_; }
  const std::vector<bdd::Bdd>& root_parts() const { return root_parts_; }
  const Descent& descent(Side side) const { return descents_[static_cast<std::size_t>(side)]; }
  /// The states of an edge that leads to no node. What descends is free in them.
  const Edges& absent() const { return absent_; }
  /// Those of the states on the child side that the document node accepts, each with what it observes.
  bdd::Bdd accepted(bdd::Bdd states);

  /// In increasing order. The own side has those of either edge, and `Layout::kIsFirst`.
  const std::vector<bdd::Variable>& variables(Side side) const { return sides_[static_cast<std::size_t>(side)]; }
  /// Inputs, and names of large conjunctions.
  const std::vector<bdd::Variable>& private_variables() const { return private_; }
  /// The uniform gates that matter and are not settled, each with the variable that guesses its truth for the whole
  /// tree.
  const std::map<circuit::Signal, bdd::Variable>& guesses() const { return guesses_; }
  /// The assignment to the guesses that has these true variables, which are sorted.
  bdd::Bdd guessed(const std::vector<bdd::Variable>& true_variables);
  /// The uniform gates whose truth the goal fixes. An unchecked one is still the caller's to check.
  const std::map<circuit::Signal, bool>& settled() const { return settled_; }
  /// In the order of `Specification::observed`.
  const std::vector<bdd::Variable>& observers() const { return layout_.observers; }

  /// The states that nodes with these own sides give to the edge above them.
  Edges lifted(const bdd::Bdd& own);
  /// The own sides of the nodes that give one of these states to an edge on `side`.
  bdd::Bdd lowered(Side side, const bdd::Bdd& states);
  /// The inputs among these true variables, which are sorted.
  circuit::Valuation valuation(const std::vector<bdd::Variable>& true_variables);

  /// By variable: how much its truth asks of the subtrees below. Only what rises asks for anything.
  std::vector<std::uint64_t> demands() const;
  /// Whether there is a node below the edge.
  bdd::Variable presence(Side side) const { return layout_.of(Lean::kPresence, 0, side); }

  /// How many bits cross an edge.
  std::size_t width() const { return variables(Side::Own).size() - 1; }

 private:
  friend class RelationBuilder;

  bdd::Manager manager_;
  Lean lean_;
  Layout layout_;
  std::vector<bdd::Bdd> node_parts_;
  std::vector<bdd::Bdd> root_parts_;
  std::vector<bdd::Bdd> root_groups_;
  std::array<Descent, 2> descents_;
  Edges absent_;
  std::array<std::vector<bdd::Variable>, 3> sides_;
  std::vector<bdd::Variable> private_;
  bdd::Bdd private_set_;
  std::map<bdd::Variable, circuit::Signal> inputs_;
  std::vector<std::pair<bdd::Bdd, std::vector<bdd::Variable>>> named_tests_;  // with the variables that are not hidden
  std::map<circuit::Signal, bdd::Variable> guesses_;
  std::map<circuit::Signal, bool> settled_;
  std::array<bdd::Bdd, 2> unused_on_;  // by side: the own variables that do not cross that edge
  std::array<bdd::Renaming, 2> lift_;
  std::array<bdd::Renaming, 2> lower_;
};

/// The same conjunction in at least one part, and in fewer where they stay small.
std::vector<bdd::Bdd> grouped(bdd::Manager& manager, std::vector<bdd::Bdd> parts);

/// The assignment that makes true those of `variables` that are among `true_variables`. Both are sorted.
bdd::Bdd cube_over(bdd::Manager& manager, const std::vector<bdd::Variable>& variables,
                   const std::vector<bdd::Variable>& true_variables);

}  // namespace mutlin::fixpoint
