// A QName means a namespace and a local name, so its value depends on the prefixes that are declared around it. A
// demand is met by a text if it is under some declarations. Only the namespaces that its types list can be told apart,
// so those, one other and none are tried for each prefix of the text.
#include <algorithm>
#include <set>

#include "base/errors.hpp"
#include "kernel/strings/definition.hpp"
#include "kernel/strings/finder.hpp"

namespace mutlin::strings {
namespace {

constexpr std::size_t kMostBindingsTried = 10'000;
/// Stands in a key for a space in a namespace, since the key of a list is split at spaces.
constexpr char kSpaceInKey = '\x01';

std::string_view local_of(std::string_view text) { return text.substr(text.find(':') + 1); }

bool is_prefixed_key(std::string_view key) {
  return key[0] == key_tag(Primitive::QName) || key[0] == key_tag(Primitive::Notation);
}

std::vector<std::string_view> word_keys(const Value& value) {
  if (value.key[0] == kListTag) return words_of(std::string_view(value.key).substr(1));
  return {value.key};
}

void add_namespaces(const SimpleType& type, std::set<std::string>& uris) {
  if (!type.depends_on_prefixes()) return;
  if (const Constraint* listed = type.definition().find(Constraint::Kind::Enumeration)) {
    for (const Value& value : listed->values) {
      for (const std::string_view key : word_keys(value)) {
        if (is_prefixed_key(key)) uris.insert(name_in_key(key).uri);
      }
    }
  }
  for (const SimpleType& part : parts_of(type.definition())) add_namespaces(part, uris);
}

}  // namespace

std::string_view prefix_of(std::string_view text) {
  const std::size_t colon = text.find(':');
  return text.substr(0, colon == std::string_view::npos ? 0 : colon);
}

bool is_bound(std::string_view text, const Prefixes& prefixes) {
  const std::string_view prefix = prefix_of(text);
  return prefix != "xmlns" && (prefix.empty() || prefix == "xml" || !prefixes || prefixes(prefix));
}

std::string prefixed_key(Primitive primitive, std::string_view text, const Prefixes& prefixes) {
  if (!prefixes) return key_of(primitive, text);
  std::string uri = prefix_of(text) == "xml" ? std::string(kXmlNamespace) : prefixes(prefix_of(text)).value_or("");
  std::replace(uri.begin(), uri.end(), ' ', kSpaceInKey);
  return key_tag(primitive) + ('{' + uri + '}') + std::string(local_of(text));
}

QName name_in_key(std::string_view key) {
  const std::size_t close = key.rfind('}');
  if (close == std::string_view::npos) return {"", std::string(local_of(key.substr(1)))};
  QName name{std::string(key.substr(2, close - 2)), std::string(key.substr(close + 1))};
  std::replace(name.uri.begin(), name.uri.end(), kSpaceInKey, ' ');
  return name;
}

bool may_list(const Constraint& listed, std::string_view text) {
  const std::vector<std::string_view> words = words_of(text);
  return std::any_of(listed.values.begin(), listed.values.end(), [&](const Value& value) {
    const std::vector<std::string_view> keys = word_keys(value);
    return std::equal(keys.begin(), keys.end(), words.begin(), words.end(), [](auto key, auto word) {
      return !is_prefixed_key(key) || name_in_key(key).local == local_of(word);
    });
  });
}

bool Demand::depends_on_prefixes() const {
  const auto depends = [](const SimpleType& type) { return type.depends_on_prefixes(); };
  return std::any_of(in.begin(), in.end(), depends) || std::any_of(out.begin(), out.end(), depends);
}

std::vector<std::string> Demand::namespaces() const {
  std::set<std::string> listed;
  for (const SimpleType& type : in) add_namespaces(type, listed);
  for (const SimpleType& type : out) add_namespaces(type, listed);
  std::string other = "urn:other";
  while (listed.contains(other)) other += "-x";
  listed.erase("");
  listed.erase(std::string(kXmlNamespace));
  std::vector<std::string> uris(listed.begin(), listed.end());
  uris.push_back(std::move(other));
  return uris;
}

std::optional<Bindings> Demand::bind(std::string_view text, Bindings given) const {
  std::vector<std::string> open;
  for (const std::string_view word : words_of(text)) {
    const std::string prefix(prefix_of(word));
    const bool is_free = prefix != "xml" && prefix != "xmlns" && (prefix.empty() || is_lexical(Primitive::QName, word));
    if (is_free && given.emplace(prefix, "").second) open.push_back(prefix);
  }
  const Prefixes prefixes = [&given](std::string_view prefix) -> std::optional<std::string> {
    const auto known = given.find(std::string(prefix));
    if (known == given.end() || known->second.empty()) return prefix.empty() ? std::optional("") : std::nullopt;
    return known->second;
  };
  std::vector<std::string> uris = namespaces();
  uris.emplace_back();
  std::vector<std::size_t> odometer(open.size());
  for (std::size_t tried = 0; tried < kMostBindingsTried; ++tried) {
    // The empty prefix has no namespace first, and any other is undeclared last.
    for (std::size_t at = 0; at < open.size(); ++at) {
      given[open[at]] = uris[(odometer[at] + (open[at].empty() ? uris.size() - 1 : 0)) % uris.size()];
    }
    if (met_by(text, prefixes)) return given;
    std::size_t wheel = 0;
    while (wheel < open.size() && ++odometer[wheel] == uris.size()) odometer[wheel++] = 0;
    if (wheel == open.size()) return std::nullopt;
  }
  throw Undecided{"a list of qualified names has too many prefixes to try"};
}

}  // namespace mutlin::strings
