#include "api/json.hpp"
#include "api/problem.hpp"
#include "ask/explain/lean.hpp"
#include "ask/export/latex.hpp"
#include "ask/export/translate.hpp"

namespace mutlin {

Translation translation(std::string_view text, Target target, const Options& options) {
  Translation found;
  api::Problem problem(text, found.diagnostics, options);
  const std::size_t first = options.question.value_or(0);
  if (problem.question(first) == nullptr) return found;
  const syntax::File& file = problem.file();
  if (target == Target::Latex) {
    Budget budget = api::budget_for(options, first);
    const std::optional<api::Failure> failure =
        problem.attempt({}, [&] { found.text = exports::to_latex(file, options.question, budget); });
    if (failure && failure->undecided) found.reason = failure->reason;
    return found;
  }
  const std::size_t end = options.question ? first + 1 : file.questions.size();
  if (target == Target::Mona && end > first + 1) {
    problem.report({"a program for MONA states one question: choose one", file.questions[1].span});
    return found;
  }
  for (std::size_t index = first; index < end; ++index) {
    const syntax::Question& question = file.questions[index];
    Budget budget = api::budget_for(options, index);
    const std::optional<api::Failure> failure = problem.attempt(question.span, [&] {
      found.text += exports::translate(file, index, static_cast<exports::Target>(target), budget);
    });
    if (failure && failure->undecided) {
      found.reason += (found.reason.empty() ? "" : "\n") +
                      (end > first + 1 ? "question " + std::to_string(index + 1) + ": " : "") + failure->reason;
    }
    if (options.question && target == Target::Formula) {
      problem.attempt(question.span, [&] { explain::describe_lean(file, question, budget, found); });
    }
  }
  return found;
}

namespace api {

void fields(Json& json, const Translation& translation) {
  json.field("text", translation.text);
  json.field("reason", translation.reason);
  json.field("lean", translation.lean);
  json.field("equations", translation.equations);
  json.field("diagnostics", translation.diagnostics);
}

}  // namespace api

std::string to_json(const Translation& translation) { return api::Json::of(translation); }

}  // namespace mutlin
