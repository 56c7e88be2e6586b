#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "read/syntax/ast.hpp"
#include "verify/semantics/numbers.hpp"
#include "verify/semantics/tree.hpp"

namespace mutlin::semantics {

/// A relation between nodes, as an automaton that moves through the tree and tests where it is. Modalities, graded
/// operators, paths and positions are all walks. No run may come back to a node in the same state.
class Walk {
 public:
  using State = std::uint32_t;
  static constexpr State kStart = 0;
  /// Whether a node is a target, given in which states the walk from one source can arrive there.
  using Accepts = std::function<bool(const std::function<bool(State)>& arrives)>;

  struct Edge {
    State from = 0;
    State to = 0;
    std::optional<Move> move;
    std::optional<std::uint32_t> test;  ///< only on an edge that does not move
  };

  explicit Walk(Tree& tree) : tree_(tree) {}

  // Each of these returns a new state, and adds no edge into `from`.
  State add_state() { return states_++; }
  State test(State from, Set passing);
  State move(State from, Move move);
  /// Any number of these moves.
  State moves(State from, std::initializer_list<Move> moves);
  State along(State from, Axis axis);
  /// Among elements only.
  State along(State from, syntax::Direction direction, syntax::Reach reach);
  /// To the nearest node of `wanted` on a sibling axis or the ancestor axis.
  State nearest(State from, Axis axis, const Set& wanted);
  /// To this node and all that are before it in document order.
  State backwards(State from);
  State anywhere(State from) { return moves(moves(from, {Move::Up, Move::Previous}), {Move::First, Move::Next}); }
  State append(State from, const Walk& other, State other_end);
  void join(State from, State to) { edges_.push_back({from, to}); }

  /// The nodes from which the walk can get to `end`. Linear in the tree times the walk.
  Set sources(State end) const;
  /// The nodes at which it can get to `end` from one of `from`.
  Set targets(const Set& from, State end) const { return std::move(spread(from, kStart, true)[end]); }
  Set targets(NodeId from, const Accepts& accepts) const;
  /// How many targets each node of `where` has. Linear in the tree, for all but very long walks.
  Linear count(const Accepts& accepts, const Set& where) const;
  Linear count(State end, const Set& where) const;

  Tree& tree() const { return tree_; }
  State states() const { return states_; }
  const std::vector<Edge>& edges() const { return edges_; }
  const std::vector<Set>& tests() const { return tests_; }

 private:
  /// For each state, where the walk can be, going forward or backward from `seeds` in the state `seeded`.
  std::vector<Set> spread(const Set& seeds, State seeded, bool forward) const;

  Tree& tree_;
  State states_ = 1;
  std::vector<Edge> edges_;
  std::vector<Set> tests_;
};

/// Counts the targets of every node at once. Gives nothing if the walk has too many states.
std::optional<Linear> count_everywhere(const Walk& walk, const Walk::Accepts& accepts);

}  // namespace mutlin::semantics
