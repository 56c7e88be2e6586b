#pragma once

#include <map>
#include <vector>

#include "core/circuit.hpp"

namespace mutlin::translate {

/// Rewrites the numbers of a circuit as Boolean signals, which it adds to the circuit.
class Counters {
 public:
  /// Bounds up to `largest_unary` get one signal for each value, and larger ones a binary counter.
  Counters(core::Circuit& circuit, std::int64_t largest_unary) : circuit_(circuit), largest_unary_(largest_unary) {}

  core::Signal at_least(core::Number number, const Integer& bound);

 private:
  /// The least significant bit first. The last one says that the value does not fit the others.
  using Bits = std::vector<core::Signal>;
  struct Pending {
    core::Number number;
    bool unary = false;
    unsigned size = 0;  // the bound, or the width
  };

  core::Signal level(core::Number number, unsigned bound);
  core::Signal level(const core::Addend& addend, unsigned bound);
  core::Signal unary_sum(core::Number number, unsigned bound);
  const Bits& bits(core::Number number, unsigned width);
  Bits binary_sum(core::Number number, unsigned width);
  void define_pending();

  core::Circuit& circuit_;
  std::int64_t largest_unary_;
  std::map<std::pair<core::Number, unsigned>, core::Signal> levels_;
  std::map<core::Number, std::vector<std::vector<core::Signal>>> partial_sums_;  // by addends taken, then by bound
  std::map<std::pair<core::Number, unsigned>, Bits> bits_;
  std::vector<Pending> pending_;
};

}  // namespace mutlin::translate
