#pragma once

#include <vector>

#include "encode/circuit/circuit.hpp"
#include "kernel/bdd/bdd.hpp"

namespace mutlin::circuit {

/// Propositional reasoning about signals at one node. Whatever is not a Boolean combination counts as independent,
/// so no possible case is missed. Every alias that it meets must be defined.
class Cases {
 public:
  explicit Cases(const Circuit& circuit) : circuit_(circuit), manager_(circuit.budget()) {}

  /// The combinations of values that the signals can have together.
  std::vector<std::vector<bool>> of(const std::vector<Signal>& signals);

 private:
  bdd::Bdd function(Signal signal);

  const Circuit& circuit_;
  bdd::Manager manager_;
  std::vector<bdd::Bdd> functions_;
  bdd::Variable atoms_ = 0;
};

}  // namespace mutlin::circuit
