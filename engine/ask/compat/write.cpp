#include "ask/compat/compat.hpp"
#include "base/text/json.hpp"

namespace mutlin::compat {
namespace {

void add_strings(text::JsonWriter& json, const char* key, const std::vector<std::string>& strings) {
  json.key(key).begin_array();
  for (const std::string& each : strings) json.string(each);
  json.end_array();
}

void add_witness(text::JsonWriter& json, const Witness& witness) {
  if (witness.json.empty()) return;
  json.key("witness").begin_object().raw(std::string_view(witness.json).substr(1, witness.json.rfind('}') - 1));
  if (witness.xml) json.key("xml").string(*witness.xml);
  json.end_object();
}

void add_change(text::JsonWriter& json, const Change& change, const Report::Direction& direction) {
  json.begin_object()
      .key("id")
      .string(change.id)
      .key("kind")
      .string(change.kind)
      .key("sentence")
      .string(change.sentence);
  if (!change.definition.empty()) json.key("definition").string(change.definition);
  json.key("old").string(change.old_place).key("new").string(change.new_place);
  add_strings(json, "subjects", change.subjects);
  add_strings(json, "paths", change.paths);
  json.key("breaks").begin_array();
  for (const std::size_t index : change.breaks) json.number(index);
  json.end_array();
  if (change.accepted) json.key("accepted").string(*change.accepted);
  add_witness(json, direction.breaks[change.breaks[0]].witness);
  json.end_object();
}

void add_direction(text::JsonWriter& json, const Report::Direction& direction) {
  json.begin_object().key("answer").string(direction.answer.to_string()).key("breaks").begin_array();
  for (const mutlin::Break& found : direction.breaks) {
    json.begin_object().key("kind").string(found.kind).key("path").string(found.path);
    if (!found.subject.empty()) json.key("subject").string(found.subject);
    json.key("sentence").string(found.sentence).key("old").string(found.old_place).key("new").string(found.new_place);
    add_witness(json, found.witness);
    json.end_object();
  }
  json.end_array();
  add_strings(json, "doubts", direction.doubts);
  json.key("changes").begin_array();
  for (const Change& change : direction.changes) add_change(json, change, direction);
  json.end_array();
  if (direction.skipped) json.key("skipped").boolean(true);
  json.end_object();
}

void add_mapping(text::JsonWriter& json, const Report::Mapping& mapping) {
  json.begin_object().key("old").string(mapping.old_namespace).key("new").string(mapping.new_namespace).end_object();
}

}  // namespace

std::string compatibility_of(const Report& report) {
  if (!report.backward.answer.is_known() || !report.forward.answer.is_known()) return "unknown";
  const bool forward = report.forward.answer == Answer::Yes;
  if (report.backward.answer == Answer::Yes) return forward ? "both" : "backward";
  return forward ? "forward" : "neither";
}

std::string to_json(const Report& report) {
  text::JsonWriter json;
  json.begin_object()
      .key("compatibility")
      .string(compatibility_of(report))
      .key("summary")
      .string(report.review.summary[0]);
  if (report.mapping) add_mapping(json.key("namespace"), *report.mapping);
  if (!report.other_mappings.empty()) {
    json.key("otherNamespaces").begin_array();
    for (const Report::Mapping& mapping : report.other_mappings) add_mapping(json, mapping);
    json.end_array();
  }
  add_direction(json.key("backward"), report.backward);
  add_direction(json.key("forward"), report.forward);
  add_strings(json, "caveats", report.caveats);
  if (!report.stale.empty()) add_strings(json, "stale", report.stale);
  return json.key("passes").string(report.passes.to_string()).end_object().take();
}

}  // namespace mutlin::compat
