#pragma once

#include <map>
#include <vector>

#include "core/circuit.hpp"
#include "counting/quota.hpp"

namespace mutlin::solver {

/// The signals that are counted. A signal may be several features.
class Features {
 public:
  /// A new feature for each signal, and the form that adds them up.
  counting::Form add(const std::vector<core::Signal>& signals);
  const std::vector<core::Signal>& signals() const { return signals_; }

 private:
  std::vector<core::Signal> signals_;
};

/// The number and all that it adds up.
std::vector<core::Number> parts_of(const core::Circuit& circuit, core::Number number);

/// Signals that follow a number's addends, from the nodes where `origin` holds.
struct Tokens {
  Tokens(core::Circuit& circuit, core::Number number, core::Signal origin);

  std::map<core::Number, core::Signal> present;                ///< the part's value here goes into that of some origin
  std::map<core::Number, std::vector<core::Signal>> arrivals;  ///< the ways for that to be so, other than `origin`
  std::vector<core::Signal> units;
  std::vector<core::Signal> crossings;
};

/// The quota for the claim, wherever `origin` holds, that `number` is at least `bound`, or else that it is less.
counting::Quota quota_for(core::Circuit& circuit, core::Number number, bool at_least, const Integer& bound,
                          core::Signal origin, Features& features);

}  // namespace mutlin::solver
