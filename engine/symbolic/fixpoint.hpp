#pragma once

#include <cstdint>
#include <optional>

#include "core/query.hpp"
#include "symbolic/relation.hpp"

// The paper's decision procedure: build trees bottom-up until the document node accepts one, or nothing is new.
namespace mutlin::symbolic {

/// Counts its rounds in `rounds`, which stays meaningful when a limit interrupts it.
std::optional<core::Model> find_model(Relation& relation, std::uint64_t& rounds);

/// The states of all trees, `Relation::absent` included, for the guesses that meet `assumed`.
Edges all_states(Relation& relation, const bdd::Bdd& assumed, std::uint64_t& rounds);

/// A model with the fewest nodes where the observer `sized` is true; the others must be leaves. There must be one.
core::Model smallest_model(Relation& relation, bdd::Variable sized);

}  // namespace mutlin::symbolic
