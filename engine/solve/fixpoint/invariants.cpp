// With many independent conditions, the sets of the exact search are large only on the way: they say how much fits
// into a tree of each height. So run the fixpoint on one window of the variable order at a time, with the small parts
// that touch it, and with all other bits as free as the earlier windows allow. A few bits reach too far for that. They
// start as at a missing node, beside all that the windows allow, and the whole relation grows that set to its fixpoint.
// Invariant: each finding holds of every edge of every tree.
// Cost: a small fixpoint for each window, and a few rounds of the real product on sets that are conjunctions of these.
#include "solve/fixpoint/invariants.hpp"

#include <algorithm>
#include <set>

#include "base/assert.hpp"
#include "solve/fixpoint/descents.hpp"

namespace mutlin::fixpoint {
namespace {

// Each window is two strides long, so that neighbours in the order always share one.
constexpr std::size_t kStride = 5;
constexpr std::size_t kWidestSmallPart = 4 * kStride;

bool contains(const std::vector<bdd::Variable>& sorted, bdd::Variable variable) {
  return std::binary_search(sorted.begin(), sorted.end(), variable);
}

bdd::Variable own_variable(bdd::Variable variable, Side side) {
  return variable - static_cast<bdd::Variable>(side) + static_cast<bdd::Variable>(Side::Own);
}

}  // namespace

Invariants::Window Invariants::bits_of(const bdd::Bdd& function) const {
  std::set<bdd::Variable> bits;
  for (const bdd::Variable variable : function.support()) {
    for (const Side side : {Side::Child, Side::Next, Side::Own}) {
      if (contains(relation_.variables(side), variable)) bits.insert(own_variable(variable, side));
    }
  }
  bits.erase(Layout::kIsFirst);
  bits.erase(relation_.presence(Side::Own));
  return {bits.begin(), bits.end()};
}

std::vector<Invariants::Part> Invariants::small_parts(const std::vector<bdd::Bdd>& functions) const {
  std::vector<Part> parts;
  for (const bdd::Bdd& function : functions) {
    Window reads = bits_of(function);
    if (!reads.empty() && reads.size() <= kWidestSmallPart) parts.push_back({function, std::move(reads)});
  }
  return parts;
}

// Also adds to `context` what earlier windows found about the bits that these parts read.
std::vector<bdd::Bdd> Invariants::touching(const std::vector<Part>& parts, const Window& window, Finding& context) {
  const Window& all = relation_.variables(Side::Own);
  relation_.manager().budget().tick(parts.size() / 8);
  std::vector<bdd::Bdd> functions;
  std::set<std::size_t> earlier;
  for (const auto& [function, reads] : parts) {
    if (!contains(window, reads.back())) continue;
    functions.push_back(function);
    for (const bdd::Variable bit : reads) {
      const auto stride =
          static_cast<std::size_t>(std::lower_bound(all.begin(), all.end(), bit) - all.begin()) / kStride;
      earlier.insert({stride, std::max<std::size_t>(stride, 1) - 1});
    }
  }
  earlier.erase(earlier.lower_bound(findings_.size()), earlier.end());
  for (const std::size_t place : earlier) {
    context.descents &= findings_[place].descents;
    context.states = context.states & findings_[place].states;
  }
  return functions;
}

Invariants::Finding Invariants::examine(const Window& window) {
  const bdd::Bdd one = relation_.manager().one();
  Finding context{one, {one, one}};
  std::array<Relation::Descent, 2> descents;
  for (const Side side : {Side::Child, Side::Next}) {
    Relation::Descent& descent = descents[static_cast<std::size_t>(side)];
    descent.node_parts = touching(descent_parts_[static_cast<std::size_t>(side)], window, context);
    for (const bdd::Variable variable : relation_.descent(side).variables) {
      if (contains(window, own_variable(variable, side))) descent.variables.push_back(variable);
    }
  }
  bdd::Bdd possible = one;
  if (!descents[0].variables.empty() || !descents[1].variables.empty()) {
    descents[0].root_parts = touching(root_descent_parts_, window, context);
    possible = possible_descents(relation_, descents[0], descents[1], context.descents);
  }

  std::vector<bdd::Bdd> parts = touching(node_parts_, window, context);
  parts.insert(parts.end(), {possible, context.descents, relation_.manager().variable(relation_.presence(Side::Own))});
  Window kept = window;
  kept.insert(kept.end(), {Layout::kIsFirst, relation_.presence(Side::Own)});
  std::sort(kept.begin(), kept.end());
  const Product step(relation_, parts, {Side::Child, Side::Next}, kept);
  for (Edges known = absent_in(kept);;) {
    Edges grown = known | relation_.lifted(step.apply(known & context.states));
    if (grown == known) return {possible, known};
    known = std::move(grown);
  }
}

// The states of a missing node, with all but these bits free.
Edges Invariants::absent_in(const Window& window) {
  const auto projected = [&](Side side) {
    std::vector<bdd::Variable> outside = relation_.variables(side);
    std::erase_if(outside, [&](bdd::Variable variable) { return contains(window, own_variable(variable, side)); });
    return relation_.absent()[side].exists(relation_.manager().set(outside));
  };
  return {projected(Side::Child), projected(Side::Next)};
}

// The bits that the document node reads, and those at either end of a large part.
Invariants::Window Invariants::far_reaching_bits() const {
  const Window& all = relation_.variables(Side::Own);
  std::set<bdd::Variable> bits;
  for (const bdd::Bdd& part : relation_.root_parts()) {
    for (const bdd::Variable bit : bits_of(part)) bits.insert(bit);
  }
  for (const bdd::Bdd& part : relation_.node_parts()) {
    const Window reads = bits_of(part);
    if (reads.size() <= kWidestSmallPart) continue;
    bits.insert(reads.front());
    const auto last = std::lower_bound(all.begin(), all.end(), reads.back());
    bits.insert(last, last + std::min<std::ptrdiff_t>(kStride, all.end() - last));
  }
  return {bits.begin(), bits.end()};
}

Edges Invariants::find() {
  bdd::Manager& manager = relation_.manager();
  manager.budget().enter("invariants");
  if (findings_.empty()) {
    node_parts_ = small_parts(relation_.node_parts());
    descent_parts_ = {small_parts(relation_.descent(Side::Child).node_parts),
                      small_parts(relation_.descent(Side::Next).node_parts)};
    root_descent_parts_ = small_parts(relation_.descent(Side::Child).root_parts);
  }
  const Window& all = relation_.variables(Side::Own);
  for (std::size_t first = findings_.size() * kStride; first + kStride < all.size(); first += kStride) {
    findings_.push_back(
        examine({all.begin() + static_cast<std::ptrdiff_t>(first),
                 all.begin() + static_cast<std::ptrdiff_t>(std::min(all.size(), first + 2 * kStride))}));
  }

  MUTLIN_ASSERT(relation_.absent().child.is_zero() || manager.budget().unmetered([this] {
    const std::vector<bdd::Variable> missing = relation_.absent().child.first_solution();
    return std::all_of(findings_.begin(), findings_.end(),
                       [&](const Finding& one) { return one.states.child.holds_for(missing); });
  }));
  if (!possible_) {
    Edges possible = relation_.absent() | Edges{manager.variable(relation_.presence(Side::Child)),
                                                manager.variable(relation_.presence(Side::Next))};
    for (auto finding = findings_.rbegin(); finding != findings_.rend(); ++finding)
      possible = possible & finding->states;
    const Window far_reaching = far_reaching_bits();
    if (far_reaching.size() > kWidestSmallPart) return possible;
    closed_ = possible & absent_in(far_reaching);
    possible_ = std::move(possible);
  }
  for (;;) {
    Edges grown = closed_ | (relation_.lifted(step_.apply(closed_)) & *possible_);
    if (grown == closed_) return closed_;
    closed_ = std::move(grown);
  }
}

}  // namespace mutlin::fixpoint
