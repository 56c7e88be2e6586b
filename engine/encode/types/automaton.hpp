#pragma once

#include <cstdint>
#include <functional>
#include <limits>
#include <optional>
#include <vector>

#include "encode/circuit/circuit.hpp"
#include "kernel/content/steps.hpp"

// A tree automaton with counters, for what a tree is required to match. A state says what a node and its later
// siblings must be. An edge reads one node, and gives the states of its first child and of its next sibling.
namespace mutlin::types {

/// What the children of a node must match.
struct Content {
  content::Term term = content::kEmpty;
  circuit::Signal filler = circuit::kFalse;  ///< the leaves that may stand anywhere among them
};

/// What a symbol stands for.
struct Rule {
  circuit::Signal label;
  Content content;
};

/// What a node does to one of the loops that it is in.
struct Level {
  bool first = false;                   ///< it is the first node of the loop
  std::optional<std::uint32_t> count;   ///< which of the loop's counts it adds to
  std::vector<content::Bounds> bounds;  ///< of each count, at the first node

  bool operator==(const Level&) const = default;
};
using Action = std::vector<Level>;  ///< outermost loop first

struct Automaton {
  static constexpr content::Symbol kFiller = std::numeric_limits<content::Symbol>::max();

  struct Edge {
    circuit::Signal label;
    std::uint32_t action = 0;
    std::uint32_t child = 0;
    std::uint32_t next = 0;
    content::Symbol symbol = kFiller;
  };
  struct State {
    bool accepting = false;  ///< there may be no node
    std::vector<Edge> edges;
    /// A state whose edges it has too. In a long row of optional parts, each has only its own, and falls to the next.
    std::optional<std::uint32_t> fall;
  };

  std::vector<State> states;  ///< the first is that of the top forest
  std::vector<Action> actions{{}};
};

/// Whether a repeat or an interleave is too large to be given a state for each of its counts.
bool needs_counter(const content::Terms& terms, content::Term term);

/// The automaton of `top`, without the edges that no finite tree can take.
Automaton unfold(content::Stepper& stepper, Content top, const std::function<Rule(content::Symbol)>& rule_of);

/// Numbers the states from 1, alike where they are bisimilar. A state that cannot be reached gets 0.
std::vector<std::uint32_t> merge_states(const Automaton& automaton, Budget& budget);

}  // namespace mutlin::types
