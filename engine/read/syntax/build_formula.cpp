#include <algorithm>

#include "read/syntax/builder.hpp"
#include "read/syntax/characters.hpp"

namespace mutlin::syntax {
namespace {

using formula::Graded;

FormulaId negated(Builder& builder, FormulaId operand, Span span) { return builder.add(formula::Not{operand}, span); }

/// What a rewriting adds around an operand has the span of the whole, and comes before the whole in the table.
FormulaId apply_prefix(Builder& builder, const Node& prefix, FormulaId operand, Span span) {
  if (prefix.part == Part::Not) return negated(builder, operand, span);
  const Children parts = children_of(prefix);
  const bool modal = prefix.part == Part::Modality;
  const auto grade = parts[0]->as<Grade>();
  const bool dual = modal ? prefix.as<Modal>() == Modal::Box : grade >= Grade::AX;
  if (dual) operand = negated(builder, operand, span);
  FormulaId result = 0;
  if (modal) {
    const Reach reach = parts.size() > 1 ? parts[1]->as<Reach>() : Reach::One;
    result = builder.add(formula::Diamond{parts[0]->as<Direction>(), reach, operand}, span);
  } else {
    Graded graded{Graded::Kind::Next, parts.size() > 1 ? builder.number(*parts[1]) : 0, operand, operand};
    if (grade == Grade::EG || grade == Grade::AF) graded.kind = Graded::Kind::Globally;
    if (grade == Grade::EF || grade == Grade::AG) {
      graded.kind = Graded::Kind::Until;
      graded.first = builder.add(formula::Constant{}, span);
    }
    result = builder.add(std::move(graded), span);
  }
  return dual ? negated(builder, result, span) : result;
}

FormulaId build_until(Builder& builder, const Children& parts, Span span) {
  const bool universal = parts[0]->as<Grade>() == Grade::A;
  const FormulaId until = builder.add(
      Graded{universal ? Graded::Kind::FailsUntil : Graded::Kind::Until,
             parts.size() == 4 ? builder.number(*parts[1]) : 0, parts[parts.size() - 2]->id, parts.back()->id},
      span);
  return universal ? negated(builder, until, span) : until;
}

FormulaId build_linear(Builder& builder, const Children& sides, Span span) {
  formula::Counts counts{{}, sides[1]->as<Comparison>(), 0};
  for (const Node* side : {sides[0], sides[2]}) {
    bool minus = false;
    for (const Node* term : children_of(*side)) {
      if (term->part == Part::Sign) {
        minus = term->as<Arithmetic>() == Arithmetic::Minus;
        continue;
      }
      Integer coefficient = minus == (side == sides[0]) ? -1 : 1;
      const Node* count = nullptr;
      for (const Node* factor : children_of(*term)) {
        if (factor->part == Part::Count) count = factor;
        if (factor->part == Part::Number) coefficient *= builder.number(*factor);
      }
      if (count != nullptr) counts.terms.push_back({coefficient, count->id});
      if (count == nullptr) counts.constant -= coefficient;
    }
  }
  if (counts.terms.empty())
    return builder.add(formula::Constant{compare(Integer(), counts.comparison, counts.constant)}, span);
  // `3 < count(p)` reads better, to later stages too, as `count(p) > 3`.
  if (std::all_of(counts.terms.begin(), counts.terms.end(), [](const auto& term) { return term.coefficient < 0; })) {
    for (auto& term : counts.terms) term.coefficient = -term.coefficient;
    counts.constant = -counts.constant;
    counts.comparison = mirrored(counts.comparison);
  }
  return builder.add(std::move(counts), span);
}

FormulaId build_proposition(Builder& builder, Node& node) {
  std::string name = builder.name(node);
  const bool is_quoted = builder.is_quoted(node);
  const auto found = builder.bindings.find(name);
  if (found == builder.bindings.end() || found->second.empty() || (is_quoted && !found->second.back().quoted)) {
    return builder.add(formula::Name{std::move(name)}, node.span);
  }
  const Builder::Binding& binding = found->second.back();
  if (binding.is_variable) return builder.add(formula::Variable{binding.id}, node.span);
  node.xml = binding.xml;
  node.depth = binding.depth;
  builder.deepest_use = std::max(builder.deepest_use, binding.depth + 1);
  return builder.add(formula::Reference{binding.id}, node.span);
}

FormulaId close_fixpoint(Builder& builder, const Children& parts, Span span) {
  formula::Fixpoint fixpoint{{}, parts.back()->id};
  for (std::size_t i = 0; i + 1 < parts.size(); i += 2) {
    builder.bindings[builder.name(*parts[i])].pop_back();
    builder.file.variables[parts[i]->id].definition = parts[i + 1]->id;
    fixpoint.variables.push_back(parts[i]->id);
  }
  if (parts.size() == 2) fixpoint.body = builder.add(formula::Variable{parts[0]->id}, parts[0]->span);
  return builder.add(std::move(fixpoint), span);
}

}  // namespace

void open_fixpoint(Builder& builder, Node& fixpoint) {
  const auto first = static_cast<VariableId>(builder.file.variables.size());
  for (const Node* binder : children_of(fixpoint)) {
    if (binder->part != Part::Binder) continue;
    const std::string name = builder.name(*binder);
    std::vector<Builder::Binding>& bindings = builder.bindings[name];
    if (!bindings.empty() && bindings.back().is_variable && bindings.back().id >= first) {
      throw InputError{"this fixpoint defines " + quoted(name) + " twice", binder->span};
    }
    bindings.push_back({static_cast<VariableId>(builder.file.variables.size()), true, builder.is_quoted(*binder)});
    builder.file.variables.push_back({name, 0, binder->span});
  }
}

FormulaId build_formula(Builder& builder, Node& node, const Children& children) {
  switch (node.part) {
    case Part::Constant:
      return builder.add(formula::Constant{node.as<bool>()}, node.span);
    case Part::Proposition:
      return build_proposition(builder, node);
    case Part::Connective:
      return builder.add(formula::Connective{node.as<formula::Connective::Kind>(), ids_of(children)}, node.span);
    case Part::Implication: {
      std::vector<FormulaId> operands = ids_of(children);
      for (std::size_t i = 0; i + 1 < operands.size(); ++i) operands[i] = negated(builder, operands[i], node.span);
      return builder.add(formula::Connective{formula::Connective::Kind::Or, std::move(operands)}, node.span);
    }
    case Part::Prefixed: {
      FormulaId result = children.back()->id;
      for (auto prefix = children.rbegin() + 1; prefix != children.rend(); ++prefix) {
        result = apply_prefix(builder, **prefix, result, {(*prefix)->span.begin, node.span.end});
      }
      return result;
    }
    case Part::Until:
      return build_until(builder, children, node.span);
    case Part::Binder:
      return builder.bindings[builder.name(node)].back().id;
    case Part::Fixpoint:
      return close_fixpoint(builder, children, node.span);
    case Part::Linear:
      return build_linear(builder, children, node.span);
    case Part::Counted:
      if (children.size() > 3) {
        throw InputError{"comparisons do not chain: put the first one in parentheses, or join them with &",
                         children[3]->span};
      }
      return builder.add(
          formula::Counts{{{1, children[0]->id}}, children[1]->as<Comparison>(), builder.number(*children[2])},
          node.span);
    case Part::XPathText:
      node.xml = true;
      return builder.add(formula::XPath{build_xpath(builder, node)}, node.span);
    case Part::CPathText:
    case Part::Reaches:
      if (children.size() == 1)
        return builder.add(formula::Reaches{children[0]->id, Comparison::Greater, 0}, node.span);
      return builder.add(formula::Reaches{children[0]->id, children[1]->as<Comparison>(), builder.number(*children[2])},
                         node.span);
    default:
      return 0;  // a part that its parent reads
  }
}

}  // namespace mutlin::syntax
