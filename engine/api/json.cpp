#include "api/json.hpp"

#include <array>

namespace mutlin {
namespace api {

void fields(Json& json, const Position& position) {
  json.field("line", position.line);
  json.field("column", position.column);
  json.field("offset", position.offset);
}

void fields(Json& json, const Range& range) {
  json.field("begin", range.begin);
  json.field("end", range.end);
}

void fields(Json& json, const Diagnostic::Note& note) {
  json.field("message", note.message);
  json.field("range", note.range);
}

void fields(Json& json, const Diagnostic& diagnostic) {
  json.out.key("severity")
      .string(std::array{"warning", "error", "internal"}[static_cast<unsigned>(diagnostic.severity)]);
  json.field("message", diagnostic.message);
  json.field("file", diagnostic.file);
  if (diagnostic.line > 0) {
    json.field("line", diagnostic.line);
    json.field("column", diagnostic.column);
  }
  json.field("range", diagnostic.range);
  json.field("notes", diagnostic.notes);
}

void fields(Json& json, const Progress& progress) {
  json.number("question", progress.question);
  json.out.key("phase").string(progress.phase);
  json.number("round", progress.round);
  json.number("bytes", progress.bytes);
  json.field("seconds", progress.seconds);
}

void fields(Json& json, const Statistics& statistics) {
  json.out.key("method").string(statistics.method);
  json.number("signals", statistics.signals);
  json.number("lean", statistics.lean);
  json.number("rounds", statistics.rounds);
  json.number("bddNodes", statistics.bdd_nodes);
  json.number("classes", statistics.classes);
  json.number("rules", statistics.rules);
  json.number("bytes", statistics.bytes);
  json.field("seconds", statistics.seconds);
}

void fields(Json& json, const Witness& witness) {
  json.splice(witness.json);
  json.field("xml", witness.xml);
  json.field("no_xml", witness.no_xml);
  json.field("picture", witness.picture);
  json.field("sentence", witness.sentence);
}

void fields(Json& json, const Question::Operand& operand) {
  json.field("sort", operand.sort);
  json.field("range", operand.range);
}

void fields(Json& json, const Question& question) {
  json.field("kind", question.kind);
  json.field("range", question.range);
  json.field("operands", question.operands);
  json.field("expect", question.expect);
}

void fields(Json& json, const Explanation& explanation) {
  json.field("sentence", explanation.sentence);
  json.field("ranges", explanation.ranges);
  json.field("minimal", explanation.minimal);
  json.field("suggestion", explanation.suggestion);
}

void fields(Json& json, const Result& result) {
  json.field("answer", result.answer);
  json.field("reason", result.reason);
  json.field("summary", result.summary);
  if (!result.question.kind.empty()) fields(json, result.question);
  if (result.question.expect && result.decided()) json.field("met", !result.misses_expectation());
  json.field("witness", result.witness);
  if (!result.witnesses.empty()) {
    json.field("witnesses", result.witnesses);
    json.field("no_more", result.no_more);
    json.field("why_fewer", result.why_fewer);
  }
  json.field("candidate", result.candidate);
  json.field("sentence", result.sentence);
  json.field("explanation", result.explanation);
  if (!result.caveats.empty()) json.field("caveats", result.caveats);
  json.field("statistics", result.statistics);
}

void fields(Json& json, const Report& report) {
  json.field("results", report.results);
  json.field("diagnostics", report.diagnostics);
}

void fields(Json& json, const Outline::Name& name) {
  json.field("kind", name.kind);
  json.field("name", name.name);
  json.field("range", name.range);
}

void fields(Json& json, const Outline& outline) {
  json.field("questions", outline.questions);
  json.field("names", outline.names);
  json.field("diagnostics", outline.diagnostics);
}

}  // namespace api

std::string to_json(const Progress& progress) { return api::Json::of(progress); }
std::string to_json(const Result& result) { return api::Json::of(result); }
std::string to_json(const Report& report) { return api::Json::of(report); }
std::string to_json(const Outline& outline) { return api::Json::of(outline); }

}  // namespace mutlin
