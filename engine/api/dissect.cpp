#include "api/json.hpp"
#include "api/problem.hpp"
#include "ask/decide/schemas.hpp"
#include "ask/explain/lean.hpp"

namespace mutlin {

Dissection dissect(std::string_view text, const Options& options, bool drawing) {
  Dissection found;
  api::Problem problem(text, found.diagnostics, options);
  const std::size_t index = options.question.value_or(0);
  const syntax::Question* question = problem.question(index);
  if (question == nullptr) return found;
  problem.complete(question->span, [&] {
    Budget budget = api::budget_for(options, index);
    std::optional<circuit::Model> model;
    if (drawing && decide::uses_schema(problem.file(), *question)) {
      found.reason = "the solver finds only a part of it, which is then completed to a valid document";
    } else if (drawing) {
      decide::Verdict verdict = decide::decide(problem.file(), *question, options, budget);
      found.reason = verdict.reason;
      if (found.reason.empty()) model = std::move(verdict.model);
    }
    explain::dissect(problem.file(), *question, model, budget, found);
  });
  return found;
}

namespace api {

void fields(Json& json, const Dissection::Formula& formula) {
  json.field("kind", formula.kind);
  json.field("text", formula.text);
}

void fields(Json& json, const Dissection::Node& node) {
  json.field("label", node.label);
  json.field("first", node.first);
  json.field("next", node.next);
  json.field("formulas", node.formulas);
  json.field("counters", node.counters);
}

void fields(Json& json, const Dissection& dissection) {
  json.field("goal", dissection.goal);
  json.field("everywhere", dissection.everywhere);
  json.field("equations", dissection.equations);
  json.field("closure", dissection.closure);
  json.field("closureSize", dissection.closure_size);
  json.field("lean", dissection.lean);
  json.field("counters", dissection.counters);
  json.field("leanSize", dissection.lean_size);
  json.field("nodes", dissection.nodes);
  json.field("reason", dissection.reason);
  json.field("diagnostics", dissection.diagnostics);
}

}  // namespace api

std::string to_json(const Dissection& dissection) { return api::Json::of(dissection); }

}  // namespace mutlin
