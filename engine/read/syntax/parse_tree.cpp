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

InputError too_deep(Span span) {
  return {"this is nested more than " + Integer(kMaxNesting).to_grouped_string() + " levels deep, which is the limit",
          span};
}

}  // namespace mutlin::syntax
