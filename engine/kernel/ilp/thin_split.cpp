// Lenstra's idea: a polyhedron without an integer point is thin in some integer direction, so few splits on that
// direction exhaust it. There are too many variables to reduce their whole lattice, so the shape is sampled. Basis
// reduction finds a form, over only the variables that tell the known vertices apart, that hardly varies among them.
// The other variables get the coefficients that make them move it least. The simplex then measures its true width,
// and if that is much larger, the extreme vertices join the sample. A round costs one reduction and two optimisations.
#include <algorithm>

#include "kernel/ilp/lattice.hpp"
#include "kernel/ilp/split.hpp"

namespace mutlin::ilp {
namespace {

constexpr int kRounds = 16;
constexpr std::size_t kDimensions = 40;

class ThinSearch {
 public:
  ThinSearch(const Simplex& simplex, const std::vector<Form>& axes, unsigned coefficient_bits)
      : simplex_(simplex), probe_(simplex), apex_(simplex.vertex()) {
    unsigned bits = 0;
    for (const Simplex::Row& row : simplex.rows()) bits = std::max(bits, row.denominator.bit_width());
    unit_ = Integer::power(2, std::max(bits, coefficient_bits) + 8);
    // Closes the polyhedron so far out that only its unbounded directions notice.
    const Form all = sum_of_variables(simplex.variables());
    probe_.add_constraint(all, evaluate(all, apex_.numerators) / apex_.denominator + unit_ * unit_);
    on_axes_ = std::any_of(axes.begin(), axes.end(), [&](const Form& axis) { return is_fractional(axis); });
    if (on_axes_) {
      for (const Form& axis : axes) admit(axis);
    }
  }

  Split run() {
    Form best;
    Integer best_width;
    for (int round = 0; round < kRounds; ++round) {
      if (!on_axes_) admit_variables();
      reduce_basis(basis_, simplex_.budget());
      const auto [core, expected] = thinnest_fractional_form();
      const Form form = on_axes_ ? core : lift(core);
      const std::vector<Integer> high = extreme(negated(form));
      const std::vector<Integer> low = extreme(form);
      const Integer width = evaluate(form, high) - evaluate(form, low);
      if (best.empty() || width < best_width) {
        best = form;
        best_width = width;
      }
      if (best_width <= expected * 4 + unit_ || chosen_.size() >= kDimensions) break;
      if (evaluate(form, high) * 8 > width) add_sample(high);
      if (evaluate(form, low) * -8 > width) add_sample(low);
    }
    return {best, floor_div(evaluate(best, apex_.numerators), apex_.denominator)};
  }

 private:
  /// The step from the apex to a vertex where the form is least, in multiples of 1 / unit_.
  std::vector<Integer> extreme(const Form& form) {
    probe_.set_objective(form);
    probe_.optimise();
    const Point point = probe_.vertex();
    std::vector<Integer> step(simplex_.variables());
    for (std::size_t j = 0; j < step.size(); ++j) {
      if (point.numerators[j].is_zero() && apex_.numerators[j].is_zero()) continue;
      step[j] = round_div((point.numerators[j] * apex_.denominator - apex_.numerators[j] * point.denominator) * unit_,
                          point.denominator * apex_.denominator);
    }
    return step;
  }

  // A vector of the basis lists the values of its form on the samples, and then its coefficients on `chosen_`.
  Form form_of(const std::vector<Integer>& vector) const {
    std::vector<Term> terms;
    for (std::size_t k = 0; k < chosen_.size(); ++k) {
      for (const Term& term : chosen_[k])
        terms.push_back({term.variable, term.coefficient * vector[samples_.size() + k]});
    }
    simplex_.budget().tick(4 * terms.size());
    return to_form(std::move(terms));
  }

  void add_sample(const std::vector<Integer>& step) {
    for (std::vector<Integer>& vector : basis_) {
      vector.insert(vector.begin() + static_cast<std::ptrdiff_t>(samples_.size()), evaluate(form_of(vector), step));
    }
    samples_.push_back(step);
  }

  /// Whether the two variables look the same, or opposite, on all that is known.
  bool alike(std::uint32_t a, std::uint32_t b, int sign) const {
    const auto agree = [&](const std::vector<Integer>& step) { return step[a] == step[b] * sign; };
    return std::all_of(samples_.begin(), samples_.end(), agree) &&
           ((apex_.numerators[a] - apex_.numerators[b] * sign) % apex_.denominator).is_zero();
  }

  bool is_fractional(const Form& form) const {
    return !(evaluate(form, apex_.numerators) % apex_.denominator).is_zero();
  }

  void admit(Form form) {
    for (std::vector<Integer>& vector : basis_) vector.emplace_back();
    std::vector<Integer>& vector = basis_.emplace_back();
    for (const std::vector<Integer>& step : samples_) vector.push_back(evaluate(form, step));
    vector.resize(samples_.size() + chosen_.size());
    vector.emplace_back(1);
    chosen_.push_back(std::move(form));
  }

  void admit_variables() {
    for (std::uint32_t j = 0; j < simplex_.variables() && chosen_.size() < kDimensions; ++j) {
      const auto moves = [&](const std::vector<Integer>& step) { return !step[j].is_zero(); };
      const auto repeats = [&](const Form& other) {
        return alike(j, other[0].variable, 1) || alike(j, other[0].variable, -1);
      };
      const bool fractional = !(apex_.numerators[j] % apex_.denominator).is_zero();
      if (!fractional && std::none_of(samples_.begin(), samples_.end(), moves)) continue;
      if (std::none_of(chosen_.begin(), chosen_.end(), repeats)) admit({{j, 1}});
    }
    simplex_.budget().tick(simplex_.variables());
  }

  /// With its width on the samples. There is one, since a fractional form is among the chosen.
  std::pair<Form, Integer> thinnest_fractional_form() const {
    std::pair<Form, Integer> best;
    for (const std::vector<Integer>& vector : basis_) {
      Form form = form_of(vector);
      if (!is_fractional(form)) continue;
      Integer width;
      for (const Integer& entry : vector) width = std::max(width, abs(entry));
      if (best.first.empty() || width < best.second) best = {std::move(form), width};
    }
    return best;
  }

  /// Non-basic variables are zero at the apex, so their coefficients can be chosen freely.
  Form lift(const Form& core) const {
    Simplex priced = simplex_;
    priced.set_objective(core);
    std::vector<Integer> shifts = priced.reduced_costs();
    for (std::uint32_t j = 0; j < shifts.size(); ++j) {
      const auto moves = [&](const std::vector<Integer>& step) { return !step[j].is_zero(); };
      const bool unseen = simplex_.may_enter(j) && std::none_of(samples_.begin(), samples_.end(), moves);
      shifts[j] = unseen ? round_div(shifts[j], priced.objective().denominator) : 0;
    }
    simplex_.budget().tick(shifts.size());
    return combine(1, core, -1, sparse(shifts));
  }

  const Simplex& simplex_;
  Simplex probe_;
  Point apex_;
  Integer unit_;
  std::vector<std::vector<Integer>> samples_;
  bool on_axes_ = false;
  std::vector<Form> chosen_;
  std::vector<std::vector<Integer>> basis_;
};

}  // namespace

Split thin_split(const Simplex& simplex, const std::vector<Form>& axes, unsigned coefficient_bits) {
  return ThinSearch(simplex, axes, coefficient_bits).run();
}

}  // namespace mutlin::ilp
