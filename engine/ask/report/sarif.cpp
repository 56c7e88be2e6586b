// SARIF 2.1.0, with a rule for each kind of finding and each label of a remark.
#include <array>
#include <set>

#include "ask/report/review.hpp"
#include "base/text/json.hpp"
#include "base/text/printable.hpp"

namespace mutlin::report {
namespace {

/// In a message, brackets make a link and braces a placeholder.
std::string as_sarif_text(std::string_view words) {
  std::string out;
  for (const char c : words) {
    if (c == '[' || c == ']') out += '\\';
    if (c == '{' || c == '}') out += c;
    out += c;
  }
  return out;
}

std::string uri_of(std::string_view path) {
  std::string uri = path.starts_with('/') ? "file://" : "";
  for (const char c : path.substr(path.starts_with("./") ? 2 : 0)) {
    const bool is_letter = (c | 0x20) >= 'a' && (c | 0x20) <= 'z';
    if (is_letter || (c >= '-' && c <= '9') || c == '_' || c == '~') {
      uri += c;
      continue;
    }
    const auto code = static_cast<unsigned char>(c);
    uri += {'%', "0123456789ABCDEF"[code >> 4U], "0123456789ABCDEF"[code & 15U]};
  }
  return uri;
}

void add_result(text::JsonWriter& json, const Finding& finding, const std::string& message, const std::string& file) {
  constexpr std::array kLevels{"note", "warning", "error"};
  const Location place = finding.place.file.empty() ? Location{file} : finding.place;
  json.begin_object().key("ruleId").string(finding.kind);
  json.key("level").string(kLevels[static_cast<std::size_t>(finding.level)]);
  json.key("message").begin_object().key("text").string(as_sarif_text(message)).end_object();
  json.key("locations").begin_array().begin_object().key("physicalLocation").begin_object();
  json.key("artifactLocation").begin_object().key("uri").string(uri_of(place.file)).end_object();
  json.key("region").begin_object().key("startLine").number(place.line == 0 ? 1 : place.line);
  if (place.column > 0) json.key("startColumn").number(place.column);
  json.end_object().end_object().end_object().end_array();
  json.key("partialFingerprints").begin_object().key("mutlinId/v1").string(finding.id).end_object();
  json.key("suppressions").begin_array();
  if (finding.accepted) {
    json.begin_object().key("kind").string("external").key("justification").string(*finding.accepted).end_object();
  }
  json.end_array().end_object();
}

}  // namespace

std::string to_sarif(const Review& review) {
  text::JsonWriter json;
  std::set<std::string> rules;
  json.begin_object().key("$schema").string("https://json.schemastore.org/sarif-2.1.0.json");
  json.key("version").string("2.1.0").key("runs").begin_array().begin_object();
  json.key("columnKind").string("unicodeCodePoints").key("results").begin_array();
  for (const Section& section : review.sections) {
    for (const Finding& finding : section.findings) {
      rules.insert(finding.kind);
      add_result(json, finding, told_in_full(finding), review.file);
    }
  }
  for (const Remark& remark : review.remarks) {
    rules.insert(remark.label);
    add_result(json, {stable_id(remark.label, remark.message), remark.label, remark.level, {}, remark.place},
               text::printable_line(remark.message), review.file);
  }
  json.end_array().key("tool").begin_object().key("driver").begin_object();
  json.key("name").string("mutlin " + review.command).key("version").string(review.version).key("rules").begin_array();
  for (const std::string& rule : rules) json.begin_object().key("id").string(rule).end_object();
  json.end_array().end_object().end_object().key("properties").begin_object().key("summary").begin_array();
  for (const std::string& sentence : review.summary) json.string(sentence);
  return json.end_array().end_object().end_object().end_array().end_object().take() + '\n';
}

}  // namespace mutlin::report
