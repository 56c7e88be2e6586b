#pragma once

#include "solve/fixpoint/relation.hpp"

namespace mutlin::fixpoint {

/// The own sides that some of the descending equations allow, where every node's own side meets `known`.
bdd::Bdd possible_descents(Relation& relation, const Relation::Descent& child, const Relation::Descent& next,
                           const bdd::Bdd& known);

}  // namespace mutlin::fixpoint
