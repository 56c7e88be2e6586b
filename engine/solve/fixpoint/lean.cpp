#include "solve/fixpoint/lean.hpp"

#include <algorithm>

#include "encode/circuit/tree.hpp"

namespace mutlin::fixpoint {

using circuit::Circuit;
using circuit::Gate;
using circuit::Move;
using circuit::Number;
using circuit::Signal;
using circuit::Term;

namespace {

bool is_gate(const Circuit& circuit, Term term, Gate::Kind kind) {
  return !term.is_number() && circuit.gate(term.signal()).kind == kind;
}

}  // namespace

Lean::Lean(Circuit& circuit, const Specification& specification) {
  std::vector<Signal> roots = specification.observed;
  roots.push_back(specification.goal);
  for (const Term term : cone_of(circuit, roots)) {
    if (is_gate(circuit, term, Gate::Kind::Rooted)) {
      roots.push_back(counters_[term.signal()] = circuit.gate(term.signal()).operands.front());
    }
    if (!is_gate(circuit, term, Gate::Kind::Total) || specification.unchecked.contains(term.signal())) continue;
    const Gate total = circuit.gate(term.signal());
    roots.push_back(circuit.at_least(count_tallies(circuit, circuit.tallies(total)), total.bound));
    counters_[term.signal()] = roots.back();
  }
  terms_ = cone_of(circuit, roots);
  find_caps(circuit);
  find_slots(circuit);
  roots.insert(roots.end(), specification.free_everywhere.begin(), specification.free_everywhere.end());
  find_followers(circuit, roots);
}

// A number must be exact up to the largest bound that is tested on it, or on a sum that it is part of.
void Lean::find_caps(const Circuit& circuit) {
  caps_.resize(circuit.number_count());
  std::vector<const Gate*> tests;
  for (const Term term : terms_) {
    if (is_gate(circuit, term, Gate::Kind::AtLeast)) tests.push_back(&circuit.gate(term.signal()));
  }
  std::sort(tests.begin(), tests.end(), [](const Gate* a, const Gate* b) { return a->bound > b->bound; });
  for (const Gate* test : tests) {
    std::vector<Number> pending{{test->index}};
    while (!pending.empty()) {
      const Number number = pending.back();
      pending.pop_back();
      if (!caps_[number.id].is_zero()) continue;
      caps_[number.id] = test->bound;
      for (const circuit::Addend& addend : circuit.addends(number)) {
        if (addend.number) pending.push_back(*addend.number);
      }
    }
  }
}

void Lean::find_slots(const Circuit& circuit) {
  const Term truth = Term::of(circuit::kTrue);
  slots_.push_back({truth, true, {true, true}});
  by_term_[{truth, true}] = kPresence;
  for (const Term reader : terms_) {
    for_each_operand(circuit, reader, [&](Term term, std::optional<Move> move) {
      if (!move || term == truth) return;
      const auto [known, added] = by_term_.emplace(std::pair(term, descends(*move)), slots_.size());
      if (added) slots_.push_back({term, descends(*move), {}, term.is_number() ? cap(term.number()).bit_width() : 1});
      slots_[known->second].crosses[static_cast<std::size_t>(side_of(*move))] = true;
    });
  }
}

void Lean::find_followers(const Circuit& circuit, const std::vector<Signal>& roots) {
  std::vector<std::uint32_t> readers(term_count(circuit));
  for (const Signal root : roots) ++readers[Term::of(root).code];
  for (const Signal root : circuit.requirements()) ++readers[Term::of(root).code];
  for (const Term term : terms_) {
    for_each_operand(circuit, term, [&](Term operand, std::optional<Move>) { ++readers[operand.code]; });
  }
  for (const Term term : terms_) {
    if (!is_gate(circuit, term, Gate::Kind::And)) continue;
    // Every input is false at the document node, so a literal can only follow one of its own sign.
    std::array<std::optional<Signal>, 2> leaders;
    for (const Signal operand : circuit.gate(term.signal()).operands) {
      if (circuit.gate(operand).kind != Gate::Kind::Input || readers[Term::of(operand).code] > 1) continue;
      std::optional<Signal>& leader = leaders[operand.negated() ? 1 : 0];
      if (leader) followers_[Signal::of(operand.gate())] = Signal::of(leader->gate());
      leader = leader.value_or(operand);
    }
  }
}

}  // namespace mutlin::fixpoint
