#include "encode/formula/variables.hpp"

#include <algorithm>

namespace mutlin::formula {

namespace form = syntax::formula;
using syntax::FormulaId;
using syntax::VariableId;

std::vector<FormulaId> tests_of(const syntax::File& file, syntax::CPathId path) {
  std::vector<FormulaId> tests;
  for (std::vector<syntax::CPathId> pending{path}; !pending.empty();) {
    const syntax::CPath& next = file.cpaths[pending.back()];
    pending.pop_back();
    pending.insert(pending.end(), next.operands.begin(), next.operands.end());
    for (const syntax::CPath::Step& step : next.steps) tests.insert(tests.end(), step.tests.begin(), step.tests.end());
  }
  return tests;
}

std::vector<FormulaId> operands_of(const syntax::File& file, const syntax::Formula& formula) {
  const auto& node = formula.node;
  if (const auto* reference = std::get_if<form::Reference>(&node)) return {reference->formula};
  if (const auto* negation = std::get_if<form::Not>(&node)) return {negation->operand};
  if (const auto* connective = std::get_if<form::Connective>(&node)) return connective->operands;
  if (const auto* diamond = std::get_if<form::Diamond>(&node)) return {diamond->operand};
  if (const auto* reaches = std::get_if<form::Reaches>(&node)) return tests_of(file, reaches->path);
  std::vector<FormulaId> operands;
  if (const auto* graded = std::get_if<form::Graded>(&node)) {
    operands.push_back(graded->first);
    if (graded->second != graded->first) operands.push_back(graded->second);
  } else if (const auto* counts = std::get_if<form::Counts>(&node)) {
    for (const form::Counts::Term& term : counts->terms) operands.push_back(term.counted);
  } else if (const auto* fixpoint = std::get_if<form::Fixpoint>(&node)) {
    for (const VariableId variable : fixpoint->variables) operands.push_back(file.variables[variable].definition);
    operands.push_back(fixpoint->body);
  }
  return operands;
}

const std::set<VariableId>& FreeVariables::of(FormulaId id) {
  static const std::set<VariableId> none;
  const syntax::Formula& formula = file_.formulas[id];
  if (file_.variables.empty() || std::holds_alternative<form::Reference>(formula.node)) return none;
  if (const auto known = free_.find(id); known != free_.end()) return known->second;
  std::set<VariableId> variables;
  if (const auto* use = std::get_if<form::Variable>(&formula.node)) variables.insert(use->variable);
  for (const FormulaId operand : operands_of(file_, formula)) {
    const std::set<VariableId>& inner = of(operand);
    budget_.tick(1 + inner.size());
    variables.insert(inner.begin(), inner.end());
  }
  if (const auto* fixpoint = std::get_if<form::Fixpoint>(&formula.node)) {
    for (const VariableId bound : fixpoint->variables) variables.erase(bound);
  }
  return free_[id] = std::move(variables);
}

bool FreeVariables::depends_on(FormulaId formula, const std::set<VariableId>& variables) {
  const std::set<VariableId>& used = of(formula);
  return std::any_of(used.begin(), used.end(), [&](VariableId variable) { return variables.contains(variable); });
}

std::vector<FormulaId> FreeVariables::comparisons_in(const form::Fixpoint& fixpoint) {
  std::set<VariableId> dependent(fixpoint.variables.begin(), fixpoint.variables.end());
  std::vector<FormulaId> pending;
  std::vector<FormulaId> comparisons;
  std::set<FormulaId> seen;
  pending.reserve(fixpoint.variables.size());
  for (const VariableId variable : fixpoint.variables) pending.push_back(file_.variables[variable].definition);
  while (!pending.empty()) {
    budget_.tick();
    const FormulaId id = pending.back();
    pending.pop_back();
    if (!seen.insert(id).second || !depends_on(id, dependent)) continue;
    const syntax::Formula& formula = file_.formulas[id];
    if (std::holds_alternative<form::Counts>(formula.node)) {
      comparisons.push_back(id);
      continue;
    }
    if (const auto* inner = std::get_if<form::Fixpoint>(&formula.node)) {
      dependent.insert(inner->variables.begin(), inner->variables.end());
    }
    for (const FormulaId operand : operands_of(file_, formula)) pending.push_back(operand);
  }
  return comparisons;
}

}  // namespace mutlin::formula
