#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <vector>

#include "encode/circuit/query.hpp"
#include "kernel/sat/solver.hpp"

// One node of the binary encoding, as rules of a SAT solver. All that it shares with a neighbour goes through a *port*:
// a signal that rises from the subtree below an edge, or a *fact* that descends into it.
namespace mutlin::tableau {

/// The index of a port, doubled, plus one if it is false.
using Bit = std::uint32_t;
/// What the node below an edge must make true of the ports that rise, given all the facts. It is sorted.
using Cube = std::vector<Bit>;

inline constexpr std::size_t kChild = 0;
inline constexpr std::size_t kNext = 1;

struct Task {
  circuit::Signal goal = circuit::kTrue;
  /// Signals whose value at each node is to be known.
  std::vector<circuit::Signal> observed;
  /// Totals whose guessed truth the caller checks. The others are counted, so their coefficients must be positive.
  std::set<circuit::Signal> unchecked;
};

/// A way to be a node.
struct Choice {
  circuit::Valuation inputs;
  std::array<std::optional<Cube>, 2> below;  ///< by side; nothing where there is no node
  std::vector<std::uint32_t> observed;       ///< the places of those that hold, sorted
  std::vector<circuit::Signal> guesses;      ///< the unchecked totals that it relies on, each negated if it is false
};

class Node {
 public:
  /// It changes the circuit: numbers are spelled out, and totals that the goal fixes become constants.
  Node(circuit::Circuit& circuit, const Task& task);

  sat::Solver& solver() { return solver_; }
  Budget& budget() const { return budget_; }
  std::size_t width() const { return ports_.size(); }
  /// The unchecked totals whose truth the goal fixes, each negated if it is false.
  const std::vector<circuit::Signal>& settled() const { return settled_; }

  /// To be assumed of the document node, and of any other.
  const std::vector<sat::Literal>& at_document() const { return at_document_; }
  const std::vector<sat::Literal>& elsewhere() const { return elsewhere_; }
  /// If it is assumed, a choice relies on each observed signal, and on whether there is a node on each side.
  sat::Literal in_full() const { return in_full_; }

  /// The bit on the edge above this node, and on an edge below it. Nothing if it does not cross that edge.
  sat::Literal own(Bit bit) const { return ports_[bit / 2].own.negated_if(bit % 2 == 1); }
  std::optional<sat::Literal> below(std::size_t side, Bit bit) const;

  /// For a bit which says that something holds at this node or at a later sibling: that it holds at this one.
  std::optional<sat::Literal> here(Bit bit) const { return bit % 2 == 0 ? ports_[bit / 2].here : std::nullopt; }
  /// Whether the bit, where it holds, holds at the next sibling too.
  bool persists(Bit bit) const { return ports_[bit / 2].is_guess || (bit % 2 == 1 && ports_[bit / 2].here); }

  /// What the solver's last answer relies on.
  Choice choice() const;
  /// Learns that no node below this one meets the cube, as long as the conditions hold.
  void forbid(const Cube& cube, const std::vector<sat::Literal>& conditions);
  /// While `condition` holds, no answer will have this shape, these observations and all that these cubes ask.
  void exclude(const Choice& choice, sat::Literal condition);

 private:
  friend class NodeBuilder;

  struct Port {
    sat::Literal own;
    std::array<std::optional<sat::Literal>, 2> below;
    std::optional<sat::Literal> here;
    bool is_guess = false;
  };
  /// What it means to rely on a variable.
  struct Role {
    enum class Kind : std::uint8_t { None, Input, Guess, Rising };
    Kind kind = Kind::None;
    std::uint8_t side = 0;
    std::uint32_t index = 0;  // of the gate, or of the port
  };

  void drop_implied(Cube& cube) const;

  Budget& budget_;
  sat::Solver solver_;
  std::vector<Port> ports_;                   // the first says that there is a node
  std::vector<std::uint32_t> ladder_starts_;  // by port: the first port of its ladder
  std::vector<std::uint32_t> facts_;
  std::vector<Role> roles_;  // by variable
  std::vector<sat::Literal> observed_;
  std::map<circuit::Signal, sat::Literal> guesses_;
  std::vector<circuit::Signal> settled_;
  std::vector<sat::Literal> at_document_;
  std::vector<sat::Literal> elsewhere_;
  sat::Literal in_full_;
};

}  // namespace mutlin::tableau
