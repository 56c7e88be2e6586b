#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "base/budget.hpp"
#include "read/schema/model.hpp"
#include "witness/witness.hpp"

// Whether every document of one schema is valid for another, and each way in which that fails.
// From the root down, a left form is paired with the right forms that can stand in its place under its name. A pair
// keeps the smallest sets of those that accept one left tree, and these shrink to a fixpoint from the leaves up.
// Invariant: each such set has a member. A tree that no right form accepts is a break of that pair, and goes no higher.
// Cost: a DTD or an XML Schema has one right form for each pair, and then each pair is compared once.
namespace mutlin::compat {

/// A document that the left schema accepts and the right one rejects, as the validator has confirmed.
struct Break {
  enum class Kind : std::uint8_t {
    Element,
    TooMany,
    TooFew,
    Order,
    Text,
    Value,
    Attribute,
    MissingAttribute,
    AttributeValue,
    Identity,
  };

  Kind kind = Kind::Element;
  std::string path;     ///< of the element, as in /order/line
  std::string subject;  ///< the child, attribute or constraint that it is about, if there is one
  std::string what;     ///< "line without the attribute id"
  schema::Place left;
  schema::Place right;
  witness::Witness document;
  std::string fact;         ///< what is refused, in words that depend neither on the element nor on an example
  schema::Place left_type;  ///< of the type that `xsi:type` names, if it does
  schema::Place right_type;
  bool undeclared = false;  ///< a wildcard takes the element on the left, and the right declares it
};

struct Inclusion {
  std::vector<Break> breaks;        ///< one for each two definitions, kind and subject; nearest the root first
  std::vector<std::string> doubts;  ///< the places where there may be one more
  bool complete = true;             ///< or else a limit ended the search, and the first doubt says which
};

struct Scope {
  bool first_only = false;
  bool left_is_older = true;  ///< for the wording
  /// If set, it is given each break as soon as that is found, with the element at fault as the focus.
  std::function<void(Break)> take;
};

Inclusion find_breaks(const schema::Schema& left, const schema::Schema& right, const Scope& scope, Budget& budget);

}  // namespace mutlin::compat
