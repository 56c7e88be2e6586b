// A few passes, each linear in the program but for sorting: divide rows by their gcd and round their bounds, merge
// parallel rows (two inequalities may make an equality), move variables to their lower bounds, and drop those that are
// forced or that another can stand in for. Every pass keeps at least one optimal solution, and one ray if there is any.
#include "kernel/ilp/presolve.hpp"

#include <algorithm>
#include <utility>

#include "base/hash.hpp"

namespace mutlin::ilp {
namespace {

using Range = Presolved::Range;

constexpr int kPasses = 6;           // lower bounds can push each other up for ever
constexpr std::size_t kRivals = 48;  // how many columns each one is compared with

void raise_to(std::optional<Integer>& bound, const std::optional<Integer>& value) {
  if (value && (!bound || *value > *bound)) bound = value;
}

void lower_to(std::optional<Integer>& bound, const std::optional<Integer>& value) {
  if (value && (!bound || *value < *bound)) bound = value;
}

bool same_form(const Form& a, const Form& b) {
  return std::equal(a.begin(), a.end(), b.begin(), b.end(), [](const Term& x, const Term& y) {
    return x.variable == y.variable && x.coefficient == y.coefficient;
  });
}

/// Divides by the gcd, makes the first coefficient positive, and forgets a bound that always holds.
void normalise(Range& range) {
  if (range.form.empty()) return;
  Integer divisor = common_divisor(range.form);
  if (range.form.front().coefficient.sign() < 0) {
    divisor = -divisor;
    std::swap(range.lower, range.upper);
  }
  if (divisor != 1) {
    for (Term& term : range.form) term.coefficient /= divisor;
    if (range.lower) range.lower = ceil_div(*range.lower, divisor);
    if (range.upper) range.upper = floor_div(*range.upper, divisor);
  }
  const auto positive = [](const Term& term) { return term.coefficient.sign() > 0; };
  if (range.lower && range.lower->sign() <= 0 && std::all_of(range.form.begin(), range.form.end(), positive)) {
    range.lower.reset();
  }
}

class Presolver {
 public:
  Presolver(const Program& program, Budget& budget)
      : budget_(budget), cost_(program.variables), offset_(program.variables), dropped_(program.variables) {
    for (const Term& term : program.minimise) cost_[term.variable] += term.coefficient;
    for (const Constraint& constraint : program.constraints) {
      Range range{to_form(constraint.terms)};
      if (constraint.relation != Constraint::Relation::AtMost) range.lower = constraint.constant;
      if (constraint.relation != Constraint::Relation::AtLeast) range.upper = constraint.constant;
      ranges_.push_back(std::move(range));
    }
  }

  std::optional<Presolved> run() {
    if (!tidy_rows()) return std::nullopt;
    for (int pass = 0; pass < kPasses && std::exchange(changed_, false); ++pass) {
      if (!apply_bounds() || (changed_ && !tidy_rows())) return std::nullopt;
      if (pass < 2 && drop_dominated_columns() && !tidy_rows()) return std::nullopt;
    }
    return renumber();
  }

 private:
  struct Entry {
    std::uint32_t row = 0;
    const Integer* coefficient = nullptr;
  };

  bool tidy_rows() {
    std::vector<std::pair<std::uint32_t, std::uint32_t>> by_hash;
    for (std::uint32_t i = 0; i < ranges_.size(); ++i) {
      Form& form = ranges_[i].form;
      budget_.tick(1 + form.size() / 2);
      std::erase_if(form, [&](const Term& term) { return dropped_[term.variable]; });
      normalise(ranges_[i]);
      std::uint32_t hash = 0;
      for (const Term& term : form) hash = mix(hash, term.variable, term.coefficient);
      by_hash.emplace_back(hash, i);
    }
    std::sort(by_hash.begin(), by_hash.end());
    for (std::size_t k = 1; k < by_hash.size(); ++k) {
      Range& earlier = ranges_[by_hash[k - 1].second];
      Range& later = ranges_[by_hash[k].second];
      if (by_hash[k - 1].first != by_hash[k].first || !same_form(earlier.form, later.form)) continue;
      raise_to(later.lower, std::exchange(earlier.lower, std::nullopt));
      lower_to(later.upper, std::exchange(earlier.upper, std::nullopt));
    }
    for (const Range& range : ranges_) {
      if (range.lower && range.upper && *range.lower > *range.upper) return false;
      if (range.form.empty() && (range.lower.value_or(0) > 0 || range.upper.value_or(0) < 0)) return false;
    }
    std::erase_if(ranges_, [](const Range& range) { return range.form.empty() || (!range.lower && !range.upper); });
    return true;
  }

  /// What sign * form <= sign * bound says about single variables.
  void derive_bounds(const Form& form, int sign, const Integer& bound) {
    const Term* relief = nullptr;
    for (const Term& term : form) {
      if (term.coefficient.sign() == sign) continue;
      if (relief != nullptr) return;
      relief = &term;
    }
    if (relief != nullptr) {
      least_[relief->variable] = std::max(least_[relief->variable], ceil_div(bound, relief->coefficient));
      return;
    }
    for (const Term& term : form) lower_to(most_[term.variable], floor_div(bound, term.coefficient));
  }

  bool apply_bounds() {
    least_.assign(cost_.size(), 0);
    most_.assign(cost_.size(), std::nullopt);
    for (const Range& range : ranges_) {
      if (range.upper) derive_bounds(range.form, 1, *range.upper);
      if (range.lower) derive_bounds(range.form, -1, *range.lower);
    }
    for (std::size_t j = 0; j < cost_.size(); ++j) {
      const std::optional<Integer>& most = most_[j];
      if (most && *most < least_[j]) return false;
      if (most && *most == least_[j]) dropped_[j] = changed_ = true;
      if (least_[j].is_zero()) continue;
      offset_[j] += least_[j];
      changed_ = true;
    }
    if (!changed_) return true;
    for (Range& range : ranges_) {
      const Integer shift = evaluate(range.form, least_);
      if (range.lower) *range.lower -= shift;
      if (range.upper) *range.upper -= shift;
    }
    return true;
  }

  /// Whether moving a unit from variable b to variable a keeps every solution one, at no cost.
  bool dominates(std::uint32_t a, std::uint32_t b) const {
    if (cost_[a] > cost_[b]) return false;
    std::size_t x = start_[a];
    std::size_t y = start_[b];
    while (x < start_[a + 1] || y < start_[b + 1]) {
      const std::uint32_t row_a = x < start_[a + 1] ? entries_[x].row : UINT32_MAX;
      const std::uint32_t row_b = y < start_[b + 1] ? entries_[y].row : UINT32_MAX;
      Integer change = row_a <= row_b ? *entries_[x++].coefficient : 0;
      if (row_b <= row_a) change -= *entries_[y++].coefficient;
      const Range& range = ranges_[std::min(row_a, row_b)];
      if ((change.sign() > 0 && range.upper) || (change.sign() < 0 && range.lower)) return false;
    }
    return true;
  }

  /// Lists the entries by column, and returns the columns in order of a hash of their entries in two-sided rows.
  std::vector<std::pair<std::uint32_t, std::uint32_t>> index_columns() {
    start_.assign(cost_.size() + 2, 0);
    for (const Range& range : ranges_) {
      for (const Term& term : range.form) ++start_[term.variable + 2];
    }
    for (std::size_t j = 2; j < start_.size(); ++j) start_[j] += start_[j - 1];
    entries_.resize(start_.back());
    budget_.tick(entries_.size());
    std::vector<std::pair<std::uint32_t, std::uint32_t>> by_hash(cost_.size());
    for (std::uint32_t j = 0; j < by_hash.size(); ++j) by_hash[j].second = j;
    for (std::uint32_t i = 0; i < ranges_.size(); ++i) {
      for (const Term& term : ranges_[i].form) {
        entries_[start_[term.variable + 1]++] = {i, &term.coefficient};
        std::uint32_t& hash = by_hash[term.variable].first;
        if (ranges_[i].lower && ranges_[i].upper) hash = mix(hash, i, term.coefficient);
      }
    }
    std::erase_if(by_hash, [&](const auto& column) { return dropped_[column.second]; });
    std::sort(by_hash.begin(), by_hash.end());
    return by_hash;
  }

  bool drop_dominated_columns() {
    const auto columns = index_columns();
    bool any = false;
    std::vector<std::uint32_t> rivals;
    for (std::size_t k = 0; k < columns.size(); ++k) {
      if (k > 0 && columns[k].first != columns[k - 1].first) rivals.clear();
      const std::uint32_t j = columns[k].second;
      budget_.tick(1 + rivals.size());
      if (std::any_of(rivals.begin(), rivals.end(), [&](std::uint32_t rival) { return dominates(rival, j); })) {
        dropped_[j] = any = true;
        continue;
      }
      std::erase_if(rivals, [&](std::uint32_t rival) { return dominates(j, rival) && (dropped_[rival] = any = true); });
      if (rivals.size() < kRivals) rivals.push_back(j);
    }
    changed_ = changed_ || any;
    return any;
  }

  Presolved renumber() {
    Presolved result{std::move(ranges_), {}, {}, std::move(offset_)};
    std::vector<std::uint32_t> number(cost_.size());
    for (std::uint32_t j = 0; j < cost_.size(); ++j) {
      if (dropped_[j]) continue;
      number[j] = static_cast<std::uint32_t>(result.origin.size());
      result.origin.push_back(j);
      if (!cost_[j].is_zero()) result.minimise.push_back({number[j], cost_[j]});
    }
    for (Range& range : result.ranges) {
      for (Term& term : range.form) term.variable = number[term.variable];
    }
    return result;
  }

  /// In 32 bits, so that every platform takes the same decisions.
  static std::uint32_t mix(std::uint32_t hash, std::uint64_t index, const Integer& coefficient) {
    return static_cast<std::uint32_t>(
        hash_combine(hash, index << 32U | static_cast<std::uint32_t>(coefficient.hash())));
  }

  Budget& budget_;
  std::vector<Range> ranges_;
  std::vector<Integer> cost_;
  std::vector<Integer> offset_;
  std::vector<bool> dropped_;
  bool changed_ = true;
  std::vector<Integer> least_;
  std::vector<std::optional<Integer>> most_;
  std::vector<std::size_t> start_;  // the entries of column j are those from start_[j] to start_[j + 1]
  std::vector<Entry> entries_;
};

}  // namespace

std::optional<Presolved> presolve(const Program& program, Budget& budget) { return Presolver(program, budget).run(); }

}  // namespace mutlin::ilp
