#include "api/problem.hpp"
#include "api/schemas_request.hpp"
#include "ask/compat/caveats.hpp"
#include "ask/explain/suggest_closed.hpp"
#include "ask/sample/roots.hpp"
#include "ask/sample/sample.hpp"
#include "base/allowances.hpp"
#include "witness/write.hpp"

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

/// The request for a sample: with the likeliest root if none is given.
schema::Request with_default_root(const SchemaFile& schema, const Options& options, Budget& budget) {
  schema::Request request = api::request_for(schema);
  if (schema.root) return request;
  schema::Request closed = request;
  closed.closed = true;
  // What keeps the schema from loading is met again, and told, when the sample is asked for.
  obstacle_to([&] {
    const std::vector<QName> roots = samples::likely_roots(schema::load(closed, options, budget), budget);
    if (!roots.empty()) request.root = roots[0].local;
  });
  return request;
}

class SampleQuestion {
 public:
  SampleQuestion(api::Problem& problem, syntax::Question condition, const Options& options, Budget& budget)
      : problem_(problem), question_(std::move(condition)), options_(options), budget_(budget) {
    // Without a condition, the grammar alone gives a smallest document.
    is_plain_ = problem.file().source(question_.span) == "true";
    question_.xml = true;
    question_.span = {};  // a fault of the schema has no place in the condition
  }

  Result ask(const schema::Request& request) {
    syntax::File& file = problem_.file();
    const std::uint32_t declared = syntax::append(
        file.schemas,
        {request.location, request.location, request.root, request.as_namespace, request.closed, request.xsi_type});
    const syntax::TypeId type =
        syntax::append(file.types, {.kind = syntax::Type::Kind::Schema, .name = request.location, .schema = declared});
    syntax::Question empty = question_;
    empty.kind = syntax::Question::Kind::Empty;
    empty.operands = {{syntax::Operand::Kind::Type, type, {}}};
    empty.under.reset();
    question_.under = type;
    api::Answered answered = api::answer(problem_, is_plain_ ? empty : question_, options_, budget_);
    answered.reword_as_existence();
    return std::move(answered.result);
  }

  /// For the last that was asked.
  void refine(Result& result) {
    if (result.witness && !result.witness->minimal && options_.smallest && options_.alternative == 0) {
      shrink_sample(problem_, question_, options_, budget_, result);
    }
    if (!result.decided() || is_plain_ || options_.explain == Explain::Nothing) return;
    const syntax::Operand condition = question_.operands[0];
    problem_.attempt({}, [&] {
      if (result.witness) {
        const std::string warning = explain::warn_of_wildcards(problem_.file(), question_, options_, budget_);
        if (!warning.empty()) problem_.report({warning, condition.span}, Diagnostic::Severity::Warning);
        return;
      }
      syntax::Question empty = question_;
      empty.kind = syntax::Question::Kind::Empty;
      empty.operands = {syntax::as_operand(problem_.file(), condition.id, condition.span)};
      result.explanation = api::explanation(problem_, empty, options_, budget_);
    });
  }

 private:
  api::Problem& problem_;
  syntax::Question question_;
  const Options& options_;
  Budget& budget_;
  bool is_plain_ = false;
};

void sum_up(Result& result) {
  result.summary = result.witness ? "a sample" : result.decided() ? "there is no valid document" : "not decided";
}

Report grown_sample(const SchemaFile& schema, std::optional<std::uint32_t> seed, const Options& options) {
  Report report;
  api::Problem problem("", report.diagnostics);
  Budget budget = api::budget_for(options);
  Result result{.answer = "no"};
  const std::optional<api::Failure> failure = problem.attempt({}, [&] {
    const auto grow = [&](schema::Request request) {
      const schema::Schema open = schema::load(request, options, budget);
      result.caveats = compat::caveats_for_imports(open);
      request.closed = true;
      return samples::make(open, schema::load(request, options, budget), seed, budget);
    };
    std::optional<samples::Sample> sample = grow(with_default_root(schema, options, budget));
    if (!sample && !schema.root) sample = grow(api::request_for(schema));
    if (!sample) return;
    result.witness = api::present(sample->document, options);
    if (result.witness->xml) result.witness->xml = witness::to_xml(sample->indented);
    result.answer = "yes";
    if (!sample->shortfall.empty()) problem.report({sample->shortfall}, Diagnostic::Severity::Warning);
  });
  if (failure && !failure->undecided) return report;
  if (failure) result = {.answer = "unknown", .reason = failure->reason};
  result.statistics.seconds = budget.seconds();
  result.statistics.bytes = budget.peak_bytes();
  sum_up(report.results.emplace_back(std::move(result)));
  return report;
}

}  // namespace

Report sample(const SchemaFile& schema, std::string_view where, const Options& options) {
  Report report;
  const Prefixes borrowed = borrowed_prefixes(schema, where, options);
  api::Problem problem(with_prefixes(where, borrowed), report.diagnostics);
  if (problem.bare_formula() == nullptr) return report;
  problem.complete({}, [&] {
    syntax::Question condition = *problem.bare_formula();
    condition.namespaces.insert(borrowed.begin(), borrowed.end());
    Budget budget = api::budget_for(options);
    SampleQuestion question(problem, std::move(condition), options, budget);
    schema::Request request = api::request_for(schema);
    problem.attempt({}, [&] { request = with_default_root(schema, options, budget); });
    Result& result = report.results.emplace_back(question.ask(request));
    if (!result.witness && result.answer != "error" && request.root != schema.root)
      result = question.ask(api::request_for(schema));
    question.refine(result);
    sum_up(result);
  });
  return report;
}

Report full_sample(const SchemaFile& schema, const Options& options) {
  return grown_sample(schema, std::nullopt, options);
}

Report random_sample(const SchemaFile& schema, std::uint32_t seed, const Options& options) {
  return grown_sample(schema, seed, options);
}

}  // namespace mutlin
