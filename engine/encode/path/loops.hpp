#pragma once

#include <map>
#include <optional>
#include <vector>

#include "encode/path/walker.hpp"

namespace mutlin::path {

/// How a walk came to a node: not at all, or by this move. `Move::Child` stands for both moves down.
using Arrival = std::optional<circuit::Move>;

constexpr Arrival arrival_by(circuit::Move move) { return descends(move) ? circuit::Move::Child : move; }
/// The moves that do not lead back.
std::vector<circuit::Move> onward_moves(Arrival arrival);

/// Signals that say where a walker can leave a node and come back to it.
class Loops {
 public:
  using States = std::map<State, circuit::Signal>;

  Loops(circuit::Circuit& circuit, const Walker& walker);

  /// When the walker, here in one of `states`, can be here in each state, without going back the way that it came.
  States closure(const std::vector<State>& states, Arrival arrival) const;
  /// When it can arrive at the neighbour in each state.
  States after_move(const States& here, circuit::Move move) const;

 private:
  circuit::Circuit& circuit_;
  const Walker& walker_;
  // For a move and the state after it: when, at that neighbour, the walker can come back in each state.
  std::map<std::pair<circuit::Move, State>, States> returns_;
};

}  // namespace mutlin::path
