#include "api/problem.hpp"
#include "ask/explain/explain.hpp"
#include "base/allowances.hpp"
#include "read/schema/load.hpp"

namespace mutlin {
namespace {

/// The solver looks for a smallest witness only while that is cheap. A sample is worth a question of its own.
void shrink_sample(api::Problem& problem, syntax::Question question, const Options& options, Budget& budget,
                   Result& result) {
  const syntax::FormulaId everything = syntax::append(problem.file().formulas, {syntax::formula::Constant{}, {}});
  question.kind = syntax::Question::Kind::Min;
  question.operands.insert(question.operands.begin(), {syntax::Operand::Kind::Formula, everything, {}});
  decide::Verdict least;
  budget.within(budget.allowances().steps_for_smallest_sample,
                [&] { least = decide::decide(problem.file(), question, options, budget); });
  if (!least.witness || least.answer == Answer::Unknown) return;
  least.witness->minimal = true;
  result.witness = api::present(*least.witness, options);
  result.sentence.clear();
}

/// A wildcard admits a misspelt name, or one without its prefix, and the sample is then not what was meant.
void warn_of_undeclared_names(api::Problem& problem, const syntax::Question& question, const Options& options,
                              Budget& budget) {
  const Span condition = question.operands.front().span;
  problem.attempt({}, [&] {
    const std::string suggestion = explain::suggest_names(problem.file(), question, {condition}, options, budget);
    if (!suggestion.empty()) problem.report({suggestion, condition}, Diagnostic::Severity::Warning);
  });
}

using Prefixes = std::map<std::string, std::string>;

/// They stand after the condition: a later declaration holds only where no earlier one does, and moves no place.
std::string with_prefixes(std::string_view where, const Prefixes& prefixes) {
  std::string text(where);
  for (const auto& [prefix, uri] : prefixes) {
    text += "\n; namespace " + syntax::written_name(prefix) + " = \"" + uri + '"';
  }
  return text;
}

/// Those of the schema's own prefixes that the condition uses, if that is all that it lacks.
Prefixes borrowed_prefixes(const SchemaFile& schema, std::string_view where, const Options& options) {
  std::vector<Diagnostic> ignored;  // they come again when the sample is asked for
  api::Problem alone(where, ignored);
  if (alone.is_sound() || where.find(':') == std::string_view::npos) return {};
  Prefixes prefixes;
  alone.attempt({}, [&] {
    Budget budget = api::budget_for(options);
    prefixes = schema::load({schema.location, schema.root}, options, budget).declared_prefixes;
  });
  std::erase_if(prefixes, [&](const auto& entry) { return where.find(entry.first + ':') == std::string_view::npos; });
  return api::Problem(with_prefixes(where, prefixes), ignored).is_sound() ? prefixes : Prefixes();
}

}  // namespace

Report sample(const SchemaFile& schema, std::string_view where, const Options& options) {
  Report report;
  const Prefixes borrowed = borrowed_prefixes(schema, where, options);
  api::Problem problem(with_prefixes(where, borrowed), report.diagnostics);
  const syntax::Question* condition = problem.bare_formula();
  if (condition == nullptr) return report;
  problem.complete({}, [&] {
    syntax::File& file = problem.file();
    const std::uint32_t declared = syntax::append(
        file.schemas, {schema.location, schema.location, schema.root, {}, schema.closed, schema.xsi_type});
    const syntax::TypeId type =
        syntax::append(file.types, {.kind = syntax::Type::Kind::Schema, .name = schema.location, .schema = declared});
    syntax::Question question = *condition;
    question.xml = true;
    question.namespaces.insert(borrowed.begin(), borrowed.end());
    question.span = {};  // a fault of the schema has no place in the condition
    syntax::Question empty = question;
    empty.kind = syntax::Question::Kind::Empty;
    empty.operands = {{syntax::Operand::Kind::Type, type, {}}};
    question.under = type;

    // Without a condition, the grammar alone gives a smallest document.
    const bool plain = problem.file().source(condition->span) == "true";
    Budget budget = api::budget_for(options);
    api::Answered answered = api::answer(problem, plain ? empty : question, options, budget);
    answered.reword_as_existence();
    Result& result = report.results.emplace_back(std::move(answered.result));
    if (result.witness && !result.witness->minimal && options.smallest && options.alternative == 0) {
      shrink_sample(problem, question, options, budget, result);
    }
    if (!result.decided() || plain || options.explain == Explain::Nothing) return;
    if (result.witness) return warn_of_undeclared_names(problem, question, options, budget);
    empty.under = type;
    empty.operands = {syntax::as_operand(file, question.operands[0].id, question.operands[0].span)};
    problem.attempt({}, [&] { result.explanation = api::explanation(problem, empty, options, budget); });
  });
  return report;
}

}  // namespace mutlin
