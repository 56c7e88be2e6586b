#include "encode/circuit/terms.hpp"

#include "base/assert.hpp"

namespace mutlin::circuit {

std::vector<Term> operands_first(const Circuit& circuit, const std::vector<Term>& cone) {
  std::vector<Term> order;
  std::vector<bool> done(term_count(circuit));
  const auto is_done = [&](Term term) -> bool { return done[term.code]; };
  for (const Term start : cone) {
    finish_in_order(circuit, start, is_done, [&](Term term) {
      for_each_operand(circuit, term, [&](Term operand, auto move) { MUTLIN_ASSERT(move || done[operand.code]); });
      done[term.code] = true;
      order.push_back(term);
    });
  }
  return order;
}

std::vector<Term> cone_of(const Circuit& circuit, std::vector<Signal> signals) {
  signals.insert(signals.end(), circuit.requirements().begin(), circuit.requirements().end());
  return terms_read_by(circuit, signals);
}

std::vector<Term> terms_read_by(const Circuit& circuit, const std::vector<Signal>& signals) {
  std::vector<Term> cone;
  std::vector<bool> seen(term_count(circuit));
  const auto add = [&](Term term, std::optional<Move> /*move*/ = {}) {
    if (!seen[term.code]) cone.push_back(term);
    seen[term.code] = true;
  };
  for (const Signal signal : signals) add(Term::of(signal));
  for (std::size_t next = 0; next < cone.size();) {
    circuit.budget().tick();
    const Term term = cone[next++];
    for_each_operand(circuit, term, add);
    if (term.is_number()) continue;
    const Gate& gate = circuit.gate(term.signal());
    if (gate.kind == Gate::Kind::Rooted) add(Term::of(gate.operands.front()));
    if (gate.kind != Gate::Kind::Total) continue;
    for (const Tally& tally : circuit.tallies(gate)) add(Term::of(tally.counted));
  }
  return cone;
}

}  // namespace mutlin::circuit
