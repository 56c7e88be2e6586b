#pragma once

#include <vector>

#include "encode/circuit/query.hpp"
#include "encode/circuit/terms.hpp"
#include "solve/portfolio/tokens.hpp"

namespace mutlin::portfolio {

/// All that the query and the requirements depend on.
std::vector<circuit::Term> cone_of_query(const circuit::Circuit& circuit, const circuit::Query& query);

/// The gates of this kind that the query depends on.
std::vector<circuit::Signal> gates_of_kind(const circuit::Circuit& circuit, const circuit::Query& query,
                                           circuit::Gate::Kind kind);

struct Claims {
  std::vector<parikh::Quota> quotas;
  /// Totals that only serve as free choices for the document node, which has no inputs. Nobody checks them.
  std::vector<circuit::Signal> choices;
};

/// Replaces each test of a number against a bound above `largest_counted` with a guess. A tree answers the query
/// exactly when it does with some guesses for which the claims of all the quotas are true.
Claims claim_large_bounds(circuit::Circuit& circuit, const circuit::Query& query, const Integer& largest_counted,
                          Features& features);

}  // namespace mutlin::portfolio
