#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "encode/path/route.hpp"

namespace mutlin::path {

using State = std::uint32_t;

/// A route as an automaton that walks the binary tree from state 0. A walk that is back at a node is in a later state.
class Walker {
 public:
  struct Edge {
    circuit::Signal guard;  ///< tested before the move
    std::optional<circuit::Move> move;
    State to = 0;
  };

  Walker(Builder builder, const Route& route);

  const std::vector<std::vector<Edge>>& edges() const { return edges_; }
  /// The last state of each `Steps` part of the route, in the order in which `combine` meets them.
  const std::vector<State>& ends() const { return ends_; }

  /// As in reach.hpp, for a route with one end.
  circuit::Signal leads_to(circuit::Signal target) const;
  circuit::Signal reached_from(circuit::Signal source) const;

 private:
  friend class StepWalk;

  State add_state();
  State add_steps(const Route& route, State entry);
  std::vector<circuit::Signal> declare_states() const;

  Builder builder_;
  std::vector<std::vector<Edge>> edges_;
  std::vector<State> ends_;
};

}  // namespace mutlin::path
