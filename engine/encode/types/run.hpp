#pragma once

#include <cstdint>
#include <vector>

#include "encode/circuit/circuit.hpp"
#include "encode/types/automaton.hpp"

// Requires a tree to be accepted by guessing a run: each node has its state, in binary, and its action as inputs.
// Invariant: the number of a loop at a node is how many of its later rounds begin there or after, and 0 outside it.
// Cost: log(states) bits across each edge, and one number for each depth of loops, or each member of an interleave.
namespace mutlin::types {

struct Run {
  std::vector<std::uint32_t> blocks;  ///< by state: the value of `state` that stands for it
  circuit::Word state;
  circuit::Word action;

  /// Of a state and those that it falls to, the first in that block.
  std::optional<std::uint32_t> state_in(const Automaton& automaton, std::uint32_t state, std::uint32_t block) const;
};

Run require_run(const Automaton& automaton, circuit::Circuit& circuit);

}  // namespace mutlin::types
