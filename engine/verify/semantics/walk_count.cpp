// How many distinct nodes a walk reaches, from every node, in a few passes over the tree.
//
// Between two nodes there is one simple way, and a run is that way with detours. Two passes find for each node the
// changes of state that detours allow. Then the set of states along the simple way is deterministic: each such set is
// a *channel*, and each target is counted in exactly one. One pass sums the channels below each node, one those above.
//
// In a loop a sum is guessed to change by a constant with each copy. A first round measures that slope, and a second
// computes with it and checks the guess at the seam. The cost is the nodes times the channels.
#include <array>
#include <map>
#include <unordered_map>

#include "base/hash.hpp"
#include "verify/semantics/walk.hpp"

namespace mutlin::semantics {
namespace {

using States = std::uint64_t;
using Relation = std::vector<States>;
using RelationId = std::uint32_t;
constexpr Walk::State kMostStates = 64;
constexpr std::size_t kMostChannels = 128;
constexpr std::array kMoves{Move::First, Move::Next, Move::Up, Move::Previous};

constexpr std::size_t index_of(Move move) { return static_cast<std::size_t>(move); }

States image(const Relation& relation, States states) {
  States result = 0;
  for (; states != 0; states &= states - 1) result |= relation[std::countr_zero(states)];
  return result;
}

/// For each node, the changes of state that a run can make while it leaves the node and comes back.
class Detours {
 public:
  explicit Detours(const Walk& walk) : walk_(walk), tree_(walk.tree()), of_node_(tree_.size()) {
    steps_.fill(Relation(walk.states()));
    Relation staying(walk.states());
    for (Walk::State state = 0; state < walk.states(); ++state) staying[state] = States{1} << state;
    for (const Walk::Edge& edge : walk.edges()) {
      if (!edge.test) (edge.move ? steps_[index_of(*edge.move)] : staying)[edge.from] |= States{1} << edge.to;
    }
    intern(Relation(walk.states()));
    std::fill(of_node_.begin(), of_node_.end(), joined(kEmpty, intern(staying)));
    add_tests();
    if (!moves(Move::Up) && !moves(Move::Previous)) return;
    add_detours_below();
    add_detours_above();
  }

  RelationId at(NodeId node) const { return of_node_[node]; }
  const std::vector<Relation>& relations() const { return relations_; }
  const Relation& step(Move move) const { return steps_[index_of(move)]; }
  bool moves(Move move) const { return step(move) != relations_[kEmpty]; }

 private:
  static constexpr RelationId kEmpty = 0;

  RelationId intern(const Relation& relation) {
    const auto [known, added] = ids_.try_emplace(relation, relations_.size());
    if (added) {
      relations_.push_back(relation);
      through_.push_back({kNone, kNone, kNone, kNone});
    }
    return known->second;
  }

  /// The transitive closure of the union.
  RelationId joined(RelationId closed, RelationId more) {
    if (more == kEmpty) return closed;
    const auto [known, added] = joins_.try_emplace(std::uint64_t{closed} << 32U | more);
    if (!added) return known->second;
    Relation relation = relations_[closed];
    tree_.budget().tick(relation.size() * relation.size() / 8);
    for (std::size_t state = 0; state < relation.size(); ++state) relation[state] |= relations_[more][state];
    for (std::size_t middle = 0; middle < relation.size(); ++middle) {
      for (States& row : relation) row |= (row >> middle & 1U) != 0 ? relation[middle] : 0;
    }
    return known->second = intern(relation);
  }

  /// The detours that go by `move` to `node` and come back.
  RelationId through(Move move, NodeId node) {
    if (node == kNone) return kEmpty;
    const RelationId there = of_node_[node];
    if (through_[there][index_of(move)] == kNone) {
      Relation relation = step(move);
      for (States& row : relation) row = image(step(inverse(move)), image(relations_[there], row));
      const RelationId id = intern(relation);
      through_[there][index_of(move)] = id;
    }
    return through_[there][index_of(move)];
  }

  void add_tests() {
    for (const Walk::Edge& edge : walk_.edges()) {
      if (!edge.test) continue;
      Relation relation(walk_.states());
      relation[edge.from] = States{1} << edge.to;
      const RelationId passing = intern(relation);
      std::vector<RelationId> after(relations_.size(), kNone);
      tree_.budget().tick(tree_.size() / 4);
      for (const NodeId node : walk_.tests()[*edge.test]) {
        RelationId& result = after[of_node_[node]];
        if (result == kNone) result = joined(of_node_[node], passing);
        of_node_[node] = result;
      }
    }
  }

  void add_detours_below() {
    for (NodeId rank = 0; rank < tree_.size(); ++rank) {
      const NodeId node = tree_.bottom_up(rank);
      tree_.budget().tick();
      for (const Move side : {Move::First, Move::Next}) {
        of_node_[node] = joined(of_node_[node], through(side, tree_.below(node, side)));
      }
    }
    for (LoopId id = 0; id < tree_.loops().size(); ++id) {
      const Loop& loop = tree_.loops()[id];
      if (through(loop.side, loop.entry) != through(loop.side, loop.exit))
        tree_.complain(id, Complaint::Kind::LastDiffers);
    }
    tree_.settle();
  }

  void add_detours_above() {
    const auto from_above = [&](NodeId node) {
      return through(tree_.way_up(node), tree_.neighbour(node, tree_.way_up(node)));
    };
    for (NodeId node = 1; node < tree_.size(); ++node) {
      tree_.budget().tick();
      of_node_[node] = joined(of_node_[node], from_above(node));
    }
    for (LoopId id = 0; id < tree_.loops().size(); ++id) {
      const Loop& loop = tree_.loops()[id];
      if (tree_.way_up(loop.entry) != inverse(loop.side) ||
          from_above(loop.entry) != through(inverse(loop.side), loop.tail)) {
        tree_.complain(id, Complaint::Kind::FirstDiffers);
      }
    }
    for (const auto& [lender, borrower] : tree_.borrowers()) {
      const RelationId detours = through(Move::Up, borrower);
      if (detours != through(Move::Up, lender)) tree_.complain_of_borrower(borrower, detours);
    }
    tree_.settle();
  }

  const Walk& walk_;
  Tree& tree_;
  std::array<Relation, 4> steps_;
  std::vector<Relation> relations_;
  std::map<Relation, RelationId> ids_;
  std::unordered_map<std::uint64_t, RelationId> joins_;
  std::vector<std::array<RelationId, 4>> through_;
  std::vector<RelationId> of_node_;
};

/// What happens to a channel at a node.
struct Junction {
  bool target = false;
  std::array<std::uint32_t, 4> onward{kNone, kNone, kNone, kNone};  // by move
};
/// By channel, then by the node's detours. The source is in channel 0.
using Junctions = std::vector<std::vector<Junction>>;

std::optional<Junctions> find_junctions(Tree& tree, const Detours& detours, const Walk::Accepts& accepts) {
  std::vector<bool> occurs(detours.relations().size());
  for (NodeId node = 0; node < tree.size(); ++node) occurs[detours.at(node)] = true;
  std::vector<States> channels{States{1} << Walk::kStart};
  Junctions junctions;
  while (junctions.size() < channels.size()) {
    if (channels.size() > kMostChannels) return std::nullopt;
    const States arriving = channels[junctions.size()];
    junctions.emplace_back(occurs.size());
    for (RelationId id = 0; id < occurs.size(); ++id) {
      if (!occurs[id]) continue;
      tree.budget().tick(channels.size());
      const States here = image(detours.relations()[id], arriving);
      Junction& junction = junctions.back()[id];
      junction.target = accepts([here](Walk::State state) { return (here >> state & 1U) != 0; });
      for (const Move move : kMoves) {
        const States leaving = image(detours.step(move), here);
        if (leaving == 0) continue;
        junction.onward[index_of(move)] = std::find(channels.begin(), channels.end(), leaving) - channels.begin();
        if (junction.onward[index_of(move)] == channels.size()) channels.push_back(leaving);
      }
    }
  }
  return junctions;
}

/// `Value` is `Affine` for a compressed tree.
template <typename Value>
class Sums {
 public:
  Sums(Tree& tree, const Detours& detours, const Junctions& junctions)
      : tree_(tree), detours_(detours), junctions_(junctions), channels_(junctions.size()), memory_(tree.budget()) {}

  Linear run() {
    const bool climbs = detours_.moves(Move::Up) || detours_.moves(Move::Previous);
    memory_.resize(std::uint64_t{tree_.size()} * channels_ * sizeof(Value) * (climbs ? 2 : 1));
    solve(below_, &Sums::sum_below);
    if (climbs) solve(above_, &Sums::sum_above);
    const auto numbers = std::make_shared<Numbers>(tree_);
    for (NodeId node = 0; node < tree_.size(); ++node) numbers->set(node, gathered(node, 0, std::nullopt));
    return Linear::of(numbers);
  }

 private:
  static constexpr bool kLoops = std::is_same_v<Value, Affine>;

  struct Table {
    std::vector<Value> sums;      // by node and channel
    std::vector<Integer> slopes;  // by loop and channel: what one more copy adds
  };

  void solve(Table& table, void (Sums::*pass)()) {
    table.sums.resize(tree_.size() * channels_);
    table.slopes.resize(tree_.loops().size() * channels_);
    for (int round = kLoops ? 0 : 1; round < 2; ++round) {
      measuring_ = round == 0;
      (this->*pass)();
    }
    tree_.settle();
  }

  /// The targets at a node and beyond it, except those back where the count came from.
  Value gathered(NodeId node, std::size_t channel, std::optional<Move> back) const {
    const Junction& junction = junctions_[channel][detours_.at(node)];
    Value sum(junction.target ? 1 : 0);
    for (const Move side : {Move::First, Move::Next}) {
      const std::uint32_t onward = junction.onward[index_of(side)];
      if (onward != kNone && side != back) sum += beyond(node, side, onward, 0);
    }
    const std::uint32_t upward = junction.onward[index_of(tree_.way_up(node))];
    if (upward != kNone && (!back || goes_down(*back))) sum += above_.sums[node * channels_ + upward];
    return sum;
  }

  /// The sum below one side of a node, with the later copies of the loops that end there, from `innermost` outwards.
  Value beyond(NodeId node, Move side, std::size_t channel, [[maybe_unused]] LoopId innermost) const {
    const NodeId child = tree_.below(node, side);
    Value sum = child == kNone ? Value() : below_.sums[child * channels_ + channel];
    if constexpr (kLoops) {
      for (const LoopId id : tree_.left_at(node, side)) {
        if (id < innermost) continue;
        const Integer& slope = below_.slopes[id * channels_ + channel];
        sum.constant += slope * (tree_.loops()[id].times - 1);
        sum.add_slope(id, -slope);
      }
    }
    return sum;
  }

  /// Measures or checks what one copy adds, and gives the sum after all the copies.
  Affine across(LoopId id, Integer& slope, Affine after_copy, const Affine& before_copy, Affine before_loop,
                Complaint::Kind complaint) {
    after_copy.add(before_copy, -1);
    if (measuring_) slope = after_copy.constant;
    if (!measuring_ && after_copy != Affine(slope)) tree_.complain(id, complaint);
    before_loop.constant += slope * tree_.loops()[id].times;
    return before_loop;
  }

  void sum_below() {
    for (NodeId rank = 0; rank < tree_.size(); ++rank) {
      const NodeId node = tree_.bottom_up(rank);
      tree_.budget().tick(channels_);
      for (std::size_t channel = 0; channel < channels_; ++channel) {
        Value sum = gathered(node, channel, Move::Up);
        if constexpr (kLoops) {
          for (const LoopId id : tree_.entered_at(node)) {
            const Loop& loop = tree_.loops()[id];
            sum = across(id, below_.slopes[id * channels_ + channel], std::move(sum),
                         beyond(loop.tail, loop.side, channel, id), beyond(loop.tail, loop.side, channel, id + 1),
                         Complaint::Kind::LastDiffers);
          }
        }
        below_.sums[node * channels_ + channel] = std::move(sum);
      }
    }
  }

  void sum_above() {
    before_loop_.resize(above_.slopes.size());
    for (NodeId node = 0; node < tree_.size(); ++node) {
      tree_.budget().tick(channels_);
      for (const Move side : {Move::First, Move::Next}) {
        const NodeId child = tree_.neighbour(node, side);
        if (child == kNone && (!kLoops || tree_.left_at(node, side).empty())) continue;
        for (std::size_t channel = 0; channel < channels_; ++channel) {
          Value sum = gathered(node, channel, side);
          if constexpr (kLoops) cross_seams(node, side, channel, sum);
          if (child != kNone) above_.sums[child * channels_ + channel] = std::move(sum);
        }
      }
    }
    if constexpr (kLoops) check_borrowers();
  }

  void check_borrowers() {
    if (measuring_) return;
    for (const auto& [lender, borrower] : tree_.borrowers()) {
      bool differs = false;
      std::size_t difference = 0;
      for (std::size_t channel = 0; channel < channels_; ++channel) {
        const Affine sum = gathered(borrower, channel, Move::First);
        differs = differs || sum != above_.sums[tree_.first(lender) * channels_ + channel];
        difference = hash_combine(difference, sum.constant.hash());
      }
      if (differs) tree_.complain_of_borrower(borrower, difference);
    }
  }

  void cross_seams(NodeId node, Move side, std::size_t channel, Affine& sum) {
    for (const LoopId id : tree_.left_at(node, side)) {
      const std::size_t at = id * channels_ + channel;
      Affine before_copy = before_loop_[at];
      before_copy.add_slope(id, above_.slopes[at]);
      sum = across(id, above_.slopes[at], std::move(sum), before_copy, before_loop_[at], Complaint::Kind::FirstDiffers);
    }
    const NodeId child = tree_.neighbour(node, side);
    if (child == kNone) return;
    for (auto id = tree_.entered_at(child).rbegin(); id != tree_.entered_at(child).rend(); ++id) {
      before_loop_[*id * channels_ + channel] = sum;
      sum.add_slope(*id, above_.slopes[*id * channels_ + channel]);
    }
  }

  Tree& tree_;
  const Detours& detours_;
  const Junctions& junctions_;
  std::size_t channels_;
  Reservation memory_;
  Table below_;  // on arriving at the node from above, before any loop that begins there
  Table above_;  // on leaving the node upwards
  std::vector<Affine> before_loop_;
  bool measuring_ = false;
};

}  // namespace

std::optional<Linear> count_everywhere(const Walk& walk, const Walk::Accepts& accepts) {
  if (walk.states() > kMostStates) return std::nullopt;
  Tree& tree = walk.tree();
  const Detours detours(walk);
  const std::optional<Junctions> junctions = find_junctions(tree, detours, accepts);
  if (!junctions) return std::nullopt;
  if (!tree.is_compressed()) return Sums<std::uint32_t>(tree, detours, *junctions).run();
  return Sums<Affine>(tree, detours, *junctions).run();
}

}  // namespace mutlin::semantics
