// Chooses the method. Counters cost a round for each unit of a bound, but almost nothing to set up; arithmetic costs
// a quotient and an integer program, whatever the bounds.
#include "solve/solve.hpp"

#include <algorithm>

#include "base/errors.hpp"
#include "solve/by_arithmetic.hpp"
#include "solve/by_counters.hpp"
#include "solve/claims.hpp"

namespace mutlin::solver {
namespace {

using core::Gate;

constexpr int kLargestCountedTotal = 16;
constexpr int kLargestCountedNumber = 32;
/// Once there is a program anyway, only a test for some node or none is cheaper as a counter.
constexpr int kLargestTotalBesideArithmetic = 1;

Integer largest_bound(const core::Circuit& circuit, const std::vector<core::Signal>& gates) {
  Integer largest;
  for (const core::Signal gate : gates) largest = std::max(largest, circuit.gate(gate).bound);
  return largest;
}

}  // namespace

Outcome solve(core::Circuit& circuit, const core::Query& query, const Options& options, Statistics& statistics) {
  const std::vector<core::Signal> totals = gates_of_kind(circuit, query, Gate::Kind::Total);
  const auto is_counted = [&](core::Signal total) { return has_counter(circuit, total); };
  const bool is_linear = query.objective || !std::all_of(totals.begin(), totals.end(), is_counted);
  const Integer largest_total = largest_bound(circuit, totals);

  Thresholds thresholds{kLargestTotalBesideArithmetic, kLargestCountedNumber};
  if (options.method == Method::Counters) thresholds = {largest_total, std::nullopt};
  if (options.method == Method::Arithmetic) thresholds = {0, 1};
  if (thresholds.number &&
      largest_bound(circuit, gates_of_kind(circuit, query, Gate::Kind::AtLeast)) > *thresholds.number) {
    if (std::optional<Outcome> outcome = by_arithmetic(circuit, query, thresholds, options, statistics)) {
      return std::move(*outcome);
    }
  }

  thresholds.number.reset();
  if (is_linear || options.method == Method::Arithmetic ||
      (options.method == Method::Automatic && largest_total > kLargestCountedTotal)) {
    if (std::optional<Outcome> outcome = by_arithmetic(circuit, query, thresholds, options, statistics)) {
      return std::move(*outcome);
    }
    throw InternalError{"a flow has no derivation"};
  }
  return {by_counters(circuit, query, options.smallest, statistics)};
}

}  // namespace mutlin::solver
