// A subtree guesses what descends to it, and most guesses can be ruled out beforehand: run the equations of the
// descending slots from the document node downwards, leaving all else free.
// Invariant: the result holds every value that descends in any tree, so no tree is lost.
// Cost: a fixpoint over the descending bits alone.
#include "solve/fixpoint/descents.hpp"

#include "base/assert.hpp"
#include "solve/fixpoint/product.hpp"

namespace mutlin::fixpoint {

bdd::Bdd possible_descents(Relation& relation, const Relation::Descent& child, const Relation::Descent& next,
                           const bdd::Bdd& known) {
  const Product to_child(relation, child.node_parts, {Side::Own}, child.variables);
  const Product to_next(relation, next.node_parts, {Side::Own}, next.variables);
  const Product from_root(relation, child.root_parts, {}, child.variables);
  const bdd::Bdd first = relation.lowered(Side::Child, from_root.apply(relation.manager().one()));
  bdd::Bdd possible = first;
  for (bdd::Bdd before = relation.manager().zero(); possible != before;) {
    before = possible;
    const bdd::Bdd above = before & known;
    possible |=
        relation.lowered(Side::Child, to_child.apply(above)) | relation.lowered(Side::Next, to_next.apply(above));
  }
  MUTLIN_ASSERT(first.is_zero() ||
                relation.manager().budget().unmetered([&] { return possible.holds_for(first.first_solution()); }));
  return possible;
}

}  // namespace mutlin::fixpoint
