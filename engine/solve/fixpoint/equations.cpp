#include "solve/fixpoint/equations.hpp"

#include "base/allowances.hpp"

namespace mutlin::fixpoint {

using bdd::Bdd;
using circuit::Gate;
using circuit::Move;
using circuit::Signal;
using circuit::Term;

Equations::Equations(const Frame& frame, bool at_document)
    : frame_(frame), at_document_(at_document), values_(term_count(frame.circuit)) {}

Bdd Equations::value(Signal signal) {
  value(Term::of(signal));
  return known(signal);
}

const Bits& Equations::value(Term term) {
  const auto is_done = [this](Term next) { return !values_[next.code].empty(); };
  finish_in_order(frame_.circuit, term, is_done, [this](Term next) {
    values_[next.code] =
        next.is_number() ? compute(next.number()) : Bits{named_if_due(next.signal(), compute(next.signal()))};
  });
  return values_[term.code];
}

Bdd Equations::known(Signal signal) const {
  const Bdd& value = values_[Term::of(signal).code].front();
  return signal.negated() ? !value : value;
}

Bits Equations::variables(std::uint32_t slot, Side side) const {
  Bits bits;
  for (unsigned bit = 0; bit < frame_.lean.slots()[slot].width; ++bit) {
    bits.push_back(frame_.manager.variable(frame_.layout.of(slot, bit, side)));
  }
  return bits;
}

// What rises from a missing neighbour is zero, so only the moves upwards need a test.
Bits Equations::neighbour(Term term, Move move) const {
  if (at_document_ && move != Move::Child) return {frame_.manager.zero()};
  if (descends(move)) return variables(frame_.lean.slot_of(term, move), side_of(move));
  const Bdd exists = frame_.manager.cube({{Layout::kIsFirst, move == Move::Parent}});
  if (term == Term::of(circuit::kTrue)) return {exists};
  Bits bits = variables(frame_.lean.slot_of(term, move), Side::Own);
  for (Bdd& bit : bits) bit &= exists;
  return bits;
}

Bdd Equations::compute(Signal signal) {
  const Gate& gate = frame_.circuit.gate(signal);
  bdd::Manager& manager = frame_.manager;
  switch (gate.kind) {
    case Gate::Kind::True:
      return manager.one();
    case Gate::Kind::Document:
      return manager.constant(at_document_);
    case Gate::Kind::Input: {
      const auto follower = frame_.lean.followers().find(signal);
      const Signal input = follower == frame_.lean.followers().end() ? signal : follower->second;
      return at_document_ && !frame_.specification.free_everywhere.contains(signal)
                 ? manager.zero()
                 : manager.variable(frame_.layout.gates[input.gate()]);
    }
    case Gate::Kind::And:
      return conjunction(signal);
    case Gate::Kind::At:
      return neighbour(Term::of(gate.operands.front()), gate.move).front();
    case Gate::Kind::Alias:
      return known(gate.operands.front());
    case Gate::Kind::AtLeast:
      return reaches(manager, values_[Term::of(circuit::Number{gate.index}).code], gate.bound);
    default:
      const auto settled = frame_.settled.find(signal);
      return settled != frame_.settled.end() ? manager.constant(settled->second)
                                             : manager.variable(frame_.layout.gates[signal.gate()]);
  }
}

Bdd Equations::conjunction(Signal signal) {
  std::vector<Bdd> operands;
  for (const Signal operand : frame_.circuit.gate(signal).operands) operands.push_back(known(operand));
  return frame_.manager.all(std::move(operands));
}

Bdd Equations::named_if_due(Signal signal, const Bdd& value) {
  const bool is_due = frame_.layout.named_tests.contains(signal)
                          ? !at_document_
                          : frame_.circuit.gate(signal).kind == Gate::Kind::And &&
                                frame_.manager.nodes() > frame_.manager.budget().allowances().largest_unnamed_diagram &&
                                value.size() > frame_.manager.budget().allowances().largest_unnamed_diagram;
  if (!is_due) return value;
  const bdd::Variable variable = frame_.layout.gates[signal.gate()];
  Bdd name = frame_.manager.variable(variable);
  definitions_[variable] = name.iff(value);
  return name;
}

Bits Equations::compute(circuit::Number number) {
  Bits sum{frame_.manager.zero()};
  for (const circuit::Addend& addend : frame_.circuit.addends(number)) {
    const Bdd guard = known(addend.guard);
    Bits part{frame_.manager.one()};
    if (addend.number) {
      const Term term = Term::of(*addend.number);
      part = addend.move ? neighbour(term, *addend.move) : values_[term.code];
    }
    for (Bdd& bit : part) bit &= guard;
    sum = add_up_to(frame_.manager, sum, part, frame_.lean.cap(number));
  }
  return sum;
}

}  // namespace mutlin::fixpoint
