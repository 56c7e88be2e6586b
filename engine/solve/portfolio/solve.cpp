// Counters cost a round for each unit of a bound, but share their work between many conditions. Arithmetic costs the
// same for any bound, but needs its grammar spelled out. Which is quicker can only be guessed, so the methods that
// apply take turns, with growing shares of steps, and the likelier one goes first and gets most.
// Cost: a constant times that of the quickest method.
#include "solve/portfolio/solve.hpp"

#include <algorithm>
#include <functional>
#include <limits>

#include "base/allowances.hpp"
#include "base/errors.hpp"
#include "solve/portfolio/by_arithmetic.hpp"
#include "solve/portfolio/by_counters.hpp"
#include "solve/portfolio/claims.hpp"

namespace mutlin::portfolio {
namespace {

/// It gives nothing if it cannot decide the query.
using Attempt = std::function<std::optional<Outcome>()>;

/// Once an attempt has given up, the others have `patience` steps, if that is not zero.
Outcome in_turns(std::vector<Attempt> attempts, std::uint64_t steps, std::uint64_t patience, Budget& budget) {
  std::optional<Outcome> outcome;
  const std::size_t at_first = attempts.size();
  for (;; steps *= std::max<std::uint64_t>(budget.allowances().turn_growth, 2)) {
    const bool is_last_round = patience > 0 && attempts.size() < at_first;
    if (is_last_round) steps = patience;
    if (attempts.size() == 1 && !is_last_round) steps = std::numeric_limits<std::uint64_t>::max();
    for (std::size_t next = 0; next < attempts.size(); ++next) {
      const std::uint64_t share = next == 0 ? steps : steps / budget.allowances().favourite_share;
      if (!budget.within(share, [&] { outcome = attempts[next](); })) continue;
      if (outcome) return std::move(*outcome);
      attempts.erase(attempts.begin() + static_cast<std::ptrdiff_t>(next));
      break;
    }
    if (attempts.empty()) throw InternalError{"a flow has no derivation"};
    if (is_last_round) {
      throw Undecided{"the large bounds at each node can be met on average, but no tree was found that meets them all"};
    }
  }
}

Integer largest_bound(const circuit::Circuit& circuit, const std::vector<circuit::Signal>& gates) {
  Integer largest;
  for (const circuit::Signal gate : gates) largest = std::max(largest, circuit.gate(gate).bound);
  return largest;
}

}  // namespace

Outcome solve(circuit::Circuit& circuit, const circuit::Query& query, const Options& options, Statistics& statistics) {
  const Allowances& allowances = circuit.budget().allowances();
  const std::vector<circuit::Signal> totals = gates_of_kind(circuit, query, circuit::Gate::Kind::Total);
  const auto is_counted = [&](circuit::Signal total) { return has_counter(circuit, total); };
  const bool needs_program = query.objective || !std::all_of(totals.begin(), totals.end(), is_counted);
  const Integer largest_total = largest_bound(circuit, totals);
  const Integer largest_number = largest_bound(circuit, gates_of_kind(circuit, query, circuit::Gate::Kind::AtLeast));

  const Attempt counters = [&] { return Outcome{by_counters(circuit, query, options.smallest, statistics)}; };
  const auto arithmetic = [&](const Thresholds& thresholds) -> Attempt {
    return [&, thresholds] { return by_arithmetic(circuit, query, thresholds, options, statistics); };
  };
  std::vector<Attempt> attempts;
  if (options.method == Method::Counters) {
    attempts.push_back(needs_program ? arithmetic({largest_total}) : counters);
  } else if (options.method == Method::Arithmetic) {
    if (largest_number > 1) attempts.push_back(arithmetic({0, 1}));
    attempts.push_back(arithmetic({0}));
  } else {
    const bool large_numbers = largest_number > Integer(allowances.largest_counted_number);
    const bool large_totals = largest_total > Integer(allowances.largest_counted_total);
    if (large_numbers)
      attempts.push_back(arithmetic(
          {Integer(allowances.largest_total_beside_arithmetic), Integer(allowances.largest_counted_number)}));
    if (needs_program || (large_totals && !large_numbers))
      attempts.push_back(arithmetic({Integer(allowances.largest_total_beside_arithmetic)}));
    if (!needs_program) attempts.push_back(counters);
    if (!needs_program && large_totals == large_numbers &&
        largest_total > Integer(allowances.largest_total_beside_arithmetic)) {
      attempts.push_back(arithmetic({Integer(allowances.largest_total_beside_arithmetic)}));
    }
  }
  return in_turns(
      std::move(attempts), allowances.first_turn + allowances.first_turn_per_gate * circuit.gate_count(),
      largest_number > Integer(allowances.largest_hope_for_counters) ? allowances.patience_with_counters : 0,
      circuit.budget());
}

}  // namespace mutlin::portfolio
