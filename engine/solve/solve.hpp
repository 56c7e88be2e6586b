#pragma once

#include <optional>

#include "core/circuit.hpp"
#include "core/query.hpp"
#include "mutlin/mutlin.hpp"

namespace mutlin::solver {

struct Outcome {
  std::optional<core::Model> model;  ///< absent if there is none; optimal if the query has a bounded objective
  std::optional<Integer> optimum;    ///< absent, beside a model, if the objective is unbounded
};

/// Decides the query by the method that suits it. It may add to the circuit.
Outcome solve(core::Circuit& circuit, const core::Query& query, const Options& options, Statistics& statistics);

}  // namespace mutlin::solver
