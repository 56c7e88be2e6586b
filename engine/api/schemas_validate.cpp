#include <algorithm>

#include "api/json.hpp"
#include "api/problem.hpp"
#include "api/schemas_request.hpp"
#include "ask/compat/caveats.hpp"
#include "ask/report/review.hpp"
#include "base/text/printable.hpp"
#include "base/text/spaces.hpp"
#include "read/xml/reader.hpp"
#include "verify/validate/explain.hpp"

namespace mutlin {
namespace {

constexpr std::size_t kMostListedErrors = 100;

// Holds the schema with just the types that the documents so far have named, since all of them can be very many.
class DocumentChecker {
 public:
  DocumentChecker(const SchemaFile& schema, const Options& options)
      : request_(api::request_for(schema)), options_(options) {
    request_.instance_types.emplace();
    request_.admitted = {schema::Omission::Entities, schema::Omission::LocationHints};
  }

  void load(Budget& budget) { schema_ = schema::load(request_, options_, budget); }

  const schema::Schema& schema() const { return schema_; }

  void check(Validation::Outcome& outcome, std::size_t most, Budget& budget) {
    const std::optional<std::string> bytes = options_.read_file(outcome.file);
    if (!bytes) throw InputError{"cannot read the file '" + outcome.file + "'"};
    budget.enter("reading a document");
    const xml::Document document = xml::read(*bytes, outcome.file, budget, &schema_.entities);
    if (names_new_types(document)) load(budget);
    budget.enter("validating");
    std::vector<validate::Failure> failures = validate::find_failures(schema_, document, most + 1, budget);
    outcome.has_more = failures.size() > most;
    failures.resize(std::min(most, failures.size()));
    for (validate::Failure& failure : failures) {
      xml::NodeId at = failure.letter == xml::kDocumentNode ? document.root : failure.letter;
      if (document.nodes[at].line == 0) at = document.nodes[at].parent;
      outcome.errors.push_back({document.nodes[at].line, document.nodes[at].column, std::move(failure.path),
                                std::move(failure.reason),
                                failure.place.line == 0 ? "" : schema_.where(failure.place)});
    }
    outcome.valid = failures.empty() ? "yes" : "no";
  }

 private:
  bool names_new_types(const xml::Document& document) {
    const std::size_t known = request_.instance_types->size();
    for (xml::NodeId node = 0; node < document.size(); ++node) {
      const QName& name = document.name(node);
      if (document.kind(node) != NodeKind::Attribute || name.local != "type" || name.uri != schema::kInstanceNamespace)
        continue;
      const std::string_view type = text::trimmed(document.value(node));
      request_.instance_types->emplace(type.substr(type.find(':') + 1));
    }
    return request_.instance_types->size() > known && schema_.language == schema::Schema::Language::XmlSchema;
  }

  schema::Request request_;
  const Options& options_;
  schema::Schema schema_;
};

// As compilers write their errors, so that an editor can go to each.
std::string as_lines(const std::vector<Validation::Outcome>& documents) {
  std::string out;
  for (const Validation::Outcome& outcome : documents) {
    for (const Validation::Error& error : outcome.errors) {
      const std::string place = report::Location{outcome.file, error.line, error.column}.to_string();
      out += text::printable_line(place + ": error: in " + error.path + ", " + error.message +
                                  (error.definition.empty() ? "" : " (" + error.definition + ')')) +
             '\n';
    }
    if (outcome.valid == "error") continue;
    const std::string errors = outcome.has_more ? "more errors than these, which --all lists"
                                                : report::counted(outcome.errors.size(), "error");
    out += text::printable_line(outcome.file + ": " +
                                (outcome.valid == "yes"  ? "valid"
                                 : outcome.valid == "no" ? "invalid, with " + errors
                                                         : "unknown: " + outcome.reason)) +
           '\n';
  }
  return out;
}

report::Review as_review(const std::vector<Validation::Outcome>& documents, const std::string& schema) {
  report::Review review{"validate", std::string(version())};
  review.file = schema;
  std::vector<report::Finding>& findings = review.sections.emplace_back(report::Section{"Errors"}).findings;
  std::size_t valid = 0;
  for (const Validation::Outcome& outcome : documents) {
    valid += outcome.valid == "yes" ? 1 : 0;
    for (const Validation::Error& error : outcome.errors) {
      const report::Location place{outcome.file, error.line, error.column};
      findings.push_back({report::stable_id("invalid", outcome.file + '\n' + error.path + '\n' + error.message),
                          "invalid",
                          report::Level::Error,
                          "In " + error.path + ", " + error.message + '.',
                          place,
                          {{"at", place.to_string()}}});
      if (!error.definition.empty()) findings.back().details.push_back({"definition", error.definition});
    }
    if (outcome.has_more)
      review.remarks.push_back(
          {report::Level::Note, "Omitted", outcome.file + " has more errors, which --all lists.", {outcome.file}});
    if (!outcome.reason.empty())
      review.remarks.push_back(
          {report::Level::Error, "Unchecked", outcome.file + ": " + outcome.reason, {outcome.file}});
  }
  review.summary = {std::to_string(valid) + " of " + report::counted(documents.size(), "document") +
                    (valid == 1 ? " is" : " are") + " valid for " + schema + '.'};
  return review;
}

}  // namespace

Validation validate_documents(const SchemaFile& schema, const std::vector<std::string>& documents,
                              const Options& options, const Reporting& reporting) {
  Validation found;
  api::Problem problem("", found.diagnostics);
  DocumentChecker checker(schema, options);
  const std::optional<api::Failure> unread = problem.attempt({}, [&] {
    Budget budget = api::budget_for(options);
    checker.load(budget);
    for (const std::string& caveat : compat::caveats_for_imports(checker.schema()))
      problem.report({caveat}, Diagnostic::Severity::Warning);
  });
  if (unread && !unread->undecided) return found;
  for (const std::string& file : documents) {
    Validation::Outcome& outcome = found.documents.emplace_back(Validation::Outcome{file});
    Budget budget = api::budget_for(options, found.documents.size() - 1);
    const std::size_t most = reporting.all ? SIZE_MAX - 1 : kMostListedErrors;
    const std::optional<api::Failure> failure =
        unread ? unread : problem.attempt({}, [&] { checker.check(outcome, most, budget); });
    if (failure) outcome = {file, failure->undecided ? "unknown" : "error", failure->reason};
  }
  problem.complete({}, [&] {
    found.text = reporting.format == Format::Text
                     ? as_lines(found.documents)
                     : report::write(as_review(found.documents, schema.location), reporting.format, reporting.all);
  });
  return found;
}

namespace api {

void fields(Json& json, const Validation::Error& error) {
  json.field("line", error.line);
  json.field("column", error.column);
  json.field("path", error.path);
  json.field("message", error.message);
  json.field("definition", error.definition);
}

void fields(Json& json, const Validation::Outcome& outcome) {
  json.field("file", outcome.file);
  json.field("valid", outcome.valid);
  json.field("reason", outcome.reason);
  json.field("errors", outcome.errors);
  if (outcome.has_more) json.field("more", true);
}

void fields(Json& json, const Validation& validation) {
  json.field("documents", validation.documents);
  json.field("diagnostics", validation.diagnostics);
}

}  // namespace api

std::string to_json(const Validation& validation) { return api::Json::of(validation); }

}  // namespace mutlin
