#include "api/json.hpp"
#include "api/problem.hpp"
#include "verify/semantics/eval.hpp"

namespace mutlin {

Lighting light(std::string_view text, const Options& options, const std::optional<Document>& document) {
  Lighting found;
  api::Problem problem(text, found.diagnostics, options);
  const std::size_t index = options.question.value_or(0);
  const syntax::Question* question = problem.question(index);
  if (question == nullptr) return found;
  problem.complete({}, [&] {
    Budget budget = api::budget_for(options, index);
    std::optional<semantics::GivenTree> given;
    if (document) given = semantics::read_tree(document->bytes, document->name, *question, budget);
    Reservation held(budget);
    if (given) held.grow(given->document.bytes() + document->bytes.size());
    const std::optional<witness::Witness> tree =
        given ? semantics::as_witness(*given, budget)
              : decide::decide(problem.file(), *question, options, budget).witness;
    if (!tree) return;
    found.witness = api::present(*tree, options);
    const syntax::Question& asked = given ? given->question : *question;
    for (semantics::Lit& part : semantics::light(problem.file(), asked, *tree, budget)) {
      found.parts.push_back({problem.range(part.span), part.count.to_string(), std::move(part.nodes),
                             std::move(part.partly), part.selects, std::move(part.others),
                             std::move(part.others_partly), std::move(part.reason)});
    }
  });
  return found;
}

Evaluation evaluate(std::string_view text, const Document& document, const Options& options, std::size_t most_nodes) {
  Evaluation found;
  api::Problem problem(text, found.diagnostics, options);
  const syntax::Question* question = problem.bare_formula();
  if (question == nullptr) return found;
  const std::optional<api::Failure> failure = problem.attempt({}, [&] {
    const syntax::File& file = problem.file();
    Budget budget = api::budget_for(options);
    const semantics::GivenTree tree = semantics::read_tree(document.bytes, document.name, *question, budget);
    Reservation held(budget);
    held.grow(tree.document.bytes() + document.bytes.size());
    const syntax::Operand& formula = question->operands.front();
    semantics::Evaluation value =
        semantics::evaluate(file, syntax::as_operand(file, formula.id, formula.span), tree, most_nodes, budget);
    found.nodes.reserve(value.locations.size());
    for (std::size_t i = 0; i < value.locations.size(); ++i) {
      const xml::Node& node = tree.document.nodes[value.nodes[i]];
      found.nodes.push_back({std::move(value.locations[i]), node.line, node.column});
    }
    for (const semantics::Evaluation::Count& count : value.counts) {
      found.counts.push_back({problem.range(count.span), problem.file().source(count.span), count.value.to_string()});
    }
    found.total = value.nodes.size();
  });
  if (failure && failure->undecided) found.reason = failure->reason;
  return found;
}

namespace api {

void fields(Json& json, const Lighting::Part& part) {
  json.field("range", part.range);
  json.field("count", part.count);
  json.field("nodes", part.nodes);
  json.field("partly", part.partly);
  json.field("selects", part.selects);
  json.field("others", part.others);
  json.field("othersPartly", part.others_partly);
  json.field("reason", part.reason);
}

void fields(Json& json, const Lighting& lighting) {
  json.field("witness", lighting.witness);
  json.field("parts", lighting.parts);
  json.field("diagnostics", lighting.diagnostics);
}

void fields(Json& json, const Evaluation::Node& node) {
  json.field("path", node.path);
  json.field("line", node.line);
  json.field("column", node.column);
}

void fields(Json& json, const Evaluation::Count& count) {
  json.field("text", count.text);
  json.field("value", count.value);
  json.field("range", count.range);
}

void fields(Json& json, const Evaluation& evaluation) {
  if (evaluation.total) json.field("total", std::to_string(*evaluation.total));
  json.field("reason", evaluation.reason);
  json.field("nodes", evaluation.nodes);
  json.field("counts", evaluation.counts);
  json.field("diagnostics", evaluation.diagnostics);
}

}  // namespace api

std::string to_json(const Lighting& lighting) { return api::Json::of(lighting); }
std::string to_json(const Evaluation& evaluation) { return api::Json::of(evaluation); }

}  // namespace mutlin
