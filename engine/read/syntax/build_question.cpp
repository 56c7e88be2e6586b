#include "read/syntax/builder.hpp"
#include "read/syntax/characters.hpp"
#include "read/syntax/parse.hpp"

namespace mutlin::syntax {
namespace {

Operand classify(const File& file, const Node& node) {
  if (node.part == Part::TypeOperand) return {Operand::Kind::Type, node.id, node.span};
  return as_operand(file, node.id, node.span);
}

/// The definition of the type that a bare name stands for, if any. A later `let` hides it.
const Node* named_type(const Builder& builder, const Node& node) {
  if (node.part != Part::Proposition) return nullptr;
  const auto found = builder.type_names.find(builder.name(node));
  if (found == builder.type_names.end() || (builder.is_quoted(node) && !found->second.quoted)) return nullptr;
  const Node* definition = found->second.statement;
  const auto* use = std::get_if<formula::Reference>(&builder.file.formulas[node.id].node);
  if (use == nullptr) return definition;
  const bool hidden = definition > &node || builder.file.formulas[use->formula].span.begin > definition->span.begin;
  return hidden ? nullptr : definition;
}

std::vector<Operand> build_operands(Builder& builder, const Children& nodes) {
  std::vector<Operand> operands;
  for (const Node* node : nodes) {
    Node use = *node;
    operands.push_back(named_type(builder, *node) == nullptr
                           ? classify(builder.file, *node)
                           : Operand{Operand::Kind::Type, build_type_name(builder, builder.name(use), use), use.span});
  }
  if (operands.front().kind == operands.back().kind) return operands;
  for (std::size_t i = 0; i < 2; ++i) {
    const Node& other = *nodes[1 - i];
    if (operands[i].kind != Operand::Kind::Type ||
        (nodes[i]->part == Part::Proposition && named_type(builder, *nodes[i]) > nodes[i] &&
         other.part != Part::Proposition)) {
      continue;
    }
    throw InputError{
        other.part == Part::Proposition
            ? "no type or schema is named " + quoted(builder.name(other)) +
                  "; for an element of that name, write it inside type(…)"
            : "a type can be compared only with a type; to ask about its trees, write 'under' and the type "
              "after the question",
        other.span};
  }
  const auto is_path = [](const Operand& operand) {
    return operand.kind == Operand::Kind::XPath || operand.kind == Operand::Kind::CPath;
  };
  if (is_path(operands[0]) && is_path(operands[1])) return operands;
  for (std::size_t i = 0; i < 2; ++i) operands[i] = {Operand::Kind::Formula, nodes[i]->id, nodes[i]->span};
  return operands;
}

std::string build_expectation(const Builder& builder, const Node& node, bool numeric) {
  const bool is_number = node.part == Part::Number;
  std::string answer = is_number ? builder.number(node).to_string() : builder.name(node);
  const bool possible =
      numeric ? is_number || answer == "unbounded" || answer == "none" : answer == "yes" || answer == "no";
  if (possible || answer == "unknown") return answer;
  throw InputError{
      std::string("expected ") + (numeric ? "a number, unbounded or none" : "yes or no") + ", found " + quoted(answer),
      node.span};
}

}  // namespace

Operand as_operand(const File& file, FormulaId id, Span span) {
  const Formula* formula = &file.formulas[id];
  while (const auto* use = std::get_if<formula::Reference>(&formula->node)) formula = &file.formulas[use->formula];
  if (const auto* path = std::get_if<formula::Reaches>(&formula->node)) return {Operand::Kind::CPath, path->path, span};
  const auto* path = std::get_if<formula::XPath>(&formula->node);
  if (path != nullptr && file.xpaths[path->expr].type == xpath::ValueType::Nodes) {
    return {Operand::Kind::XPath, path->expr, span};
  }
  return {Operand::Kind::Formula, id, span};
}

Question build_question(Builder& builder, Node& statement) {
  Question question{.xml = statement.xml, .span = statement.span};
  Children operands;
  for (const Node* part : children_of(statement)) {
    if (part->part == Part::Sign) {
      question.kind = part->as<Question::Kind>();
    } else if (part->part != Part::Option) {
      operands.push_back(part);
    } else if (const Node* value = children_of(*part)[0]; part->as<Clause>() == Clause::Where) {
      operands.push_back(value);
    } else if (part->as<Clause>() == Clause::Under) {
      question.under = value->id;
    } else {
      question.expect = build_expectation(builder, *value, question.kind >= Question::Kind::Min);
    }
  }
  if (question.kind >= Question::Kind::Empty && question.kind <= Question::Kind::Equivalent) {
    question.operands = build_operands(builder, operands);
    question.xml = question.xml || question.operands[0].kind == Operand::Kind::Type;
    return question;
  }
  for (const Node* node : operands) {
    question.operands.push_back({Operand::Kind::Formula, node->id, node->span});
    if (question.kind <= Question::Kind::Valid && named_type(builder, *node) != nullptr && !question.under) {
      builder.warn(quoted(builder.name(*node)) +
                       " is a label here, not the type of that name; to ask about the type, use "
                       "'empty' or 'under'",
                   node->span);
    }
  }
  if (question.kind >= Question::Kind::Min && operands.size() == 1) {
    const Span nowhere{statement.span.end, statement.span.end};
    question.operands.push_back({Operand::Kind::Formula, builder.add(formula::Constant{}, nowhere), nowhere});
  }
  return question;
}

}  // namespace mutlin::syntax
