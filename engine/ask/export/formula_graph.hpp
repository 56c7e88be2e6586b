#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "base/budget.hpp"
#include "base/integer.hpp"
#include "read/syntax/ast.hpp"

namespace mutlin::exports {

/// A term, or its negation.
struct Literal {
  std::uint32_t code = 0;

  std::uint32_t term() const { return code >> 1U; }
  bool negated() const { return (code & 1U) != 0; }
  Literal operator!() const { return {code ^ 1U}; }
  Literal negated_if(bool negate) const { return {code ^ static_cast<std::uint32_t>(negate)}; }
  auto operator<=>(const Literal&) const = default;
};

inline constexpr Literal kAlways{0};
inline constexpr Literal kNever{1};

struct Term {
  enum class Kind : std::uint8_t {
    And,       ///< `true` has no operands
    Name,      ///< `name`
    Step,      ///< the one operand holds one step away in `direction`
    Variable,  ///< the one operand; cycles pass through these
    Count,     ///< the counts of the operands, times the `coefficients`, add up to more than `constant`
  };

  Kind kind = Kind::And;
  std::vector<Literal> operands;
  syntax::Direction direction = syntax::Direction::Down;
  std::string name;
  std::vector<Integer> coefficients;
  Integer constant;
  bool uniform = false;  ///< known to be the same at every node
};

/// Formulas of pure μTLIN as a graph, shared and with constants folded. As in a circuit, each cycle takes a step and
/// never its opposite, so the equations have one solution even where they are not monotone.
class FormulaGraph {
 public:
  explicit FormulaGraph(Budget& budget);

  Literal name(const std::string& name);
  Literal all(std::vector<Literal> operands);
  Literal any(std::vector<Literal> operands);
  Literal step(syntax::Direction direction, Literal operand);
  /// `operand` holds here, or after some steps in the direction.
  Literal eventually(syntax::Direction direction, Literal operand);
  Literal root() { return !step(syntax::Direction::Up, kAlways); }
  Literal count_above(std::vector<Literal> counted, std::vector<Integer> coefficients, Integer constant);
  Literal declare() { return add({.kind = Term::Kind::Variable, .operands = {kNever}}); }
  void define(Literal declared, Literal definition) { terms_[declared.term()].operands = {definition}; }

  const Term& operator[](Literal literal) const { return terms_[literal.term()]; }
  std::uint32_t size() const { return static_cast<std::uint32_t>(terms_.size()); }

 private:
  Literal add(Term term);

  Budget& budget_;
  Reservation memory_;
  std::vector<Term> terms_;
  std::map<std::string, Literal> names_;
  std::map<std::vector<Literal>, Literal> conjunctions_;
  std::map<std::pair<syntax::Direction, Literal>, Literal> steps_;
  std::map<std::pair<syntax::Direction, Literal>, Literal> closures_;
};

}  // namespace mutlin::exports
