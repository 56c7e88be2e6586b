#include "solve/solve.hpp"

#include "core/terms.hpp"
#include "solve/by_counters.hpp"

namespace mutlin::solver {

Outcome solve(core::Circuit& circuit, const core::Query& query, const Options& options, Statistics& statistics) {
  if (query.objective) throw Undecided{"min and max need the arithmetic method"};
  for (const core::Term term : cone_of(circuit, {query.goal})) {
    if (term.is_number() || circuit.gate(term.signal()).kind != core::Gate::Kind::Total) continue;
    for (const core::Tally& tally : circuit.tallies(circuit.gate(term.signal()))) {
      if (tally.coefficient.sign() < 0) throw Undecided{"a comparison between counts needs the arithmetic method"};
    }
  }
  return {by_counters(circuit, query, options.smallest, statistics)};
}

}  // namespace mutlin::solver
