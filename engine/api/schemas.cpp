#include "api/explain.hpp"
#include "api/problem.hpp"
#include "compat/compat.hpp"

namespace mutlin {
namespace {

constexpr std::uint64_t kStepsForSmallestSample = 200'000'000;

/// The solver looks for a smallest witness only while that is cheap. A sample is worth a question of its own.
void shrink_sample(api::Problem& problem, syntax::Question question, const Options& options, Budget& budget,
                   Result& result) {
  const syntax::FormulaId everything = api::append(problem.file().formulas, {syntax::formula::Constant{}, {}});
  question.kind = syntax::Question::Kind::Min;
  question.operands.insert(question.operands.begin(), {syntax::Operand::Kind::Formula, everything, {}});
  driver::Verdict least;
  budget.within(kStepsForSmallestSample, [&] { least = driver::decide(problem.file(), question, options, budget); });
  if (!least.witness || least.answer == "unknown") return;
  least.witness->minimal = true;
  result.witness = api::present(*least.witness, options);
  result.sentence.clear();
}

/// The condition, with the schema's own prefixes declared after it if it needs them. A later declaration holds only
/// where no earlier one does, and moves no place in the text.
std::string with_schema_prefixes(const SchemaFile& schema, std::string_view where, const Options& options) {
  std::string text(where);
  std::vector<Diagnostic> ignored;  // they come again when the sample is asked for
  api::Problem alone(where, ignored);
  if (alone.is_sound() || where.find(':') == std::string_view::npos) return text;
  alone.attempt({}, [&] {
    Budget budget = api::budget_for(options);
    for (const auto& [uri, prefix] : schema::load({schema.location, schema.root}, options, budget).prefixes) {
      if (!prefix.empty()) text += "\n; namespace " + syntax::written_name(prefix) + " = \"" + uri + '"';
    }
  });
  return api::Problem(text, ignored).is_sound() ? text : std::string(where);
}

}  // namespace

Report sample(const SchemaFile& schema, std::string_view where, const Options& options) {
  Report report;
  api::Problem problem(with_schema_prefixes(schema, where, options), report.diagnostics);
  const syntax::Question* condition = problem.bare_formula();
  if (condition == nullptr) return report;
  problem.complete({}, [&] {
    syntax::File& file = problem.file();
    const std::uint32_t declared = api::append(file.schemas, {schema.location, schema.location, schema.root});
    const syntax::TypeId type =
        api::append(file.types, {.kind = syntax::Type::Kind::Schema, .name = schema.location, .schema = declared});
    syntax::Question question = *condition;
    question.xml = true;
    question.span = {};  // a fault of the schema has no place in the condition
    syntax::Question empty = question;
    empty.kind = syntax::Question::Kind::Empty;
    empty.operands = {{syntax::Operand::Kind::Type, type, {}}};
    question.under = type;

    // Without a condition, the grammar alone gives a smallest document.
    const bool plain = problem.source(condition->span) == "true";
    Budget budget = api::budget_for(options);
    Result& result = report.results.emplace_back(api::answer(problem, plain ? empty : question, options, budget));
    if (result.decided()) result.answer = result.witness ? "yes" : "no";
    if (result.witness && !result.witness->minimal && options.smallest && options.alternative == 0) {
      shrink_sample(problem, question, options, budget, result);
    }
    if (result.answer != "no" || options.explain == Explain::Nothing) return;
    empty.under = type;
    empty.operands = {syntax::as_operand(file, question.operands[0].id, question.operands[0].span)};
    problem.attempt({}, [&] { result.explanation = api::explain(problem, empty, options, budget); });
  });
  return report;
}

Compatibility compare(const SchemaFile& older, const SchemaFile& newer, const Options& options) {
  Compatibility found;
  api::Problem problem("", found.diagnostics);
  problem.complete({}, [&] {
    Budget budget = api::budget_for(options);
    compat::Report report;
    try {
      report = compat::compare({older.location, older.root}, {newer.location, newer.root}, options, budget);
    } catch (const Undecided& undecided) {
      report.compatibility = "unknown";
      report.backward = report.forward = {"unknown", {}, {undecided.reason}};
    }
    found.text = compat::to_text(report);
    found.json = compat::to_json(report);
    found.backward = report.backward.answer;
    found.forward = report.forward.answer;
    found.compatibility = report.compatibility;
  });
  return found;
}

}  // namespace mutlin
