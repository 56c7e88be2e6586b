#pragma once

#include <map>
#include <vector>

#include "kernel/bdd/bdd.hpp"
#include "solve/fixpoint/lean.hpp"

namespace mutlin::fixpoint {

/// Which BDD variable stands for what. A bit of a slot has three variables in a row, one for each `Side`.
struct Layout {
  /// True when the node is a first child, and false when it has a previous sibling.
  static constexpr bdd::Variable kIsFirst = 0;

  /// By slot, then by bit from the least significant: the variable on the child side.
  std::vector<std::vector<bdd::Variable>> slots;
  /// By gate: of an input, of a total's guess, or to name a test or a conjunction whose diagram is large.
  std::vector<bdd::Variable> gates;
  /// The tests of each word that has many, with the word's first input. They are named, and the word's bits are hidden:
  /// at the top of the order these would keep a copy of every set for each name.
  std::map<circuit::Signal, std::uint32_t> named_tests;
  std::vector<bdd::Variable> observers;
  bdd::Variable count = 1;

  bdd::Variable of(std::uint32_t slot, unsigned bit, Side side) const {
    return slots[slot][bit] + static_cast<bdd::Variable>(side);
  }
};

Layout lay_out(const circuit::Circuit& circuit, const Specification& specification, const Lean& lean);

}  // namespace mutlin::fixpoint
