#pragma once

#include <optional>
#include <set>
#include <utility>
#include <vector>

#include "base/budget.hpp"
#include "encode/formula/game.hpp"

namespace mutlin::formula {

/// A way through the subtree of a node: it enters at a position, and ends at a step that leads back up.
using Passage = std::pair<PositionId, PositionId>;

/// How a play gets from one position to another at the same node.
struct Link {
  PositionId from = 0;
  PositionId to = 0;
  /// Unless `to` is an operand of `from`: the move down, and the passage there.
  std::optional<std::pair<circuit::Move, Passage>> detour;
};

/// What lies on a play that comes back to its position and its node, in some tree.
struct Returns {
  std::vector<Link> links;
  std::set<Passage> passages;
  std::set<PositionId> positions;
};

/// Of the plays that stay among the given positions.
Returns returns_among(const Game& game, const std::set<PositionId>& positions, Budget& budget);

/// The positions that a play can go on to, at any node.
std::vector<PositionId> successors_of(const Position& position);

}  // namespace mutlin::formula
