#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <set>
#include <vector>

#include "encode/circuit/circuit.hpp"
#include "encode/circuit/terms.hpp"

namespace mutlin::fixpoint {

/// The three edges at a node of the binary encoding: to its first child, to its next sibling, and the one above it.
enum class Side : std::uint8_t { Child, Next, Own };

/// The side of the upper node on which a move's edge lies.
constexpr Side side_of(circuit::Move move) {
  return move == circuit::Move::Child || move == circuit::Move::Parent ? Side::Child : Side::Next;
}

struct Specification {
  circuit::Signal goal = circuit::kTrue;
  /// Signals that each get a variable, equal to their value at the node.
  std::vector<circuit::Signal> observed;
  /// Total gates whose guessed truth the caller checks. The others are checked by counters, so their coefficients
  /// must all be positive.
  std::set<circuit::Signal> unchecked;
  /// Inputs that are free at the document node too.
  std::set<circuit::Signal> free_everywhere;
};

/// A term that is read across an edge.
struct Slot {
  circuit::Term term;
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
  Lean(circuit::Circuit& circuit, const Specification& specification);

  const std::vector<circuit::Term>& terms() const { return terms_; }
  const std::vector<Slot>& slots() const { return slots_; }
  std::uint32_t slot_of(circuit::Term term, circuit::Move move) const {
    return by_term_.at({term, circuit::descends(move)});
  }
  /// The value at which the number saturates.
  const Integer& cap(circuit::Number number) const { return caps_[number.id]; }
  /// For each uniform gate but the unchecked ones, the signal that gives its truth at the document node.
  const std::map<circuit::Signal, circuit::Signal>& counters() const { return counters_; }
  /// Inputs that only one conjunction reads need no variable: each takes the value of another one there.
  const std::map<circuit::Signal, circuit::Signal>& followers() const { return followers_; }

 private:
  void find_slots(const circuit::Circuit& circuit);
  void find_caps(const circuit::Circuit& circuit);
  void find_followers(const circuit::Circuit& circuit, const std::vector<circuit::Signal>& roots);

  std::vector<circuit::Term> terms_;
  std::vector<Slot> slots_;
  std::map<std::pair<circuit::Term, bool>, std::uint32_t> by_term_;
  std::vector<Integer> caps_;
  std::map<circuit::Signal, circuit::Signal> counters_;
  std::map<circuit::Signal, circuit::Signal> followers_;
};

}  // namespace mutlin::fixpoint
