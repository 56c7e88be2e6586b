#pragma once

#include <map>
#include <vector>

#include "encode/path/route.hpp"

namespace mutlin::path {

/// From each state to each state: when the automaton can go that way. Absent entries are false.
using Matrix = std::vector<std::map<std::size_t, circuit::Signal>>;

Matrix identity(std::size_t states);
Matrix multiply(circuit::Circuit& circuit, const Matrix& first, const Matrix& second);

/// A step's predicates as an automaton that reads the nodes of the axis in order: those before the selected node in
/// one set of states, and those after it in another. Without predicates each set has one state.
struct Sequence {
  Matrix before;    ///< on a node that passes the step's test; any other node leaves the state alone
  Matrix selected;  ///< from a state of `before` to one of `after`
  Matrix after;
  std::vector<std::size_t> initial;
  std::vector<std::size_t> final;
};

/// Whether the predicates' constants are small enough for `sequence_of`.
/// Where counters could serve instead, only very small ones are: the automaton costs their square.
bool fits_sequence(const std::vector<Predicate>& predicates, bool could_count = false);
/// Throws `NotModelled` unless the predicates fit.
Sequence sequence_of(circuit::Circuit& circuit, const std::vector<Predicate>& predicates);

}  // namespace mutlin::path
