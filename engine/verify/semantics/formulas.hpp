#pragma once

#include <functional>
#include <string>
#include <unordered_map>
#include <vector>

#include "read/syntax/ast.hpp"
#include "verify/semantics/tree.hpp"
#include "verify/semantics/walk.hpp"
#include "verify/semantics/xpath_sets.hpp"

namespace mutlin::semantics {

/// Says which names are free propositions.
using IsMark = std::function<bool(const std::string&)>;
IsMark marks_of(const syntax::Question& question);

/// The formulas whose values that of a formula is made from. A variable has its definition.
std::vector<syntax::FormulaId> operands_of(const syntax::File& file, syntax::FormulaId formula);
/// The names and qualifiers of a CPath.
std::vector<syntax::FormulaId> tests_of(const syntax::File& file, syntax::CPathId path);

/// The meaning of formulas and of CPath on one tree. Each sub-formula is evaluated once, for all nodes together.
class Formulas {
 public:
  Formulas(const syntax::File& file, IsMark is_mark, Tree& tree)
      : file_(file), is_mark_(std::move(is_mark)), tree_(tree), xpath_(file, tree), memory_(tree.budget()) {}

  /// The elements where it holds. It may be a part of a fixpoint.
  const Set& holds(syntax::FormulaId formula);
  /// At an element outside every loop. Paths at the top of the formula are followed from there only.
  bool holds_at(syntax::FormulaId formula, NodeId element);
  Integer total(const syntax::Sum& sum);
  /// What a CPath or an XPath selects from any of the elements.
  Set select(const syntax::Operand& path, const Set& from);
  XPathSets& xpath() { return xpath_; }

 private:
  using Ids = std::vector<syntax::FormulaId>;

  struct Entry {
    Set nodes;
    bool known = false;
  };

  /// From the values of its operands, at the nodes of `where` at least.
  Set compute(syntax::FormulaId formula, const Set& where);
  Integer sum_of(const std::vector<syntax::formula::Counts::Term>& terms) const;
  Set graded(const syntax::formula::Graded& graded, const Set& where);
  Set reaches(const syntax::formula::Reaches& reaches, const Set& where);
  /// Adds a CPath to the walk. Unless it intersects or subtracts, `end` gets all of its targets.
  Walk::Accepts add_path(Walk& walk, Walk::State from, syntax::CPathId path, std::optional<Walk::State>& end);
  bool holds_at(syntax::FormulaId formula, NodeId element, unsigned depth,
                std::unordered_map<syntax::FormulaId, bool>& seen);

  // In fixpoints.cpp.
  void solve(const Ids& formulas);
  void solve_cycle(const Ids& cycle);
  void solve_with_cut(const Ids& cycle, const std::vector<Ids>& cuts);
  /// The cuts take turns.
  void iterate(const Ids& cycle, const std::vector<Ids>& cuts);
  void sweep(const Ids& cycle);

  const Set& value(syntax::FormulaId formula) const { return entries_.at(formula).nodes; }
  void store(syntax::FormulaId formula, Set nodes);

  const syntax::File& file_;
  IsMark is_mark_;
  Tree& tree_;
  XPathSets xpath_;
  Reservation memory_;
  std::unordered_map<syntax::FormulaId, Entry> entries_;
};

}  // namespace mutlin::semantics
