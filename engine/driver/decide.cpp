#include "driver/decide.hpp"

#include <memory>

#include "check/check.hpp"
#include "core/simplify.hpp"
#include "driver/alternatives.hpp"
#include "driver/marks.hpp"
#include "driver/realise.hpp"
#include "driver/schemas.hpp"
#include "solve/solve.hpp"
#include "witness/shape.hpp"

namespace mutlin::driver {
namespace {

using syntax::Question;

constexpr std::uint64_t kStepsForOtherDirection = 300'000;

class Decision {
 public:
  Decision(const syntax::File& file, const Question& question, const Options& options, Budget& budget, Verdict& verdict)
      : file_(file), question_(question), options_(options), budget_(budget), verdict_(verdict) {}

  void run() {
    solver::Outcome outcome = solve_without({});
    const bool optimises = translation_->query.objective.has_value();
    const bool is_sat = question_.kind == Question::Kind::Sat;
    if (!outcome.model) {
      verdict_.answer = optimises ? "none" : is_sat ? "no" : "yes";
      return;
    }
    confirm(*outcome.model, outcome.optimum);
    if (!optimises || outcome.optimum) choose_witness(outcome);
    if (!optimises) {
      verdict_.answer = is_sat ? "yes" : "no";
    } else if (outcome.optimum) {
      verdict_.answer = outcome.optimum->to_string();
    } else {
      // One confirmed tree does not show that the ever larger ones are real.
      if (const std::string doubt = translation_->approximation(); !doubt.empty()) throw Undecided{doubt};
      verdict_.answer = "unbounded";
      verdict_.witness.reset();
      verdict_.sentence.clear();
    }
  }

 private:
  solver::Outcome solve_without(const std::vector<core::Model>& seen) {
    if (question_.kind != Question::Kind::Equivalent ||
        question_.operands.front().kind != syntax::Operand::Kind::Type) {
      return solve_without(seen, question_);
    }
    // A type that only has to match is cheaper than one that may have to fail, so each direction is asked alone.
    Question one_way = question_;
    one_way.kind = Question::Kind::Contained;
    solver::Outcome forward = solve_without(seen, one_way);
    std::swap(one_way.operands.front(), one_way.operands.back());
    solver::Outcome backward;
    if (!forward.model) return solve_without(seen, one_way);
    bool compared = false;
    try {
      compared = options_.smallest && forward.model->minimal &&
                 budget_.within(kStepsForOtherDirection + 2 * budget_.work(),
                                [&] { backward = solve_without(seen, one_way); });
    } catch (const Undecided&) {
      // The answer stands; only the witness is not known to be smallest.
      compared = false;
    }
    const bool minimal = compared && (!backward.model || backward.model->minimal);
    if (backward.model && size_of(*backward.model) < size_of(*forward.model)) forward = std::move(backward);
    forward.model->minimal = minimal;
    return forward;
  }

  solver::Outcome solve_without(const std::vector<core::Model>& seen, const Question& question) {
    budget_.enter("translating");
    translation_ = std::make_unique<Translation>(file_, question, budget_);
    for (const core::Model& model : seen) exclude(*translation_, model);
    const core::Query& query = translation_->query;
    core::simplify(translation_->circuit,
                   {query.goal, query.sized, query.objective ? query.objective->counted : core::kTrue});
    verdict_.statistics.signals = translation_->circuit.gate_count() + translation_->circuit.number_count();
    return solver::solve(translation_->circuit, translation_->query, options_, verdict_.statistics);
  }

  Integer size_of(const core::Model& model) const { return labelled(question_, *translation_, model).elements(); }

  void choose_witness(solver::Outcome& outcome) {
    const auto is_witness = [&](const core::Model& model) {
      const check::Finding finding = check::confirm(file_, question_, shown(model, false), budget_);
      return finding.shows && (!outcome.optimum || finding.count == outcome.optimum);
    };
    const bool dropped = drop_needless_marks(*outcome.model, translation_->alphabet.marks(), is_witness, budget_);
    if (options_.alternative > 0) move_to_alternative(outcome);
    if (dropped || options_.alternative > 0) confirm(*outcome.model, outcome.optimum);
  }

  witness::Witness shown(const core::Model& model, bool pad) {
    witness::Witness result = labelled(question_, *translation_, model);
    realise(result, translation_->alphabet, pad, budget_);
    compress(result, budget_);
    return result;
  }

  void move_to_alternative(solver::Outcome& outcome) {
    std::vector<core::Model> seen{*outcome.model};
    while (seen.size() <= options_.alternative) {
      solver::Outcome next = solve_without(seen);
      if (!next.model || next.optimum != outcome.optimum) break;
      next.model->minimal = seen.front().minimal && size_of(*next.model) == size_of(seen.front());
      seen.push_back(std::move(*next.model));
    }
    outcome.model = seen.back();
  }

  void confirm(const core::Model& model, const std::optional<Integer>& optimum) {
    budget_.enter("checking the witness");
    const std::string doubt = translation_->approximation();
    for (const bool pad : {false, true}) {
      witness::Witness candidate = shown(model, pad);
      // It is on offer only where it may be shown unconfirmed.
      if (!doubt.empty() && !pad) verdict_.witness = candidate;
      const check::Finding finding = check::confirm(file_, question_, candidate, budget_);
      if (finding.shows && (!optimum || finding.count == optimum)) {
        verdict_.witness = std::move(candidate);
        verdict_.sentence = finding.sentence;
        return;
      }
      if (doubt.empty()) {
        throw InternalError{"the witness fails its check: " +
                            (finding.shows ? "it misses the optimum" : finding.sentence)};
      }
    }
    throw Undecided{doubt};
  }

  const syntax::File& file_;
  const Question& question_;
  const Options& options_;
  Budget& budget_;
  Verdict& verdict_;
  std::unique_ptr<Translation> translation_;
};

}  // namespace

Verdict decide(const syntax::File& file, const Question& question, const Options& options, Budget& budget) {
  Verdict verdict;
  try {
    if (uses_schema(file, question)) {
      decide_with_schemas(file, question, options, budget, verdict);
    } else {
      Decision(file, question, options, budget, verdict).run();
    }
  } catch (const Undecided& undecided) {
    verdict.answer = "unknown";
    verdict.reason = undecided.reason;
    if (verdict.witness) verdict.witness->minimal = false;
  }
  verdict.statistics.bytes = budget.peak_bytes();
  verdict.statistics.seconds = budget.seconds();
  return verdict;
}

}  // namespace mutlin::driver
