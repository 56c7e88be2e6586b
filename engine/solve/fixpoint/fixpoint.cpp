// Two searches grow the sets of states. The one by height decides: after r rounds it has all binary subtrees of
// height at most r, and as there are at most 2^lean states, it ends. The one by size finds a smallest model, and
// finds a small model sooner, because its sets are smaller. They take turns, with a doubling allowance of steps. Where
// the lean is wide, cheap invariants get turns too: they may refute the goal, or else guide a greedy search for a
// model. Cost: one relational product for each round, and for each size up to the smallest.
#include "solve/fixpoint/fixpoint.hpp"

#include <algorithm>
#include <utility>

#include "base/allowances.hpp"
#include "solve/fixpoint/greedy.hpp"
#include "solve/fixpoint/invariants.hpp"
#include "solve/fixpoint/product.hpp"
#include "solve/fixpoint/stages.hpp"

namespace mutlin::fixpoint {
namespace {

using bdd::Bdd;

constexpr std::uint64_t kLongestTurn = std::uint64_t{1} << 48U;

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
  circuit::Model model() const {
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

class Race::State {
 public:
  State(Relation& relation, std::optional<bdd::Variable> sized, std::uint64_t& rounds)
      : relation_(relation),
        budget_(relation.manager().budget()),
        sized_(sized),
        rounds_(rounds),
        step_(Product::upwards(relation)),
        by_height_(relation, step_),
        invariants_(relation, step_),
        turn_(budget_.allowances().first_fixpoint_turn) {}

  std::optional<circuit::Model> run(const std::function<bool()>& rival) {
    // A turn that was interrupted from outside is over, so that no search keeps the others waiting.
    while (!by_height_.ended() && !built_ && !beaten_ && !(by_size_ && by_size_->found())) take_turn(rival);
    if (by_size_ && by_size_->found()) return smallest();
    if (!built_ && !by_height_.found()) return std::nullopt;
    if (!std::exchange(has_shrunk_, true) && finds_smallest(budget_.allowances().steps_for_smallest_model))
      return smallest();
    // The search by size has had its turns, and is no match for the greedy one.
    if (built_) return std::move(built_);
    circuit::Model model = by_height_.model();
    const std::uint64_t earned = std::min(turn_, budget_.allowances().most_earned_steps);
    const bool is_within_reach =
        model.forest.count([](Letter) { return true; }) <= Integer(budget_.allowances().largest_to_shrink);
    return is_within_reach && earned > budget_.allowances().steps_for_smallest_model && finds_smallest(earned)
               ? smallest()
               : std::move(model);
  }

 private:
  enum Runner : std::uint8_t { kByHeight, kGreedy, kRival, kBySize, kRunners };

  void take_turn(const std::function<bool()>& rival) {
    const std::uint64_t turn = turn_;
    const unsigned runner = std::exchange(next_, (next_ + 1) % kRunners);
    if (runner == kByHeight) {
      ends_by_height(turn);
    } else if (runner == kGreedy) {
      const std::uint64_t wideness = std::min<std::uint64_t>(relation_.width() / budget_.allowances().wide_lean,
                                                             budget_.allowances().most_greedy_shares);
      if (wideness > 0) budget_.within(wideness * turn / 2, [this] { search_greedily(); });
    } else if (runner == kRival) {
      if (rival) budget_.within(turn / 2, [&] { beaten_ = rival(); });
    } else {
      turn_ = std::min(2 * turn, kLongestTurn);
      finds_smallest(turn / 2);
    }
  }

  bool ends_by_height(std::uint64_t steps) {
    return budget_.within(steps, [this] {
      while (!by_height_.ended()) by_height_.advance(rounds_);
    });
  }

  bool finds_smallest(std::uint64_t steps) {
    return sized_ && budget_.within(steps, [this] {
      if (!sized_step_)
        sized_step_ = is_always_true(relation_, *sized_) ? step_ : Product::upwards(relation_, {*sized_});
      if (!by_size_) by_size_.emplace(relation_, *sized_step_, *sized_);
      while (!by_size_->found()) by_size_->advance();
    });
  }

  circuit::Model smallest() const {
    circuit::Model model = by_size_->model();
    model.minimal = true;
    return model;
  }

  void search_greedily() {
    if (!possible_) possible_ = invariants_.find();
    beaten_ = relation_.accepted(possible_->child).is_zero();
    if (beaten_) return;
    if (!greedy_) greedy_.emplace(relation_, *possible_);
    built_ = greedy_->build();
  }

  Relation& relation_;
  Budget& budget_;
  std::optional<bdd::Variable> sized_;
  std::uint64_t& rounds_;
  Product step_;
  SearchByHeight by_height_;
  std::optional<Product> sized_step_;
  std::optional<SearchBySize> by_size_;
  Invariants invariants_;
  std::optional<Edges> possible_;
  std::optional<Greedy> greedy_;
  std::optional<circuit::Model> built_;
  std::uint64_t turn_;
  unsigned next_ = kByHeight;
  bool beaten_ = false;
  bool has_shrunk_ = false;
};

Race::Race(Relation& relation, std::optional<bdd::Variable> sized, std::uint64_t& rounds)
    : state_(relation.absent().child.is_zero() ? nullptr : std::make_unique<State>(relation, sized, rounds)) {}

Race::~Race() = default;

std::optional<circuit::Model> Race::run(const std::function<bool()>& rival) {
  return state_ ? state_->run(rival) : std::nullopt;
}

void grow_to_all_states(Relation& relation, const Product& step, Edges& known, std::uint64_t& rounds) {
  for (;;) {
    relation.manager().budget().enter("fixpoint", rounds + 1);
    Edges grown = known | relation.lifted(step.apply(known));
    ++rounds;
    if (grown == known) return;
    known = std::move(grown);
  }
}

}  // namespace mutlin::fixpoint
