// After r rounds the two sets hold the states of all binary subtrees of height at most r. They only grow, and there
// are at most 2^lean states, so the search ends. A round costs one relational product.
#include "symbolic/fixpoint.hpp"

#include <algorithm>

#include "symbolic/product.hpp"
#include "symbolic/stages.hpp"

namespace mutlin::symbolic {
namespace {

Edges with_nodes(Relation& relation, const Edges& known, const bdd::Bdd& own) {
  const Edges found = relation.lifted(own);
  return {known.child | found.child, known.next | found.next};
}

}  // namespace

std::optional<core::Model> find_model(Relation& relation, std::uint64_t& rounds) {
  if (relation.absent().child.is_zero()) return std::nullopt;
  const Product step = Product::upwards(relation);
  std::vector<Stage> stages{{relation.absent()}};
  for (;;) {
    const Edges& known = stages.back().states;
    if (const bdd::Bdd accepted = relation.accepted(known.child); !accepted.is_zero()) {
      relation.manager().budget().enter("reading the witness");
      return read_model(relation, stages, accepted);
    }
    relation.manager().budget().enter("fixpoint", ++rounds);
    Edges grown = with_nodes(relation, known, step.apply(known));
    if (grown == known) return std::nullopt;
    const std::size_t last = stages.size() - 1;
    stages.push_back({std::move(grown), {{last, last, relation.manager().one()}}});
  }
}

Edges all_states(Relation& relation, const bdd::Bdd& assumed, std::uint64_t& rounds) {
  const Product step = Product::upwards(relation);
  Edges known{relation.absent().child & assumed, relation.absent().next & assumed};
  for (;;) {
    relation.manager().budget().enter("fixpoint", ++rounds);
    Edges grown = with_nodes(relation, known, step.apply(known));
    if (grown == known) return known;
    known = std::move(grown);
  }
}

// Here the stages go by size, not by height: layer n holds the states of the subtrees with at most n sized nodes.
// It takes a sized node over layers i and n - 1 - i, then puts unsized leaves in front until nothing is new.
// Cost: about n products, and n^2 / 2 conjunctions, for a smallest size of n.
core::Model smallest_model(Relation& relation, bdd::Variable sized) {
  bdd::Manager& manager = relation.manager();
  const Product step = Product::upwards(relation, {sized});
  const bdd::Bdd is_sized = manager.variable(sized);
  const bool has_unsized =
      relation.node_parts().end() == std::find(relation.node_parts().begin(), relation.node_parts().end(), is_sized);
  std::vector<Stage> stages{{relation.absent()}};
  std::vector<std::size_t> layers;
  const auto extend = [&](const bdd::Bdd& own, const bdd::Bdd& condition, std::vector<Stage::Source> sources) {
    Edges grown = with_nodes(relation, stages.back().states, own.restrict(condition));
    if (grown == stages.back().states) return false;
    stages.push_back({std::move(grown), std::move(sources)});
    return true;
  };
  for (;;) {
    manager.budget().enter("smallest witness", layers.size());
    manager.budget().tick();
    do {
      if (const bdd::Bdd accepted = relation.accepted(stages.back().states.child); !accepted.is_zero()) {
        core::Model model = read_model(relation, stages, accepted);
        model.minimal = true;
        return model;
      }
    } while (has_unsized && extend(step.apply(Edges{relation.absent().child, stages.back().states.next}), !is_sized,
                                   {{0, stages.size() - 1, !is_sized}}));
    layers.push_back(stages.size() - 1);
    bdd::Bdd pairs = manager.zero();
    std::vector<Stage::Source> sources;
    for (std::size_t i = 0; i < layers.size(); ++i) {
      sources.push_back({layers[layers.size() - 1 - i], layers[i], is_sized});
      pairs |= stages[sources.back().child].states.child & stages[sources.back().next].states.next;
    }
    extend(step.apply(pairs), is_sized, std::move(sources));
  }
}

}  // namespace mutlin::symbolic
