#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "kernel/ilp/form.hpp"

namespace mutlin::ilp {

/// Rational coordinates over one positive denominator.
struct Point {
  std::vector<Integer> numerators;
  Integer denominator = 1;
};

/// A linear program over non-negative rationals, with a current basis. Each constraint adds one variable, its slack,
/// which later constraints may use. A copy shares the constraints, and goes on from the same basis.
class Simplex {
 public:
  /// A combination of the constraints that reads: denominator * basic + (terms in non-basic variables) = value.
  struct Row {
    Form multipliers;  ///< of the constraints, by their index
    Integer denominator = 1;
    Integer value;
    std::uint32_t basic = 0;
  };

  Simplex(std::uint32_t variables, Budget& budget) : budget_(&budget), state_(variables, State::NonBasic) {}

  /// Adds form <= constant, or form = constant. The basis stays optimal, but may cease to be feasible.
  void add_constraint(Form form, const Integer& constant, bool equal = false);
  void set_objective(Form minimise);
  /// Keeps a non-basic variable at zero from now on.
  void fix(std::uint32_t variable) { state_[variable] = State::Fixed; }

  /// The dual method: from a basis with no negative reduced cost to an optimal one. False if there is no solution.
  bool restore_feasibility();
  /// The primal method: from a feasible basis to an optimal one. Returns an integer ray if there is no optimum.
  std::optional<std::vector<Integer>> optimise();
  /// Takes the slacks of equalities out of an optimal basis, so that the rows show the whole lattice of solutions.
  void expel_fixed_variables();

  std::uint32_t variables() const { return static_cast<std::uint32_t>(state_.size()); }
  /// Whether the variable is non-basic and not fixed.
  bool may_enter(std::uint32_t variable) const { return state_[variable] == State::NonBasic; }
  bool is_fixed(std::uint32_t variable) const { return state_[variable] >= State::Fixed; }
  const std::vector<Row>& rows() const { return rows_; }
  /// The objective is (sum of reduced cost * variable - value) / denominator.
  const Row& objective() const { return objective_; }
  std::vector<Integer> reduced_costs() const;
  /// The coefficient of each variable in a combination of the constraints, and its constant.
  std::vector<Integer> expand(const Form& multipliers) const;
  Integer constant_of(const Form& multipliers) const;
  bool is_integral() const;
  Point vertex() const;
  /// About the memory that a copy takes.
  std::uint64_t bytes() const;
  Budget& budget() const { return *budget_; }

 private:
  enum class State : std::uint8_t { Basic, NonBasic, Fixed, FixedBasic };
  struct Equation {
    Form form;
    Integer constant;
  };

  void accumulate(const Form& multipliers, std::vector<Integer>& sum) const;
  std::vector<Integer> column(std::uint32_t variable) const;
  void eliminate_basic_variables(Row& row, const Form& form) const;
  std::optional<std::size_t> infeasible_row(bool by_index) const;
  std::optional<std::uint32_t> dual_ratio_test(const std::vector<Integer>& entries, int sign,
                                               const std::vector<Integer>& costs,
                                               const std::vector<double>* nudges) const;
  std::optional<std::size_t> primal_ratio_test(const std::vector<Integer>& entries,
                                               const std::vector<double>* nudges) const;
  std::vector<Integer> ray(std::uint32_t entering, const std::vector<Integer>& entries) const;
  void pivot(std::size_t leaving, std::uint32_t entering, const std::vector<Integer>& row_entries,
             const std::vector<Integer>& column_entries, std::vector<Integer>& costs);
  bool is_stalled(std::uint64_t idle_pivots) const { return idle_pivots > 100 + 20 * rows_.size(); }

  Budget* budget_;
  std::vector<State> state_;
  std::vector<std::shared_ptr<const Equation>> equations_;
  std::vector<Row> rows_;
  std::shared_ptr<const Form> cost_ = std::make_shared<const Form>();
  Row objective_;
};

}  // namespace mutlin::ilp
