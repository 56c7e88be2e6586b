#include "ask/compat/moves.hpp"

#include <algorithm>
#include <set>

namespace mutlin::compat {
namespace {

using Vocabularies = std::map<std::string, std::set<std::string>>;

// The local names of elements and attributes, by namespace. Those in no namespace count only as roots.
Vocabularies vocabularies_of(const schema::Schema& schema) {
  Vocabularies found;
  const auto add = [&](schema::NamesId id, bool is_root) {
    if (!schema.names[id].finite()) return;
    for (const QName& name : schema.names[id].names) {
      if (is_root || !name.uri.empty()) found[name.uri].insert(name.local);
    }
  };
  const schema::Pattern& start = schema[schema.start];
  for (const schema::PatternId root :
       start.kind == schema::Pattern::Kind::Element ? std::vector{schema.start} : start.operands) {
    add(schema.elements[schema[root].element].names, true);
  }
  for (const schema::Element& element : schema.elements) add(element.names, false);
  for (const schema::Pattern& pattern : schema.patterns) {
    if (pattern.kind == schema::Pattern::Kind::Attribute) add(pattern.names, false);
  }
  return found;
}

}  // namespace

std::map<std::string, std::string> moved_namespaces(const schema::Schema& before, const schema::Schema& after) {
  const Vocabularies old_names = vocabularies_of(before);
  const Vocabularies new_names = vocabularies_of(after);
  if (before.target_namespace == after.target_namespace || after.target_namespace.empty() ||
      new_names.contains(before.target_namespace) || old_names.contains(after.target_namespace)) {
    return {};
  }
  std::map<std::string, std::string> moves{{before.target_namespace, after.target_namespace}};
  std::set<std::string> taken{after.target_namespace, ""};
  for (const auto& [uri, names] : old_names) {
    if (uri.empty() || moves.contains(uri) || new_names.contains(uri)) continue;
    std::size_t most = names.size() / 2;
    for (const auto& [other, others] : new_names) {
      if (taken.contains(other) || old_names.contains(other)) continue;
      std::size_t shared = 0;
      for (const std::string& name : names) shared += others.count(name);
      if (shared <= most) continue;
      most = shared;
      moves[uri] = other;
    }
    if (moves.contains(uri)) taken.insert(moves[uri]);
  }
  return moves;
}

}  // namespace mutlin::compat
