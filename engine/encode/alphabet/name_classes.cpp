#include "encode/alphabet/name_classes.hpp"

namespace mutlin::alphabet {
namespace {

std::string unused(const std::string& stem, const std::set<std::string>& used) {
  std::string name = stem;
  for (int suffix = 2; used.contains(name); ++suffix) name = stem + std::to_string(suffix);
  return name;
}

bool can_exist(NodeKind kind, const QName& name) {
  if (kind == NodeKind::Instruction) return name.uri.empty() && name.local != "xml";
  return kind != NodeKind::Attribute || name != QName{"", "xmlns"};
}

}  // namespace

NamePattern signature(const std::set<NamePattern>& patterns, const QName& name) {
  if (patterns.contains({name.uri, name.local})) return {name.uri, name.local};
  NamePattern result;
  if (patterns.contains({name.uri, std::nullopt})) result.uri = name.uri;
  if (patterns.contains({std::nullopt, name.local})) result.local = name.local;
  return result;
}

std::vector<Alphabet::Class> name_classes(NodeKind kind, const std::set<NamePattern>& patterns,
                                          const std::set<std::string>& taken) {
  std::set<std::string> used = taken;
  for (const NamePattern& pattern : patterns) used.insert({pattern.uri.value_or(""), pattern.local.value_or("")});
  std::vector<std::string> uris{"", unused("urn:other", used)};
  std::vector<std::string> locals{unused("other", used)};
  std::vector<QName> exact;
  for (const NamePattern& pattern : patterns) {
    if (pattern.uri && pattern.local) exact.push_back({*pattern.uri, *pattern.local});
    if (pattern.uri && !pattern.local) uris.push_back(*pattern.uri);
    if (!pattern.uri && pattern.local) locals.push_back(*pattern.local);
  }

  std::vector<Alphabet::Class> classes;
  std::set<NamePattern> seen;
  const auto consider = [&](const QName& name) {
    const NamePattern known = signature(patterns, name);
    if (!can_exist(kind, name) || !seen.insert(known).second) return;
    classes.push_back({kind, name, known.local && (known.uri || kind == NodeKind::Instruction)});
  };
  for (const std::string& uri : uris) {
    for (const std::string& local : locals) consider({uri, local});
  }
  for (const QName& name : exact) consider(name);
  return classes;
}

}  // namespace mutlin::alphabet
