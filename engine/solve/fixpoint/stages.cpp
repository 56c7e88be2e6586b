// Reads a tree back from a search, top-down. A state is explained by a node whose edges below lie in the earliest
// stages that will do, which keeps the tree small, and each state is explained once.
// Invariant: the states below come from earlier stages, so the reading ends.
// Cost: one cofactor of the relation for each distinct state in the tree.
#include "solve/fixpoint/stages.hpp"

#include <algorithm>
#include <map>

#include "base/assert.hpp"
#include "base/errors.hpp"
#include "encode/circuit/binary_tree.hpp"

namespace mutlin::fixpoint {
namespace {

using bdd::Bdd;

class ModelReader {
 public:
  ModelReader(Relation& relation, const std::vector<Stage>& stages)
      : relation_(relation), manager_(relation.manager()), stages_(stages), memory_(manager_.budget()) {}

  circuit::Model read(const Bdd& accepted) {
    const std::vector<bdd::Variable> solution = accepted.first_solution();
    guessed_ = relation_.guessed(solution);
    const std::size_t top = node_for(Side::Child, solution);
    for (std::size_t node = 1; node < nodes_.size(); ++node) explain(node);

    return model_of(nodes_, top, manager_.budget());
  }

 private:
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
    if (added) {
      nodes_.push_back({.rank = stage});
      states_.emplace_back(side, state);
    }
    return known->second;
  }

  void explain(std::size_t node) {
    memory_.grow(4 * sizeof(circuit::BinaryNode));
    const std::size_t stage = nodes_[node].rank;
    const Bdd own = relation_.lowered(states_[node].first, states_[node].second);
    const Bdd candidates = nodes_with(relation_, own, stages_[stage - 1].states) & guessed_;
    for (const Stage::Source& source : stages_[stage].sources) {
      Bdd ways = candidates & source.condition & stages_[source.child].states.child;
      if (!ways.meets(stages_[source.next].states.next)) continue;
      ways &= stages_[first_stage_meeting(Side::Next, ways, source.next)].states.next;
      ways &= stages_[first_stage_meeting(Side::Child, ways, source.child)].states.child;
      const std::vector<bdd::Variable> solution = ways.first_solution();
      const std::size_t child = node_for(Side::Child, solution);
      const std::size_t next = node_for(Side::Next, solution);
      MUTLIN_ASSERT(nodes_[child].rank < stage && nodes_[next].rank < stage);
      nodes_[node] = {relation_.valuation(solution), child, next, stage};
      return;
    }
    throw InternalError{"a state of the fixpoint has no node"};
  }

  Relation& relation_;
  bdd::Manager& manager_;
  const std::vector<Stage>& stages_;
  Reservation memory_;
  Bdd guessed_;
  std::vector<circuit::BinaryNode> nodes_{1};
  std::vector<std::pair<Side, Bdd>> states_{1};  // by node
  std::map<bdd::Edge, std::size_t> by_state_;
};

}  // namespace

circuit::Model read_model(Relation& relation, const std::vector<Stage>& stages, const Bdd& accepted) {
  return ModelReader(relation, stages).read(accepted);
}

Bdd nodes_with(Relation& relation, const Bdd& own_cube, const Edges& below) {
  std::vector<Bdd> parts;
  for (const Bdd& part : relation.node_parts()) parts.push_back(part.restrict(own_cube));
  // Most of the parts are small by now. Those that would grow large together wait for the states to narrow them.
  std::vector<Bdd> groups = grouped(relation.manager(), std::move(parts));
  Bdd result = below.child.restrict(own_cube) & groups.front();
  groups.front() = below.next.restrict(own_cube);
  // A group that would multiply the result waits for the others to narrow it.
  Budget& budget = relation.manager().budget();
  for (std::uint64_t steps = budget.allowances().steps_to_conjoin_a_group; !groups.empty(); steps *= 2) {
    std::erase_if(groups, [&](const Bdd& group) { return budget.within(steps, [&] { result &= group; }); });
  }
  return result;
}

}  // namespace mutlin::fixpoint
