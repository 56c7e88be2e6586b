// An optimum by plain questions: is there a tree with a count of at least 0, 1, 3, 7, ...? The first answer that
// differs brackets the optimum, and bisection finds it. A maximum that is unbounded is never found, and is left to
// arithmetic. Invariant: some tree has a count of `reached_` or better, and none has `missed_` or better. Cost: twice
// the logarithm of the optimum in questions, each of which counts up to twice the optimum.
#include "base/assert.hpp"
#include "solve/portfolio/attempt.hpp"

namespace mutlin::portfolio {
namespace {

class ByBounds : public Attempt {
 public:
  ByBounds(const Assignment& given, Starter start) : given_(given), start_(start), objective_(*given.query.objective) {
    if (!objective_.maximise) missed_ = -1;
  }

  std::optional<Outcome> run(Statistics& statistics) override {
    while (!reached_ || !missed_ || abs(*reached_ - *missed_) > 1) {
      if (!attempt_) ask(next_bound());
      std::optional<Outcome> outcome = attempt_->run(statistics);
      attempt_.reset();
      if (!outcome->model && !best_) return outcome;
      if (bound_ || objective_.maximise) (outcome->model ? reached_ : missed_) = bound_.value_or(0);
      if (outcome->model) best_ = std::move(outcome->model);
      MUTLIN_ASSERT(!reached_ || !missed_ || (*reached_ < *missed_) == objective_.maximise);
    }
    return Outcome{std::move(best_), reached_};
  }

 private:
  /// Nothing at first, to see whether there is any tree.
  std::optional<Integer> next_bound() const {
    if (!best_) return std::nullopt;
    if (reached_ && missed_) return (*reached_ + *missed_) / 2;
    return std::max<Integer>(2 * (reached_ ? *reached_ : *missed_) + 1, 0);
  }

  void ask(const std::optional<Integer>& bound) {
    circuit::Circuit& circuit = circuit_.emplace(given_.circuit);
    query_ = {given_.query.goal, given_.query.sized};
    if (bound) {
      const Comparison as_good = objective_.maximise ? Comparison::GreaterOrEqual : Comparison::LessOrEqual;
      query_.goal = circuit.both(query_.goal, circuit.compare(objective_.sum(), as_good, *bound));
    }
    bound_ = bound;
    attempt_ = start_({circuit, query_, given_.smallest});
  }

  Assignment given_;
  Starter start_;
  circuit::Query::Objective objective_;
  std::optional<Integer> reached_;
  std::optional<Integer> missed_;
  std::optional<circuit::Model> best_;

  std::optional<Integer> bound_;
  std::optional<circuit::Circuit> circuit_;
  circuit::Query query_;
  std::unique_ptr<Attempt> attempt_;
};

}  // namespace

std::unique_ptr<Attempt> by_bounds(const Assignment& assignment, Starter start) {
  return std::make_unique<ByBounds>(assignment, start);
}

}  // namespace mutlin::portfolio
