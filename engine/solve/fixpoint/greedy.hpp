#pragma once

#include <map>
#include <optional>
#include <vector>

#include "encode/circuit/binary_tree.hpp"
#include "solve/fixpoint/product.hpp"

namespace mutlin::fixpoint {

/// Tries to build a model from the top down. It decides nothing: it may fail although there is one.
class Greedy {
 public:
  /// `possible` holds the states of all trees. The fewer others it has, the better.
  Greedy(Relation& relation, Edges possible);

  /// After a quota has interrupted it, it goes on where it was.
  std::optional<circuit::Model> build();

 private:
  /// A state that wants a node. The first is the document node's.
  struct Task {
    bdd::Bdd state;
    bdd::Bdd ways;
    std::optional<std::vector<bdd::Variable>> chosen;
  };

  std::optional<std::size_t> node_below(Side side);

  Relation& relation_;
  Edges possible_;
  Product downwards_;
  std::vector<std::uint64_t> demands_;
  Reservation memory_;
  std::vector<Task> tasks_;
  std::vector<circuit::BinaryNode> nodes_{1};
  std::map<bdd::Edge, std::pair<bdd::Bdd, std::size_t>> met_;  // each state with its node, or 0 while it has none
  std::size_t setbacks_ = 0;
};

}  // namespace mutlin::fixpoint
