#include "ask/decide/loop.hpp"

#include "ask/realise/label.hpp"
#include "base/allowances.hpp"
#include "base/assert.hpp"
#include "encode/circuit/simplify.hpp"

namespace mutlin::decide {

void Loop::run() {
  const bool is_sat = question.kind == syntax::Question::Kind::Sat;
  for (;;) {
    solve();
    const bool optimises = encoding_->query.objective.has_value();
    if (!outcome.model || (optimises && !outcome.optimum)) {
      const Answer answer = outcome.model ? Answer::Unbounded : optimises ? Answer::None : Answer::of(!is_sat);
      if (outcome.model && !domain_.is_unbounded(*this)) continue;
      verdict = {.answer = answer, .statistics = verdict.statistics};
      return;
    }
    const std::optional<std::string> obstacle = domain_.realise(*this);
    if (obstacle && domain_.refine(*this)) continue;
    if (obstacle && !domain_.finds_stricter(*this)) throw Undecided{*obstacle};
    MUTLIN_ASSERT(verdict.witness && outcome.model && optimises == outcome.optimum.has_value());
    verdict.answer = optimises ? Answer(*outcome.optimum) : Answer::of(is_sat);
    domain_.polish(*this);
    verdict.model = outcome.model;
    if (inquiry.options.alternative > 0) list_alternatives();
    return;
  }
}

void Loop::solve(const std::function<void(question::Encoding&)>& amend) {
  const bool two_ways = question.kind == syntax::Question::Kind::Equivalent &&
                        question.operands.front().kind == syntax::Operand::Kind::Type;
  outcome = two_ways ? outcome_of_both_directions() : outcome_of(question, amend);
}

portfolio::Outcome Loop::outcome_of(const syntax::Question& asked,
                                    const std::function<void(question::Encoding&)>& amend) {
  inquiry.budget.enter("translating");
  encoding_ = std::make_unique<question::Encoding>(inquiry.file, asked, inquiry.budget);
  region_.confine(*encoding_);
  domain_.constrain(*encoding_);
  if (amend) amend(*encoding_);
  circuit::Circuit& circuit = encoding_->circuit;
  const circuit::Query& query = encoding_->query;
  std::vector<circuit::Signal> roots{query.goal, query.sized};
  if (query.objective) {
    roots.push_back(query.objective->counted);
    for (const circuit::Tally& tally : query.objective->tallies) roots.push_back(tally.counted);
  }
  circuit::simplify(circuit, roots);
  verdict.statistics.signals = circuit.gate_count() + circuit.number_count();
  portfolio::Outcome found = portfolio::solve(circuit, query, inquiry.options, verdict.statistics);
  if (found.optimum) *found.optimum += asked.objective.constant;
  return found;
}

// A type that only has to match is cheaper than one that may have to fail, so each direction is asked alone.
portfolio::Outcome Loop::outcome_of_both_directions() {
  syntax::Question one_way = question;
  one_way.kind = syntax::Question::Kind::Contained;
  portfolio::Outcome forward = outcome_of(one_way);
  std::swap(one_way.operands.front(), one_way.operands.back());
  if (!forward.model) return outcome_of(one_way);

  Budget& budget = inquiry.budget;
  portfolio::Outcome backward;
  bool compared = false;
  // After an obstacle the answer stands; only the witness is not known to be smallest.
  obstacle_to([&] {
    compared = inquiry.options.smallest && forward.model->minimal &&
               budget.within(budget.allowances().steps_for_other_direction + 2 * budget.work(),
                             [&] { backward = outcome_of(one_way); });
  });
  const bool minimal = compared && (!backward.model || backward.model->minimal);
  if (backward.model && labelled(*backward.model).elements() < labelled(*forward.model).elements()) {
    forward = std::move(backward);
  }
  forward.model->minimal = minimal;
  return forward;
}

witness::Witness Loop::labelled(const circuit::Model& model) const {
  return realise::labelled(question, *encoding_, model);
}

std::optional<std::string> Loop::offer(const witness::Witness& tree) {
  semantics::Finding finding = inquiry.confirm(question, tree);
  if (!finding.shows) return std::move(finding.sentence);
  // A real tree that beats the optimum is one that the solver was not given.
  MUTLIN_ASSERT(!outcome.optimum || (question.kind == syntax::Question::Kind::Max ? finding.count <= outcome.optimum
                                                                                  : finding.count >= outcome.optimum));
  if (outcome.optimum && finding.count != outcome.optimum) return "the best document that was found misses the bound";
  verdict.witness = tree;
  verdict.sentence = std::move(finding.sentence);
  return std::nullopt;
}

}  // namespace mutlin::decide
