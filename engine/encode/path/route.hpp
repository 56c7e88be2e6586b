#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "base/axis.hpp"
#include "encode/alphabet/alphabet.hpp"
#include "encode/circuit/circuit.hpp"

// What XPath and CPath have in common: steps along axes, whose tests are already signals.
namespace mutlin::path {

/// Where a node stands among those of its step. Each function says that there are at least so many.
struct Place {
  using AtLeast = std::function<circuit::Signal(const Integer&)>;

  AtLeast before;
  AtLeast after;
  AtLeast others;  ///< before and after together
};

using Predicate = std::function<circuit::Signal(const Place&)>;

struct Step {
  Axis axis = Axis::Self;
  circuit::Signal test = circuit::kTrue;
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
  circuit::Circuit& circuit;
  alphabet::Alphabet& alphabet;
};

/// Continues the route, merging the step into the last one where that means the same.
void append(Builder builder, Route& route, Step step);

bool includes_self(Axis axis);
/// Whether it leads to one node at most.
bool is_functional(Axis axis);
/// Attributes are stored as first children. These keep them off the axes that do not start or end at them.
circuit::Signal may_start(Builder builder, Axis axis);
circuit::Signal may_end(Builder builder, Axis axis);

bool has_set_operation(const Route& route);
/// Whether it selects the same nodes from everywhere.
bool is_absolute(const Route& route);

bool may_select_document(const Route& route);

/// Applies the route's Boolean structure to the signals of its `Steps` parts.
circuit::Signal combine(circuit::Circuit& circuit, const Route& route,
                        const std::function<circuit::Signal(const Route&)>& leaf);

}  // namespace mutlin::path
