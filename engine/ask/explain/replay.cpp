// The inputs of a tree fix every signal, so each is computed on demand from those that it reads.
// Invariant: a place waits for its operands only once, since no signal depends on itself at one node.
// Cost: the size of the circuit times the number of nodes, and once more that number for a total.
#include "ask/explain/replay.hpp"

#include <algorithm>
#include <set>

#include "base/assert.hpp"

namespace mutlin::explain {

using circuit::Gate;
using circuit::Move;
using circuit::Signal;
using circuit::Term;

Replay::Replay(const circuit::Circuit& circuit, const std::vector<circuit::Valuation>& letters,
               const std::vector<realise::Placed>& nodes)
    : circuit_(circuit), nodes_(1) {
  std::vector<std::uint32_t> way{0};  // from the document node to the node before this one
  for (const realise::Placed& placed : nodes) {
    const bool is_first = way.size() == placed.depth + 1;
    const Move move = is_first ? Move::Child : Move::Next;
    const std::uint32_t upper = is_first ? way.back() : way[placed.depth + 1];
    way.resize(placed.depth + 1);
    way.push_back(size());
    nodes_[upper].neighbours[static_cast<unsigned>(move)] = size();
    nodes_.push_back({letters[placed.letter]});
    nodes_.back().neighbours[static_cast<unsigned>(opposite(move))] = upper;
  }
}

Integer Replay::value(Term term, std::uint32_t node) {
  std::set<Place> waiting;
  for (pending_ = {{term, node}}; !pending_.empty();) {
    circuit_.budget().tick();
    const Place place = pending_.back();
    if (values_.contains(place)) {
      pending_.pop_back();
      continue;
    }
    const std::size_t before = pending_.size();
    const auto [next, at] = place;
    Integer found = next.is_number() ? sum(next.number(), at) : Integer(truth(next.signal(), at) ? 1 : 0);
    if (pending_.size() == before) {
      values_.emplace(place, std::move(found));
    } else if (!waiting.insert(place).second) {
      throw InternalError{"a signal depends on itself at one node"};
    }
  }
  MUTLIN_ASSERT(std::all_of(waiting.begin(), waiting.end(), [&](Place place) { return values_.contains(place); }));
  return values_.at({term, node});
}

bool Replay::is_model(Signal goal) {
  for (std::uint32_t node = 0; node < size(); ++node) {
    for (const Signal requirement : circuit_.requirements()) {
      if (!holds(requirement, node)) return false;
    }
  }
  return holds(goal, 0);
}

Integer Replay::known(Term term, std::uint32_t node) {
  if (const auto found = values_.find({term, node}); found != values_.end()) return found->second;
  pending_.emplace_back(term, node);
  return 0;
}

bool Replay::known_true(Signal signal, std::uint32_t node) {
  return known(Term::of(signal), node).is_zero() == signal.negated();
}

Integer Replay::sum(circuit::Number number, std::uint32_t node) {
  Integer total;
  for (const circuit::Addend& addend : circuit_.addends(number)) {
    const std::optional<std::uint32_t> there = addend.move ? neighbour(node, *addend.move) : node;
    const Integer added = !addend.number ? Integer(1) : there ? known(Term::of(*addend.number), *there) : Integer(0);
    if (known_true(addend.guard, node)) total += added;
  }
  return total;
}

bool Replay::truth(Signal signal, std::uint32_t node) {
  const Gate& gate = circuit_.gate(signal);
  if (gate.kind == Gate::Kind::True) return true;
  if (gate.kind == Gate::Kind::Document) return node == 0;
  if (gate.kind == Gate::Kind::Input) return circuit::holds(nodes_[node].inputs, signal);
  if (gate.kind == Gate::Kind::Rooted) return known_true(gate.operands.front(), 0);
  if (gate.kind == Gate::Kind::AtLeast) return known(Term::of(circuit::Number{gate.index}), node) >= gate.bound;
  if (gate.kind == Gate::Kind::At) {
    const std::optional<std::uint32_t> there = neighbour(node, gate.move);
    return there && known_true(gate.operands.front(), *there);
  }
  if (gate.kind == Gate::Kind::Total) {
    Integer total;
    for (const circuit::Tally& tally : circuit_.tallies(gate)) {
      for (std::uint32_t other = 1; other < size(); ++other) {
        if (known_true(tally.counted, other)) total += tally.coefficient;
      }
    }
    return total >= gate.bound;
  }
  if (gate.kind != Gate::Kind::And && gate.kind != Gate::Kind::Alias) throw Undecided{"a signal has no value"};
  bool all = true;
  for (const Signal operand : gate.operands) all = known_true(operand, node) && all;
  return all;
}

}  // namespace mutlin::explain
