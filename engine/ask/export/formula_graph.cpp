#include "ask/export/formula_graph.hpp"

#include <algorithm>

#include "ask/export/limits.hpp"

namespace mutlin::exports {

FormulaGraph::FormulaGraph(Budget& budget) : budget_(budget), memory_(budget) { add({.uniform = true}); }

Literal FormulaGraph::add(Term term) {
  budget_.tick(8 + term.operands.size());
  memory_.grow(sizeof(Term) + 96 + 2 * sizeof(Literal) * term.operands.size());
  check_size(terms_.size() * 4);
  terms_.push_back(std::move(term));
  return {2 * (size() - 1)};
}

Literal FormulaGraph::name(const std::string& name) {
  const auto [known, added] = names_.emplace(name, kNever);
  return added ? known->second = add({.kind = Term::Kind::Name, .name = name}) : known->second;
}

Literal FormulaGraph::all(std::vector<Literal> operands) {
  std::erase(operands, kAlways);
  std::sort(operands.begin(), operands.end());
  operands.erase(std::unique(operands.begin(), operands.end()), operands.end());
  if (operands.empty()) return kAlways;
  const auto opposite = [](Literal a, Literal b) { return a == !b; };
  if (operands[0] == kNever || std::adjacent_find(operands.begin(), operands.end(), opposite) != operands.end()) {
    return kNever;
  }
  if (operands.size() == 1) return operands[0];
  const auto [known, added] = conjunctions_.emplace(operands, kNever);
  if (!added) return known->second;
  const bool uniform = std::all_of(operands.begin(), operands.end(), [&](Literal x) { return (*this)[x].uniform; });
  return known->second = add({.operands = std::move(operands), .uniform = uniform});
}

Literal FormulaGraph::any(std::vector<Literal> operands) {
  for (Literal& operand : operands) operand = !operand;
  return !all(std::move(operands));
}

Literal FormulaGraph::step(syntax::Direction direction, Literal operand) {
  if (operand == kNever) return kNever;
  const auto [known, added] = steps_.emplace(std::pair(direction, operand), kNever);
  if (added) known->second = add({.kind = Term::Kind::Step, .operands = {operand}, .direction = direction});
  return known->second;
}

Literal FormulaGraph::eventually(syntax::Direction direction, Literal operand) {
  if ((*this)[operand].uniform) return operand;
  const auto [known, added] = closures_.emplace(std::pair(direction, operand), kNever);
  if (!added) return known->second;
  known->second = declare();
  define(known->second, any({operand, step(direction, known->second)}));
  return known->second;
}

Literal FormulaGraph::count_above(std::vector<Literal> counted, std::vector<Integer> coefficients, Integer constant) {
  if (std::all_of(counted.begin(), counted.end(), [](Literal x) { return x == kNever; })) {
    return kNever.negated_if(constant.sign() < 0);
  }
  return add({.kind = Term::Kind::Count,
              .operands = std::move(counted),
              .coefficients = std::move(coefficients),
              .constant = std::move(constant),
              .uniform = true});
}

}  // namespace mutlin::exports
