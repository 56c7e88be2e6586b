#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "core/circuit.hpp"
#include "labels/alphabet.hpp"

// What XPath and CPath have in common: steps along axes, whose tests are already signals.
namespace mutlin::path {

enum class Axis : std::uint8_t {
  Self,
  Child,
  Attribute,
  Parent,
  Descendant,
  DescendantOrSelf,
  Ancestor,
  AncestorOrSelf,
  FollowingSibling,
  PrecedingSibling,
  Following,
  Preceding,
  NextElement,
  PreviousElement,
  Root,      ///< to the document node
  Anywhere,  ///< from the document node, to itself and every other node
};

/// Where a node stands among those of its step. Each function says that there are at least so many.
struct Place {
  using AtLeast = std::function<core::Signal(const Integer&)>;

  AtLeast before;
  AtLeast after;
  AtLeast others;  ///< before and after together
};

using Predicate = std::function<core::Signal(const Place&)>;

struct Step {
  Axis axis = Axis::Self;
  core::Signal test = core::kTrue;
  /// Applied in turn to the nodes that pass the test, where places depend on the node that the step starts from.
  std::vector<Predicate> predicates;
  bool excludes_document = false;  ///< whether the test is known to
};

/// A relation between nodes. `Intersection` and `Difference` occur only at the top, or below each other and `Union`.
struct Route {
  enum class Kind : std::uint8_t { Steps, Union, Intersection, Difference };

  Kind kind = Kind::Steps;
  std::vector<Route> operands;  ///< for `Steps`, at most one: where they start
  std::vector<Step> steps;
};

/// Thrown where a path cannot be translated exactly. Its catcher treats some enclosing expression as opaque.
struct NotModelled {};

struct Builder {
  core::Circuit& circuit;
  labels::Alphabet& alphabet;
};

/// Continues the route, merging the step into the last one where that means the same.
void append(Builder builder, Route& route, Step step);

bool includes_self(Axis axis);
/// Whether it leads to one node at most.
bool is_functional(Axis axis);
/// Attributes are stored as first children. These keep them off the axes that do not start or end at them.
core::Signal may_start(Builder builder, Axis axis);
core::Signal may_end(Builder builder, Axis axis);

bool has_set_operation(const Route& route);
/// Whether it selects the same nodes from everywhere.
bool is_absolute(const Route& route);

bool may_select_document(const Route& route);

/// Applies the route's Boolean structure to the signals of its `Steps` parts.
core::Signal combine(core::Circuit& circuit, const Route& route, const std::function<core::Signal(const Route&)>& leaf);

}  // namespace mutlin::path
