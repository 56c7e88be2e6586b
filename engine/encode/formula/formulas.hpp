#pragma once

#include <functional>
#include <map>

#include "encode/alphabet/alphabet.hpp"
#include "encode/circuit/circuit.hpp"
#include "encode/formula/remainders.hpp"
#include "encode/formula/variables.hpp"
#include "read/syntax/ast.hpp"

namespace mutlin::formula {

/// Formulas as signals. A signal's value means something at elements only.
class Formulas {
 public:
  /// Gives the signals of the XPaths, CPaths and types inside formulas.
  using Paths = std::function<circuit::Signal(const syntax::Formula&)>;

  Formulas(const syntax::File& file, circuit::Circuit& circuit, alphabet::Alphabet& alphabet, Paths paths);

  circuit::Signal signal(syntax::FormulaId id);
  std::vector<circuit::Tally> tallies(const std::vector<syntax::formula::Counts::Term>& terms);

 private:
  circuit::Signal translate(syntax::FormulaId id);
  circuit::Signal connect(const syntax::formula::Connective& connective);
  circuit::Signal compare(syntax::FormulaId id, const syntax::formula::Counts& counts);
  circuit::Tally tally(const syntax::formula::Counts::Term& term);
  circuit::Signal grade(const syntax::formula::Graded& graded);
  circuit::Signal count_paths(circuit::Signal ends, circuit::Signal continues, const Integer& bound);
  void bind(const syntax::formula::Fixpoint& fixpoint);
  void solve_equations(const syntax::formula::Fixpoint& fixpoint);
  void solve_as_game(const syntax::formula::Fixpoint& fixpoint);

  const syntax::File& file_;
  circuit::Circuit& circuit_;
  alphabet::Alphabet& alphabet_;
  Paths paths_;
  FreeVariables free_;
  Remainders remainders_{circuit_};
  std::map<syntax::FormulaId, circuit::Signal> closed_;
  std::map<syntax::FormulaId, circuit::Signal> open_;  // for as long as the variables keep their signals
  std::map<syntax::VariableId, circuit::Signal> variables_;
  std::map<syntax::FormulaId, circuit::Signal> frozen_;  // comparisons that keep their truth from the round before
  std::map<syntax::FormulaId, circuit::Signal> latest_;  // the last signal of each comparison
  std::map<std::pair<circuit::Signal, circuit::Signal>, circuit::Number> path_counters_;
};

}  // namespace mutlin::formula
