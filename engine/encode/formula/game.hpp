#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "encode/alphabet/alphabet.hpp"
#include "encode/circuit/circuit.hpp"
#include "encode/formula/variables.hpp"
#include "read/syntax/ast.hpp"

// Fixpoint equations as a game on the binary tree. There is no negation: a formula under one is lowered as its dual,
// so a position has its value because some of its operands have the same value.
namespace mutlin::formula {

using PositionId = std::uint32_t;

struct Position {
  enum class Kind : std::uint8_t {
    Leaf,      ///< `signal`, which does not depend on the equations
    All,       ///< of the operands
    Any,       ///< of the operands
    Step,      ///< each operand, at the neighbour of its move; a node has one of these neighbours at most
    Alias,     ///< the one operand, given later; it leads one way only
    Variable,  ///< the one operand, given later
    Many,      ///< at least `bound` children have operand 1; with an operand 2, descendants, reached through that
    Fan,       ///< has no value: it leads from operand 0 of a `Many` to all that it counts
    Pick,      ///< has no value: it leads to its operand where a `Many` relies on that
  };

  Kind kind = Kind::Leaf;
  std::vector<PositionId> operands;
  std::vector<circuit::Move> moves;
  /// A dual `Step` holds without a neighbour, a dual `Many` is the negation of one that counts where its operands
  /// fail, and a dual `Variable` is greatest.
  bool dual = false;
  bool valued = true;
  circuit::Signal signal;
  syntax::VariableId variable = 0;
  Integer bound;
};

struct Game {
  std::vector<Position> positions;    ///< each after its operands, but for aliases and variables
  std::vector<PositionId> solutions;  ///< of the fixpoint's variables
};

/// `closed` gives the signal of a formula that does not depend on the variables, or only through a count.
Game game_of(const syntax::File& file, const syntax::formula::Fixpoint& fixpoint, FreeVariables& free,
             circuit::Circuit& circuit, const alphabet::Alphabet& alphabet,
             const std::function<circuit::Signal(syntax::FormulaId)>& closed);

/// How many elements, of this node, its later siblings and those that `continues` leads down to, `ends` holds at.
circuit::Number count_ends(circuit::Circuit& circuit, circuit::Signal ends, circuit::Signal continues);

/// The signal of each position. It adds the guesses and the requirements that make them the true solution.
std::vector<circuit::Signal> solve(const Game& game, circuit::Circuit& circuit, circuit::Signal element);

}  // namespace mutlin::formula
