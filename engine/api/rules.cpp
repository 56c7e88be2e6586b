#include "mutlin/rules.hpp"

#include <algorithm>

#include "api/json.hpp"
#include "api/problem.hpp"
#include "ask/rules/conclusion.hpp"

namespace mutlin {

namespace api {

void fields(Json& json, const Assertion& assertion) {
  json.field("id", assertion.id);
  json.field("key", assertion.key);
  json.field("element", assertion.element);
  json.field("pattern", assertion.pattern);
  json.field("context", assertion.context);
  json.field("test", assertion.test);
  json.field("message", assertion.message);
  json.field("place", assertion.place);
  json.field("fires", assertion.fires);
  json.field("finding", assertion.finding);
  json.field("cause", assertion.cause);
  if (!assertion.hidden_by.empty()) json.field("hiddenBy", assertion.hidden_by);
  json.field("reason", assertion.reason);
  if (assertion.accepted) json.out.key("accepted").string(*assertion.accepted);
  json.field("witness", assertion.witness);
}

void fields(Json& json, const RulesReport& report) {
  json.field("diagnostics", report.diagnostics);
  json.field("passes", report.passes);
  json.field("summary", report.summary);
  json.field("caveats", report.caveats);
  json.field("assertions", report.assertions);
}

}  // namespace api

namespace rules {
namespace {

Assertion presented(const Outcome& outcome, const std::string& key, const Options& options) {
  const schematron::Assertion& source = *outcome.assertion;
  Assertion result{source.id,
                   key,
                   source.is_report ? "report" : "assert",
                   outcome.pattern->id,
                   outcome.rule->context.text,
                   source.test.text,
                   source.message,
                   location_of(source.place).to_string(),
                   outcome.fires.to_string(),
                   kind_of(outcome)};
  (outcome.fires == Answer::Unknown ? result.reason : result.cause) = outcome.sentence;
  for (const schematron::Rule* hider : outcome.hiders)
    result.hidden_by.push_back(location_of(hider->place).to_string());
  if (outcome.witness) result.witness = api::present(*outcome.witness, options);
  return result;
}

std::vector<Outcome> outcomes_of(schematron::RuleSet& rules, Documents& documents, const Options& options) {
  std::size_t total = 0;
  for (const schematron::Pattern& pattern : rules.patterns) {
    for (const schematron::Rule& rule : pattern.rules) total += rule.assertions.size();
  }
  Options quiet = options;
  quiet.progress = nullptr;
  const Budget clock;
  double last_shown = 0;
  return analyse(rules, documents, [&](std::size_t done) {
    constexpr double kSecondsBetweenReports = 0.1;
    if (options.progress && clock.seconds() >= last_shown + kSecondsBetweenReports) {
      last_shown = clock.seconds();
      options.progress({done, "checking " + report::counted(total, "assertion"), 0, 0, last_shown});
    }
    return api::budget_for(quiet);
  });
}

void conclude(report::Review review, const Reporting& reporting, RulesReport& result) {
  if (reporting.accepted) report::accept(review, *reporting.accepted);
  result.passes = "yes";
  for (const report::Section& section : review.sections) {
    for (const report::Finding& finding : section.findings) {
      const auto same = [&](const Assertion& assertion) { return assertion.key == finding.id; };
      std::find_if(result.assertions.begin(), result.assertions.end(), same)->accepted = finding.accepted;
      if (finding.kind == "undecided" && !finding.accepted && result.passes == "yes") result.passes = "unknown";
      if (finding.fails()) result.passes = "no";
    }
  }
  for (const report::Remark& remark : review.remarks) {
    if (remark.label == "Caveat") result.caveats.push_back(remark.message);
  }
  result.summary = review.summary;
  result.text = report::write(review, reporting.format, reporting.all);
}

void check(const std::string& location, const RulesOptions& asked, const Options& options, api::Problem& problem,
           RulesReport& result) {
  Options loading = options;
  loading.timeout_seconds = 0;
  Budget budget = api::budget_for(loading);
  schematron::RuleSet rules = schematron::read({location, asked.phase, asked.xpath_version}, options, budget);
  for (std::size_t i = 0; i < std::min(rules.errors.size(), syntax::kMaxDiagnostics); ++i)
    problem.report(rules.errors[i]);
  std::vector<syntax::SchemaDeclaration> under;
  for (const SchemaFile& schema : asked.under)
    under.push_back({schema.location, schema.location, schema.root, {}, schema.closed, schema.xsi_type});
  Documents documents(rules, under, options, budget);
  const std::vector<Outcome> outcomes = outcomes_of(rules, documents, options);
  const std::vector<std::string> keys = keys_of(outcomes);
  for (std::size_t i = 0; i < outcomes.size(); ++i)
    result.assertions.push_back(presented(outcomes[i], keys[i], options));
  report::Review review = review_of(rules, outcomes, keys);
  review.version = MUTLIN_VERSION;
  review.file = location;
  conclude(std::move(review), asked.reporting, result);
}

}  // namespace
}  // namespace rules

RulesReport check_rules(const std::string& location, const RulesOptions& rules, const Options& options) {
  RulesReport result;
  api::Problem problem("", result.diagnostics);
  problem.complete({}, [&] { rules::check(location, rules, options, problem, result); });
  return result;
}

std::string to_json(const RulesReport& report) { return api::Json::of(report); }

}  // namespace mutlin
