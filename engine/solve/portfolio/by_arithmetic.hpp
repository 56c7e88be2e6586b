#pragma once

#include <optional>

#include "solve/portfolio/solve.hpp"

namespace mutlin::portfolio {

/// Which counts stay binary counters: those with a bound up to these.
struct Thresholds {
  Integer total;
  std::optional<Integer> number;  ///< absent for every count at a node
};

/// Whether a counter can decide this total.
bool has_counter(const circuit::Circuit& circuit, circuit::Signal total);

/// Decides the query in a time that depends on the digits of its bounds. It gives nothing if a bound at each node can
/// be met on average, but it finds no tree that meets it everywhere.
std::optional<Outcome> by_arithmetic(const circuit::Circuit& circuit, const circuit::Query& query,
                                     const Thresholds& thresholds, const Options& options, Statistics& statistics);

}  // namespace mutlin::portfolio
