#pragma once

#include <map>
#include <vector>

#include "encode/circuit/circuit.hpp"

namespace mutlin::exports {

/// Rewrites the numbers of a circuit as Boolean signals, which it adds to the circuit.
class Counters {
 public:
  /// Bounds up to `largest_unary` get one signal for each value, and larger ones a binary counter.
  Counters(circuit::Circuit& circuit, std::int64_t largest_unary) : circuit_(circuit), largest_unary_(largest_unary) {}

  circuit::Signal at_least(circuit::Number number, const Integer& bound);

 private:
  /// The least significant bit first. The last one says that the value does not fit the others.
  using Bits = std::vector<circuit::Signal>;
  struct Pending {
    circuit::Number number;
    bool unary = false;
    unsigned size = 0;  // the bound, or the width
  };

  circuit::Signal level(circuit::Number number, unsigned bound);
  circuit::Signal level(const circuit::Addend& addend, unsigned bound);
  circuit::Signal unary_sum(circuit::Number number, unsigned bound);
  const Bits& bits(circuit::Number number, unsigned width);
  Bits binary_sum(circuit::Number number, unsigned width);
  void define_pending();

  circuit::Circuit& circuit_;
  std::int64_t largest_unary_;
  std::map<std::pair<circuit::Number, unsigned>, circuit::Signal> levels_;
  std::map<circuit::Number, std::vector<std::vector<circuit::Signal>>>
      partial_sums_;  // by addends taken, then by bound
  std::map<std::pair<circuit::Number, unsigned>, Bits> bits_;
  std::vector<Pending> pending_;
};

}  // namespace mutlin::exports
