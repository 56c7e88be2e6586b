// Reachability in the product of the tree and the automaton. Since no run has a cycle, the sets are the only solution
// of their equations: so if those also hold across the seams of each loop, the sets are right in every copy.
#include "verify/semantics/walk.hpp"

#include <algorithm>

#include "base/errors.hpp"

namespace mutlin::semantics {
namespace {

/// With so few sources, one search from each is cheaper than counting everywhere.
constexpr std::size_t kFewSources = 6;

/// The states in which a walk steps from the node to its first child.
std::vector<bool> handed_down(NodeId node, const std::vector<Walk::Edge>& edges, const std::vector<Set>& sets) {
  std::vector<bool> states(sets.size());
  for (const Walk::Edge& edge : edges) {
    if (edge.move == Move::First && sets[edge.from][node]) states[edge.to] = true;
  }
  return states;
}

void check_borrowers(Tree& tree, const std::vector<Walk::Edge>& edges, const std::vector<Set>& sets) {
  if (std::none_of(edges.begin(), edges.end(), [](const Walk::Edge& edge) { return edge.move == Move::First; })) return;
  for (const auto& [lender, borrower] : tree.borrowers()) {
    tree.budget().tick(edges.size());
    const std::vector<bool> states = handed_down(borrower, edges, sets);
    if (states != handed_down(lender, edges, sets))
      tree.complain_of_borrower(borrower, std::hash<std::vector<bool>>()(states));
  }
}

/// Each edge spreads the set of `from` to that of `to`.
void check_seams(Tree& tree, const std::vector<Walk::Edge>& edges, const std::vector<Set>& sets) {
  std::vector<bool> into_first;
  std::vector<bool> into_later;
  for (LoopId id = 0; id < tree.loops().size(); ++id) {
    const Loop& loop = tree.loops()[id];
    tree.budget().tick(edges.size());
    into_first.assign(sets.size(), false);
    into_later.assign(sets.size(), false);
    bool last_differs = false;
    for (const Walk::Edge& edge : edges) {
      if (!edge.move) continue;
      const Set& source = sets[edge.from];
      if (edge.move == inverse(loop.side)) last_differs = last_differs || source[loop.entry] != source[loop.exit];
      if (!goes_down(*edge.move)) continue;
      if (source[tree.neighbour(loop.entry, inverse(*edge.move))]) into_first[edge.to] = true;
      if (edge.move == loop.side && source[loop.tail]) into_later[edge.to] = true;
    }
    if (last_differs) tree.complain(id, Complaint::Kind::LastDiffers);
    if (into_first != into_later) tree.complain(id, Complaint::Kind::FirstDiffers);
  }
  tree.settle();
}

}  // namespace

Walk::State Walk::test(State from, Set passing) {
  edges_.push_back({from, states_, std::nullopt, static_cast<std::uint32_t>(tests_.size())});
  tests_.push_back(std::move(passing));
  return add_state();
}

Walk::State Walk::move(State from, Move move) {
  edges_.push_back({from, states_, move});
  return add_state();
}

Walk::State Walk::moves(State from, std::initializer_list<Move> moves) {
  join(from, states_);
  for (const Move move : moves) edges_.push_back({states_, states_, move});
  return add_state();
}

Walk::State Walk::along(State from, Axis axis) {
  const auto not_attribute = [&](State state) {
    return tree_.attributes().empty() ? state : test(state, tree_.all() - tree_.attributes());
  };
  const auto or_self = [&](State here, State further) {
    const State either = moves(here, {});
    join(further, either);
    return either;
  };
  switch (axis) {
    case Axis::Self:
      return moves(from, {});
    case Axis::Child:
      return not_attribute(moves(move(from, Move::First), {Move::Next}));
    case Axis::Attribute:
      return test(moves(test(move(from, Move::First), tree_.attributes()), {Move::Next}), tree_.attributes());
    case Axis::Parent:
      return move(moves(from, {Move::Previous}), Move::Up);
    case Axis::Descendant:
      return not_attribute(moves(move(from, Move::First), {Move::First, Move::Next}));
    case Axis::DescendantOrSelf:
      return or_self(from, along(from, Axis::Descendant));
    case Axis::Ancestor:
      return move(moves(from, {Move::Previous, Move::Up}), Move::Up);
    case Axis::AncestorOrSelf:
      return or_self(from, along(from, Axis::Ancestor));
    case Axis::FollowingSibling:
      return move(moves(not_attribute(from), {Move::Next}), Move::Next);
    case Axis::PrecedingSibling:
      return not_attribute(move(moves(from, {Move::Previous}), Move::Previous));
    case Axis::Following:
      return not_attribute(moves(move(along(from, Axis::AncestorOrSelf), Move::Next), {Move::First, Move::Next}));
    case Axis::Preceding:
      return along(not_attribute(move(moves(from, {Move::Previous, Move::Up}), Move::Previous)),
                   Axis::DescendantOrSelf);
    default:
      throw Undecided{"the namespace axis is not modelled"};
  }
}

Walk::State Walk::along(State from, syntax::Direction direction, syntax::Reach reach) {
  using syntax::Direction;
  const bool one = reach == syntax::Reach::One;
  const Axis axis = direction == Direction::Down    ? (one ? Axis::Child : Axis::Descendant)
                    : direction == Direction::Up    ? (one ? Axis::Parent : Axis::Ancestor)
                    : direction == Direction::Right ? Axis::FollowingSibling
                                                    : Axis::PrecedingSibling;
  if (one && (direction == Direction::Right || direction == Direction::Left))
    return nearest(from, axis, tree_.elements());
  const State end = test(along(from, axis), tree_.elements());
  if (reach == syntax::Reach::ZeroOrMore) join(from, end);
  return end;
}

Walk::State Walk::nearest(State from, Axis axis, const Set& wanted) {
  const State again = axis == Axis::FollowingSibling ? test(from, tree_.all() - tree_.attributes()) : moves(from, {});
  const State moved = axis == Axis::Ancestor
                          ? along(again, Axis::Parent)
                          : move(again, axis == Axis::FollowingSibling ? Move::Next : Move::Previous);
  join(test(moved, tree_.all() - wanted), again);
  return test(moved, wanted);
}

Walk::State Walk::backwards(State from) {
  const State above = moves(from, {Move::Up, Move::Previous});
  const State either = moves(above, {});
  join(moves(move(move(above, Move::Previous), Move::First), {Move::First, Move::Next}), either);
  return either;
}

Walk::State Walk::append(State from, const Walk& other, State other_end) {
  const State offset = states_;
  join(from, offset);
  for (Edge edge : other.edges_) {
    edge.from += offset;
    edge.to += offset;
    if (edge.test) *edge.test += tests_.size();
    edges_.push_back(edge);
  }
  tests_.insert(tests_.end(), other.tests_.begin(), other.tests_.end());
  states_ += other.states_;
  return offset + other_end;
}

std::vector<Set> Walk::spread(const Set& seeds, State seeded, bool forward) const {
  std::vector<Edge> edges = edges_;
  for (Edge& edge : edges) {
    if (!forward) edge = {edge.to, edge.from, edge.move ? std::optional(inverse(*edge.move)) : std::nullopt, edge.test};
  }
  std::sort(edges.begin(), edges.end(), [](const Edge& a, const Edge& b) { return a.from < b.from; });
  std::vector<std::uint32_t> first_edge(states_ + 1);
  for (const Edge& edge : edges) ++first_edge[edge.from + 1];
  for (State state = 0; state < states_; ++state) first_edge[state + 1] += first_edge[state];

  Reservation memory(tree_.budget());
  memory.resize(std::uint64_t{states_} * seeds.bytes());
  tree_.budget().tick(states_ * (1 + seeds.bytes() / 256));
  std::vector<Set> sets(states_, tree_.none());
  sets[seeded] = seeds;
  std::vector<std::pair<NodeId, State>> pending;
  const auto reach = [&](NodeId node, State state) {
    if (sets[state][node]) return;
    sets[state].insert(node);
    pending.emplace_back(node, state);
  };
  for (const NodeId seed : seeds) {
    for (pending.emplace_back(seed, seeded); !pending.empty();) {
      const auto [node, state] = pending.back();
      pending.pop_back();
      tree_.budget().tick();
      for (std::uint32_t index = first_edge[state]; index < first_edge[state + 1]; ++index) {
        const Edge& edge = edges[index];
        const NodeId reached = edge.move ? tree_.neighbour(node, *edge.move) : node;
        if (reached == kNone || (edge.test && !tests_[*edge.test][node])) continue;
        reach(reached, edge.to);
        if (edge.move != Move::Up || !tree_.has_shares()) continue;
        for (auto [share, end] = tree_.borrowers().equal_range(reached); share != end; ++share)
          reach(share->second, edge.to);
      }
    }
  }
  if (tree_.has_shares()) check_borrowers(tree_, edges, sets);
  check_seams(tree_, edges, sets);
  return sets;
}

Set Walk::sources(State end) const { return std::move(spread(tree_.all(), end, false)[kStart]); }

Set Walk::targets(NodeId from, const Accepts& accepts) const {
  tree_.need_every_copy(tree_.loop_of(from));
  if (tree_.weight(from) != 1) tree_.need_no_sharing();
  const std::vector<Set> sets = spread(tree_.only(from), kStart, true);
  Set visited = tree_.none();
  for (const Set& set : sets) visited |= set;
  Set nodes = tree_.none();
  for (const NodeId node : visited) {
    if (accepts([&](State state) { return sets[state][node]; })) nodes.insert(node);
  }
  return nodes;
}

Linear Walk::count(const Accepts& accepts, const Set& where) const {
  bool few = !tree_.has_shares() && where.size() <= (tree_.size() < 1024 ? kFewSources : 1);
  for (const NodeId node : where) few = few && tree_.loop_of(node) == kNone;
  if (!few) {
    if (auto everywhere = count_everywhere(*this, accepts)) return std::move(*everywhere);
  }
  const auto numbers = std::make_shared<Numbers>(tree_);
  for (const NodeId node : where) numbers->set(node, Affine(tree_.count(targets(node, accepts))));
  return Linear::of(numbers);
}

Linear Walk::count(State end, const Set& where) const {
  return count([end](const auto& arrives) { return arrives(end); }, where);
}

}  // namespace mutlin::semantics
