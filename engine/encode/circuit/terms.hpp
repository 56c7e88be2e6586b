#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "base/errors.hpp"
#include "encode/circuit/circuit.hpp"

// A circuit as one graph, for walks that treat gates and numbers alike.
namespace mutlin::circuit {

struct Term {
  std::uint32_t code = 0;

  static constexpr Term of(Signal signal) { return {signal.gate() << 1U}; }
  static constexpr Term of(Number number) { return {number.id << 1U | 1U}; }
  constexpr bool is_number() const { return (code & 1U) != 0; }
  constexpr Signal signal() const { return {code}; }
  constexpr Number number() const { return {code >> 1U}; }
  auto operator<=>(const Term&) const = default;
};

/// One more than the largest code.
inline std::size_t term_count(const Circuit& circuit) {
  return 2 * static_cast<std::size_t>(std::max(circuit.gate_count(), circuit.number_count()));
}

/// Calls `visit(operand, move)` for all that `term` reads, with no move for the same node. A uniform gate
/// reads nothing near it, and has no operands here.
template <typename Visit>
void for_each_operand(const Circuit& circuit, Term term, Visit visit) {
  constexpr std::optional<Move> kHere;
  if (term.is_number()) {
    for (const Addend& addend : circuit.addends(term.number())) {
      visit(Term::of(addend.guard), kHere);
      if (addend.number) visit(Term::of(*addend.number), addend.move);
    }
    return;
  }
  const Gate& gate = circuit.gate(term.signal());
  if (gate.is_uniform()) return;
  if (gate.kind == Gate::Kind::AtLeast) visit(Term::of(Number{gate.index}), kHere);
  for (const Signal operand : gate.operands) {
    visit(Term::of(operand), gate.kind == Gate::Kind::At ? std::optional(gate.move) : kHere);
  }
}

/// Calls `finish` on `start` and on what it reads at the same node, operands first, skipping what `is_done`.
/// `finish` must make its term done. The walk keeps its own stack.
template <typename IsDone, typename Finish>
void finish_in_order(const Circuit& circuit, Term start, IsDone is_done, Finish finish) {
  if (is_done(start)) return;
  std::vector<std::pair<Term, bool>> stack{{start, false}};
  std::size_t depth = 0;
  while (!stack.empty()) {
    circuit.budget().tick();
    const auto [term, opened] = stack.back();
    if (opened || is_done(term)) {
      stack.pop_back();
      if (!opened) continue;
      finish(term);
      --depth;
      continue;
    }
    if (++depth > term_count(circuit)) throw InternalError{"a signal depends on itself at one node"};
    stack.back().second = true;
    const auto first = static_cast<std::ptrdiff_t>(stack.size());
    for_each_operand(circuit, term, [&](Term operand, std::optional<Move> move) {
      if (!move && !is_done(operand)) stack.emplace_back(operand, false);
    });
    std::reverse(stack.begin() + first, stack.end());
  }
}

/// The terms of a cone, each after those that it reads at the same node.
std::vector<Term> operands_first(const Circuit& circuit, const std::vector<Term>& cone);

/// Every term that the signals depend on, through uniform gates too.
std::vector<Term> terms_read_by(const Circuit& circuit, const std::vector<Signal>& signals);
/// The same for the signals and the circuit's requirements.
std::vector<Term> cone_of(const Circuit& circuit, std::vector<Signal> signals);

}  // namespace mutlin::circuit
