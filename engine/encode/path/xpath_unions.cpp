// Each step of each alternative costs the solver a bit on every edge, and bits multiply states, whereas the test of one
// step may be any Boolean function for nothing. So alternatives that agree on all steps but one are joined there, from
// the last step to the first, until none do.
// Cost: a few passes over the steps of all alternatives.
#include "encode/path/xpath_unions.hpp"

#include <algorithm>
#include <map>

namespace mutlin::path {
namespace {

bool is_simple(const Route& route) {
  return route.kind == Route::Kind::Steps && route.operands.empty() && !route.steps.empty() &&
         std::all_of(route.steps.begin(), route.steps.end(), [](const Step& step) { return step.predicates.empty(); });
}

using Shape = std::vector<std::pair<Axis, circuit::Signal>>;

Shape shape_without(const Route& route, std::size_t open) {
  Shape shape;
  for (const Step& step : route.steps) shape.emplace_back(step.axis, shape.size() == open ? circuit::kTrue : step.test);
  return shape;
}

void join_at(circuit::Circuit& circuit, std::vector<Route>& routes, std::size_t open) {
  std::map<Shape, std::size_t> first;
  std::vector<std::vector<circuit::Signal>> tests;
  std::vector<Route> kept;
  for (Route& route : routes) {
    circuit.budget().tick(route.steps.size());
    const bool joins = is_simple(route) && open < route.steps.size();
    const std::size_t place =
        joins ? first.emplace(shape_without(route, open), kept.size()).first->second : kept.size();
    tests.resize(std::max(tests.size(), place + 1));
    if (joins) tests[place].push_back(route.steps[open].test);
    if (place == kept.size()) {
      kept.push_back(std::move(route));
    } else if (!route.steps[open].excludes_document) {
      kept[place].steps[open].excludes_document = false;
    }
  }
  for (std::size_t place = 0; place < kept.size(); ++place) {
    if (tests[place].size() > 1) kept[place].steps[open].test = circuit.any(std::move(tests[place]));
  }
  routes = std::move(kept);
}

}  // namespace

Route merged(circuit::Circuit& circuit, Route route) {
  std::vector<Route>& parts = route.operands;
  if (route.kind != Route::Kind::Union) {
    // Two sides that differ only in the last test reach a node together or not at all.
    const std::size_t last = parts.front().steps.size() - 1;
    if (parts.size() != 2 || !is_simple(parts[0]) || !is_simple(parts[1]) ||
        shape_without(parts[0], last) != shape_without(parts[1], last)) {
      return route;
    }
    const circuit::Signal other = parts[1].steps[last].test.negated_if(route.kind == Route::Kind::Difference);
    parts[0].steps[last].test = circuit.both(parts[0].steps[last].test, other);
    return std::move(parts[0]);
  }
  std::size_t longest = 0;
  for (const Route& part : parts) longest = std::max(longest, part.steps.size());
  for (std::size_t before = 0; before != parts.size();) {
    before = parts.size();
    for (std::size_t open = longest; open-- > 0;) join_at(circuit, parts, open);
  }
  return parts.size() == 1 ? std::move(parts.front()) : std::move(route);
}

}  // namespace mutlin::path
