#include "witness/names.hpp"

#include <algorithm>
#include <set>

#include "base/errors.hpp"
#include "witness/shape.hpp"

namespace mutlin::witness {

Names::Names(const Witness& witness) : witness_(witness) {
  std::set<std::string> needed;
  const std::vector<bool> used = lists_in_use(witness.forest);
  for (ListId list = 0; list < used.size(); ++list) {
    if (!used[list]) continue;
    for (const Item& item : witness.forest[list]) {
      if (item.kind != Item::Kind::Node) continue;
      const Label& label = witness.labels[item.letter];
      if (has_prefix(label) && label.name.uri != kXmlNamespace) needed.insert(label.name.uri);
    }
  }
  std::set<std::string> taken{"", "xml", "xmlns"};
  for (const auto& [prefix, uri] : witness.value_prefixes) {
    const auto wanted = witness.prefixes.find(uri);
    if (wanted == witness.prefixes.end() || wanted->second != prefix) taken.insert(prefix);
  }
  for (const auto& [uri, prefix] : witness.prefixes) {
    if (taken.insert(prefix).second && needed.erase(uri) != 0) prefixes_[uri] = prefix;
  }
  unsigned serial = 0;
  for (const std::string& uri : needed) {
    std::string& prefix = prefixes_[uri];
    while (!taken.insert(prefix).second) prefix = "ns" + std::to_string(++serial);
  }
}

bool has_prefix(const Witness& witness, const Label& label) {
  if (label.name.uri.empty()) return false;
  if (label.kind != NodeKind::Element || label.name.uri == kXmlNamespace) return true;
  const auto wanted = witness.prefixes.find(label.name.uri);
  return wanted == witness.prefixes.end() || !wanted->second.empty();
}

std::optional<std::string> namespace_in_value(const Witness& witness, const Label& element, std::string_view prefix) {
  if (prefix.empty() && !has_prefix(witness, element)) return element.name.uri;
  const auto listed = witness.value_prefixes.find(std::string(prefix));
  if (listed != witness.value_prefixes.end()) {
    return prefix.empty() || !listed->second.empty() ? std::optional(listed->second) : std::nullopt;
  }
  const auto has = [&](const auto& entry) { return entry.second == prefix; };
  if (std::none_of(witness.prefixes.begin(), witness.prefixes.end(), has) && !prefix.starts_with("ns")) {
    return prefix.empty() ? std::optional("") : std::nullopt;
  }
  throw Undecided{"a qualified name in the witness may take the namespace of one of its elements"};
}

bool Names::has_prefix(const Label& label) const { return witness::has_prefix(witness_, label); }

std::string Names::written(const Label& label) const {
  if (!has_prefix(label)) return label.name.local;
  if (label.name.uri == kXmlNamespace) return "xml:" + label.name.local;
  const auto prefix = prefixes_.find(label.name.uri);  // there is none for a label that the forest does not use
  return prefix == prefixes_.end() ? label.name.local : prefix->second + ":" + label.name.local;
}

}  // namespace mutlin::witness
