#include "verify/semantics/numbers.hpp"

#include <algorithm>

namespace mutlin::semantics {
namespace {

/// Whether the value is at least `bound` in the last copy. If it is not the same in all, this cuts the steepest loop
/// around those of its copies in which the value crosses the bound.
bool at_least(Tree& tree, const Affine& value, const Integer& bound) {
  Integer last = value.constant - bound;
  Integer lowest = last;
  Integer highest = last;
  for (const auto& [loop, slope] : value.slopes) {
    const Integer change = slope * (tree.loops()[loop].times - 1);
    last += change;
    (slope.sign() < 0 ? lowest : highest) += change;
  }
  if (lowest.sign() >= 0 || highest.sign() < 0) return last.sign() >= 0;

  const auto& [loop, slope] = *std::max_element(value.slopes.begin(), value.slopes.end(),
                                                [](auto& a, auto& b) { return abs(a.second) < abs(b.second); });
  const Integer& times = tree.loops()[loop].times;
  (slope.sign() < 0 ? lowest : highest) -= slope * (times - 1);
  bool cut = false;
  for (const Integer& start : {lowest, highest}) {
    const Integer copy = slope.sign() > 0 ? ceil_div(-start, slope) : floor_div(start, -slope) + 1;
    if (copy.sign() <= 0 || copy >= times) continue;
    tree.complain(loop, Complaint::Kind::ChangesAt, copy);
    cut = true;
  }
  if (!cut) tree.complain(loop, Complaint::Kind::NeedsEveryCopy);
  return last.sign() >= 0;
}

bool holds_in_loop(Tree& tree, const Affine& value, Comparison comparison, const Integer& bound) {
  if (comparison == Comparison::Equal || comparison == Comparison::NotEqual) {
    const bool equal = at_least(tree, value, bound) != at_least(tree, value, bound + 1);
    return equal == (comparison == Comparison::Equal);
  }
  const bool strict = comparison == Comparison::Greater || comparison == Comparison::LessOrEqual;
  const bool upward = comparison == Comparison::Greater || comparison == Comparison::GreaterOrEqual;
  return at_least(tree, value, strict ? bound + 1 : bound) == upward;
}

}  // namespace

void Affine::add_slope(LoopId loop, const Integer& slope) {
  if (slope.is_zero()) return;
  const auto at = std::find_if(slopes.begin(), slopes.end(), [&](const auto& known) { return known.first >= loop; });
  if (at == slopes.end() || at->first != loop) {
    slopes.insert(at, {loop, slope});
  } else if ((at->second += slope).is_zero()) {
    slopes.erase(at);
  }
}

void Affine::add(const Affine& other, const Integer& factor) {
  constant += other.constant * factor;
  for (const auto& [loop, slope] : other.slopes) add_slope(loop, slope * factor);
}

Numbers::Numbers(const Tree& tree) : memory_(tree.budget()) {
  memory_.resize(std::uint64_t{tree.size()} * (!tree.is_compressed() ? sizeof(std::uint32_t) : sizeof(Affine)));
  tree.is_compressed() ? affine_.resize(tree.size()) : plain_.resize(tree.size());
}

void Numbers::set(NodeId node, Affine value) {
  if (plain_.empty()) {
    affine_[node] = std::move(value);
  } else {
    plain_[node] = static_cast<std::uint32_t>(value.constant.to_int64().value_or(0));
  }
}

void Numbers::set(NodeId node, std::uint32_t value) {
  if (plain_.empty()) return set(node, Affine(value));
  plain_[node] = value;
}

void Numbers::add_to(Affine& sum, NodeId node, const Integer& factor) const {
  if (plain_.empty()) return sum.add(affine_[node], factor);
  sum.constant += factor * plain_[node];
}

Linear& Linear::add(const Linear& other, const Integer& factor) {
  constant += other.constant * factor;
  for (const auto& [coefficient, numbers] : other.terms) terms.emplace_back(coefficient * factor, numbers);
  return *this;
}

Affine Linear::at(NodeId node) const {
  Affine sum(constant);
  for (const auto& [coefficient, numbers] : terms) numbers->add_to(sum, node, coefficient);
  return sum;
}

Set compared(Tree& tree, const Linear& value, Comparison comparison, const Integer& bound, const Set& where) {
  Set nodes = tree.none();
  for (const NodeId node : where) {
    tree.budget().tick();
    const Affine here = value.at(node);
    if (here.slopes.empty() ? compare(here.constant, comparison, bound)
                            : holds_in_loop(tree, here, comparison, bound)) {
      nodes.insert(node);
    }
  }
  tree.settle();
  return nodes;
}

}  // namespace mutlin::semantics
