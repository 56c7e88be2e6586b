#include "encode/path/route.hpp"

#include <algorithm>

namespace mutlin::path {
namespace {

bool ascends(Axis axis) {
  return axis == Axis::Parent || axis == Axis::Ancestor || axis == Axis::AncestorOrSelf || axis == Axis::Root;
}

}  // namespace

void append(Builder builder, Route& route, Step step) {
  if (route.kind != Route::Kind::Steps) {
    if (has_set_operation(route)) throw NotModelled{};
    std::vector<Route> start;
    start.push_back(std::move(route));
    route = {.operands = std::move(start)};
  }
  Step* last = route.steps.empty() ? nullptr : &route.steps.back();
  if (last != nullptr && last->predicates.empty() && step.predicates.empty()) {
    if (step.axis == Axis::Self) {
      last->test = builder.circuit.both(last->test, step.test);
      last->excludes_document = last->excludes_document || step.excludes_document;
      return;
    }
    const bool is_any_depth = last->axis == Axis::DescendantOrSelf && last->test == circuit::kTrue;
    if (is_any_depth && (step.axis == Axis::Child || step.axis == Axis::Descendant)) {
      *last = {Axis::Descendant, step.test};
      return;
    }
  }
  if (step.axis != Axis::Self || step.test != circuit::kTrue) route.steps.push_back(std::move(step));
}

bool includes_self(Axis axis) {
  return axis == Axis::Self || axis == Axis::DescendantOrSelf || axis == Axis::AncestorOrSelf;
}

bool is_functional(Axis axis) {
  return axis == Axis::Self || axis == Axis::Parent || axis == Axis::Root || axis == Axis::NextElement ||
         axis == Axis::PreviousElement;
}

circuit::Signal may_start(Builder builder, Axis axis) {
  return axis == Axis::FollowingSibling ? !builder.alphabet.is(NodeKind::Attribute) : circuit::kTrue;
}

circuit::Signal may_end(Builder builder, Axis axis) {
  if (ascends(axis) || axis == Axis::Anywhere) return circuit::kTrue;
  return builder.alphabet.is(NodeKind::Attribute).negated_if(axis != Axis::Attribute);
}

bool has_set_operation(const Route& route) {
  if (route.kind == Route::Kind::Intersection || route.kind == Route::Kind::Difference) return true;
  return std::any_of(route.operands.begin(), route.operands.end(), has_set_operation);
}

bool is_absolute(const Route& route) {
  if (route.operands.empty()) return !route.steps.empty() && route.steps.front().axis == Axis::Root;
  return std::all_of(route.operands.begin(), route.operands.end(), is_absolute);
}

bool may_select_document(const Route& route) {
  for (auto step = route.steps.rbegin(); step != route.steps.rend(); ++step) {
    if (step->excludes_document) return false;
    if (ascends(step->axis) || step->axis == Axis::Anywhere) return true;
    if (!includes_self(step->axis)) return false;
  }
  return route.operands.empty() || std::any_of(route.operands.begin(), route.operands.end(), may_select_document);
}

circuit::Signal combine(circuit::Circuit& circuit, const Route& route,
                        const std::function<circuit::Signal(const Route&)>& leaf) {
  if (route.kind == Route::Kind::Steps) return leaf(route);
  std::vector<circuit::Signal> operands;
  for (const Route& operand : route.operands) {
    const bool subtracted = route.kind == Route::Kind::Difference && !operands.empty();
    operands.push_back(combine(circuit, operand, leaf).negated_if(subtracted));
  }
  return route.kind == Route::Kind::Union ? circuit.any(std::move(operands)) : circuit.all(std::move(operands));
}

}  // namespace mutlin::path
