#include <algorithm>

#include "base/graph.hpp"
#include "read/syntax/characters.hpp"
#include "read/syntax/expander.hpp"
#include "read/syntax/parse.hpp"

namespace mutlin::syntax {

const Node* Expander::declare_type(const Node& statement, std::uint32_t number, std::optional<std::uint32_t> schema) {
  const Node& word = *first_child(statement);
  const auto [entry, fresh] =
      type_names_.try_emplace(name(word), TypeName{&statement, number, schema, is_quoted(word)});
  if (fresh && !schema) sightings.definitions.push_back({entry->first, statement.span, true});
  return fresh ? nullptr : entry->second.statement;
}

void Expander::define_type(const Node& statement) {
  const Children parts = children_of(statement);
  defining_ = &type_names_.at(name(*parts[0]));
  defining_->type = type(*parts[1]);
  defining_->depth = traits_.depth;
}

// The levels of a type count where it is used, but not around a cycle.
void Expander::link_types() {
  for (const auto& [use, defined] : type_uses_) file.types[use].operands = {defined->type};
  std::map<const TypeName*, Vertex> vertices;
  std::vector<TypeName*> all;
  for (auto& entry : type_names_) vertices[&entry.second] = append(all, &entry.second);
  Graph graph(all.size());
  for (Vertex user = 0; user < all.size(); ++user) {
    for (const auto& use : all[user]->uses) graph[user].push_back(vertices.at(use.first));
  }
  const std::vector<std::uint32_t> component = components(graph);
  for (const Vertex user : bottom_up(component)) {
    TypeName& defined = *all[user];
    for (const auto& [used, level] : defined.uses) {
      if (component[vertices.at(used)] != component[user])
        defined.depth = std::max(defined.depth, used->depth + std::max(level, 1U));
    }
    if (defined.depth > kMaxNesting) throw too_deep_through_definitions(defined.statement->span);
  }
}

TypeId Expander::add(Type type) {
  memory_.grow(2 * sizeof(Type));
  return append(file.types, std::move(type));
}

TypeId Expander::type_operation(const Node& node, const Children& parts) {
  traits_.xml = true;
  if (node.part == Part::Element) return parts.size() == 1 ? named_type(*parts[0]) : element(parts, node.span);
  if (node.part == Part::LocalTypes) return local_types(parts);
  if (node.part == Part::Repeated) {
    TypeId result = type(*parts[0]);
    for (std::size_t i = 1; i < parts.size(); ++i)
      result = repeated(result, *parts[i], {node.span.begin, parts[i]->span.end});
    return result;
  }
  std::vector<TypeId> operands;
  operands.reserve(parts.size());
  for (const Node* part : parts) operands.push_back(type(*part));
  return add(node.part == Part::Any      ? Type::Kind::Any
             : node.part == Part::Choice ? Type::Kind::Choice
                                         : Type::Kind::Sequence,
             std::move(operands), node.span);
}

TypeId Expander::add(Type::Kind kind, std::vector<TypeId> operands, Span span) {
  return add(Type{.kind = kind, .operands = std::move(operands), .span = span});
}

TypeId Expander::repeated(TypeId operand, const Node& bounds, Span span) {
  Type repeat{.kind = Type::Kind::Repeat, .operands = {operand}, .span = span};
  const auto repetition = bounds.as<Repetition>();
  if (repetition == Repetition::Plus) repeat.least = 1;
  if (repetition == Repetition::Optional) repeat.most = 1;
  if (repetition == Repetition::Braces) {
    const Children parts = children_of(bounds);
    repeat.least = constant(*parts[0]);
    if (parts.back()->part != Part::Sign) repeat.most = parts.size() == 1 ? repeat.least : constant(*parts.back());
    if (repeat.least.sign() < 0) throw InputError{"a number of repetitions cannot be negative", bounds.span};
    if (repeat.most && *repeat.most < repeat.least)
      throw InputError{"the lower bound is above the upper bound", bounds.span};
  }
  return add(std::move(repeat));
}

// The name of an element. A parameter gives the name of the label that it stands for.
std::string Expander::element_name(const Node& node) {
  std::string word = name(node);
  const Binding* binding = find(word, is_quoted(node));
  if (binding != nullptr && binding->kind == Binding::Kind::Parameter) {
    const auto* label = binding->value.sort == Value::Sort::Term
                            ? std::get_if<formula::Name>(&behind_names(file, binding->value.id).node)
                            : nullptr;
    if (label == nullptr) throw InputError{"in a type, " + cited(word) + " must stand for a name or a type", node.span};
    word = label->name;
  }
  sightings.elements.insert(word);
  return word;
}

TypeId Expander::element(const Children& parts, Span span) {
  Type element{.kind = Type::Kind::Element, .name = element_name(*parts[0]), .span = span};
  for (std::size_t i = 2; i < parts.size(); ++i) {
    if (parts[i]->part != Part::ChildCount) {
      element.operands.push_back(type(*parts[i]));
      continue;
    }
    const Children count = children_of(*parts[i]);
    element.counts.push_back({type(*count[0]), count[1]->as<Comparison>(), bound_on_count(*count[2])});
  }
  if (element.operands.empty() && element.counts.empty()) element.operands = {add(Type::Kind::Sequence, {}, span)};
  if (element.operands.empty()) element.operands = {add(Type::Kind::Repeat, {add(Type::Kind::Any, {}, span)}, span)};
  return add(std::move(element));
}

TypeId Expander::named_type(const Node& node) {
  const std::string word = name(node);
  const bool in_quotes = is_quoted(node);
  const Binding* binding = find(word, in_quotes);
  if (binding != nullptr && binding->kind == Binding::Kind::Type) return binding->value.id;
  const bool is_parameter = binding != nullptr && binding->kind == Binding::Kind::Parameter;
  if (const auto found = type_names_.find(word); found != type_names_.end() && !is_parameter)
    return reference(found->second, word, node.span);
  if (binding != nullptr && binding->kind != Binding::Kind::Variable && binding->value.sort == Value::Sort::Term) {
    if (const auto* typed = std::get_if<formula::Typed>(&behind_names(file, binding->value.id).node)) {
      traits_.add(binding->traits);
      return typed->type;
    }
  }
  if (!in_quotes && (word == "ε" || word == "ϵ")) return add(Type::Kind::Sequence, {}, node.span);
  if (!in_quotes && !is_parameter && (binding != nullptr || (word[0] >= 'A' && word[0] <= 'Z'))) {
    warn((binding != nullptr ? "a type cannot use the formula or number " : "no type is named ") + cited(word) +
             ", so it is an empty element; write " + cited(word + "[]") + " if that is meant",
         node.span);
  } else if (!in_quotes && !is_parameter) {
    sightings.bare_elements.try_emplace(word, Sightings::Label{node.span, statement_span_});
  }
  const TypeId content = add(Type::Kind::Sequence, {}, node.span);
  return add(Type{.kind = Type::Kind::Element, .name = element_name(node), .operands = {content}, .span = node.span});
}

TypeId Expander::reference(const TypeName& defined, const std::string& name, Span span) {
  traits_.xml = true;
  if (defined.schema)
    return add(Type{.kind = Type::Kind::Schema, .name = name, .schema = *defined.schema, .span = span});
  if (defining_ != nullptr) defining_->uses.emplace_back(&defined, open_levels_);
  type_uses_.emplace_back(add(Type{.kind = Type::Kind::Reference, .name = name, .span = span}), &defined);
  return type_uses_.back().first;
}

TypeId Expander::local_types(const Children& parts) {
  const std::size_t kept = bound_.size();
  std::vector<TypeId> references;
  for (std::size_t i = 0; i + 1 < parts.size(); i += 2) {
    references.push_back(add(Type{.kind = Type::Kind::Reference, .name = name(*parts[i]), .span = parts[i]->span}));
    bind(*parts[i], {Binding::Kind::Type, {references.back()}});
  }
  for (std::size_t i = 0; i < references.size(); ++i) {
    const TypeId defined = type(*parts[2 * i + 1]);
    file.types[references[i]].operands = {defined};
  }
  const TypeId body = type(*parts.back());
  unbind(kept);
  return body;
}

FormulaId Expander::typed(TypeId type, Span span) {
  if (file.types[type].kind == Type::Kind::Schema) {
    throw InputError{cited(file.types[type].name) +
                         " is a schema, which speaks of whole documents: write it after "
                         "'under'. For a label of that name, write it in double quotes",
                     span};
  }
  traits_.xml = true;
  return add(formula::Typed{type}, span);
}

}  // namespace mutlin::syntax
