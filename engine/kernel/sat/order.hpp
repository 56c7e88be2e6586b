#pragma once

#include <cstdint>
#include <vector>

#include "kernel/sat/literal.hpp"

namespace mutlin::sat {

/// The variables that took part in conflicts, the most active first. Recent conflicts count for most (VSIDS).
class Order {
 public:
  void add_variable() { entries_.emplace_back(); }

  /// Forgets which variables are candidates, but not how active they were.
  void clear();
  /// Makes the variable a candidate, and more active.
  void bump(Variable variable);
  void decay() { increment_ /= kDecay; }
  /// For a variable that has lost its value: queues it again, if it is a candidate.
  void restore(Variable variable) {
    const Entry& entry = entries_[variable];
    if (entry.epoch == epoch_ && entry.place == kOutside) insert(variable);
  }

  bool empty() const { return heap_.empty(); }
  Variable pop();

 private:
  static constexpr double kDecay = 0.95;
  static constexpr std::uint32_t kOutside = ~0U;

  struct Entry {
    double activity = 0;
    std::uint32_t place = kOutside;
    std::uint32_t epoch = 0;
  };

  void insert(Variable variable);
  void lift(Variable variable);

  std::vector<Entry> entries_;
  std::vector<Variable> heap_;
  double increment_ = 1;
  std::uint32_t epoch_ = 1;
};

}  // namespace mutlin::sat
