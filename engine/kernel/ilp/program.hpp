#pragma once

#include <cstdint>
#include <vector>

#include "base/budget.hpp"
#include "base/integer.hpp"

// Exact integer linear programming.
namespace mutlin::ilp {

struct Term {
  std::uint32_t variable = 0;
  Integer coefficient;
};

/// The sum of the terms, in which a variable may occur more than once, against the constant.
struct Constraint {
  enum class Relation : std::uint8_t { AtMost, Equal, AtLeast };

  std::vector<Term> terms;
  Relation relation = Relation::Equal;
  Integer constant;
};

/// Every variable is a natural number.
struct Program {
  std::uint32_t variables = 0;
  std::vector<Constraint> constraints;
  std::vector<Term> minimise;  ///< with no terms, any solution will do
};

struct Solution {
  enum class Status : std::uint8_t { Infeasible, Optimal, Unbounded };

  Status status = Status::Infeasible;
  std::vector<Integer> values;  ///< a solution, unless infeasible
  std::vector<Integer> ray;     ///< if unbounded: a step that keeps any solution one, and lowers the objective
  Integer objective;
};

/// Ends on every program.
Solution solve(const Program& program, Budget& budget);

}  // namespace mutlin::ilp
