#pragma once

#include <map>
#include <utility>
#include <vector>

#include "encode/circuit/circuit.hpp"

namespace mutlin::formula {

/// The remainders of counts.
class Remainders {
 public:
  explicit Remainders(circuit::Circuit& circuit) : circuit_(circuit) {}

  /// A small modulus needs no arithmetic: each subtree hands its remainder up.
  static bool is_small(const Integer& modulus);
  /// For a small modulus: `coefficient` times the remainder compares so with the constant.
  circuit::Signal compare(const circuit::Tally& tally, const Integer& modulus, Comparison comparison,
                          const Integer& constant);
  /// Adds tallies whose sum is `coefficient` times the remainder. The quotient is a count too, of nodes that are
  /// guessed, and a requirement leaves it one value.
  void add_tallies(const circuit::Tally& tally, const Integer& modulus, std::vector<circuit::Tally>& tallies);

 private:
  circuit::Circuit& circuit_;
  std::map<std::pair<circuit::Signal, Integer>, circuit::Signal> quotients_;
};

}  // namespace mutlin::formula
