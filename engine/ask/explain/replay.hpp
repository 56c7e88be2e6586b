#pragma once

#include <array>
#include <map>
#include <optional>
#include <vector>

#include "ask/realise/explicit.hpp"
#include "encode/circuit/query.hpp"
#include "encode/circuit/terms.hpp"

namespace mutlin::explain {

/// The value of each signal at each node of a small model. Node 0 is the document node, and the others follow in
/// document order.
class Replay {
 public:
  Replay(const circuit::Circuit& circuit, const std::vector<circuit::Valuation>& letters,
         const std::vector<realise::Placed>& nodes);

  std::uint32_t size() const { return static_cast<std::uint32_t>(nodes_.size()); }
  std::optional<std::uint32_t> neighbour(std::uint32_t node, circuit::Move move) const {
    return nodes_[node].neighbours[static_cast<unsigned>(move)];
  }
  /// A gate has the value 0 or 1.
  Integer value(circuit::Term term, std::uint32_t node);
  bool holds(circuit::Signal signal, std::uint32_t node) {
    return value(circuit::Term::of(signal), node).is_zero() == signal.negated();
  }
  /// Whether the tree meets the goal and the circuit's requirements.
  bool is_model(circuit::Signal goal);

 private:
  using Place = std::pair<circuit::Term, std::uint32_t>;

  struct Node {
    circuit::Valuation inputs;
    std::array<std::optional<std::uint32_t>, 4> neighbours;
  };

  /// These take a value that is not yet known for 0, and put its place on `pending_`.
  Integer known(circuit::Term term, std::uint32_t node);
  bool known_true(circuit::Signal signal, std::uint32_t node);
  Integer sum(circuit::Number number, std::uint32_t node);
  bool truth(circuit::Signal gate, std::uint32_t node);

  const circuit::Circuit& circuit_;
  std::vector<Node> nodes_;
  std::map<Place, Integer> values_;
  std::vector<Place> pending_;
};

}  // namespace mutlin::explain
