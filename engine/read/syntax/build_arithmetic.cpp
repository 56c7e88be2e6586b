// Numbers are sums of multiples of counts, and a constant is one without terms.
#include <algorithm>

#include "read/syntax/advice.hpp"
#include "read/syntax/characters.hpp"
#include "read/syntax/expander.hpp"
#include "read/syntax/parse.hpp"

namespace mutlin::syntax {
namespace {

Sum scaled(Sum sum, const Integer& factor, Span span) {
  for (formula::Counts::Term& term : sum.terms) term.coefficient = limited(term.coefficient * factor, span);
  sum.constant = limited(sum.constant * factor, span);
  return sum;
}

void add_to(Sum& sum, const Sum& more, Span span) {
  sum.terms.insert(sum.terms.end(), more.terms.begin(), more.terms.end());
  sum.constant = limited(sum.constant + more.constant, span);
}

/// Reads a row of operands and signs by the usual precedence.
class Calculator {
 public:
  using Token = std::variant<Arithmetic, Sum>;

  Calculator(std::vector<Token>& tokens, Span span) : tokens_(tokens), span_(span) {}

  Sum sum() {
    Sum total = product();
    while (next_ < tokens_.size()) {
      const bool adds = take(Arithmetic::Plus);
      if (!adds && !take(Arithmetic::Minus)) throw InputError{"powers do not chain: add parentheses", span_};
      add_to(total, scaled(product(), adds ? 1 : -1, span_), span_);
    }
    return total;
  }

 private:
  bool take(Arithmetic sign) {
    const auto* found = next_ < tokens_.size() ? std::get_if<Arithmetic>(&tokens_[next_]) : nullptr;
    if (found == nullptr || *found != sign) return false;
    ++next_;
    return true;
  }

  int take_minuses() {
    int sign = 1;
    while (take(Arithmetic::Minus)) sign = -sign;
    return sign;
  }

  Sum product() {
    Sum left = factor();
    while (true) {
      if (take(Arithmetic::Times)) {
        Sum right = factor();
        if (left.terms.empty()) std::swap(left, right);
        left = scaled(std::move(left), constant(right, "counts cannot be multiplied with each other"), span_);
      } else if (take(Arithmetic::Divide)) {
        const Integer by = divisor();
        left.constant = floor_div(constant(left, "a count cannot be divided: multiply the other side"), by);
      } else if (take(Arithmetic::Modulo)) {
        reduce(left, divisor());
      } else {
        return left;
      }
    }
  }

  Sum factor() {
    const int sign = take_minuses();
    Sum base = std::get<Sum>(std::move(tokens_[next_++]));
    if (take(Arithmetic::Power)) {
      constexpr const char* kWhy = "a power cannot hold a count";
      const int exponent_sign = take_minuses();
      const Integer exponent = constant(std::get<Sum>(tokens_[next_++]), kWhy) * exponent_sign;
      if (exponent.sign() < 0) throw InputError{"numbers are whole, so an exponent cannot be negative", span_};
      base.constant = limited_power(constant(base, kWhy), exponent, span_);
    }
    return scaled(std::move(base), sign, span_);
  }

  Integer divisor() {
    Integer by = constant(factor(), "a count cannot be a divisor");
    if (by.sign() <= 0) throw InputError{"a divisor must be positive, and this one is " + by.to_string(), span_};
    return by;
  }

  void reduce(Sum& sum, const Integer& modulus) const {
    if (sum.terms.empty()) {
      sum.constant -= floor_div(sum.constant, modulus) * modulus;
    } else if (sum.terms.size() == 1 && sum.constant.is_zero() && sum.terms[0].coefficient == 1 &&
               sum.terms[0].modulus.is_zero()) {
      sum.terms[0].modulus = modulus;
    } else {
      throw InputError{"mod takes one count or a number; for a multiple of a remainder, write 2 * (count(f) mod 3)",
                       span_};
    }
  }

  const Integer& constant(const Sum& sum, const char* otherwise) const {
    if (!sum.terms.empty()) throw InputError{otherwise, span_};
    return sum.constant;
  }

  std::vector<Token>& tokens_;
  Span span_;
  std::size_t next_ = 0;
};

}  // namespace

Expander::Value Expander::add(Sum sum) {
  memory_.grow(sizeof(Sum) + sum.terms.size() * sizeof(formula::Counts::Term));
  sums_.push_back(std::move(sum));
  return {static_cast<std::uint32_t>(sums_.size() - 1), Value::Sort::Sum};
}

Expander::Value Expander::leaf_number(const Node& node) {
  return add(node.part == Part::Number ? Sum{{}, number(node)} : Sum{{{1, formula(*first_child(node))}}});
}

Expander::Value Expander::calculate(const Children& parts, Span span) {
  std::vector<Calculator::Token> tokens;
  for (const Node* part : parts) {
    if (part->part == Part::Sign) {
      tokens.emplace_back(part->as<Arithmetic>());
      continue;
    }
    const std::vector<Integer> numbers = difference_in(*part);
    for (const Integer& number : numbers) {
      if (&number != numbers.data()) tokens.emplace_back(Arithmetic::Minus);
      tokens.emplace_back(Sum{{}, number});
    }
    if (!numbers.empty()) continue;
    const Value value = evaluate(*part);
    if (value.sort != Value::Sort::Sum) {
      const bool is_path =
          parts.size() > 1 && parts[1]->part == Part::Sign && parts[1]->as<Arithmetic>() == Arithmetic::Divide;
      refuse_as_number(*part, is_path ? "a path stands between backticks (`) or inside cpath(…)" : "");
    }
    if (instance_ != 0) charge(sums_[value.id].terms.size(), span);
    tokens.emplace_back(sums_[value.id]);
  }
  return add(Calculator(tokens, span).sum());
}

std::vector<Integer> Expander::difference_in(const Node& node) {
  if (node.part != Part::Use || node.size != 2 || is_quoted(node) || source(node).find('-') == std::string_view::npos)
    return {};
  const std::string word = unquoted(node);
  if (find(word, false) != nullptr) return {};
  std::vector<Integer> numbers;
  for (std::size_t begin = 0, end = 0; begin < word.size(); begin = end + 1) {
    end = std::min(word.find('-', begin), word.size());
    const std::string part = word.substr(begin, end - begin);
    const Binding* binding = find(part, false);
    if (binding != nullptr && binding->value.sort == Value::Sort::Sum && sums_[binding->value.id].terms.empty()) {
      numbers.push_back(sums_[binding->value.id].constant);
    } else if (part.size() <= kMaxDigits && part.find_first_not_of("0123456789") == std::string::npos) {
      numbers.push_back(Integer::parse(part.substr(std::min(part.find_first_not_of('0'), part.size() - 1))));
    } else {
      return {};
    }
  }
  return numbers;
}

void Expander::refuse_as_number(const Node& node, std::string advice) {
  const std::string found = file.source(node.span);
  const bool is_label = node.part == Part::Use && node.size == 2 && find(name(node), false) == nullptr;
  if (advice.empty() && is_label) advice = advice_on_number(found);
  for (const Sightings::Definition& defined : sightings.definitions) {
    if (advice.empty() && is_label && is_near_miss(found, defined.name))
      advice = "did you mean " + cited(defined.name) + "?";
  }
  if (advice.empty()) {
    advice = is_label ? "no 'let' before it gives it a number; to count where it holds, write count(…)"
                      : "to count where a formula holds, write count(…)";
  }
  throw InputError{"expected a number, found " + cited(found) + ": " + advice, node.span};
}

const Sum& Expander::sum(const Node& node) {
  const Value value = evaluate(node);
  if (value.sort != Value::Sort::Sum) refuse_as_number(node, "");
  return sums_[value.id];
}

Integer Expander::constant(const Node& node) {
  const Sum& value = sum(node);
  if (!value.terms.empty()) throw InputError{"expected a number: this cannot depend on a count", node.span};
  return value.constant;
}

void Expander::check_bound(const Node& node, const Integer& bound) const {
  if (bound.sign() >= 0 || source(node)[0] != '-') return;
  throw InputError{
      "a count is never negative, so this comparison says nothing; only a difference of counts, as in "
      "count(a) - count(b) > -4, can be below 0",
      node.span};
}

Integer Expander::bound_on_count(const Node& node) {
  Integer bound = constant(node);
  check_bound(node, bound);
  return bound;
}

FormulaId Expander::comparison(const Children& parts, Span span) {
  if (parts.size() > 3)
    throw InputError{"comparisons do not chain: put the first one in parentheses, or join them with &", parts[3]->span};
  const Value left = evaluate(*parts[0]);
  if (left.sort == Value::Sort::Direction) refuse_as_number(*parts[0], "");
  return compared(left, sum(*parts[2]), parts, span);
}

FormulaId Expander::compared(Value left, const Sum& right, const Children& parts, Span span) {
  const auto sign = parts[1]->as<Comparison>();
  if (left.sort == Value::Sort::Term) {
    if (!right.terms.empty())
      throw InputError{"expected a number; to compare two counts, write count(…) on both sides", parts[2]->span};
    check_bound(*parts[2], right.constant);
    return add(formula::Counts{{{1, left.id}}, sign, right.constant}, span);
  }
  Sum difference = sums_[left.id];
  for (const auto& term : right.terms) difference.terms.push_back({-term.coefficient, term.counted, term.modulus});
  formula::Counts counts{std::move(difference.terms), sign, right.constant - difference.constant};
  if (counts.terms.empty()) return add(formula::Constant{compare(Integer(), sign, counts.constant)}, span);
  if (instance_ != 0) charge(counts.terms.size(), span);
  // `3 < count(p)` reads better, to later stages too, as `count(p) > 3`.
  if (std::all_of(counts.terms.begin(), counts.terms.end(), [](const auto& term) { return term.coefficient < 0; })) {
    for (auto& term : counts.terms) term.coefficient = -term.coefficient;
    counts.constant = -counts.constant;
    counts.comparison = mirrored(counts.comparison);
  }
  return add(std::move(counts), span);
}

}  // namespace mutlin::syntax
