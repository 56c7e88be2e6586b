#pragma once

#include <map>
#include <vector>

#include "solve/fixpoint/bits.hpp"
#include "solve/fixpoint/layout.hpp"

namespace mutlin::fixpoint {

/// What the equations of the document node and of the other nodes have in common.
struct Frame {
  const circuit::Circuit& circuit;
  const Specification& specification;
  const Lean& lean;
  const Layout& layout;
  bdd::Manager& manager;
  std::map<circuit::Signal, bool> settled;  ///< totals whose truth the goal fixes
};

/// The value of each term at one node, as a function of its inputs and of the variables on its edges. Values are
/// built on demand. A conjunction whose diagram is large is replaced by a variable, with a definition.
class Equations {
 public:
  Equations(const Frame& frame, bool at_document);

  bdd::Bdd value(circuit::Signal signal);
  /// A signal is one bit.
  const Bits& value(circuit::Term term);
  Bits variables(std::uint32_t slot, Side side) const;
  /// The constraint that gives meaning to a variable that names a conjunction or a test.
  const bdd::Bdd& definition(bdd::Variable variable) const { return definitions_.at(variable); }

 private:
  bdd::Bdd known(circuit::Signal signal) const;
  bdd::Bdd compute(circuit::Signal signal);
  Bits compute(circuit::Number number);
  bdd::Bdd conjunction(circuit::Signal signal);
  bdd::Bdd named_if_due(circuit::Signal signal, const bdd::Bdd& value);
  Bits neighbour(circuit::Term term, circuit::Move move) const;

  const Frame& frame_;
  bool at_document_;
  std::vector<Bits> values_;
  std::map<bdd::Variable, bdd::Bdd> definitions_;
};

}  // namespace mutlin::fixpoint
