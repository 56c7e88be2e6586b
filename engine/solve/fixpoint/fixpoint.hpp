#pragma once

#include <cstdint>
#include <functional>
#include <optional>

#include "encode/circuit/query.hpp"
#include "solve/fixpoint/relation.hpp"

// The paper's decision procedure: build trees bottom-up until the document node accepts one, or nothing is new.
namespace mutlin::fixpoint {

/// With `sized`, an observer that is false only at leaves, it also looks for a model with the fewest nodes where that
/// is true, as far as this costs little more. `rounds` stays meaningful when a limit interrupts it.
/// A long search gives turns, under a quota, to `rival`, and ends with no model when that returns true.
std::optional<circuit::Model> find_model(Relation& relation, std::optional<bdd::Variable> sized, std::uint64_t& rounds,
                                         const std::function<bool()>& rival = {});

/// The states of all trees, `Relation::absent` included, for the guesses that meet `assumed`.
Edges all_states(Relation& relation, const bdd::Bdd& assumed, std::uint64_t& rounds);

}  // namespace mutlin::fixpoint
