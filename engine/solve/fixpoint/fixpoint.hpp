#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>

#include "encode/circuit/query.hpp"
#include "solve/fixpoint/product.hpp"
#include "solve/fixpoint/relation.hpp"

// The paper's decision procedure: build trees bottom-up until the document node accepts one, or nothing is new.
namespace mutlin::fixpoint {

class Race {
 public:
  /// With `sized`, an observer that is false only at leaves, it also looks for a model with the fewest nodes where that
  /// is true, as far as this costs little more. `rounds` stays meaningful when a limit interrupts it.
  Race(Relation& relation, std::optional<bdd::Variable> sized, std::uint64_t& rounds);
  ~Race();

  /// A model, if there is one. A long search gives turns, under a quota, to `rival`, and ends with no model when that
  /// returns true. After a quota has interrupted it, it goes on where it was.
  std::optional<circuit::Model> run(const std::function<bool()>& rival = {});

 private:
  class State;
  std::unique_ptr<State> state_;
};

/// Adds to `known`, which holds `Relation::absent`, the states of all trees. `step` is `Product::upwards`.
void grow_to_all_states(Relation& relation, const Product& step, Edges& known, std::uint64_t& rounds);

}  // namespace mutlin::fixpoint
