#include "witness/write.hpp"
#include "ask/compat/compat.hpp"
#include "base/text/json.hpp"

namespace mutlin::compat {
namespace {

constexpr std::int64_t kMostElementsShownAsXml = 200;

std::string verdict_of(const Report& report) {
  const bool forward = report.forward.answer == Answer::Yes;
  if (report.backward.answer == Answer::Yes && report.forward.answer.is_known()) {
    return forward ? "The change is backward and forward compatible."
                   : "The change is backward compatible, but not forward compatible.";
  }
  if (report.backward.answer == Answer::No && report.forward.answer.is_known()) {
    return forward ? "The change is forward compatible, but not backward compatible."
                   : "The change is neither backward nor forward compatible.";
  }
  const auto part = [](const Report::Direction& direction, const std::string& name) {
    if (direction.answer == Answer::Unknown) return "whether it is " + name + " compatible is unknown";
    return (direction.answer == Answer::Yes ? "it is " : "it is not ") + name + " compatible";
  };
  return "Of this change, " + part(report.backward, "backward") + ", and " + part(report.forward, "forward") + '.';
}

void add_indented(std::string& out, std::string_view lines) {
  while (!lines.empty()) {
    const std::size_t end = std::min(lines.find('\n'), lines.size());
    out.append("     ").append(lines.substr(0, end)) += '\n';
    lines.remove_prefix(std::min(end + 1, lines.size()));
  }
}

void add_direction(std::string& out, const Report::Direction& direction, const std::string& title) {
  const std::size_t count = direction.breaks.size();
  out += '\n' + title + ": " + direction.answer.to_string();
  if (count > 0) out += ", " + std::to_string(count) + (count == 1 ? " break" : " breaks");
  out += '\n';
  for (std::size_t index = 0; index < count; ++index) {
    const Report::Break& found = direction.breaks[index];
    out += "\n  " + std::to_string(index + 1) + ". " + found.path + '\n';
    add_indented(out, found.sentence + "\nold: " + found.old_place + "\nnew: " + found.new_place);
    const bool is_large = witness::xml_refusal(found.document, kMostElementsShownAsXml).has_value();
    add_indented(out, is_large ? witness::to_text(found.document) : witness::to_xml(found.document));
  }
  for (const std::string& doubt : direction.doubts) out += "\n  Undecided: " + doubt + '\n';
}

void add_direction(text::JsonWriter& json, const Report::Direction& direction) {
  json.begin_object().key("answer").string(direction.answer.to_string()).key("breaks").begin_array();
  for (const Report::Break& found : direction.breaks) {
    json.begin_object().key("kind").string(found.kind).key("path").string(found.path);
    if (!found.subject.empty()) json.key("subject").string(found.subject);
    json.key("sentence").string(found.sentence).key("old").string(found.old_place).key("new").string(found.new_place);
    json.key("witness").raw(witness::to_json(found.document)).end_object();
  }
  json.end_array().key("doubts").begin_array();
  for (const std::string& doubt : direction.doubts) json.string(doubt);
  json.end_array().end_object();
}

}  // namespace

std::string compatibility_of(const Report& report) {
  if (!report.backward.answer.is_known() || !report.forward.answer.is_known()) return "unknown";
  const bool forward = report.forward.answer == Answer::Yes;
  if (report.backward.answer == Answer::Yes) return forward ? "both" : "backward";
  return forward ? "forward" : "neither";
}

std::string to_text(const Report& report) {
  std::string out = verdict_of(report) + '\n';
  if (report.mapping) {
    const std::string& before = report.mapping->old_namespace;
    out += "The target namespace changes from " + (before.empty() ? "none" : before) + " to " +
           report.mapping->new_namespace + ". The old schema is read as if it had the new one, as the documents do.\n";
  }
  add_direction(out, report.backward, "Backward (old documents are valid for the new schema)");
  add_direction(out, report.forward, "Forward (new documents are valid for the old schema)");
  return out;
}

std::string to_json(const Report& report) {
  text::JsonWriter json;
  json.begin_object().key("compatibility").string(compatibility_of(report)).key("summary").string(verdict_of(report));
  if (report.mapping) {
    json.key("namespace").begin_object().key("old").string(report.mapping->old_namespace);
    json.key("new").string(report.mapping->new_namespace).end_object();
  }
  add_direction(json.key("backward"), report.backward);
  add_direction(json.key("forward"), report.forward);
  return json.end_object().take();
}

}  // namespace mutlin::compat
