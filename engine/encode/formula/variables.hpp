#pragma once

#include <optional>
#include <set>
#include <vector>

#include "base/budget.hpp"
#include "read/syntax/ast.hpp"

namespace mutlin::formula {

/// The formulas directly inside this one, with the definitions of a fixpoint and the tests of a CPath.
std::vector<syntax::FormulaId> operands_of(const syntax::File& file, const syntax::Formula& formula);
std::vector<syntax::FormulaId> tests_of(const syntax::File& file, syntax::CPathId path);

/// Which fixpoint variables a formula depends on.
class FreeVariables {
 public:
  FreeVariables(const syntax::File& file, Budget& budget) : file_(file), budget_(budget) {}

  bool is_closed(syntax::FormulaId formula) { return of(formula).empty(); }
  bool depends_on(syntax::FormulaId formula, const std::set<syntax::VariableId>& variables);
  /// The outermost comparisons of counts, in the fixpoint's equations, that depend on its variables.
  std::vector<syntax::FormulaId> comparisons_in(const syntax::formula::Fixpoint& fixpoint);

 private:
  const std::set<syntax::VariableId>& of(syntax::FormulaId formula);

  const syntax::File& file_;
  Budget& budget_;
  std::map<syntax::FormulaId, std::set<syntax::VariableId>> free_;
};

}  // namespace mutlin::formula
