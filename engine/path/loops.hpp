#pragma once

#include <map>
#include <optional>
#include <vector>

#include "path/walker.hpp"

namespace mutlin::path {

/// How a walk came to a node: not at all, or by this move. `Move::Child` stands for both moves down.
using Arrival = std::optional<core::Move>;

constexpr Arrival arrival_by(core::Move move) { return descends(move) ? core::Move::Child : move; }
/// The moves that do not lead back.
std::vector<core::Move> onward_moves(Arrival arrival);

/// Signals that say where a walker can leave a node and come back to it.
class Loops {
 public:
  using States = std::map<State, core::Signal>;

  Loops(core::Circuit& circuit, const Walker& walker);

  /// When the walker, here in one of `states`, can be here in each state, without going back the way that it came.
  States closure(const std::vector<State>& states, Arrival arrival) const;
  /// When it can arrive at the neighbour in each state.
  States after_move(const States& here, core::Move move) const;

 private:
  core::Circuit& circuit_;
  const Walker& walker_;
  // For a move and the state after it: when, at that neighbour, the walker can come back in each state.
  std::map<std::pair<core::Move, State>, States> returns_;
};

}  // namespace mutlin::path
