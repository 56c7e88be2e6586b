#include <array>

#include "api/problem.hpp"
#include "ask/explain/suggest_closed.hpp"

namespace mutlin {
namespace {

std::string summary_of(const syntax::Question& question, const std::optional<Answer>& answer) {
  constexpr std::array kYes{"satisfiable", "valid", "empty", "contained", "equivalent"};
  constexpr std::array kNo{"unsatisfiable", "not valid", "not empty", "not contained", "not equivalent"};
  if (!answer) return "not answered";
  switch (answer->kind) {
    case Answer::Yes:
    case Answer::No:
      return (answer == Answer::Yes ? kYes : kNo)[static_cast<unsigned>(question.kind)];
    case Answer::Number:
      return (question.kind == syntax::Question::Kind::Min ? "the minimum is " : "the maximum is ") +
             answer->number.to_grouped_string();
    case Answer::Unbounded:
      return question.kind == syntax::Question::Kind::Min ? "there is no minimum" : "there is no maximum";
    case Answer::None:
      return "no tree meets the condition";
    default:
      return "not decided";
  }
}

}  // namespace

Report solve(std::string_view text, const Options& options, const OnResult& on_result, const Showing& showing) {
  Report report;
  api::Problem problem(text, report.diagnostics, options);
  if (!problem.is_sound()) return report;
  const std::size_t end = options.question ? *options.question + 1 : problem.file().questions.size();
  problem.complete({}, [&] {
    for (std::size_t index = options.question.value_or(0); index != end; ++index) {
      const syntax::Question* question = problem.question(index);
      if (question == nullptr) return;
      Budget budget = api::budget_for(options, index);
      api::Answered answered = api::answer(problem, *question, options, budget, showing);
      Result& result = answered.result;
      result.question = problem.describe(*question);
      result.summary = summary_of(*question, answered.answer);
      if (showing.on_verdict) showing.on_verdict(index, result);
      if (options.explain != Explain::Nothing && result.decided() && !result.witness &&
          answered.answer != Answer::Unbounded) {
        problem.attempt(question->span,
                        [&] { result.explanation = api::explanation(problem, *question, options, budget); });
      }
      if (answered.may_use_wildcard && result.witness && options.explain != Explain::Nothing) {
        problem.attempt(question->span, [&] {
          const std::string warning = explain::warn_of_wildcards(problem.file(), *question, options, budget);
          if (!warning.empty())
            problem.report({warning, question->operands.front().span}, Diagnostic::Severity::Warning);
        });
      }
      report.results.push_back(std::move(result));
      if (on_result) on_result(index, report.results.back());
    }
  });
  return report;
}

Outline outline(std::string_view text, const Options& options) {
  Outline found;
  api::Problem problem(text, found.diagnostics, options);
  problem.complete({}, [&] {
    for (const syntax::Question& question : problem.file().questions)
      found.questions.push_back(problem.describe(question));
    for (const syntax::Declaration& name : problem.declarations()) {
      found.names.push_back({name.kind, name.name, problem.range(name.span)});
    }
  });
  return found;
}

std::string_view version() { return MUTLIN_VERSION; }

}  // namespace mutlin
