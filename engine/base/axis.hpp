#pragma once

#include <cstdint>

namespace mutlin {

enum class Axis : std::uint8_t {
  // Those of XPath.
  Self,
  Child,
  Parent,
  Descendant,
  DescendantOrSelf,
  Ancestor,
  AncestorOrSelf,
  FollowingSibling,
  PrecedingSibling,
  Following,
  Preceding,
  Attribute,
  Namespace,
  // Those that only the encoding of paths makes.
  NextElement,
  PreviousElement,
  Root,      ///< to the document node
  Anywhere,  ///< from the document node, to itself and every other node
};

}  // namespace mutlin
