#include "api/problem.hpp"
#include "check/eval.hpp"
#include "xml/reader.hpp"

namespace mutlin {

Lighting light(std::string_view text, const Options& options, const std::optional<Document>& document) {
  Lighting found;
  api::Problem problem(text, found.diagnostics);
  const std::size_t index = options.question.value_or(0);
  const syntax::Question* question = problem.question(index);
  if (question == nullptr) return found;
  problem.complete({}, [&] {
    Budget budget = api::budget_for(options, index);
    const std::optional<witness::Witness> tree =
        document ? check::as_witness(xml::read(document->bytes, document->name, budget), budget)
                 : driver::decide(problem.file(), *question, options, budget).witness;
    if (!tree) return;
    found.witness = api::present(*tree, options);
    // In a document, a name that is no mark is an element's name.
    syntax::Question asked = *question;
    asked.xml = asked.xml || document.has_value();
    for (check::Lit& part : check::light(problem.file(), asked, *tree, budget)) {
      found.parts.push_back(
          {problem.range(part.span), part.count.to_string(), std::move(part.nodes), std::move(part.partly)});
    }
  });
  return found;
}

Evaluation evaluate(std::string_view text, const Document& document, const Options& options, std::size_t most_nodes) {
  Evaluation found;
  api::Problem problem(text, found.diagnostics);
  const syntax::Question* question = problem.bare_formula();
  if (question == nullptr) return found;
  const std::optional<api::Failure> failure = problem.attempt({}, [&] {
    const syntax::File& file = problem.file();
    Budget budget = api::budget_for(options);
    const xml::Document tree = xml::read(document.bytes, document.name, budget);
    const syntax::Operand& formula = question->operands.front();
    check::Evaluation value =
        check::evaluate(file, syntax::as_operand(file, formula.id, formula.span), tree, most_nodes, budget);
    found.nodes.reserve(value.locations.size());
    for (std::size_t i = 0; i < value.locations.size(); ++i) {
      const xml::Node& node = tree.nodes[value.nodes[i]];
      found.nodes.push_back({std::move(value.locations[i]), node.line, node.column});
    }
    for (const check::Evaluation::Count& count : value.counts) {
      found.counts.push_back({problem.range(count.span), problem.source(count.span), count.value.to_string()});
    }
    found.total = value.nodes.size();
  });
  if (failure && failure->undecided) found.reason = failure->reason;
  return found;
}

}  // namespace mutlin
