#include "ask/sample/roots.hpp"

#include <algorithm>
#include <set>

namespace mutlin::samples {
namespace {

using schema::ElementId;
using schema::Pattern;
using schema::PatternId;

// Walks the patterns, each once, and tells of the definitions that they refer to.
class PatternWalk {
 public:
  PatternWalk(const schema::Schema& schema, Budget& budget)
      : schema_(schema), budget_(budget), seen_(schema.patterns.size()) {}

  /// With `deep`, it goes on into their content.
  std::vector<ElementId> from(PatternId start, bool deep) {
    std::vector<ElementId> found;
    ++walk_;
    for (std::vector<PatternId> pending{start}; !pending.empty();) {
      const PatternId id = pending.back();
      pending.pop_back();
      budget_.tick();
      if (!schema_[id].has_element || seen_[id] == walk_) continue;
      seen_[id] = walk_;
      pending.insert(pending.end(), schema_[id].operands.begin(), schema_[id].operands.end());
      if (schema_[id].kind != Pattern::Kind::Element) continue;
      found.push_back(schema_[id].element);
      if (deep) pending.push_back(schema_.elements[found.back()].content);
    }
    return found;
  }

 private:
  const schema::Schema& schema_;
  Budget& budget_;
  std::vector<std::uint32_t> seen_;
  std::uint32_t walk_ = 0;
};

struct Root {
  QName name;
  const schema::Element* element = nullptr;
  bool is_used = false;
  std::size_t reach = 0;
};

// A declaration may have several definitions, which share its place.
auto declaration_of(const schema::Element& element) {
  return std::tuple(element.place.file, element.place.line, element.place.column, element.names);
}

std::vector<Root> roots_of(const schema::Schema& schema, PatternWalk& walk) {
  std::set<decltype(declaration_of({}))> used;
  for (const schema::Element& parent : schema.elements) {
    const std::vector<ElementId> children = walk.from(parent.content, false);
    const bool is_any = schema.language == schema::Schema::Language::Dtd && children.size() == schema.elements.size();
    for (const ElementId child : children) {
      const auto declaration = declaration_of(schema.elements[child]);
      if (!is_any && declaration != declaration_of(parent)) used.insert(declaration);
    }
  }
  std::vector<ElementId> ids = walk.from(schema.start, false);
  std::sort(ids.begin(), ids.end());
  std::vector<Root> roots;
  for (const ElementId id : ids) {
    const schema::Element& element = schema.elements[id];
    const schema::NameClass& names = schema.names[element.names];
    if (names.finite() && !names.empty())
      roots.push_back({names.names[0], &element, used.contains(declaration_of(element))});
  }
  return roots;
}

}  // namespace

std::vector<QName> likely_roots(const schema::Schema& schema, Budget& budget) {
  PatternWalk walk(schema, budget);
  std::vector<Root> roots = roots_of(schema, walk);
  const auto keep = [&](const auto& is_wanted) {
    const bool has_some = std::any_of(roots.begin(), roots.end(), is_wanted);
    if (has_some) std::erase_if(roots, std::not_fn(is_wanted));
    return has_some;
  };
  const auto in_entry = [](const Root& root) { return root.element->place.file == 0; };
  // The start of RELAX NG lists what its author means.
  const bool is_listed = schema.language == schema::Schema::Language::RelaxNg;
  if (!is_listed && !keep([&](const Root& root) { return in_entry(root) && !root.is_used; })) {
    keep([&](const Root& root) { return root.name.uri == schema.target_namespace; });
    keep([&](const Root& root) { return in_entry(root) || !root.is_used; });
  }
  for (Root& root : roots) root.reach = walk.from(root.element->content, true).size();
  std::stable_sort(roots.begin(), roots.end(), [&](const Root& a, const Root& b) {
    if (is_listed && a.is_used != b.is_used) return b.is_used;
    if (a.reach != b.reach) return a.reach > b.reach;
    return std::pair(a.is_used, declaration_of(*a.element)) < std::pair(b.is_used, declaration_of(*b.element));
  });
  std::vector<QName> names;
  std::set<QName> seen;
  for (Root& root : roots) {
    if (seen.insert(root.name).second) names.push_back(std::move(root.name));
  }
  return names;
}

}  // namespace mutlin::samples
