#include <algorithm>

#include "read/syntax/builder.hpp"
#include "read/syntax/characters.hpp"

namespace mutlin::syntax {
namespace {

TypeId build_repeat(Builder& builder, TypeId operand, const Node& bounds, Span span) {
  Type repeat{.kind = Type::Kind::Repeat, .operands = {operand}, .span = span};
  const auto repetition = bounds.as<Repetition>();
  if (repetition == Repetition::Plus) repeat.least = 1;
  if (repetition == Repetition::Optional) repeat.most = 1;
  if (repetition == Repetition::Braces) {
    const Children parts = children_of(bounds);
    repeat.least = builder.number(*parts[0]);
    if (parts.back()->part == Part::Number) repeat.most = builder.number(*parts.back());
    if (repeat.most && *repeat.most < repeat.least)
      throw InputError{"the lower bound is above the upper bound", bounds.span};
  }
  return builder.add(std::move(repeat));
}

TypeId build_element(Builder& builder, const Children& parts, Span span) {
  Type element{.kind = Type::Kind::Element, .name = builder.name(*parts[0]), .span = span};
  for (std::size_t i = 1; i < parts.size(); ++i) {
    if (parts[i]->part != Part::ChildCount) {
      element.operands.push_back(parts[i]->id);
      continue;
    }
    const Children count = children_of(*parts[i]);
    element.counts.push_back({count[0]->id, count[1]->as<Comparison>(), builder.number(*count[2])});
  }
  if (element.operands.empty() && element.counts.empty()) element.operands = {builder.add({.span = span})};
  if (element.operands.empty()) {
    const TypeId any = builder.add({.kind = Type::Kind::Any, .span = span});
    element.operands = {builder.add({.kind = Type::Kind::Repeat, .operands = {any}, .span = span})};
  }
  return builder.add(std::move(element));
}

}  // namespace

TypeId build_type_name(Builder& builder, const std::string& name, Node& use) {
  const auto found = builder.type_names.find(name);
  if (found == builder.type_names.end()) {
    if (name[0] >= 'A' && name[0] <= 'Z' && !builder.is_quoted(use)) {
      builder.warn("no type is named " + quoted(name) + ", so it is an empty element; write " + quoted(name + "[]") +
                       " if that is meant",
                   use.span);
    }
    const TypeId content = builder.add({.span = use.span});
    return builder.add({.kind = Type::Kind::Element, .name = name, .operands = {content}, .span = use.span});
  }
  const Node& statement = *found->second.statement;
  if (statement.part == Part::Schema) {
    return builder.add({.kind = Type::Kind::Schema, .name = name, .schema = statement.id, .span = use.span});
  }
  if (use.tag == 0) {  // not on a cycle
    use.depth = statement.depth;
    builder.deepest_use = std::max(builder.deepest_use, statement.depth + 1);
  }
  return builder.add({.kind = Type::Kind::Reference, .name = name, .span = use.span});
}

TypeId build_type(Builder& builder, Node& node, const Children& children) {
  node.xml = true;
  switch (node.part) {
    case Part::Choice:
      return builder.add({.kind = Type::Kind::Choice, .operands = ids_of(children), .span = node.span});
    case Part::Sequence:
      return builder.add({.kind = Type::Kind::Sequence, .operands = ids_of(children), .span = node.span});
    case Part::Repeated: {
      TypeId result = children[0]->id;
      for (std::size_t i = 1; i < children.size(); ++i) {
        result = build_repeat(builder, result, *children[i], {node.span.begin, children[i]->span.end});
      }
      return result;
    }
    case Part::Any:
      return builder.add({.kind = Type::Kind::Any, .span = node.span});
    case Part::NamedType:
      return build_type_name(builder, builder.name(node), node);
    case Part::Element:
      return build_element(builder, children, node.span);
    default:
      return 0;  // a part that its parent reads
  }
}

}  // namespace mutlin::syntax
