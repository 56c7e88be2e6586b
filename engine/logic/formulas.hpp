#pragma once

#include <functional>
#include <map>

#include "core/circuit.hpp"
#include "labels/alphabet.hpp"
#include "logic/variables.hpp"
#include "syntax/ast.hpp"

namespace mutlin::logic {

/// Formulas as signals. A signal's value means something at elements only.
class Formulas {
 public:
  /// Gives the signals of the XPaths and CPaths inside formulas.
  using Paths = std::function<core::Signal(const syntax::Formula&)>;

  Formulas(const syntax::File& file, core::Circuit& circuit, labels::Alphabet& alphabet, Paths paths);

  core::Signal signal(syntax::FormulaId id);

 private:
  core::Signal translate(syntax::FormulaId id);
  core::Signal connect(const syntax::formula::Connective& connective);
  core::Signal compare(syntax::FormulaId id, const syntax::formula::Counts& counts);
  core::Signal grade(const syntax::formula::Graded& graded);
  core::Signal count_paths(core::Signal ends, core::Signal continues, const Integer& bound);
  void bind(const syntax::formula::Fixpoint& fixpoint);
  void solve_equations(const syntax::formula::Fixpoint& fixpoint);

  const syntax::File& file_;
  core::Circuit& circuit_;
  labels::Alphabet& alphabet_;
  Paths paths_;
  FreeVariables free_;
  std::map<syntax::FormulaId, core::Signal> closed_;
  std::map<syntax::VariableId, core::Signal> variables_;
  std::map<syntax::FormulaId, core::Signal> frozen_;  // comparisons that keep their truth from the round before
  std::map<syntax::FormulaId, core::Signal> latest_;  // the last signal of each comparison
  std::map<std::pair<core::Signal, core::Signal>, core::Number> path_counters_;
};

}  // namespace mutlin::logic
