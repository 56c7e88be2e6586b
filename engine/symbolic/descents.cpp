// A subtree guesses what descends to it, and most guesses can be ruled out beforehand: run the equations of the
// descending slots from the document node downwards, leaving all else free.
// Invariant: the result holds every value that descends in any tree, so no tree is lost.
// Cost: a fixpoint over the descending bits alone, given up after a fixed number of steps.
#include "symbolic/product.hpp"
#include "symbolic/relation.hpp"

namespace mutlin::symbolic {
namespace {

constexpr std::uint64_t kStepsForDescents = 200'000;

}  // namespace

void Relation::rule_out_impossible_descents() {
  const Descent& child = descents_[0];
  const Descent& next = descents_[1];
  if (child.variables.size() + next.variables.size() < 2) return;
  manager_.budget().within(kStepsForDescents, [&] {
    const Product to_child(*this, child.node_parts, {Side::Own}, child.variables);
    const Product to_next(*this, next.node_parts, {Side::Own}, next.variables);
    const Product from_root(*this, child.root_parts, {}, child.variables);
    bdd::Bdd possible = lowered(Side::Child, from_root.apply(manager_.one()));
    for (bdd::Bdd before = manager_.zero(); possible != before;) {
      before = possible;
      possible |= lowered(Side::Child, to_child.apply(before)) | lowered(Side::Next, to_next.apply(before));
    }
    if (!possible.is_one()) node_parts_.push_back(possible);
  });
}

}  // namespace mutlin::symbolic
