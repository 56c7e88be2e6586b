#pragma once

#include <optional>
#include <vector>

#include "encode/circuit/query.hpp"
#include "solve/fixpoint/relation.hpp"

namespace mutlin::fixpoint {

/// The states known at one point of a search. Each stage holds all of the one before, and the first is
/// `Relation::absent`.
struct Stage {
  /// A new state is that of a node whose edges below are in these earlier stages, and which meets `condition`.
  struct Source {
    std::size_t child = 0;
    std::size_t next = 0;
    bdd::Bdd condition;
  };

  Edges states;
  std::vector<Source> sources;
};

/// A model whose root has one of the `accepted` states of the last stage.
circuit::Model read_model(Relation& relation, const std::vector<Stage>& stages, const bdd::Bdd& accepted);

/// All the ways to be a node with this own side, which may fix guesses and observers too, over these states below.
/// The result has every variable that `own` leaves free, so `first_solution` gives a node and its two states.
bdd::Bdd nodes_with(Relation& relation, const bdd::Bdd& own_cube, const Edges& below);

}  // namespace mutlin::fixpoint
