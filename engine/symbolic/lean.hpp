#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <set>
#include <vector>

#include "core/circuit.hpp"
#include "core/terms.hpp"

namespace mutlin::symbolic {

/// The three edges at a node of the binary encoding: to its first child, to its next sibling, and the one above it.
enum class Side : std::uint8_t { Child, Next, Own };

/// The side of the upper node on which a move's edge lies.
constexpr Side side_of(core::Move move) {
  return move == core::Move::Child || move == core::Move::Parent ? Side::Child : Side::Next;
}

struct Specification {
  core::Signal goal = core::kTrue;
  /// Signals that each get a variable, equal to their value at the node.
  std::vector<core::Signal> observed;
  /// Total gates whose guessed truth the caller checks. The others are checked by counters, so their coefficients
  /// must all be positive.
  std::set<core::Signal> unchecked;
  /// Inputs that are free at the document node too.
  std::set<core::Signal> free_everywhere;
};

/// A term that is read across an edge.
struct Slot {
  core::Term term;
  bool rises = true;            ///< the upper node reads it of the lower one
  std::array<bool, 2> crosses;  ///< the child edge, the sibling edge
  unsigned width = 1;
};

/// All that one node must know of its neighbours: the paper's lean. Finding it is linear in the circuit.
class Lean {
 public:
  /// Whether there is a node below the edge at all.
  static constexpr std::uint32_t kPresence = 0;

  /// Adds the counters of the totals to the circuit.
  Lean(core::Circuit& circuit, const Specification& specification);

  const std::vector<core::Term>& terms() const { return terms_; }
  const std::vector<Slot>& slots() const { return slots_; }
  std::uint32_t slot_of(core::Term term, core::Move move) const { return by_term_.at({term, core::descends(move)}); }
  /// The value at which the number saturates.
  const Integer& cap(core::Number number) const { return caps_[number.id]; }
  /// For each uniform gate but the unchecked ones, the signal that gives its truth at the document node.
  const std::map<core::Signal, core::Signal>& counters() const { return counters_; }
  /// Inputs that only one conjunction reads need no variable: each takes the value of another one there.
  const std::map<core::Signal, core::Signal>& followers() const { return followers_; }

 private:
  void find_slots(const core::Circuit& circuit);
  void find_caps(const core::Circuit& circuit);
  void find_followers(const core::Circuit& circuit, const std::vector<core::Signal>& roots);

  std::vector<core::Term> terms_;
  std::vector<Slot> slots_;
  std::map<std::pair<core::Term, bool>, std::uint32_t> by_term_;
  std::vector<Integer> caps_;
  std::map<core::Signal, core::Signal> counters_;
  std::map<core::Signal, core::Signal> followers_;
};

}  // namespace mutlin::symbolic
