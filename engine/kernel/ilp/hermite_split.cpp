// The rows of the tableau, taken modulo 1, generate a finite group of congruences that every integer point meets.
// Elimination in that group, as for the Hermite normal form, clears one variable after another from them, the cheapest
// first, while some congruence still fails at the vertex. What is left can be repaired only by dear variables, so both
// sides of its split raise the bound; if no variable is left, both sides are empty. When all that are left have one
// sign, the split is Gomory's cut. The cost is a few tableau rows: the group has at most log(determinant) generators.
#include <algorithm>
#include <limits>

#include "kernel/ilp/split.hpp"

namespace mutlin::ilp {
namespace {

constexpr int kFailedClearings = 32;
constexpr int kMultiples = 6;

/// Generators of a group of vectors modulo one number.
struct Congruences {
  Integer modulus = 1;
  std::vector<std::vector<Integer>> rows;

  bool any_at(std::size_t column) const {
    return std::any_of(rows.begin(), rows.end(), [&](const auto& row) { return !row[column].is_zero(); });
  }

  /// Euclid's algorithm on the rows from `first` on, after which only that one is not zero in the column.
  void gather(std::size_t first, std::size_t column, Budget& budget) {
    for (std::size_t r = first + 1; r < rows.size(); ++r) {
      while (!rows[r][column].is_zero()) {
        const Integer times = rows[first][column] / rows[r][column];
        for (std::size_t k = 0; k < rows[r].size() && !times.is_zero(); ++k) {
          if (!rows[r][k].is_zero()) rows[first][k] = residue(rows[first][k] - times * rows[r][k], modulus);
        }
        std::swap(rows[first], rows[r]);
        budget.tick(1 + rows[r].size() / 2);
      }
    }
  }

  /// Goes to the subgroup that is zero in the column.
  void clear(std::size_t column, Budget& budget) {
    gather(0, column, budget);
    const Integer order = modulus / gcd(modulus, rows[0][column]);
    for (Integer& entry : rows[0]) entry = entry * order % modulus;
  }
};

/// Few generators of the multipliers, modulo 1, that give every basic variable an integer coefficient.
Congruences multiplier_group(const Simplex& simplex) {
  Congruences group;
  for (const Simplex::Row& row : simplex.rows()) group.modulus = lcm(group.modulus, row.denominator);
  for (const Simplex::Row& row : simplex.rows()) {
    if (row.denominator == 1) continue;
    std::vector<Integer>& entries = group.rows.emplace_back(simplex.rows().size());
    for (const Term& term : row.multipliers) {
      entries[term.variable] = residue(term.coefficient, row.denominator) * (group.modulus / row.denominator);
    }
  }
  std::size_t rank = 0;
  for (std::size_t column = 0; column < simplex.rows().size() && rank < group.rows.size(); ++column) {
    group.gather(rank, column, simplex.budget());
    if (!group.rows[rank][column].is_zero()) ++rank;
  }
  group.rows.resize(rank);
  return group;
}

/// Each row becomes: the coefficients of the variables, the constant, and then the multipliers that it had.
void expand_rows(Congruences& group, const Simplex& simplex) {
  for (std::vector<Integer>& row : group.rows) {
    const Form multipliers = sparse(row);
    std::vector<Integer> entries = simplex.expand(multipliers);
    entries.push_back(simplex.constant_of(multipliers));
    for (Integer& entry : entries) entry = residue(entry, group.modulus);
    entries.insert(entries.end(), row.begin(), row.end());
    row = std::move(entries);
  }
}

/// How far the two sides of the split on `times` * row raise the objective at their first pivot.
double promise(const std::vector<Integer>& row, int times, const Integer& modulus, std::size_t constant,
               const std::vector<std::uint32_t>& movable, const std::vector<Integer>& costs) {
  const Integer target = row[constant] * times % modulus;
  if (target.is_zero()) return -1;
  constexpr double kEmpty = 1e100;
  double up = kEmpty;
  double down = kEmpty;
  for (const std::uint32_t j : movable) {
    const Integer entry = row[j] * times % modulus;
    if (entry.is_zero()) continue;
    const double cost = costs[j].to_double() + 1e-3;
    if (entry <= target) {
      up = std::min(up, cost * target.to_double() / entry.to_double());
    } else {
      down = std::min(down, cost * (modulus - target).to_double() / (modulus - entry).to_double());
    }
  }
  return std::min(up, down) + 1e-3 * std::min(std::max(up, down), 1e2 * std::min(up, down));
}

}  // namespace

Split hermite_split(const Simplex& simplex) {
  Budget& budget = simplex.budget();
  Congruences group = multiplier_group(simplex);
  expand_rows(group, simplex);
  const std::size_t constant = simplex.variables();
  const std::vector<Integer> costs = simplex.reduced_costs();
  std::vector<std::uint32_t> movable;
  for (std::uint32_t j = 0; j < constant; ++j) {
    if (simplex.may_enter(j) && group.any_at(j)) movable.push_back(j);
  }
  std::sort(movable.begin(), movable.end(),
            [&](std::uint32_t a, std::uint32_t b) { return costs[a] == costs[b] ? a < b : costs[a] < costs[b]; });
  budget.tick(constant + 4 * movable.size());

  int failures = 0;
  for (const std::uint32_t j : movable) {
    if (!group.any_at(j)) continue;
    Congruences trial{group.modulus};
    for (const std::vector<Integer>& row : group.rows) trial.rows.push_back({row[j], row[constant]});
    trial.clear(0, budget);
    if (trial.any_at(1)) {
      group.clear(j, budget);
    } else if (++failures == kFailedClearings) {
      break;
    }
  }

  std::size_t best = 0;
  int best_times = 0;
  double best_promise = 0;
  for (std::size_t r = 0; r < group.rows.size(); ++r) {
    if (group.rows[r][constant].is_zero()) continue;
    for (int times = 1; times <= kMultiples && group.modulus >= 2 * times; ++times) {
      const double value = promise(group.rows[r], times, group.modulus, constant, movable, costs);
      budget.tick(movable.size());
      if (best_times != 0 && !(value > best_promise)) continue;
      best = r;
      best_times = times;
      best_promise = value;
    }
  }

  std::vector<Integer> multipliers(simplex.rows().size());
  for (std::size_t i = 0; i < multipliers.size(); ++i) {
    multipliers[i] = group.rows[best][constant + 1 + i] * best_times % group.modulus;
  }
  const Form combination = sparse(multipliers);
  const Integer total = simplex.constant_of(combination);
  const Integer target = residue(total, group.modulus);
  std::vector<Integer> coefficients = simplex.expand(combination);
  for (std::uint32_t j = 0; j < constant; ++j) {
    if (coefficients[j].is_zero()) continue;
    coefficients[j] = simplex.is_fixed(j) ? 0 : ceil_div(coefficients[j] - target, group.modulus);
  }
  return {sparse(coefficients), floor_div(total, group.modulus)};
}

}  // namespace mutlin::ilp
