// An answer with a witness needs only some real document, however it was come by. So the values of the candidate are
// varied, and if that is not enough the question is asked again with guesses in place of what is opaque.
// Invariant: the verdict changes only to a document that the checker has confirmed for the question itself.
// Cost: a fixed number of checks for each candidate, and one bounded run of the solver for each guess.
#include "ask/decide/real_witness.hpp"

#include <algorithm>
#include <random>

#include "ask/decide/variation.hpp"
#include "base/assert.hpp"
#include "encode/formula/variables.hpp"
#include "verify/semantics/xpath2_values.hpp"
#include "witness/shape.hpp"

namespace mutlin::repair {
namespace {

using syntax::Question;

constexpr std::uint64_t kStepsForVariations = 10'000'000;
constexpr std::uint64_t kStepsForGuess = 30'000'000;
constexpr std::size_t kMostSingleChanges = 600;
constexpr std::size_t kMostRandomChanges = 600;

std::vector<syntax::xpath::ExprId> xpaths_of(const syntax::File& file, const Question& question) {
  std::vector<syntax::xpath::ExprId> roots;
  std::vector<syntax::FormulaId> pending;
  for (const syntax::Operand& operand : question.operands) {
    if (operand.kind == syntax::Operand::Kind::XPath) roots.push_back(operand.id);
    if (operand.kind == syntax::Operand::Kind::Formula) pending.push_back(operand.id);
  }
  for (std::set<syntax::FormulaId> seen; !pending.empty();) {
    const syntax::Formula& formula = file.formulas[pending.back()];
    pending.pop_back();
    if (const auto* path = std::get_if<syntax::formula::XPath>(&formula.node)) roots.push_back(path->expr);
    for (const syntax::FormulaId operand : formula::operands_of(file, formula)) {
      if (seen.insert(operand).second) pending.push_back(operand);
    }
  }
  return roots;
}

class Mender {
 public:
  Mender(decide::Inquiry& inquiry, const Question& question, const Hints& hints, decide::Verdict& verdict)
      : inquiry_(inquiry), question_(question), without_type_(question), hints_(hints), verdict_(verdict) {
    without_type_.under.reset();
  }

  bool mends(const witness::Witness& candidate) {
    bool found = false;
    obstacle_to([&] { inquiry_.budget.within(kStepsForVariations, [&] { found = search(candidate); }); });
    return found;
  }

 private:
  bool search(const witness::Witness& candidate) {
    const Variation original(candidate, hints_);
    if (original.places() == 0) return false;
    // An empty value is no number and no date, and several may have to be filled before there is no error.
    Variation filled = original;
    for (const char* filling : {"1", "2000-01-01", "2000-01-01T00:00:00", "1"}) {
      filled = original;
      filled.fill_empty_values(filling);
      if (shows(filled)) return true;
      if (!raised_) break;
    }
    const std::vector<std::string>& values = hints_.values;
    for (std::size_t turn = 0; turn < std::min(values.size() * original.places(), kMostSingleChanges); ++turn) {
      Variation changed = original;
      changed.set(turn % original.places(), values[turn / original.places()]);
      if (shows(changed)) return true;
    }
    std::minstd_rand random(1);
    for (std::size_t turn = 0; turn < kMostRandomChanges; ++turn) {
      Variation changed = turn % 2 == 0 ? original : filled;
      const std::string& favourite = values[random() % values.size()];
      for (std::size_t changes = 1 + turn / 2 % 4; changes > 0; --changes) {
        const std::size_t place = random() % changed.places();
        changed.set(place, random() % 2 == 0 ? favourite : values[random() % values.size()]);
      }
      if (turn % 3 == 0) changed.swap_siblings(random());
      if (shows(changed)) return true;
    }
    return false;
  }

  bool shows(const Variation& variation) try {
    raised_ = false;
    witness::Witness document = variation.document();
    inquiry_.budget.tick(10 * document.labels.size());
    if (question_.under && !inquiry_.confirm(without_type_, document).shows) return false;
    semantics::Finding finding = inquiry_.confirm(question_, document);
    if (!finding.shows) return false;
    witness::compress(document, inquiry_.budget);
    verdict_.witness = std::move(document);
    verdict_.sentence = std::move(finding.sentence);
    return true;
  } catch (const xpath2::Raised&) {
    raised_ = true;
    return false;
  }

  decide::Inquiry& inquiry_;
  const Question& question_;
  Question without_type_;
  const Hints& hints_;
  decide::Verdict& verdict_;
  bool raised_ = false;  // by the last variation
};

bool finds(decide::Inquiry& inquiry, const Question& question, const Hints& hints, decide::Verdict& verdict) {
  const Integer least = verdict.witness->minimal ? verdict.witness->elements() : 0;
  Mender mender(inquiry, question, hints, verdict);
  bool found = mender.mends(witness::Witness(*verdict.witness));
  const std::uint64_t steps = kStepsForGuess + 2 * inquiry.budget.work();
  for (Question guessed = question; !found && ++guessed.hints.guess <= syntax::xpath::Hints::kGuesses;) {
    decide::Verdict other;
    if (!inquiry.budget.within(steps, [&] { other = decide::decide(inquiry, guessed); }) || !other.witness) continue;
    found = other.answer != Answer::Unknown || mender.mends(*other.witness);
    if (other.answer == Answer::Unknown) continue;
    verdict.witness = std::move(other.witness);
    verdict.sentence = std::move(other.sentence);
  }
  if (found) verdict.witness->minimal = verdict.witness->elements() == least;
  return found;
}

}  // namespace

void find_real_witness(decide::Inquiry& inquiry, const Question& question, decide::Verdict& verdict) {
  if (!verdict.witness || question.hints.guess > 0 || question.kind == Question::Kind::Min ||
      question.kind == Question::Kind::Max)
    return;
  const std::vector<syntax::xpath::ExprId> roots = xpaths_of(inquiry.file, question);
  try {
    if (roots.empty() || !finds(inquiry, question, hints_from(inquiry.file, roots), verdict)) return;
  } catch (const Undecided&) {
    return;  // the time is up, and the first reason stands
  }
  MUTLIN_ASSERT(verdict.witness && !verdict.sentence.empty());
  verdict.answer = Answer::of(question.kind == Question::Kind::Sat);
  verdict.reason.clear();
}

}  // namespace mutlin::repair
