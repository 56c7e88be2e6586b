// The method that is furthest behind its share of the steps goes next, and within it the entrant that is. A turn is a
// part of all that its entrant has had so far, so a stage that cannot be resumed gets a long enough one in the end.
// Invariant: the turn goes to a method that has had no more than its share.
// Cost: the steps of the quickest method, divided by its share.
#include "solve/portfolio/turns.hpp"

#include <algorithm>
#include <array>
#include <limits>
#include <list>
#include <numeric>
#include <tuple>
#include <utility>

#include "base/allowances.hpp"
#include "base/assert.hpp"
#include "base/errors.hpp"

namespace mutlin::portfolio {
namespace {

constexpr std::size_t kMethods = 4;

Integer size_of(const circuit::Model& model) {
  return model.forest.count([](Letter) { return true; });
}

class Turns {
 public:
  Turns(const Contest& contest, Statistics& statistics, Budget& budget)
      : contest_(contest), allowances_(budget.allowances()), statistics_(statistics), budget_(budget) {
    for (const Entrant& entrant : contest.entrants) runners_.push_back({&entrant, statistics});
  }

  Outcome run() {
    while (!runners_.empty() && budget_.work() < deadline_) {
      const auto runner = next_runner();
      const std::uint64_t steps = runners_.size() == 1 ? deadline_ - budget_.work() : turn_of(*runner);
      if (std::optional<Outcome> outcome = take_turn(runner, steps)) return shrunk(std::move(*outcome));
    }
    if (is_open_)
      throw Undecided{"the large bounds at each node can be met on average, but no tree was found that meets them all"};
    throw Undecided{obstacle_};
  }

 private:
  struct Runner {
    const Entrant* entrant;
    Statistics statistics;
    std::uint64_t spent = 0;
    std::uint64_t bytes = 0;
    bool was_crowded_out = false;
    std::unique_ptr<Attempt> attempt;
  };
  using Place = std::list<Runner>::iterator;

  static std::size_t index_of(Method method) { return static_cast<std::size_t>(method); }

  std::uint64_t lead_of(Method method) const {
    return spent_[index_of(method)] / (method == contest_.entrants.front().method ? contest_.favourite_share : 1);
  }

  Place next_runner() {
    const auto key = [this](const Runner& runner) {
      return std::tuple(runner.was_crowded_out, lead_of(runner.entrant->method), runner.spent / runner.entrant->share);
    };
    const auto next = std::min_element(runners_.begin(), runners_.end(),
                                       [&](const Runner& a, const Runner& b) { return key(a) < key(b); });
    MUTLIN_ASSERT(std::none_of(runners_.begin(), runners_.end(), [&](const Runner& other) {
      return !other.was_crowded_out && lead_of(other.entrant->method) < lead_of(next->entrant->method);
    }));
    return next;
  }

  std::uint64_t turn_of(const Runner& runner) const {
    const Entrant& favourite = contest_.entrants.front();
    std::uint64_t first = contest_.first_turn;
    if (runner.entrant->method == favourite.method) {
      first = std::max(first, first * contest_.favourite_share * runner.entrant->share / favourite.share);
    }
    return std::max(first, 1 + runner.spent / allowances_.turns_to_double);
  }

  std::optional<Outcome> take_turn(Place runner, std::uint64_t steps) {
    const std::uint64_t work = budget_.work();
    const std::uint64_t bytes_of_others = budget_.bytes() - runner->bytes;
    std::optional<Outcome> outcome;
    bool has_ended = true;
    // A limit may end the question at any time, and then the statistics are those of the first entrant.
    const auto report = [&] {
      if (outcome || runner == runners_.begin()) statistics_ = runner->statistics;
    };
    std::optional<std::string> obstacle;
    try {
      obstacle = obstacle_to([&] {
        if (!runner->attempt) runner->attempt = runner->entrant->start();
        const auto run = [&] { outcome = runner->attempt->run(runner->statistics); };
        const std::uint64_t rest = 4 * (allowances_.steps_for_smallest_flow + allowances_.shrinking_steps + steps);
        has_ended = budget_.within(steps, run) ||
                    (runner->attempt->knows_answer() && budget_.within(rest + 4 * runner->spent, run));
      });
    } catch (const Stopped&) {
      report();
      throw;
    }
    report();
    runner->spent += budget_.work() - work;
    runner->bytes = budget_.bytes() - bytes_of_others;
    spent_[index_of(runner->entrant->method)] += budget_.work() - work;
    if (outcome) wants_shrinking_ = !runner->entrant->finds_smallest;
    if (has_ended) retire(runner, obstacle, outcome.has_value());
    return outcome;
  }

  // One that failed while the others held most of the memory gets another chance, when they have ended.
  void retire(Place runner, const std::optional<std::string>& obstacle, bool has_outcome) {
    const std::uint64_t bytes_of_rivals =
        std::accumulate(runners_.begin(), runners_.end(), std::uint64_t{0},
                        [](std::uint64_t sum, const Runner& one) { return sum + one.bytes; }) -
        runner->bytes;
    if (obstacle && !runner->was_crowded_out && !budget_.fits(bytes_of_rivals + runner->bytes) &&
        bytes_of_rivals > runner->bytes / 4) {
      *runner = {runner->entrant, runner->statistics, runner->spent, 0, true};
      return;
    }
    if (obstacle && !obstacle->empty()) obstacle_ = *obstacle;
    if (!obstacle && !has_outcome && !std::exchange(is_open_, true) && contest_.patience > 0)
      deadline_ = budget_.work() + contest_.patience;
    runners_.erase(runner);
  }

  // The answer is known. A method that can find a smallest model gets one short turn to do so.
  Outcome shrunk(Outcome outcome) {
    if (!wants_shrinking_ || !contest_.smallest || !outcome.model || outcome.model->minimal) return outcome;
    const Integer size = size_of(*outcome.model);
    const auto shrinker =
        std::find_if(runners_.begin(), runners_.end(), [](const Runner& one) { return one.entrant->finds_smallest; });
    if (shrinker == runners_.end() || size > Integer(allowances_.largest_to_shrink)) return outcome;
    const Statistics winner = statistics_;
    std::optional<Outcome> other =
        take_turn(shrinker, allowances_.steps_to_shrink_a_model +
                                std::min(spent_[index_of(Method::Search)], allowances_.most_earned_steps));
    if (other && other->model && other->optimum == outcome.optimum &&
        (other->model->minimal || size_of(*other->model) < size))
      return std::move(*other);
    statistics_ = winner;
    return outcome;
  }

  const Contest& contest_;
  const Allowances& allowances_;
  Statistics& statistics_;
  Budget& budget_;
  std::list<Runner> runners_;
  std::array<std::uint64_t, kMethods> spent_{};
  std::uint64_t deadline_ = std::numeric_limits<std::uint64_t>::max();
  bool is_open_ = false;
  bool wants_shrinking_ = false;
  std::string obstacle_;
};

}  // namespace

Outcome in_turns(const Contest& contest, Statistics& statistics, Budget& budget) {
  return Turns(contest, statistics, budget).run();
}

}  // namespace mutlin::portfolio
