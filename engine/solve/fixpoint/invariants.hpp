#pragma once

#include <array>
#include <optional>
#include <vector>

#include "solve/fixpoint/product.hpp"

namespace mutlin::fixpoint {

/// Finds sets that hold the states of all trees, and more, in time about linear in the lean.
class Invariants {
 public:
  /// `step` is `Product::upwards` of the relation.
  Invariants(Relation& relation, const Product& step) : relation_(relation), step_(step) {}

  /// After a quota has interrupted it, it goes on where it was.
  Edges find();

 private:
  /// Some bits of the lean, each given by its variable on the own side, in increasing order.
  using Window = std::vector<bdd::Variable>;
  struct Part {
    bdd::Bdd function;
    Window reads;
  };
  struct Finding {
    bdd::Bdd descents;
    Edges states;
  };

  std::vector<Part> small_parts(const std::vector<bdd::Bdd>& functions) const;
  Window bits_of(const bdd::Bdd& function) const;
  std::vector<bdd::Bdd> touching(const std::vector<Part>& parts, const Window& window, Finding& context);
  Finding examine(const Window& window);
  Edges absent_in(const Window& window);
  Window far_reaching_bits() const;

  Relation& relation_;
  const Product& step_;
  std::vector<Part> node_parts_;
  std::array<std::vector<Part>, 2> descent_parts_;
  std::vector<Part> root_descent_parts_;
  std::vector<Finding> findings_;  // by window
  std::optional<Edges> possible_;  // what all of them allow
  Edges closed_;
};

}  // namespace mutlin::fixpoint
