#include "read/syntax/parse_tree.hpp"

#include <algorithm>

#include "base/integer.hpp"
#include "read/syntax/parse.hpp"

namespace mutlin::syntax {

Children children_of(const Node& node) {
  Children children;
  for (std::uint32_t back = 1; back < node.size; back += children.back()->size) children.push_back(&node - back);
  std::reverse(children.begin(), children.end());
  return children;
}

const Node* first_child(const Node& node) {
  const Node* child = &node - 1;
  while (&node - child + child->size < node.size) child -= child->size;
  return child;
}

InputError too_deep_through_definitions(Span span) {
  return {too_deep(span).message + "; each use of a definition is a level", span};
}

InputError too_deep(Span span) {
  return {"this is nested more than " + Integer(kMaxNesting).to_grouped_string() + " levels deep, which is the limit",
          span};
}

}  // namespace mutlin::syntax
