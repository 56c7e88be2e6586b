#include "ask/decide/decide.hpp"

#include "ask/compat/caveats.hpp"
#include "ask/decide/all_trees.hpp"
#include "ask/decide/cross_check.hpp"
#include "ask/decide/real_witness.hpp"
#include "ask/decide/schemas.hpp"

namespace mutlin::decide {

namespace {

/// A second look may cost so many steps, beyond a multiple of those that the answer took.
constexpr std::uint64_t kStepsForSecondLook = 20'000'000;

/// Asks again with each kind of document that was left out, and might matter.
void look_at_omissions(const Inquiry& first, const syntax::Question& question, Verdict& verdict) {
  verdict.caveats.insert(verdict.caveats.end(), first.caveats.begin(), first.caveats.end());
  Options options = first.options;
  options.alternative = 0;
  const std::uint64_t steps = kStepsForSecondLook + 4 * first.budget.work();
  for (const auto& [omission, caveat] : first.suspects) {
    options.smallest = first.options.smallest && compat::counts(omission);
    Inquiry wider(first.file, question, options, first.budget);
    wider.admitted = {omission};
    Verdict other;
    first.budget.within(steps, [&] { other = decide(wider, question); });
    if (other.answer == verdict.answer) continue;
    if (compat::counts(omission) && other.answer.is_known()) {
      other.caveats = std::move(verdict.caveats);
      verdict = std::move(other);
    } else {
      verdict.caveats.push_back(caveat);
    }
  }
}

bool is_open_to_doubt(const Verdict& verdict) {
  return verdict.answer == Answer::None || verdict.answer.kind == Answer::Number ||
         (verdict.answer.is_known() && verdict.answer != Answer::Unbounded && !verdict.witness);
}

}  // namespace

Verdict decide(Inquiry& inquiry, const syntax::Question& question) {
  Verdict verdict;
  try {
    if (uses_schema(inquiry.file, question)) {
      decide_with_schemas(inquiry, question, verdict);
    } else {
      AllTrees trees;
      Loop(inquiry, question, trees, verdict).run();
    }
  } catch (const Undecided& undecided) {
    verdict.answer = Answer::Unknown;
    verdict.reason = undecided.reason;
    repair::find_real_witness(inquiry, question, verdict);
    if (verdict.witness && !verdict.answer.is_known()) verdict.witness->minimal = false;
  }
  return verdict;
}

Verdict decide(const syntax::File& file, const syntax::Question& question, const Options& options, Budget& budget) {
  Inquiry inquiry(file, question, options, budget);
  Verdict verdict = decide(inquiry, question);
  if (options.cross_check && (is_open_to_doubt(verdict) || verdict.answer == Answer::Unbounded)) {
    try {
      cross_check(inquiry, question, verdict.answer);
    } catch (const Undecided& limit) {
      inquiry.caveats.insert("The cross-check was cut short: " + limit.reason + ".");
    }
  }
  if (is_open_to_doubt(verdict)) look_at_omissions(inquiry, question, verdict);
  if (!is_open_to_doubt(verdict)) verdict.caveats.clear();
  verdict.statistics.bytes = budget.peak_bytes();
  verdict.statistics.seconds = budget.seconds();
  return verdict;
}

}  // namespace mutlin::decide
