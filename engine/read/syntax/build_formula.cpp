#include <algorithm>

#include "read/syntax/characters.hpp"
#include "read/syntax/expander.hpp"

namespace mutlin::syntax {

using formula::Connective;
using formula::Graded;

FormulaId Expander::implication(const Children& parts, Span span) {
  std::vector<FormulaId> operands = formulas(parts);
  for (std::size_t i = 0; i + 1 < operands.size(); ++i) operands[i] = negated(operands[i], span);
  return add(Connective{Connective::Kind::Or, std::move(operands)}, span);
}

FormulaId Expander::prefixed(const Children& parts, Span whole) {
  FormulaId result = formula(*parts.back());
  for (auto prefix = parts.rbegin() + 1; prefix != parts.rend(); ++prefix) {
    const Node& node = **prefix;
    const Span span{node.span.begin, whole.end};
    if (node.part != Part::Modality) {
      result = node.part == Part::Not ? negated(result, span) : quantified(node, result, result, span);
      continue;
    }
    const bool is_box = node.as<Modal>() == Modal::Box;
    if (is_box) result = negated(result, span);
    std::uint32_t steps = 0;
    result = node.size == 1 ? add(formula::Diamond{Direction::Down, Reach::One, result}, span)
                            : along(*first_child(node), result, span, steps);
    traits_.depth += std::max(steps, 1U) - 1;
    if (is_box) result = negated(result, span);
  }
  return result;
}

// The node is a `Quantifier` or an `Until`: its letters, with perhaps a comparison and a number after the first.
FormulaId Expander::quantified(const Node& node, FormulaId first, FormulaId second, Span span) {
  Children parts = children_of(node);
  if (node.part == Part::Until) parts.resize(parts.size() - 2);
  const auto letters = parts[0]->as<Grade>();
  const bool universal = letters == Grade::A || (letters >= Grade::AX && letters <= Grade::AF);
  Grade grade = letters >= Grade::AX && letters <= Grade::AF ? static_cast<Grade>(parts[0]->tag - 3) : letters;
  if (parts.size() % 2 == 0) grade = parts.back()->as<Grade>();

  Comparison comparison = universal ? Comparison::LessOrEqual : Comparison::Greater;
  Graded form{Graded::Kind::Next, 0, first, second};
  if (parts.size() >= 3) {
    comparison = parts[1]->as<Comparison>();
    form.grade = bound_on_count(*parts[2]);
    if (universal && comparison > Comparison::LessOrEqual) {
      throw InputError{
          "expected '<=', as in {<=2}: the grade of an A operator bounds its exceptions. To count what "
          "holds, use an E operator",
          parts[1]->span};
    }
  }
  if (node.part == Part::Until) {
    form.kind = universal ? Graded::Kind::FailsUntil : Graded::Kind::Until;
  } else {
    if (universal) form.first = form.second = negated(first, span);
    if (grade != Grade::EX)
      form.kind = (grade == Grade::EG) != universal ? Graded::Kind::Globally : Graded::Kind::Until;
    if (form.kind == Graded::Kind::Until) form.first = add(formula::Constant{}, span);
  }
  return graded(std::move(form), comparison, span);
}

FormulaId Expander::graded(Graded form, Comparison comparison, Span span) {
  const Integer bound = form.grade;
  const auto more_than = [&](const Integer& grade) {
    form.grade = grade;
    return grade.sign() < 0 ? add(formula::Constant{}, span) : add(form, span);
  };
  if (comparison == Comparison::Greater) return more_than(bound);
  if (comparison == Comparison::GreaterOrEqual) return more_than(bound - 1);
  if (comparison == Comparison::Less) return negated(more_than(bound - 1), span);
  FormulaId result = negated(more_than(bound), span);
  if (comparison == Comparison::LessOrEqual) return result;
  if (!bound.is_zero()) result = add(Connective{Connective::Kind::And, {more_than(bound - 1), result}}, span);
  return comparison == Comparison::Equal ? result : negated(result, span);
}

FormulaId Expander::fixpoint(const Node& node, const Children& parts) {
  const auto first = static_cast<VariableId>(file.variables.size());
  const std::size_t kept = bound_.size();
  formula::Fixpoint form;
  for (std::size_t i = 0; i + 1 < parts.size(); i += 2) form.variables.push_back(open_variable(*parts[i], first, node));
  for (std::size_t i = 0; i < form.variables.size(); ++i) {
    const FormulaId definition = formula(*parts[2 * i + 1]);
    file.variables[form.variables[i]].definition = definition;
  }
  form.body = parts.size() == 2 ? add(formula::Variable{first}, parts[0]->span) : formula(*parts.back());
  unbind(kept);
  if (traits_.free >= first) traits_.free = kClosed;
  return add(std::move(form), node.span);
}

VariableId Expander::open_variable(const Node& binder, VariableId first, const Node& fixpoint) {
  const std::string word = name(binder);
  const Binding* earlier = find(word, false);
  if (earlier != nullptr && earlier->kind == Binding::Kind::Variable && earlier->value.id >= first)
    throw InputError{"this fixpoint defines " + cited(word) + " twice", binder.span};
  const VariableId variable = append(file.variables, {word, 0, binder.span, fixpoint.as<bool>()});
  bind(binder, {Binding::Kind::Variable, {variable}, {0, variable}});
  return variable;
}

// `<route>then`, from the last step to the first. The branches of a choice share `then`, so the size is linear.
FormulaId Expander::along(const Node& route, FormulaId then, Span span, std::uint32_t& steps) {
  const Children parts = children_of(route);
  if (instance_ != 0) charge(1, span);
  switch (route.part) {
    case Part::Group:
      return along(*parts[0], then, span, steps);
    case Part::Sequence:
      for (auto part = parts.rbegin(); part != parts.rend(); ++part) then = along(**part, then, span, steps);
      return then;
    case Part::Choice: {
      Connective choice{Connective::Kind::Or, {}};
      std::uint32_t longest = 0;
      for (const Node* part : parts) {
        std::uint32_t length = 0;
        choice.operands.push_back(along(*part, then, span, length));
        longest = std::max(longest, length);
      }
      steps += longest + 1;
      return add(std::move(choice), span);
    }
    case Part::Repeated:
      return along_repeated(parts, then, span, steps);
    case Part::Test:
      ++steps;
      return add(Connective{Connective::Kind::And, {formula(*parts[0]), then}}, span);
    default:
      ++steps;
      return add(formula::Diamond{direction(route), Reach::One, then}, span);
  }
}

// `<P*>f` is `mu x. f | <P>x`, and `<P+>f` is `mu x. <P>(f | x)`.
FormulaId Expander::along_repeated(const Children& parts, FormulaId then, Span span, std::uint32_t& steps) {
  const bool may_stay = std::any_of(parts.begin() + 1, parts.end(),
                                    [](const Node* sign) { return sign->as<Reach>() == Reach::ZeroOrMore; });
  ++steps;
  const Node* repeated = parts[0];
  while (repeated->part == Part::Group) repeated = first_child(*repeated);
  if (repeated->part == Part::Sign || repeated->part == Part::Name)
    return add(formula::Diamond{direction(*repeated), may_stay ? Reach::ZeroOrMore : Reach::OneOrMore, then}, span);
  const VariableId variable = append(file.variables, {"(…)*", 0, span});
  const FormulaId again = add(formula::Variable{variable}, span);
  const auto or_then = [&](FormulaId other) { return add(Connective{Connective::Kind::Or, {then, other}}, span); };
  const FormulaId definition =
      may_stay ? or_then(along(*repeated, again, span, steps)) : along(*repeated, or_then(again), span, steps);
  file.variables[variable].definition = definition;
  return add(formula::Fixpoint{{variable}, again}, span);
}

Direction Expander::direction(const Node& node) {
  if (node.part == Part::Sign) return node.as<Direction>();
  const Binding* binding = find(name(node), is_quoted(node));
  if (binding != nullptr && binding->value.sort == Value::Sort::Direction)
    return static_cast<Direction>(binding->value.id);
  throw InputError{"expected a direction: down, up, right or left, found " + cited(file.source(node.span)) +
                       (binding != nullptr ? "; to test a formula, put ? before it" : ""),
                   node.span};
}

}  // namespace mutlin::syntax
