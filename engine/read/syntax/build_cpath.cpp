#include "read/syntax/builder.hpp"

namespace mutlin::syntax {
namespace {

CPathId add_cpath(Builder& builder, CPath path) {
  builder.file.cpaths.push_back(std::move(path));
  return static_cast<CPathId>(builder.file.cpaths.size() - 1);
}

CPathId combined(Builder& builder, CPath::Kind kind, std::vector<CPathId> operands, Span span) {
  return operands.size() == 1 ? operands[0] : add_cpath(builder, {kind, {}, std::move(operands), span});
}

CPath::Step build_cpath_step(Builder& builder, const Node& node) {
  CPath::Step step{.span = node.span};
  for (const Node* part : children_of(node)) {
    if (part->part == Part::Anywhere) {
      step.kind = CPath::Step::Kind::Anywhere;
    } else if (part->part == Part::Name) {
      step.tests.push_back(builder.add(formula::Name{builder.name(*part)}, part->span));
    } else if (part->part != Part::Sign) {
      step.tests.push_back(part->id);
    } else if (step.kind == CPath::Step::Kind::Stay) {
      step.kind = CPath::Step::Kind::Move;
      step.direction = part->as<Direction>();
    } else {
      step.kind = CPath::Step::Kind::MoveOneOrMore;
    }
  }
  return step;
}

/// `a \ b & c \ d` is `(a & c) \ (b | d)`, so a chain of any length stays flat.
CPathId build_meet(Builder& builder, const Children& children, Span span) {
  std::vector<CPathId> kept{children[0]->id};
  std::vector<CPathId> removed;
  for (std::size_t i = 1; i < children.size(); i += 2) {
    (children[i]->as<CPath::Kind>() == CPath::Kind::Difference ? removed : kept).push_back(children[i + 1]->id);
  }
  const CPathId meet = combined(builder, CPath::Kind::Intersection, std::move(kept), span);
  if (removed.empty()) return meet;
  return combined(builder, CPath::Kind::Difference,
                  {meet, combined(builder, CPath::Kind::Union, std::move(removed), span)}, span);
}

}  // namespace

CPathId build_cpath(Builder& builder, const Node& node, const Children& children) {
  switch (node.part) {
    case Part::PathUnion:
      return combined(builder, CPath::Kind::Union, ids_of(children), node.span);
    case Part::PathMeet:
      return build_meet(builder, children, node.span);
    case Part::Rooted:
      return add_cpath(builder, {CPath::Kind::Rooted, {}, {children[0]->id}, node.span});
    case Part::Steps: {
      CPath path{CPath::Kind::Steps, {}, {}, node.span};
      for (const Node* step : children) path.steps.push_back(build_cpath_step(builder, *step));
      return add_cpath(builder, std::move(path));
    }
    default:
      return 0;  // a part that its parent reads
  }
}

}  // namespace mutlin::syntax
