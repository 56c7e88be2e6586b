#include "encode/circuit/tree.hpp"

#include <set>

#include "encode/circuit/terms.hpp"

namespace mutlin::circuit {
namespace {

// Whether the signal is a Boolean combination of uniform gates.
bool is_uniform(const Circuit& circuit, Signal signal) {
  std::vector<Signal> pending{signal};
  std::set<std::uint32_t> seen;
  while (!pending.empty()) {
    const Signal next = resolved(circuit, pending.back());
    pending.pop_back();
    const Gate& gate = circuit.gate(next);
    if (gate.is_uniform()) continue;
    if (gate.kind != Gate::Kind::And && gate.kind != Gate::Kind::True) return false;
    circuit.budget().tick();
    if (seen.insert(next.gate()).second) pending.insert(pending.end(), gate.operands.begin(), gate.operands.end());
  }
  return true;
}

bool reads(const Circuit& circuit, Signal reader, Signal input) {
  const std::vector<Term> terms = terms_read_by(circuit, {reader});
  return std::find(terms.begin(), terms.end(), Term::of(input)) != terms.end();
}

// What the parent says, handed along its children.
Signal inherited(Circuit& circuit, Signal operand) {
  return circuit.reachable({Move::Previous}, circuit.at(Move::Parent, operand));
}

}  // namespace

Signal some_child(Circuit& circuit, Signal operand) {
  return circuit.at(Move::Child, circuit.reachable({Move::Next}, operand));
}

Signal some_descendant(Circuit& circuit, Signal operand) {
  return circuit.at(Move::Child, circuit.reachable({Move::Child, Move::Next}, operand));
}

Signal the_parent(Circuit& circuit, Signal operand) {
  return operand == kTrue ? !kDocument : inherited(circuit, operand);
}

Signal some_ancestor(Circuit& circuit, Signal operand) { return circuit.above(operand, kFalse); }

Signal some_sibling(Circuit& circuit, Move side, Signal operand) {
  return circuit.at(side, circuit.reachable({side}, operand));
}

Signal nearest_sibling(Circuit& circuit, Move side, Signal visible, Signal operand) {
  if (visible == kTrue || visible == !kDocument) return circuit.at(side, operand);
  const Signal found = circuit.declare();
  circuit.define(found, circuit.choose(visible, operand, circuit.at(side, found)));
  return circuit.at(side, found);
}

Signal somewhere(Circuit& circuit, Signal operand) { return circuit.total_at_least({{1, operand}}, 1); }

Number count_children(Circuit& circuit, Signal counted) {
  return circuit.sum({{kTrue, circuit.count_along({Move::Next}, counted), Move::Child}});
}

Number count_siblings(Circuit& circuit, Move side, Signal counted) {
  return circuit.sum({{kTrue, circuit.count_along({side}, counted), side}});
}

// A coefficient is multiplied in by doubling.
Number count_tallies(Circuit& circuit, const std::vector<Tally>& tallies) {
  std::vector<Addend> addends;
  for (const auto& [coefficient, counted] : tallies) {
    if (coefficient.sign() < 0) throw InternalError{"a comparison between counts was left to counters"};
    Number multiple = circuit.count_along({Move::Child, Move::Next}, counted);
    for (unsigned bit = 0; bit < coefficient.bit_width(); ++bit) {
      if (bit > 0) multiple = circuit.sum({{kTrue, multiple}, {kTrue, multiple}});
      if (coefficient.bit(bit)) addends.push_back({kTrue, multiple});
    }
  }
  return circuit.sum({{kTrue, circuit.sum(std::move(addends)), Move::Child}});
}

Mark add_mark(Circuit& circuit) {
  const Signal here = circuit.input();
  const Signal placed = circuit.reachable({Move::Child, Move::Next}, here);
  const Signal below = circuit.at(Move::Child, placed);
  const Signal beside = circuit.at(Move::Next, placed);
  circuit.require(circuit.both(!circuit.both(below, beside), !circuit.both(here, circuit.either(below, beside))));
  return {here, placed};
}

Signal place_mark(Circuit& circuit, const Mark& mark, Signal eligible, Signal condition) {
  std::vector<Signal> goals{mark.placed};
  std::vector<Signal> local;
  for (const Signal conjunct : conjuncts_of(circuit, condition)) {
    (is_uniform(circuit, conjunct) ? goals : local).push_back(conjunct);
  }
  // If any node will do, the root is the one to show.
  if (local.empty() && !reads(circuit, condition, mark.here)) {
    circuit.require(circuit.implies(circuit.at(Move::Child, mark.placed), kDocument));
  }
  circuit.require(circuit.implies(mark.here, circuit.both(eligible, circuit.all(std::move(local)))));
  return circuit.all(std::move(goals));
}

std::vector<Signal> conjuncts_of(const Circuit& circuit, Signal signal) {
  std::vector<Signal> result;
  std::vector<Signal> pending{signal};
  std::set<Signal> seen;
  while (!pending.empty()) {
    const Signal given = pending.back();
    const Signal next = resolved(circuit, given);
    pending.pop_back();
    if (next == kTrue || !seen.insert(next).second) continue;
    const Gate& gate = circuit.gate(next);
    if (gate.kind == Gate::Kind::And && !next.negated()) {
      pending.insert(pending.end(), gate.operands.rbegin(), gate.operands.rend());
    } else {
      result.push_back(given);
    }
  }
  return result;
}

Signal resolved(const Circuit& circuit, Signal signal) {
  while (circuit.gate(signal).kind == Gate::Kind::Alias) {
    signal = circuit.gate(signal).operands.front().negated_if(signal.negated());
  }
  return signal;
}

}  // namespace mutlin::circuit
