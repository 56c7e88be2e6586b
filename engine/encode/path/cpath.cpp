#include "encode/path/cpath.hpp"

#include "encode/circuit/tree.hpp"

namespace mutlin::path {
namespace {

using syntax::CPath;

Axis axis_of(const CPath::Step& step) {
  if (step.kind == CPath::Step::Kind::Stay) return Axis::Self;
  if (step.kind == CPath::Step::Kind::Anywhere) return Axis::Descendant;
  const bool once = step.kind == CPath::Step::Kind::Move;
  switch (step.direction) {
    case syntax::Direction::Down:
      return once ? Axis::Child : Axis::Descendant;
    case syntax::Direction::Up:
      return once ? Axis::Parent : Axis::Ancestor;
    case syntax::Direction::Right:
      return once ? Axis::NextElement : Axis::FollowingSibling;
    default:
      return once ? Axis::PreviousElement : Axis::PrecedingSibling;
  }
}

void start_with(Route& route, const Step& step) {
  if (route.kind == Route::Kind::Steps) route.steps.insert(route.steps.begin(), step);
  for (Route& operand : route.operands) start_with(operand, step);
}

}  // namespace

Route route_of_cpath(Builder builder, const syntax::File& file, syntax::CPathId id,
                     const std::function<circuit::Signal(syntax::FormulaId)>& tests) {
  const CPath& path = file.cpaths[id];
  Route route;
  for (const syntax::CPathId operand : path.operands)
    route.operands.push_back(route_of_cpath(builder, file, operand, tests));
  if (path.kind == CPath::Kind::Rooted) {
    start_with(route.operands.front(), {Axis::Self, the_parent(builder.circuit, circuit::kDocument)});
    return std::move(route.operands.front());
  }
  if (path.kind == CPath::Kind::Union) route.kind = Route::Kind::Union;
  if (path.kind == CPath::Kind::Intersection) route.kind = Route::Kind::Intersection;
  if (path.kind == CPath::Kind::Difference) route.kind = Route::Kind::Difference;
  for (const CPath::Step& step : path.steps) {
    const Axis axis = axis_of(step);
    std::vector<circuit::Signal> conditions{
        axis == Axis::Parent || axis == Axis::Ancestor ? !circuit::kDocument : builder.alphabet.visible()};
    for (const syntax::FormulaId test : step.tests) conditions.push_back(tests(test));
    if (step.kind == CPath::Step::Kind::Anywhere) append(builder, route, {Axis::Root});
    append(builder, route,
           {.axis = axis, .test = builder.circuit.all(std::move(conditions)), .excludes_document = true});
  }
  return route;
}

}  // namespace mutlin::path
