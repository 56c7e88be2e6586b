#include "kernel/ilp/form.hpp"

#include <algorithm>

namespace mutlin::ilp {

Form to_form(std::vector<Term> terms) {
  const auto before = [](const Term& a, const Term& b) { return a.variable < b.variable; };
  if (!std::is_sorted(terms.begin(), terms.end(), before)) std::sort(terms.begin(), terms.end(), before);
  Term* first = nullptr;
  for (Term& term : terms) {
    if (first != nullptr && first->variable == term.variable) {
      first->coefficient += term.coefficient;
      term.coefficient = 0;
    } else {
      first = &term;
    }
  }
  std::erase_if(terms, [](const Term& term) { return term.coefficient.is_zero(); });
  return terms;
}

Form sparse(const std::vector<Integer>& coefficients) {
  Form form;
  for (std::uint32_t j = 0; j < coefficients.size(); ++j) {
    if (!coefficients[j].is_zero()) form.push_back({j, coefficients[j]});
  }
  return form;
}

Form sum_of_variables(std::uint32_t count) { return sparse(std::vector<Integer>(count, 1)); }

Form negated(Form form) {
  for (Term& term : form) term.coefficient = -term.coefficient;
  return form;
}

Form combine(const Integer& p, const Form& a, const Integer& q, const Form& b) {
  Form sum;
  sum.reserve(a.size() + b.size());
  auto x = a.begin();
  auto y = b.begin();
  while (x != a.end() || y != b.end()) {
    const bool in_a = y == b.end() || (x != a.end() && x->variable <= y->variable);
    const bool in_b = x == a.end() || (y != b.end() && y->variable <= x->variable);
    Term term{in_a ? x->variable : y->variable, in_a ? p * (x++)->coefficient : 0};
    if (in_b) term.coefficient += q * (y++)->coefficient;
    if (!term.coefficient.is_zero()) sum.push_back(std::move(term));
  }
  return sum;
}

const Integer* find_coefficient(const Form& form, std::uint32_t variable) {
  const auto found = std::lower_bound(form.begin(), form.end(), variable,
                                      [](const Term& term, std::uint32_t wanted) { return term.variable < wanted; });
  return found != form.end() && found->variable == variable ? &found->coefficient : nullptr;
}

Integer evaluate(const std::vector<Term>& terms, const std::vector<Integer>& values) {
  Integer sum;
  for (const Term& term : terms) {
    if (!values[term.variable].is_zero()) sum += term.coefficient * values[term.variable];
  }
  return sum;
}

Integer common_divisor(const Form& form, Integer start) {
  for (const Term& term : form) {
    if (start == 1) break;
    start = gcd(start, term.coefficient);
  }
  return start;
}

}  // namespace mutlin::ilp
