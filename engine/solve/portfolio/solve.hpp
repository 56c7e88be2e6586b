#pragma once

#include <optional>

#include "encode/circuit/circuit.hpp"
#include "encode/circuit/query.hpp"
#include "mutlin/options.hpp"

namespace mutlin::portfolio {

struct Outcome {
  std::optional<circuit::Model> model;  ///< absent if there is none; optimal if the query has a bounded objective
  std::optional<Integer> optimum;       ///< absent, beside a model, if the objective is unbounded
};

/// Decides the query by the method that suits it. It may add to the circuit.
Outcome solve(circuit::Circuit& circuit, const circuit::Query& query, const Options& options, Statistics& statistics);

}  // namespace mutlin::portfolio
