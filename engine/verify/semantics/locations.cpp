#include "verify/semantics/locations.hpp"

namespace mutlin::semantics {
namespace {

constexpr std::size_t kMostSteps = 40;

}  // namespace

std::string Locations::test_of(NodeId node) const {
  const Tree::Label& label = tree_.label(node);
  if (label.kind == NodeKind::Attribute) return "@" + label.written;
  if (label.kind == NodeKind::Text) return "text()";
  if (label.kind == NodeKind::Comment) return "comment()";
  if (label.kind == NodeKind::Instruction) return "processing-instruction('" + label.written + "')";
  return label.written.empty() ? "*" : label.written;
}

std::uint32_t Locations::test_id(NodeId node) {
  if (test_ids_.size() <= tree_.label_id(node)) test_ids_.resize(tree_.label_id(node) + 1, kNone);
  std::uint32_t& id = test_ids_[tree_.label_id(node)];
  if (id == kNone) id = tests_.try_emplace(test_of(node), tests_.size()).first->second;
  return id;
}

std::string Locations::step_to(NodeId node) {
  if (positions_.empty()) memory_.grow(tree_.size() * sizeof(Integer));
  positions_.resize(tree_.size());
  if (positions_[node].is_zero()) {
    std::map<std::uint32_t, Integer> seen;
    const NodeId first = tree_.first(tree_.parent(node));
    for (NodeId other = first; other != kNone; other = tree_.next(other)) {
      positions_[other] = seen[test_id(other)] += tree_.weight(other);
    }
    for (NodeId other = first; other != kNone; other = tree_.next(other)) {
      if (seen[test_id(other)] == 1) positions_[other] = -1;
    }
  }
  return "/" + test_of(node) + (positions_[node].sign() < 0 ? "" : "[" + positions_[node].to_string() + "]");
}

// The element may be the last copy of a nest's tail, for which the rank is the same sum.
std::string Locations::by_rank(NodeId element) {
  if (ranks_.empty()) {
    memory_.grow(tree_.size() * sizeof(Integer));
    ranks_.resize(tree_.size());
    std::map<std::uint32_t, Integer> seen;
    for (const NodeId node : tree_.elements()) ranks_[node] = seen[test_id(node)] += tree_.weight(node);
  }
  return "(//" + test_of(element) + ")[" + ranks_[element].to_string() + "]";
}

std::string Locations::of(NodeId node) {
  if (node == kDocument) return "/";
  std::vector<NodeId> way;
  for (NodeId above = node; above != kDocument; above = tree_.parent(above)) {
    if (way.size() == kMostSteps || tree_.loop_of(above) != kNone) {
      return tree_.elements()[node] ? by_rank(node) : by_rank(tree_.parent(node)) + step_to(node);
    }
    way.push_back(above);
  }
  tree_.budget().tick(way.size());
  std::string location;
  for (; !way.empty(); way.pop_back()) location += step_to(way.back());
  return location;
}

}  // namespace mutlin::semantics
