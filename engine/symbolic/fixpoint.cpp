// Two searches grow the sets of states. The one by height decides: after r rounds it has all binary subtrees of
// height at most r, and as there are at most 2^lean states, it ends. The one by size finds a smallest model, and
// finds a small model sooner, because its sets are smaller. They take turns, with a doubling allowance of steps. Where
// the lean is wide, cheap invariants get turns too: they may refute the goal, or else guide a greedy search for a
// model. Cost: one relational product for each round, and for each size up to the smallest.
#include "symbolic/fixpoint.hpp"

#include <algorithm>

#include "symbolic/greedy.hpp"
#include "symbolic/invariants.hpp"
#include "symbolic/product.hpp"
#include "symbolic/stages.hpp"

namespace mutlin::symbolic {
namespace {

using bdd::Bdd;

constexpr std::uint64_t kFirstTurnSteps = 50'000;
// Below this, a few windows are the whole lean, and the exact search is quicker.
constexpr std::size_t kWideLean = 40;
// A smallest model may cost this many times the answer, or so many steps if that is more.
constexpr std::uint64_t kSmallestFactor = 2;
constexpr std::uint64_t kSmallestSteps = 500'000;

bool is_always_true(Relation& relation, bdd::Variable observer) {
  const std::vector<Bdd>& parts = relation.node_parts();
  return std::find(parts.begin(), parts.end(), relation.manager().variable(observer)) != parts.end();
}

// A quota may interrupt `advance` anywhere. The stages stay sound, and the next call takes up the same step.
class Search {
 public:
  Search(Relation& relation, const Product& step) : relation_(relation), step_(step), stages_{{relation.absent()}} {
    accepted_ = relation.accepted(relation.absent().child);
  }

  bool found() const { return !accepted_.is_zero(); }
  core::Model model() const {
    relation_.manager().budget().enter("reading the witness");
    return read_model(relation_, stages_, accepted_);
  }

 protected:
  bool extend(const Bdd& own, std::vector<Stage::Source> sources) {
    Edges grown = stages_.back().states | relation_.lifted(own);
    if (grown == stages_.back().states) return false;
    accepted_ = relation_.accepted(grown.child);
    stages_.push_back({std::move(grown), std::move(sources)});
    return true;
  }

  Relation& relation_;
  const Product& step_;
  std::vector<Stage> stages_;
  Bdd accepted_;
};

class SearchByHeight : public Search {
 public:
  using Search::Search;

  bool ended() const { return exhausted_ || found(); }

  void advance(std::uint64_t& rounds) {
    const std::size_t last = stages_.size() - 1;
    relation_.manager().budget().enter("fixpoint", rounds + 1);
    exhausted_ = !extend(step_.apply(stages_.back().states), {{last, last, relation_.manager().one()}});
    ++rounds;
  }

 private:
  bool exhausted_ = false;
};

// Layer n holds the states of the subtrees with at most n sized nodes: a sized node over layers i and n - 1 - i,
// and then any number of unsized leaves in front.
class SearchBySize : public Search {
 public:
  SearchBySize(Relation& relation, const Product& step, bdd::Variable sized)
      : Search(relation, step),
        is_sized_(relation.manager().variable(sized)),
        has_unsized_(!is_always_true(relation, sized)) {}

  void advance() {
    relation_.manager().budget().enter("smallest witness", layers_.size());
    relation_.manager().budget().tick(1 + layers_.size());
    if (!is_layer_complete_) {
      const Edges below{relation_.absent().child, stages_.back().states.next};
      if (has_unsized_ && extend(step_.apply(below).restrict(!is_sized_), {{0, stages_.size() - 1, !is_sized_}}))
        return;
      layers_.push_back(stages_.size() - 1);
      is_layer_complete_ = true;
    }
    Bdd pairs = relation_.manager().zero();
    std::vector<Stage::Source> sources;
    for (std::size_t i = 0; i < layers_.size(); ++i) {
      sources.push_back({layers_[layers_.size() - 1 - i], layers_[i], is_sized_});
      const Edges below{stages_[sources.back().child].states.child, stages_[sources.back().next].states.next};
      pairs |= step_.pairs(below);
    }
    extend(step_.apply(pairs).restrict(is_sized_), std::move(sources));
    is_layer_complete_ = false;
  }

 private:
  Bdd is_sized_;
  bool has_unsized_;
  bool is_layer_complete_ = false;
  std::vector<std::size_t> layers_;
};

}  // namespace

std::optional<core::Model> find_model(Relation& relation, std::optional<bdd::Variable> sized, std::uint64_t& rounds,
                                      const std::function<bool()>& rival) {
  if (relation.absent().child.is_zero()) return std::nullopt;
  Budget& budget = relation.manager().budget();
  const std::uint64_t start = budget.work();
  const Product step = Product::upwards(relation);
  SearchByHeight by_height(relation, step);
  std::optional<Product> sized_step;
  std::optional<SearchBySize> by_size;
  const auto search_by_size = [&] {
    if (!sized_step) sized_step = is_always_true(relation, *sized) ? step : Product::upwards(relation, {*sized});
    if (!by_size) by_size.emplace(relation, *sized_step, *sized);
    while (!by_size->found()) by_size->advance();
  };
  const auto search_by_height = [&] {
    while (!by_height.ended()) by_height.advance(rounds);
  };

  Invariants invariants(relation, step);
  std::optional<Edges> possible;
  std::optional<Greedy> greedy;
  std::optional<core::Model> built;
  bool refuted = false;
  const auto search_greedily = [&] {
    if (!possible) possible = invariants.find();
    refuted = relation.accepted(possible->child).is_zero();
    if (refuted) return;
    if (!greedy) greedy.emplace(relation, *possible);
    built = greedy->build();
  };

  bool is_smallest = false;
  for (std::uint64_t turn = kFirstTurnSteps; !is_smallest && !budget.within(turn, search_by_height); turn *= 2) {
    if (relation.width() >= kWideLean) budget.within(2 * turn, search_greedily);
    if (refuted) return std::nullopt;
    if (built) break;
    bool beaten = false;
    if (rival) budget.within(turn / 2, [&] { beaten = rival(); });
    if (beaten) return std::nullopt;
    is_smallest = sized && budget.within(turn / 2, search_by_size);
  }
  if (!is_smallest && !built && !by_height.found()) return std::nullopt;
  if (!is_smallest && sized) {
    // Where only the greedy search got through, the search by size has had its turns.
    const std::uint64_t earned = built ? 0 : kSmallestFactor * (budget.work() - start);
    is_smallest = budget.within(std::max(kSmallestSteps, earned), search_by_size);
  }
  core::Model model = is_smallest ? by_size->model() : built ? std::move(*built) : by_height.model();
  model.minimal = is_smallest;
  return model;
}

Edges all_states(Relation& relation, const Bdd& assumed, std::uint64_t& rounds) {
  const Product step = Product::upwards(relation);
  Edges known{relation.absent().child & assumed, relation.absent().next & assumed};
  for (;;) {
    relation.manager().budget().enter("fixpoint", ++rounds);
    Edges grown = known | relation.lifted(step.apply(known));
    if (grown == known) return known;
    known = std::move(grown);
  }
}

}  // namespace mutlin::symbolic
