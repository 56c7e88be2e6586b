// The revised simplex method, in integers. The tableau is never stored: each of its rows is kept as the sparse
// multipliers that make it from the constraints, in lowest terms, so numbers stay as small as the subdeterminants.
// A pivot costs one pass over the variables and one over the constraints that its row combines. Flows are very
// degenerate, so exact ties in a ratio test are broken as an infinitesimal perturbation would break them. After too
// many pivots without progress the choices follow Bland's rule, which cannot cycle.
#include "kernel/ilp/simplex.hpp"

#include <algorithm>
#include <cmath>

#include "base/hash.hpp"

namespace mutlin::ilp {
namespace {

/// Makes `row` keep * row + add * other, where `other` lacks the basic variable of `row`. Returns the common factor
/// that it then took out.
Integer add_multiple(Simplex::Row& row, const Integer& keep, const Integer& add, const Simplex::Row& other) {
  row.multipliers = combine(keep, row.multipliers, add, other.multipliers);
  row.value = keep * row.value + add * other.value;
  row.denominator *= keep;
  Integer common = common_divisor(row.multipliers, row.denominator);
  if (common != 1) {
    for (Term& term : row.multipliers) term.coefficient /= common;
    row.value /= common;
    row.denominator /= common;
  }
  return common;
}

/// The budget's steps for `count` operations on numbers about as long as `sample`.
std::uint64_t steps_for(std::size_t count, const Integer& sample) {
  return 1 + (sample.bit_width() < 32 ? count / 8 : count * 2);
}

/// Looks random, in [1, 2).
double jitter(std::size_t index) {
  return 1 + static_cast<std::uint16_t>(hash_combine(0, static_cast<std::uint32_t>(hash_combine(1, index)))) / 65536.0;
}

std::vector<double> perturbation(std::size_t size) {
  std::vector<double> nudges(size);
  for (std::size_t k = 0; k < size; ++k) nudges[k] = jitter(k);
  return nudges;
}

/// Carries a perturbation of the costs, or of the values, through a pivot on `entries[pivot]`.
void carry(std::vector<double>& nudges, const std::vector<Integer>& entries, std::size_t pivot) {
  const double step = nudges[pivot] / entries[pivot].to_double();
  for (std::size_t k = 0; k < entries.size(); ++k) {
    if (entries[k].is_zero()) continue;
    nudges[k] -= step * entries[k].to_double();
    if (!(nudges[k] > 0)) nudges[k] = jitter(k);
  }
}

/// Whether `a` wins a tie against `b`.
bool nudged_ahead(const std::vector<double>& nudges, const std::vector<Integer>& entries, std::size_t a,
                  std::size_t b) {
  return nudges[a] * std::abs(entries[b].to_double()) < nudges[b] * std::abs(entries[a].to_double());
}

}  // namespace

void Simplex::add_constraint(Form form, const Integer& constant, bool equal) {
  Row row{{{static_cast<std::uint32_t>(equations_.size()), 1}}, 1, constant, variables()};
  eliminate_basic_variables(row, form);
  form.push_back({row.basic, 1});
  equations_.push_back(std::make_shared<const Equation>(Equation{std::move(form), constant}));
  state_.push_back(equal ? State::FixedBasic : State::Basic);
  rows_.push_back(std::move(row));
}

void Simplex::set_objective(Form minimise) {
  objective_ = {};
  eliminate_basic_variables(objective_, minimise);
  cost_ = std::make_shared<const Form>(std::move(minimise));
}

void Simplex::eliminate_basic_variables(Row& row, const Form& form) const {
  for (const Row& other : rows_) {
    const Integer* coefficient = find_coefficient(form, other.basic);
    if (coefficient == nullptr) continue;
    add_multiple(row, other.denominator, -*coefficient * row.denominator, other);
    budget_->tick(steps_for(row.multipliers.size(), row.denominator));
  }
  budget_->tick(rows_.size());
}

void Simplex::accumulate(const Form& multipliers, std::vector<Integer>& sum) const {
  for (const Term& multiplier : multipliers) {
    const Form& form = equations_[multiplier.variable]->form;
    for (const Term& term : form) sum[term.variable] += multiplier.coefficient * term.coefficient;
    budget_->tick(steps_for(form.size(), multiplier.coefficient));
  }
}

std::vector<Integer> Simplex::expand(const Form& multipliers) const {
  std::vector<Integer> sum(variables());
  accumulate(multipliers, sum);
  return sum;
}

Integer Simplex::constant_of(const Form& multipliers) const {
  Integer sum;
  for (const Term& multiplier : multipliers) sum += multiplier.coefficient * equations_[multiplier.variable]->constant;
  return sum;
}

std::vector<Integer> Simplex::reduced_costs() const {
  std::vector<Integer> costs = expand(objective_.multipliers);
  for (const Term& term : *cost_) costs[term.variable] += objective_.denominator * term.coefficient;
  return costs;
}

std::vector<Integer> Simplex::column(std::uint32_t variable) const {
  Form original;
  for (std::uint32_t i = 0; i < equations_.size(); ++i) {
    if (const Integer* entry = find_coefficient(equations_[i]->form, variable)) original.push_back({i, *entry});
  }
  std::vector<Integer> entries(rows_.size());
  for (std::size_t r = 0; r < rows_.size(); ++r) {
    for (const Term& term : original) {
      const Integer* multiplier = find_coefficient(rows_[r].multipliers, term.variable);
      if (multiplier != nullptr) entries[r] += *multiplier * term.coefficient;
    }
  }
  budget_->tick(rows_.size() * (1 + original.size() / 2));
  return entries;
}

void Simplex::pivot(std::size_t leaving, std::uint32_t entering, const std::vector<Integer>& row_entries,
                    const std::vector<Integer>& column_entries, std::vector<Integer>& costs) {
  Row& row = rows_[leaving];
  const int sign = column_entries[leaving].sign();
  if (sign < 0) {
    row.multipliers = negated(std::move(row.multipliers));
    row.value = -row.value;
  }
  row.denominator = abs(column_entries[leaving]);
  state_[row.basic] = is_fixed(row.basic) ? State::Fixed : State::NonBasic;
  state_[entering] = State::Basic;
  row.basic = entering;
  for (std::size_t r = 0; r < rows_.size(); ++r) {
    if (r == leaving || column_entries[r].is_zero()) continue;
    add_multiple(rows_[r], row.denominator, -column_entries[r], row);
    budget_->tick(4 * steps_for(rows_[r].multipliers.size(), rows_[r].denominator));
  }
  budget_->tick(steps_for(costs.size(), row.denominator));
  if (costs[entering].is_zero()) return;

  const Integer add = costs[entering] * -sign;
  const Integer common = add_multiple(objective_, row.denominator, -costs[entering], row);
  const bool rescaled = common != row.denominator;
  const bool divided = common != 1;
  for (std::size_t j = 0; j < costs.size(); ++j) {
    if (row_entries[j].is_zero() && (!rescaled || costs[j].is_zero())) continue;
    costs[j] = costs[j] * row.denominator + add * row_entries[j];
    if (divided) costs[j] /= common;
  }
}

/// The steepest edge. Floating point only ranks rows that are infeasible by the exact test.
std::optional<std::size_t> Simplex::infeasible_row(bool by_index) const {
  std::optional<std::size_t> best;
  double best_score = 0;
  for (std::size_t r = 0; r < rows_.size(); ++r) {
    const Row& row = rows_[r];
    if (row.value.is_zero() || (row.value.sign() > 0 && !is_fixed(row.basic))) continue;
    double score = -static_cast<double>(row.basic);
    if (!by_index) {
      double norm = 0;
      for (const Term& term : row.multipliers) norm += term.coefficient.to_double() * term.coefficient.to_double();
      score = row.value.to_double() / norm * row.value.to_double();
    }
    if (!best || score > best_score) {
      best = r;
      best_score = score;
    }
  }
  return best;
}

/// Without nudges, ties go to the first variable.
std::optional<std::uint32_t> Simplex::dual_ratio_test(const std::vector<Integer>& entries, int sign,
                                                      const std::vector<Integer>& costs,
                                                      const std::vector<double>* nudges) const {
  std::optional<std::uint32_t> best;
  for (std::uint32_t j = 0; j < entries.size(); ++j) {
    if (entries[j].sign() != sign || !may_enter(j)) continue;
    if (best) {
      const int order = (costs[j] * entries[*best] - costs[*best] * entries[j]).sign() * sign;
      if (order > 0 || (order == 0 && (nudges == nullptr || !nudged_ahead(*nudges, entries, j, *best)))) continue;
    }
    best = j;
  }
  return best;
}

bool Simplex::restore_feasibility() {
  std::vector<Integer> costs = reduced_costs();
  std::vector<double> nudges = perturbation(costs.size());
  std::uint64_t idle = 0;
  while (const auto leaving = infeasible_row(is_stalled(idle))) {
    const std::vector<Integer> entries = expand(rows_[*leaving].multipliers);
    const int sign = rows_[*leaving].value.sign();
    const auto entering = dual_ratio_test(entries, sign, costs, is_stalled(idle) ? nullptr : &nudges);
    if (!entering) return false;
    idle = costs[*entering].is_zero() ? idle + 1 : 0;
    nudges[rows_[*leaving].basic] = 0;
    carry(nudges, entries, *entering);
    pivot(*leaving, *entering, entries, column(*entering), costs);
  }
  return true;
}

void Simplex::expel_fixed_variables() {
  std::vector<Integer> costs = reduced_costs();
  for (std::size_t r = 0; r < rows_.size(); ++r) {
    if (!is_fixed(rows_[r].basic)) continue;
    const std::vector<Integer> entries = expand(rows_[r].multipliers);
    const auto up = dual_ratio_test(entries, 1, costs, nullptr);
    const auto down = dual_ratio_test(entries, -1, costs, nullptr);
    if (up && down) {
      pivot(r, *up, entries, column(*up), costs);
      continue;
    }
    // Terms of one sign that add up to zero are all zero.
    for (std::uint32_t j = 0; j < entries.size(); ++j) {
      if (may_enter(j) && !entries[j].is_zero()) fix(j);
    }
  }
}

/// Without nudges, ties go to the first basic variable.
std::optional<std::size_t> Simplex::primal_ratio_test(const std::vector<Integer>& entries,
                                                      const std::vector<double>* nudges) const {
  std::optional<std::size_t> best;
  for (std::size_t r = 0; r < rows_.size(); ++r) {
    if (!entries[r].is_zero() && is_fixed(rows_[r].basic)) return r;
    if (entries[r].sign() <= 0) continue;
    if (best) {
      const int order = (rows_[r].value * entries[*best] - rows_[*best].value * entries[r]).sign();
      const bool ahead =
          nudges == nullptr ? rows_[r].basic < rows_[*best].basic : nudged_ahead(*nudges, entries, r, *best);
      if (order > 0 || (order == 0 && !ahead)) continue;
    }
    best = r;
  }
  return best;
}

std::optional<std::vector<Integer>> Simplex::optimise() {
  std::vector<Integer> costs = reduced_costs();
  std::vector<double> nudges = perturbation(rows_.size());
  for (std::uint64_t idle = 0;;) {
    std::optional<std::uint32_t> entering;
    for (std::uint32_t j = 0; j < costs.size() && !(entering && is_stalled(idle)); ++j) {
      if (costs[j].sign() < 0 && may_enter(j) && (!entering || costs[j] < costs[*entering])) entering = j;
    }
    if (!entering) return std::nullopt;
    const std::vector<Integer> entries = column(*entering);
    // Like the entries and the values, the nudges are then numerators over the rows' denominators.
    for (std::size_t r = 0; r < rows_.size(); ++r) nudges[r] *= rows_[r].denominator.to_double();
    const auto leaving = primal_ratio_test(entries, is_stalled(idle) ? nullptr : &nudges);
    if (!leaving) return ray(*entering, entries);
    idle = rows_[*leaving].value.is_zero() ? idle + 1 : 0;
    const double step = nudges[*leaving] / std::abs(entries[*leaving].to_double());
    carry(nudges, entries, *leaving);
    for (std::size_t r = 0; r < rows_.size(); ++r) nudges[r] /= rows_[r].denominator.to_double();
    nudges[*leaving] = step;
    pivot(*leaving, *entering, expand(rows_[*leaving].multipliers), entries, costs);
  }
}

std::vector<Integer> Simplex::ray(std::uint32_t entering, const std::vector<Integer>& entries) const {
  Integer scale = 1;
  for (std::size_t r = 0; r < rows_.size(); ++r) {
    scale = lcm(scale, rows_[r].denominator / gcd(rows_[r].denominator, entries[r]));
  }
  std::vector<Integer> step(variables());
  step[entering] = scale;
  for (std::size_t r = 0; r < rows_.size(); ++r) step[rows_[r].basic] = -entries[r] * scale / rows_[r].denominator;
  return step;
}

bool Simplex::is_integral() const {
  return std::all_of(rows_.begin(), rows_.end(),
                     [](const Row& row) { return (row.value % row.denominator).is_zero(); });
}

Point Simplex::vertex() const {
  Point point{std::vector<Integer>(variables())};
  for (const Row& row : rows_) {
    point.denominator = lcm(point.denominator, row.denominator / gcd(row.denominator, row.value));
  }
  for (const Row& row : rows_) point.numerators[row.basic] = row.value * point.denominator / row.denominator;
  return point;
}

std::uint64_t Simplex::bytes() const {
  std::uint64_t total = sizeof(Simplex) + state_.size();
  for (const Row& row : rows_) {
    const unsigned bits = row.denominator.bit_width();
    total += sizeof(Row) + 32 + row.multipliers.size() * (sizeof(Term) + (bits < 64 ? 0 : 64 + bits / 8));
  }
  return total + (equations_.empty() ? 0 : equations_.back()->form.size() * sizeof(Term));
}

}  // namespace mutlin::ilp
