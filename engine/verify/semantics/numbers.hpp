#pragma once

#include <cstdint>
#include <memory>
#include <utility>
#include <vector>

#include "base/comparison.hpp"
#include "verify/semantics/tree.hpp"

namespace mutlin::semantics {

/// A number at all the copies of one node: a constant, plus for each loop a slope times the copy's index there.
struct Affine {
  Integer constant;
  std::vector<std::pair<LoopId, Integer>> slopes;  ///< sorted, and none is zero

  Affine() = default;
  explicit Affine(Integer value) : constant(std::move(value)) {}

  void add_slope(LoopId loop, const Integer& slope);
  void add(const Affine& other, const Integer& factor);
  Affine& operator+=(const Affine& other) { return add(other, 1), *this; }
  bool operator==(const Affine&) const = default;
};

/// A count at each node.
class Numbers {
 public:
  explicit Numbers(const Tree& tree);

  void set(NodeId node, Affine value);
  void set(NodeId node, std::uint32_t value);
  void add_to(Affine& sum, NodeId node, const Integer& factor) const;

 private:
  Reservation memory_;
  std::vector<std::uint32_t> plain_;  // for a tree that is not compressed
  std::vector<Affine> affine_;
};

/// A constant plus multiples of counts.
struct Linear {
  Integer constant;
  std::vector<std::pair<Integer, std::shared_ptr<const Numbers>>> terms;

  static Linear of(std::shared_ptr<const Numbers> numbers) { return {0, {{1, std::move(numbers)}}}; }
  Linear& add(const Linear& other, const Integer& factor);
  Affine at(NodeId node) const;
};

/// The nodes of `where` at which `value` compares so with the bound. It complains where that changes within a loop.
Set compared(Tree& tree, const Linear& value, Comparison comparison, const Integer& bound, const Set& where);

}  // namespace mutlin::semantics
