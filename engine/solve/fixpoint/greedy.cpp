// Each state gets the node that leaves the least to do for the two subtrees below it, and these follow in turn. A way
// is taken back when it needs a state that failed, or one that is itself waiting for this node.
// Invariant: a state has a node only when the states below it have theirs, so whatever is built is a real tree.
// Cost: one product with a single state for each node, and a bounded number of setbacks.
#include "solve/fixpoint/greedy.hpp"

#include "base/allowances.hpp"
#include "base/assert.hpp"

namespace mutlin::fixpoint {
namespace {

std::vector<bdd::Variable> all_but_own(const Relation& relation) {
  std::vector<bdd::Variable> variables = relation.private_variables();
  for (const Side side : {Side::Child, Side::Next}) {
    variables.insert(variables.end(), relation.variables(side).begin(), relation.variables(side).end());
  }
  return variables;
}

}  // namespace

Greedy::Greedy(Relation& relation, Edges possible)
    : relation_(relation),
      possible_(std::move(possible)),
      downwards_(relation, {Side::Own}, all_but_own(relation)),
      demands_(relation.demands()),
      memory_(relation.manager().budget()),
      tasks_{{.ways = relation.accepted(possible_.child)}} {}

// Nothing, if the last task has to wait or to choose again.
std::optional<std::size_t> Greedy::node_below(Side side) {
  Task& task = tasks_.back();
  const bdd::Bdd guessed = relation_.guessed(*task.chosen);
  const bdd::Bdd state = cube_over(relation_.manager(), relation_.variables(side), *task.chosen) & guessed;
  if (state.meets(relation_.absent()[side])) return 0;
  const auto known = met_.find(state.id());
  if (known == met_.end()) {
    memory_.grow(sizeof(Task) + 2 * sizeof(circuit::BinaryNode) + task.chosen->size() * sizeof(bdd::Variable));
    bdd::Bdd ways = downwards_.apply(relation_.lowered(side, state)) & possible_.child & possible_.next & guessed;
    met_.emplace(state.id(), std::pair(state, 0));
    tasks_.push_back({state, std::move(ways)});
    return std::nullopt;
  }
  if (known->second.second != 0) return known->second.second;
  task.ways &= !state;
  task.chosen.reset();
  ++setbacks_;
  return std::nullopt;
}

std::optional<circuit::Model> Greedy::build() {
  Budget& budget = relation_.manager().budget();
  budget.enter("building a tree greedily");
  while (!tasks_.empty() &&
         setbacks_ <= relation_.manager().budget().allowances().setbacks_per_bit * relation_.width() &&
         met_.size() <= relation_.manager().budget().allowances().most_greedy_states) {
    budget.tick(relation_.width());
    if (tasks_.back().ways.is_zero()) {
      tasks_.pop_back();
      continue;
    }
    if (!tasks_.back().chosen) tasks_.back().chosen = tasks_.back().ways.cheapest_solution(demands_);
    const std::optional<std::size_t> child = node_below(Side::Child);
    if (!child) continue;
    if (tasks_.size() == 1) return model_of(nodes_, *child, budget);
    const std::optional<std::size_t> next = node_below(Side::Next);
    if (!next) continue;
    MUTLIN_ASSERT(std::max(*child, *next) < nodes_.size() && met_.at(tasks_.back().state.id()).second == 0);
    nodes_.push_back({relation_.valuation(*tasks_.back().chosen), *child, *next, nodes_.size()});
    met_.at(tasks_.back().state.id()).second = nodes_.size() - 1;
    tasks_.pop_back();
  }
  return std::nullopt;
}

}  // namespace mutlin::fixpoint
