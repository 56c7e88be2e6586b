#include "ask/compat/wildcards.hpp"

#include <algorithm>
#include <set>

namespace mutlin::compat {

bool may_use_wildcard(const schema::Schema& schema, const witness::Witness& witness) {
  std::vector<bool> has_wildcard;
  has_wildcard.reserve(schema.patterns.size());
  for (const schema::Pattern& pattern : schema.patterns) {
    has_wildcard.push_back(pattern.kind == schema::Pattern::Kind::Element
                               ? !schema.names[schema.elements[pattern.element].names].finite()
                               : std::any_of(pattern.operands.begin(), pattern.operands.end(),
                                             [&](schema::PatternId operand) { return has_wildcard[operand]; }));
  }
  std::set<QName> names;
  for (const witness::Label& label : witness.labels) {
    if (label.kind == NodeKind::Element) names.insert(label.name);
  }
  return std::any_of(schema.elements.begin(), schema.elements.end(), [&](const schema::Element& parent) {
    const schema::NameClass& own = schema.names[parent.names];
    return has_wildcard[parent.content] && own.finite() &&
           std::any_of(own.names.begin(), own.names.end(), [&](const QName& name) { return names.contains(name); });
  });
}

}  // namespace mutlin::compat
