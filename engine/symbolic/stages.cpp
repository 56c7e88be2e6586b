// Reads a tree back from a search, top-down. A state is explained by a node whose edges below lie in the earliest
// stages that will do, which keeps the tree small, and each state is explained once.
// Invariant: the states below come from earlier stages, so the reading ends.
// Cost: one cofactor of the relation for each distinct state in the tree.
#include "symbolic/stages.hpp"

#include <algorithm>
#include <map>

#include "base/errors.hpp"

namespace mutlin::symbolic {
namespace {

using bdd::Bdd;

class ModelReader {
 public:
  ModelReader(Relation& relation, const std::vector<Stage>& stages)
      : relation_(relation), manager_(relation.manager()), stages_(stages), memory_(manager_.budget()) {}

  core::Model read(const Bdd& accepted) {
    const std::vector<bdd::Variable> solution = accepted.first_solution();
    std::vector<bdd::Variable> guesses;
    for (const auto& guess : relation_.guesses()) guesses.push_back(guess.second);
    guessed_ = cube_over(manager_, guesses, solution);
    const std::size_t top = node_for(Side::Child, solution);
    for (std::size_t node = 1; node < nodes_.size(); ++node) explain(node);

    std::vector<std::size_t> heads{top};
    for (const Node& node : nodes_) heads.push_back(node.child);
    std::sort(heads.begin(), heads.end(), [&](auto a, auto b) { return nodes_[a].stage < nodes_[b].stage; });
    for (const std::size_t head : heads) list_siblings(head);
    model_.forest.set_top(nodes_[top].list);
    return std::move(model_);
  }

 private:
  struct Node {
    Side side = Side::Child;
    Bdd state;
    std::size_t stage = 0;
    Letter letter = 0;
    std::size_t child = 0;  // 0 is no node
    std::size_t next = 0;
    ListId list = kEmptyList;
  };

  std::size_t first_stage_meeting(Side side, const Bdd& set, std::size_t last) const {
    const auto end = stages_.begin() + static_cast<std::ptrdiff_t>(last);
    const auto misses = [&](const Stage& stage) { return !stage.states[side].meets(set); };
    return static_cast<std::size_t>(std::partition_point(stages_.begin(), end, misses) - stages_.begin());
  }

  std::size_t node_for(Side side, const std::vector<bdd::Variable>& solution) {
    const Bdd state = cube_over(manager_, relation_.variables(side), solution) & guessed_;
    const std::size_t stage = first_stage_meeting(side, state, stages_.size() - 1);
    if (stage == 0) return 0;
    const auto [known, added] = by_state_.emplace(state.id(), nodes_.size());
    if (added) nodes_.push_back({side, state, stage});
    return known->second;
  }

  void explain(std::size_t node) {
    memory_.grow(2 * sizeof(Node));
    const std::size_t stage = nodes_[node].stage;
    const Bdd own = relation_.lowered(nodes_[node].side, nodes_[node].state);
    const Bdd candidates = nodes_with(relation_, own, stages_[stage - 1].states) & guessed_;
    for (const Stage::Source& source : stages_[stage].sources) {
      Bdd ways = candidates & source.condition & stages_[source.child].states.child;
      if (!ways.meets(stages_[source.next].states.next)) continue;
      ways &= stages_[first_stage_meeting(Side::Next, ways, source.next)].states.next;
      ways &= stages_[first_stage_meeting(Side::Child, ways, source.child)].states.child;
      const std::vector<bdd::Variable> solution = ways.first_solution();
      const std::size_t child = node_for(Side::Child, solution);
      const std::size_t next = node_for(Side::Next, solution);
      const auto [known, added] = letters_.emplace(relation_.valuation(solution), model_.letters.size());
      if (added) model_.letters.push_back(known->first);
      nodes_[node].letter = known->second;
      nodes_[node].child = child;
      nodes_[node].next = next;
      return;
    }
    throw InternalError{"a state of the fixpoint has no node"};
  }

  void list_siblings(std::size_t head) {
    if (head == 0 || nodes_[head].list != kEmptyList) return;
    std::vector<Item> items;
    for (std::size_t node = head; node != 0; node = nodes_[node].next) {
      items.push_back(Item::node(nodes_[node].letter, nodes_[nodes_[node].child].list));
    }
    manager_.budget().tick(items.size());
    memory_.grow(items.size() * sizeof(Item));
    nodes_[head].list = model_.forest.add(std::move(items));
  }

  Relation& relation_;
  bdd::Manager& manager_;
  const std::vector<Stage>& stages_;
  Reservation memory_;
  Bdd guessed_;
  std::vector<Node> nodes_{1};
  std::map<bdd::Edge, std::size_t> by_state_;
  std::map<core::Valuation, Letter> letters_;
  core::Model model_;
};

}  // namespace

core::Model read_model(Relation& relation, const std::vector<Stage>& stages, const Bdd& accepted) {
  return ModelReader(relation, stages).read(accepted);
}

Bdd nodes_with(Relation& relation, const Bdd& own_cube, const Edges& below) {
  std::vector<Bdd> parts;
  for (const Bdd& part : relation.node_parts()) parts.push_back(part.restrict(own_cube));
  std::sort(parts.begin(), parts.end(), [](const Bdd& a, const Bdd& b) { return a.top() > b.top(); });
  // Most of the parts are small by now. Those that would grow large together wait for the states to narrow them.
  constexpr std::size_t kLargestGroup = 500;
  std::vector<Bdd> groups{relation.manager().one()};
  for (const Bdd& part : parts) {
    if (part.is_one()) continue;
    groups.back() &= part;
    if (groups.back().size() > kLargestGroup) groups.push_back(relation.manager().one());
  }
  Bdd result = below.child.restrict(own_cube) & groups.front() & below.next.restrict(own_cube);
  for (std::size_t group = 1; group < groups.size(); ++group) result &= groups[group];
  return result;
}

}  // namespace mutlin::symbolic
