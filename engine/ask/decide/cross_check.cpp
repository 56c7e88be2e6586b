#include "ask/decide/cross_check.hpp"

#include "ask/decide/decide.hpp"
#include "ask/refute/refute.hpp"
#include "encode/types/types.hpp"

namespace mutlin::decide {
namespace {

constexpr std::uint64_t kStepsForLargeCount = 20'000'000;

/// No tree can refute `unbounded`, but the checker can confirm a tree beyond a bound, and there must be one.
void ask_for_a_large_count(const Inquiry& inquiry, const syntax::Question& question) {
  syntax::File file = inquiry.file;
  const bool is_min = question.kind == syntax::Question::Kind::Min;
  const Integer bound = is_min ? -1000 : 1000;
  const syntax::FormulaId beyond = syntax::append(
      file.formulas,
      {syntax::formula::Counts{question.objective.terms, is_min ? Comparison::Less : Comparison::Greater, bound}});
  const syntax::formula::Connective both{syntax::formula::Connective::Kind::And, {question.operands.back().id, beyond}};
  syntax::Question large = question;
  large.kind = syntax::Question::Kind::Sat;
  large.operands = {{syntax::Operand::Kind::Formula, syntax::append(file.formulas, {both}), {}}};
  Options options = inquiry.options;
  options.smallest = false;
  options.alternative = 0;
  Inquiry again(file, large, options, inquiry.budget);
  again.admitted = inquiry.admitted;
  Answer answer;
  inquiry.budget.within(kStepsForLargeCount, [&] { answer = decide(again, large).answer; });
  if (answer == Answer::No)
    throw InternalError{"the answer is unbounded, but no tree has a count beyond " + bound.to_string()};
}

}  // namespace

void cross_check(Inquiry& inquiry, const syntax::Question& question, const Answer& answer) {
  if (answer == Answer::Unbounded) return ask_for_a_large_count(inquiry, question);
  refute::Claim claim{inquiry.file, question, answer, {}, inquiry.validator(question)};
  std::vector<std::optional<syntax::TypeId>> sources{question.under};
  for (const syntax::Operand& operand : question.operands) {
    if (operand.kind == syntax::Operand::Kind::Type) sources.emplace_back(operand.id);
    if (question.kind != syntax::Question::Kind::Equivalent) break;
  }
  for (const std::optional<syntax::TypeId> type : sources) {
    if (const auto index = type ? types::schema_of(inquiry.file, *type) : std::nullopt)
      claim.schemas.push_back(&inquiry.schema(*index));
  }
  refute::try_to_refute(claim, inquiry.budget);
}

}  // namespace mutlin::decide
