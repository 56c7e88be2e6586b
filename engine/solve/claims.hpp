#pragma once

#include <vector>

#include "core/query.hpp"
#include "solve/tokens.hpp"

namespace mutlin::solver {

/// The gates of this kind that the query depends on.
std::vector<core::Signal> gates_of_kind(const core::Circuit& circuit, const core::Query& query, core::Gate::Kind kind);

struct Claims {
  std::vector<counting::Quota> quotas;
  /// Totals that only serve as free choices for the document node, which has no inputs. Nobody checks them.
  std::vector<core::Signal> choices;
};

/// Replaces each test of a number against a bound above `largest_counted` with a guess. A tree answers the query
/// exactly when it does with some guesses for which the claims of all the quotas are true.
Claims claim_large_bounds(core::Circuit& circuit, const core::Query& query, const Integer& largest_counted,
                          Features& features);

}  // namespace mutlin::solver
