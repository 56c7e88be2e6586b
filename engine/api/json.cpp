// The public values as JSON. docs/command-line.md describes each field.

#include "text/json.hpp"

#include <array>

#include "mutlin/mutlin.hpp"

namespace mutlin {
namespace {

/// Writes any public value. A field that is absent, or an empty string, is left out.
class Json {
 public:
  template <typename Value>
  static std::string of(const Value& value) {
    Json json;
    json.write(value);
    return json.out_.take();
  }

 private:
  template <typename Value>
  void field(std::string_view key, const Value& value) {
    out_.key(key);
    write(value);
  }
  template <typename Value>
  void field(std::string_view key, const std::optional<Value>& value) {
    if (value) field(key, *value);
  }
  void field(std::string_view key, const std::string& value) {
    if (!value.empty()) out_.key(key).string(value);
  }
  void number(std::string_view key, std::uint64_t value) { out_.key(key).number(value); }
  /// The fields of an object that another stage has written.
  void splice(std::string_view object) {
    if (object.size() > 2) out_.raw(object.substr(1, object.rfind('}') - 1));
  }

  void write(bool value) { out_.boolean(value); }
  void write(double value) { out_.decimal(value); }
  void write(std::uint32_t value) { out_.number(value); }
  void write(const std::string& value) { out_.string(value); }
  template <typename Value>
  void write(const std::vector<Value>& values) {
    out_.begin_array();
    for (const Value& value : values) write(value);
    out_.end_array();
  }
  template <typename Value>
  void write(const Value& value) {
    out_.begin_object();
    fields(value);
    out_.end_object();
  }

  void fields(const Position& position) {
    field("line", position.line);
    field("column", position.column);
    field("offset", position.offset);
  }
  void fields(const Range& range) {
    field("begin", range.begin);
    field("end", range.end);
  }
  void fields(const Diagnostic::Note& note) {
    field("message", note.message);
    field("range", note.range);
  }
  void fields(const Diagnostic& diagnostic) {
    out_.key("severity").string(std::array{"warning", "error", "internal"}[static_cast<unsigned>(diagnostic.severity)]);
    field("message", diagnostic.message);
    field("file", diagnostic.file);
    if (diagnostic.line > 0) {
      field("line", diagnostic.line);
      field("column", diagnostic.column);
    }
    field("range", diagnostic.range);
    field("notes", diagnostic.notes);
  }
  void fields(const Progress& progress) {
    number("question", progress.question);
    out_.key("phase").string(progress.phase);
    number("round", progress.round);
    number("bytes", progress.bytes);
    field("seconds", progress.seconds);
  }
  void fields(const Statistics& statistics) {
    out_.key("method").string(statistics.method);
    number("signals", statistics.signals);
    number("lean", statistics.lean);
    number("rounds", statistics.rounds);
    number("bddNodes", statistics.bdd_nodes);
    number("classes", statistics.classes);
    number("rules", statistics.rules);
    number("bytes", statistics.bytes);
    field("seconds", statistics.seconds);
  }
  void fields(const Witness& witness) {
    splice(witness.json);
    field("xml", witness.xml);
    field("no_xml", witness.no_xml);
  }
  void fields(const Question::Operand& operand) {
    field("sort", operand.sort);
    field("range", operand.range);
  }
  void fields(const Question& question) {
    field("kind", question.kind);
    field("range", question.range);
    field("operands", question.operands);
    field("expect", question.expect);
  }
  void fields(const Explanation& explanation) {
    field("sentence", explanation.sentence);
    field("ranges", explanation.ranges);
    field("minimal", explanation.minimal);
    field("suggestion", explanation.suggestion);
  }
  void fields(const Result& result) {
    field("answer", result.answer);
    field("reason", result.reason);
    field("summary", result.summary);
    if (!result.question.kind.empty()) fields(result.question);
    if (result.question.expect && result.decided()) field("met", !result.misses_expectation());
    field("witness", result.witness);
    field("candidate", result.candidate);
    field("sentence", result.sentence);
    field("explanation", result.explanation);
    field("statistics", result.statistics);
  }
  void fields(const Report& report) {
    field("results", report.results);
    field("diagnostics", report.diagnostics);
  }
  void fields(const Outline::Name& name) {
    field("kind", name.kind);
    field("name", name.name);
    field("range", name.range);
  }
  void fields(const Outline& outline) {
    field("questions", outline.questions);
    field("names", outline.names);
    field("diagnostics", outline.diagnostics);
  }
  void fields(const Relation& relation) {
    field("relation", relation.relation);
    field("summary", relation.summary);
    if (!relation.relation.empty()) {
      out_.key("regions").begin_object();
      field("first", relation.first);
      field("both", relation.both);
      field("second", relation.second);
      out_.end_object();
    }
    field("diagnostics", relation.diagnostics);
  }
  void fields(const Lighting::Part& part) {
    field("range", part.range);
    field("count", part.count);
    field("nodes", part.nodes);
    field("partly", part.partly);
  }
  void fields(const Lighting& lighting) {
    field("witness", lighting.witness);
    field("parts", lighting.parts);
    field("diagnostics", lighting.diagnostics);
  }
  void fields(const Evaluation::Node& node) {
    field("path", node.path);
    field("line", node.line);
    field("column", node.column);
  }
  void fields(const Evaluation::Count& count) {
    field("text", count.text);
    field("value", count.value);
    field("range", count.range);
  }
  void fields(const Evaluation& evaluation) {
    if (evaluation.total) field("total", std::to_string(*evaluation.total));
    field("reason", evaluation.reason);
    field("nodes", evaluation.nodes);
    field("counts", evaluation.counts);
    field("diagnostics", evaluation.diagnostics);
  }
  void fields(const Translation& translation) {
    field("text", translation.text);
    field("reason", translation.reason);
    field("lean", translation.lean);
    field("equations", translation.equations);
    field("diagnostics", translation.diagnostics);
  }
  void fields(const Compatibility& compatibility) {
    splice(compatibility.json);
    field("diagnostics", compatibility.diagnostics);
  }

  text::JsonWriter out_;
};

}  // namespace

std::string to_json(const Progress& progress) { return Json::of(progress); }
std::string to_json(const Result& result) { return Json::of(result); }
std::string to_json(const Report& report) { return Json::of(report); }
std::string to_json(const Relation& relation) { return Json::of(relation); }
std::string to_json(const Lighting& lighting) { return Json::of(lighting); }
std::string to_json(const Evaluation& evaluation) { return Json::of(evaluation); }
std::string to_json(const Translation& translation) { return Json::of(translation); }
std::string to_json(const Compatibility& compatibility) { return Json::of(compatibility); }
std::string to_json(const Outline& outline) { return Json::of(outline); }

}  // namespace mutlin
