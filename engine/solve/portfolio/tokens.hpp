#pragma once

#include <map>
#include <vector>

#include "encode/circuit/circuit.hpp"
#include "solve/parikh/quota.hpp"

namespace mutlin::portfolio {

/// The signals that are counted. A signal may be several features.
class Features {
 public:
  /// A new feature for each signal, and the form that adds them up.
  parikh::Form add(const std::vector<circuit::Signal>& signals);
  const std::vector<circuit::Signal>& signals() const { return signals_; }

 private:
  std::vector<circuit::Signal> signals_;
};

/// The number and all that it adds up.
std::vector<circuit::Number> parts_of(const circuit::Circuit& circuit, circuit::Number number);

/// Signals that follow a number's addends, from the nodes where `origin` holds.
struct Tokens {
  Tokens(circuit::Circuit& circuit, circuit::Number number, circuit::Signal origin);

  std::map<circuit::Number, circuit::Signal> present;  ///< the part's value here goes into that of some origin
  std::map<circuit::Number, std::vector<circuit::Signal>>
      arrivals;  ///< the ways for that to be so, other than `origin`
  std::vector<circuit::Signal> units;
  std::vector<circuit::Signal> crossings;
};

/// The quota for the claim, wherever `origin` holds, that `number` is at least `bound`, or else that it is less.
parikh::Quota quota_for(circuit::Circuit& circuit, circuit::Number number, bool at_least, const Integer& bound,
                        circuit::Signal origin, Features& features);

}  // namespace mutlin::portfolio
