#include "kernel/strings/numerals.hpp"

#include <cmath>
#include <limits>

#include "base/integer.hpp"
#include "kernel/strings/calendar.hpp"
#include "kernel/strings/pattern.hpp"

namespace mutlin::strings {
namespace {

// Where rounding passes from `value` to the next number up. A tie goes to the one with an even mantissa.
struct Threshold {
  Decimal middle;
  bool tie_goes_up = false;
};

// `value` is finite and not negative.
Threshold threshold_above(double value, bool single) {
  const int bits = single ? std::numeric_limits<float>::digits : std::numeric_limits<double>::digits;
  const int lowest = single ? std::numeric_limits<float>::min_exponent : std::numeric_limits<double>::min_exponent;
  const int unit = (value == 0 ? lowest : std::max(std::ilogb(value) + 1, lowest)) - bits;
  const auto mantissa = static_cast<std::int64_t>(std::ldexp(value, -unit));
  const int half = unit - 1;
  const Integer digits = Integer(2 * mantissa + 1) * Integer::power(half < 0 ? 5 : 2, std::abs(half));
  return {Decimal::scaled(false, digits.to_string(), std::min(half, 0)), mantissa % 2 == 1};
}

double adjacent_number(double value, double towards, bool single) {
  return single ? std::nextafter(static_cast<float>(value), static_cast<float>(towards))
                : std::nextafter(value, towards);
}

}  // namespace

Numerals::Numerals(Regexes& terms)
    : terms_(terms),
      digit_(terms.one_of({'0', '9'})),
      digits_(terms.repeat(digit_, 0)),
      nonzero_(terms.one_of({'1', '9'})),
      zeros_(terms.repeat(terms.literal("0"), 0)),
      point_(terms.literal(".")),
      sign_(terms.optional(terms.one_of(CharSet::of("+-")))) {}

// A greater digit at the first difference, and then `rest`; or no difference, and then `if_equal`.
Term Numerals::digits_above(std::string_view digits, Term rest, Term if_equal) {
  Term result = if_equal;
  for (auto c = digits.rbegin(); c != digits.rend(); ++c) {
    const Term greater = is_digit(*c) && *c != '9' ? terms_.one_of(CharSet(*c + 1, '9')) : Regexes::kNothing;
    result = terms_.either({terms_.then(greater, rest), terms_.then(terms_.one_of(CharSet(*c, *c)), result)});
  }
  return result;
}

Term Numerals::fraction_above(std::string_view fraction, Term rest) {
  return terms_.then(point_, digits_above(fraction, rest, terms_.sequence({zeros_, nonzero_, rest})));
}

Term Numerals::fraction_equal(std::string_view fraction) {
  return terms_.repeat(terms_.sequence({point_, terms_.literal(fraction), zeros_}), fraction.empty() ? 0 : 1, 1);
}

Term Numerals::magnitude_above(const Decimal& number) {
  const Count width = number.whole.size();
  const Term longer = terms_.sequence({nonzero_, terms_.repeat(digit_, width, width), Regexes::kAnything});
  const Term greater =
      digits_above(number.whole, Regexes::kAnything, fraction_above(number.fraction, Regexes::kAnything));
  const Term wide_enough = terms_.then(terms_.repeat(digit_, width, width), Regexes::kAnything);
  return terms_.then(zeros_, terms_.either({longer, terms_.both({greater, wide_enough})}));
}

Term Numerals::magnitude_equal(const Decimal& number) {
  return terms_.sequence({zeros_, terms_.literal(number.whole), fraction_equal(number.fraction)});
}

Term Numerals::above(const Decimal& number, bool or_equal) {
  const Term equal = or_equal != number.negative ? magnitude_equal(number) : Regexes::kNothing;
  const Term beyond = terms_.either({magnitude_above(number), equal});
  const Term minus = terms_.literal("-");
  if (number.negative) return terms_.negate(terms_.then(minus, beyond));
  const Term minus_zero = number.is_zero() ? terms_.then(minus, equal) : Regexes::kNothing;
  return terms_.either({terms_.then(terms_.optional(terms_.literal("+")), beyond), minus_zero});
}

Term Numerals::total_digits(Count most) {
  const Term whole = terms_.then(terms_.repeat(digit_, 0, most), fraction_equal(""));
  const Term pointed =
      terms_.both({terms_.sequence({digits_, point_, digits_}), terms_.repeat(Regexes::kAnyCharacter, 0, most + 1)});
  return terms_.sequence({sign_, zeros_, terms_.either({whole, terms_.then(pointed, zeros_)})});
}

Term Numerals::fraction_digits(Count most) {
  return terms_.sequence(
      {sign_, digits_, terms_.optional(terms_.sequence({point_, terms_.repeat(digit_, 0, most), zeros_}))});
}

Term Numerals::rounding_to_at_least(double value, bool single) {
  if (value == -HUGE_VAL) return Regexes::kAnything;
  if (value > 0) {
    const Threshold below = threshold_above(adjacent_number(value, 0, single), single);
    return above(below.middle, below.tie_goes_up);
  }
  Threshold mirrored = threshold_above(std::abs(value), single);
  mirrored.middle.negative = true;
  return above(mirrored.middle, !mirrored.tie_goes_up);
}

Sides Numerals::around_rounded(double value, bool single) {
  const Term at_least = rounding_to_at_least(value, single);
  const Term over =
      value == HUGE_VAL ? Regexes::kNothing : rounding_to_at_least(adjacent_number(value, HUGE_VAL, single), single);
  return {terms_.negate(at_least), terms_.both({at_least, terms_.negate(over)}), over};
}

Sides Numerals::around_floating(Primitive primitive, std::string_view value) {
  const Term nan = terms_.literal("NaN");
  const double number = floating_value(primitive, value);
  if (std::isnan(number)) return {Regexes::kNothing, nan, Regexes::kNothing, terms_.negate(nan)};
  Sides sides = around_rounded(number, primitive == Primitive::Float);
  const Term plain = terms_.repeat(terms_.one_of(CharSet::of("+-.0123456789")), 0);
  for (Term* side : {&sides.below, &sides.equal, &sides.above}) *side = terms_.both({*side, plain});
  const auto place = [&](Term& side, std::string_view text) { side = terms_.either({side, terms_.literal(text)}); };
  place(number == -HUGE_VAL ? sides.equal : sides.below, "-INF");
  place(number == HUGE_VAL ? sides.equal : sides.above, "INF");
  sides.unordered = nan;
  return sides;
}

// Moments in one time zone, with years of four digits, are in the order of their texts. A time zone moves a moment by
// less than a day, so years that are two or more apart decide as well.
Sides Numerals::around_moment(Primitive primitive, std::string_view value) {
  const MomentText text = moment_text(value);
  Sides sides;
  std::vector<Term> shape;
  for (const char c : text.fields) shape.push_back(is_digit(c) ? digit_ : terms_.one_of(CharSet(c, c)));
  shape.push_back(terms_.optional(terms_.then(point_, digits_)));
  shape.push_back(terms_.literal(text.zone));
  const Term midnight = parse_pattern(terms_, "(.*T)?24:00:00.*");
  sides.equal =
      terms_.sequence({terms_.literal(text.fields), fraction_equal(text.fraction), terms_.literal(text.zone)});
  if (!(has_year(primitive) && value.starts_with('-')) && !terms_.matches(midnight, value)) {
    const Term alike = terms_.both({terms_.sequence(shape), terms_.negate(midnight)});
    const Term later = digits_above(text.fields, Regexes::kAnything, fraction_above(text.fraction, Regexes::kAnything));
    sides.above = terms_.both({alike, later});
    sides.below = terms_.both({alike, terms_.negate(later), terms_.negate(sides.equal)});
  }
  if (has_year(primitive)) {
    const Integer year = Integer::parse(Decimal::parse(year_text(text.fields)).value_or(Decimal()).to_string());
    const auto years_above = [&](int offset) {
      return above(Decimal::parse((year + offset).to_string()).value_or(Decimal()), false);
    };
    const auto add = [&](Term& side, Term years) {
      const Term start = terms_.both({years, parse_pattern(terms_, "-?[0-9]+")});
      side = terms_.either({side, terms_.then(start, parse_pattern(terms_, "([^0-9].*)?"))});
    };
    add(sides.above, years_above(1));
    add(sides.below, terms_.negate(years_above(-2)));
  }
  return sides;
}

Sides Numerals::around(Primitive primitive, std::string_view value) {
  if (is_floating(primitive)) return around_floating(primitive, value);
  if (is_moment(primitive)) return around_moment(primitive, value);
  if (primitive == Primitive::Duration) return {Regexes::kNothing, terms_.literal(value)};
  const Decimal number = Decimal::parse(value).value_or(Decimal());
  Term sign = number.negative ? terms_.literal("-") : terms_.optional(terms_.literal("+"));
  if (number.is_zero()) sign = sign_;
  return {terms_.negate(above(number, true)), terms_.then(sign, magnitude_equal(number)), above(number, false)};
}

}  // namespace mutlin::strings
