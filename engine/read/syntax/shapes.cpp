// Two arguments that are written alike have one shape, wherever they stand, so their calls are shared.
#include "read/syntax/expander.hpp"

namespace mutlin::syntax {
namespace {

template <typename Enumeration>
std::string code_of(Enumeration value) {
  return std::to_string(static_cast<unsigned>(value)) + ' ';
}

}  // namespace

std::string Expander::key_of(const std::vector<formula::Counts::Term>& terms) {
  std::string key;
  for (const formula::Counts::Term& term : terms)
    key += term.coefficient.to_string() + '*' + code_of(shape_of(term.counted)) + term.modulus.to_string() + ' ';
  return key;
}

std::string Expander::key_of(const Function& function, const OpenCall& call) {
  std::string key = code_of(function.cases.front().statement);
  for (const Binding& argument : call.arguments) {
    const Value value = argument.value;
    key += ',' + code_of(value.sort);
    if (value.sort == Value::Sort::Sum) key += key_of(sums_[value.id].terms) + sums_[value.id].constant.to_string();
    if (value.sort != Value::Sort::Sum) key += code_of(value.sort == Value::Sort::Term ? shape_of(value.id) : value.id);
  }
  return key;
}

std::uint32_t Expander::shape_of(FormulaId id) {
  while (const auto* use = std::get_if<formula::Reference>(&file.formulas[id].node)) id = use->formula;
  if (const auto known = shapes_of_.find(id); known != shapes_of_.end()) return known->second;
  const auto& node = file.formulas[id].node;
  std::string key = code_of(node.index());
  std::vector<FormulaId> operands;
  if (const auto* constant = std::get_if<formula::Constant>(&node)) {
    key += code_of(constant->value);
  } else if (const auto* name = std::get_if<formula::Name>(&node)) {
    key += name->name;
  } else if (const auto* use = std::get_if<formula::Variable>(&node)) {
    key += code_of(use->variable);
  } else if (const auto* negation = std::get_if<formula::Not>(&node)) {
    operands = {negation->operand};
  } else if (const auto* connective = std::get_if<formula::Connective>(&node)) {
    key += code_of(connective->kind);
    operands = connective->operands;
  } else if (const auto* diamond = std::get_if<formula::Diamond>(&node)) {
    key += code_of(diamond->direction) + code_of(diamond->reach);
    operands = {diamond->operand};
  } else if (const auto* counts = std::get_if<formula::Counts>(&node)) {
    key += key_of(counts->terms) + code_of(counts->comparison) + counts->constant.to_string();
  } else if (const auto* graded = std::get_if<formula::Graded>(&node)) {
    key += code_of(graded->kind) + graded->grade.to_string() + ' ';
    operands = {graded->first, graded->second};
  } else {
    const auto* path = std::get_if<formula::XPath>(&node);
    key += code_of(path != nullptr ? path->expr : id);
  }
  for (const FormulaId operand : operands) key += code_of(shape_of(operand));
  return shapes_of_[id] = shapes_.try_emplace(std::move(key), shapes_.size()).first->second;
}

}  // namespace mutlin::syntax
