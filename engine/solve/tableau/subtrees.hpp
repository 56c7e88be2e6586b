#pragma once

#include <cstdint>
#include <optional>
#include <unordered_map>
#include <vector>

#include "encode/circuit/binary_tree.hpp"
#include "solve/tableau/node.hpp"

namespace mutlin::tableau {

/// A set of bits with a summary, so that most sets which do not contain it are told at once.
struct Obligation {
  explicit Obligation(Cube bits);
  bool is_part_of(const Obligation& other) const;

  Cube cube;
  std::uint64_t summary = 0;
  std::size_t hash = 0;
};

/// The subtrees that have been found, each with the obligation that it meets. They share their own subtrees.
class Subtrees {
 public:
  /// The place 0 stands for no node.
  using Id = std::size_t;

  Subtrees(std::size_t ports, Budget& budget) : budget_(budget), memory_(budget), with_bit_(2 * ports) {}

  Id add(Obligation met, circuit::Valuation inputs, Id child, Id next);
  /// One that meets the obligation. It finds any that was added for it, and recent ones that were added for more.
  std::optional<Id> find(const Obligation& wanted) const;

  std::size_t size() const { return met_.size(); }
  circuit::Model model(Id top) const { return model_of(nodes_, top, budget_); }

 private:
  Budget& budget_;
  Reservation memory_;
  std::vector<circuit::BinaryNode> nodes_{1};
  std::vector<Obligation> met_;  // from the node 1
  std::unordered_multimap<std::size_t, std::uint32_t> by_hash_;
  std::vector<std::vector<std::uint32_t>> with_bit_;
};

}  // namespace mutlin::tableau
