#include "verify/semantics/tree.hpp"

#include <algorithm>
#include <numeric>

#include "base/assert.hpp"
#include "base/errors.hpp"

namespace mutlin::semantics {
namespace {

constexpr std::size_t kEntered = 2;
constexpr NodeId kNodesPerCharge = 4096;

const std::vector<LoopId>& no_loops() {
  static const std::vector<LoopId> none;
  return none;
}

}  // namespace

bool Tree::Label::has_name(const std::string& wanted, bool is_mark) const {
  if (kind != NodeKind::Element) return false;
  return is_mark ? std::binary_search(marks.begin(), marks.end(), wanted) : name.uri.empty() && name.local == wanted;
}

Tree::Tree(Budget& budget) : budget_(budget), memory_(budget), labels_(1), nodes_(1), values_(1) {}

std::uint32_t Tree::add_label(Label label) {
  labels_.push_back(std::move(label));
  return static_cast<std::uint32_t>(labels_.size() - 1);
}

NodeId Tree::add_node(NodeId parent, std::uint32_t label, std::string_view value) {
  const NodeId node = size();
  budget_.tick();
  if (node % kNodesPerCharge == 0) memory_.grow(kNodesPerCharge * (sizeof(Node) + sizeof(decltype(value))));
  NodeId& last_child = nodes_[parent].end;  // until `finish`
  const NodeId previous = last_child == 0 ? kNone : last_child;
  last_child = node;
  if (previous != kNone) nodes_[previous].next = node;
  nodes_.push_back({label, parent, previous});
  values_.push_back(value);
  return node;
}

void Tree::finish(std::vector<Loop> loops) {
  all_ = elements_ = attributes_ = none();
  for (NodeId node = size(); node-- > 0;) {
    nodes_[node].end = nodes_[node].end == 0 ? node + 1 : end(nodes_[node].end);
    all_.insert(node);
    if (kind(node) == NodeKind::Element) elements_.insert(node);
    if (kind(node) == NodeKind::Attribute) attributes_.insert(node);
  }
  loops_ = std::move(loops);
  if (!loops_.empty()) place_loops();
}

void Tree::place_loops() {
  memory_.grow(std::uint64_t{size()} * sizeof(seams_.front()));
  seams_.resize(size());
  for (LoopId id = 0; id < loops_.size(); ++id) {
    Loop& loop = loops_[id];
    loop.exit = neighbour(loop.tail, loop.side);
    seams_[loop.tail][static_cast<std::size_t>(loop.side)].push_back(id);
    seams_[loop.entry][kEntered].push_back(id);
  }
  loop_of_.assign(size(), kNone);
  for (NodeId node = 1; node < size(); ++node) {
    const NodeId above = neighbour(node, way_up(node));
    const std::vector<LoopId>& left = left_at(above, inverse(way_up(node)));
    LoopId inside = left.empty() ? loop_of_[above] : loops_[left.back()].outer;
    for (auto id = entered_at(node).rbegin(); id != entered_at(node).rend(); ++id) {
      loops_[*id].outer = inside;
      loops_[*id].weight = loops_[*id].times * (inside == kNone ? 1 : loops_[inside].weight);
      inside = *id;
    }
    loop_of_[node] = inside;
  }
  loop_below_ = loops_below(std::vector<bool>(loops_.size(), true));
}

void Tree::share(const std::vector<std::pair<NodeId, NodeId>>& borrowers_and_lenders) {
  if (borrowers_and_lenders.empty()) return;
  memory_.grow(std::uint64_t{size()} * (sizeof(Integer) + 2 * sizeof(NodeId)) + 64 * borrowers_and_lenders.size());
  lenders_.resize(size());
  std::iota(lenders_.begin(), lenders_.end(), 0);
  for (const auto& [borrower, lender] : borrowers_and_lenders) {
    MUTLIN_ASSERT(end(lender) <= borrower && first(borrower) == kNone && loop_of(borrower) == kNone &&
                  loop_of(lender) == kNone);
    lenders_[borrower] = lender;
    borrowers_.emplace(lender, borrower);
  }
  // Children before later siblings: so a lender's children are done before any borrower is reached.
  for (std::vector<std::pair<NodeId, bool>> pending{{kDocument, false}}; !pending.empty();) {
    const auto [node, is_done] = pending.back();
    pending.pop_back();
    if (is_done) bottom_up_.push_back(node);
    if (!is_done && node != kNone)
      pending.insert(pending.end(), {{node, true}, {next(node), false}, {first(node), false}});
  }
  uses_.resize(size());
  uses_[kDocument] = 1;
  for (auto node = bottom_up_.rbegin(); node != bottom_up_.rend(); ++node) {
    for (const Move side : {Move::First, Move::Next}) {
      if (below(*node, side) != kNone) uses_[below(*node, side)] += uses_[*node];
    }
  }
}

std::vector<LoopId> Tree::loops_below(const std::vector<bool>& chosen) const {
  std::vector<LoopId> below(size(), kNone);
  for (LoopId id = 0; id < loops_.size(); ++id) {
    if (chosen[id]) below[loops_[id].side == Move::First ? loops_[id].tail : parent(loops_[id].tail)] = id;
  }
  for (NodeId node = size(); --node > 0;) {
    if (below[node] != kNone) below[parent(node)] = below[node];
  }
  return below;
}

void Tree::join_text() {
  std::vector<bool> has_text(loops_.size());
  for (NodeId node = 0; node < size(); ++node) {
    text_from_.push_back(static_cast<std::uint32_t>(text_.size()));
    if (kind(node) != NodeKind::Text) continue;
    memory_.grow(values_[node].size());
    if (values_[node].size() > INT32_MAX - text_.size()) throw Undecided{"the text of the tree is longer than 2 GB"};
    text_ += values_[node];
    for (LoopId id = loop_of(node); id != kNone; id = loops_[id].outer) has_text[id] = true;
  }
  text_from_.push_back(static_cast<std::uint32_t>(text_.size()));
  if (!loops_.empty()) text_loop_below_ = loops_below(has_text);
}

std::string_view Tree::string_value(NodeId node) {
  if (node != kDocument && !elements_[node]) return values_[node];
  if (text_from_.empty()) join_text();
  if (!loops_.empty()) need_every_copy(text_loop_below_[node]);
  return std::string_view(text_).substr(text_from_[node], text_from_[end(node)] - text_from_[node]);
}

Set Tree::only(NodeId node) const {
  Set nodes = none();
  nodes.insert(node);
  return nodes;
}

Set Tree::roots() const {
  Set nodes = none();
  for (NodeId node = first(kDocument); node != kNone; node = next(node)) nodes.insert(node);
  return nodes & elements_;
}

Set Tree::labelled(const std::function<bool(const Label&)>& wanted) const {
  budget_.tick(size() / 8 + labels_.size());
  std::vector<char> passes(labels_.size());
  std::transform(labels_.begin(), labels_.end(), passes.begin(), std::cref(wanted));
  Set nodes = none();
  for (NodeId node = 0; node < size(); ++node) {
    if (passes[nodes_[node].label] != 0) nodes.insert(node);
  }
  return nodes;
}

const std::vector<LoopId>& Tree::entered_at(NodeId node) const {
  return loops_.empty() ? no_loops() : seams_[node][kEntered];
}

const std::vector<LoopId>& Tree::left_at(NodeId node, Move side) const {
  return loops_.empty() ? no_loops() : seams_[node][static_cast<std::size_t>(side)];
}

Integer Tree::weight(NodeId node) const {
  const Integer copies = loop_of(node) == kNone ? 1 : loops_[loop_of_[node]].weight;
  return has_shares() ? copies * uses_[node] : copies;
}

Integer Tree::count(const Set& nodes) const {
  if (!is_compressed()) return static_cast<std::int64_t>(nodes.size());
  Integer total;
  for (const NodeId node : nodes) total += weight(node);
  return total;
}

void Tree::complain(LoopId loop, Complaint::Kind kind, Integer copy) {
  if (!guessing_) complaints_.push_back({loop, kind, std::move(copy)});
}

void Tree::complain_of_borrower(NodeId borrower, std::size_t difference) {
  if (!guessing_) complaints_.push_back({0, Complaint::Kind::BorrowerDiffers, 0, borrower, difference});
}

void Tree::need_no_sharing() const {
  if (has_shares()) throw TooCoarse{{{0, Complaint::Kind::NeedsNoSharing}}, operations_};
}

void Tree::settle() {
  if (!complaints_.empty()) throw TooCoarse{std::move(complaints_), operations_};
  if (!guessing_) ++operations_;
}

void Tree::need_every_copy(LoopId loop) const {
  if (loop != kNone) throw TooCoarse{{{loop, Complaint::Kind::NeedsEveryCopy}}, operations_};
}

void Tree::need_one_parent(NodeId node) const {
  for (LoopId id = loop_of(node); id != kNone && parent(loops_[id].entry) == parent(node); id = loops_[id].outer) {
    if (loops_[id].side == Move::First) need_every_copy(id);
  }
}

}  // namespace mutlin::semantics
