#include "verify/semantics/xpath2_values.hpp"

#include <algorithm>
#include <cmath>

#include "base/text/spaces.hpp"
#include "kernel/strings/decimal.hpp"
#include "kernel/strings/definition.hpp"
#include "kernel/strings/primitive.hpp"
#include "kernel/strings/simple_type.hpp"

namespace mutlin::xpath2 {
namespace {

using Type = Item::Type;
using Operator = syntax::xpath::Operation::Kind;

/// As in Saxon.
constexpr unsigned kPlacesOfQuotient = 18;
constexpr unsigned kMostBits = 10'000;

Item reduced(Type type, Integer digits, unsigned scale) {
  if (digits.bit_width() > kMostBits || scale > kMostBits) throw Undecided{"a number has too many digits"};
  for (; scale > 0 && (digits % 10).is_zero(); --scale) digits /= 10;
  return {type, "", 0, std::move(digits), scale};
}

Item exact_of(const strings::Decimal& number) {
  std::string digits = number.whole + number.fraction;
  digits.erase(0, digits.find_first_not_of('0'));
  const Integer magnitude = digits.empty() ? 0 : Integer::parse(digits);
  return reduced(Type::Decimal, number.negative ? -magnitude : magnitude,
                 static_cast<unsigned>(number.fraction.size()));
}

// Every digit of a finite double.
Item exact_of(double number) {
  int exponent = 0;
  const Integer mantissa = static_cast<std::int64_t>(std::ldexp(std::frexp(number, &exponent), 53));
  const auto shift = static_cast<unsigned>(std::abs(exponent - 53));
  return reduced(Type::Decimal, mantissa * Integer::power(exponent > 53 ? 2 : 5, shift), exponent > 53 ? 0 : shift);
}

strings::Decimal decimal_of(const Item& item) {
  return strings::Decimal::scaled(item.digits.sign() < 0, abs(item.digits).to_string(), -static_cast<int>(item.scale));
}

Integer at_scale(const Item& item, unsigned scale) { return item.digits * Integer::power(10, scale - item.scale); }

std::string string_of_double(double number) {
  if (std::isnan(number)) return "NaN";
  if (std::signbit(number)) return "-" + string_of_double(-number);
  if (std::isinf(number)) return "INF";
  const strings::Decimal shortest = strings::Decimal::shortest(number);
  if (number == 0 || (number >= 1e-6 && number < 1e6)) return shortest.to_string();
  std::string digits = shortest.whole + shortest.fraction;
  const std::size_t zeros = digits.find_first_not_of('0');
  digits = digits.substr(zeros, digits.find_last_not_of('0') + 1 - zeros);
  const long exponent = static_cast<long>(shortest.whole.size()) - 1 - static_cast<long>(zeros);
  return digits.substr(0, 1) + "." + (digits.size() > 1 ? digits.substr(1) : "0") + "E" + std::to_string(exponent);
}

std::optional<Item> parsed(std::string_view text, std::string_view type) {
  const std::optional<strings::SimpleType> builtin = strings::SimpleType::builtin(type);
  const strings::Primitive primitive = builtin ? builtin->definition().primitive : strings::Primitive::QName;
  const std::string value = type == "double" && text::trimmed(text) == "+INF" ? "INF" : text::collapsed(text);
  const bool is_moment = strings::is_moment(primitive);
  if (is_prefixed(primitive) || primitive == strings::Primitive::Float || primitive == strings::Primitive::AnyUri ||
      type == "normalizedString" || builtin->definition().kind != strings::Definition::Kind::Atomic) {
    throw Undecided{"the type xs:" + std::string(type) + " is not modelled"};
  }
  if (is_moment && (value.starts_with("0000") || value.starts_with("-0"))) {
    throw Undecided{"processors differ on years before the first"};
  }
  if (!builtin->accepts(value)) return std::nullopt;
  if (type == "boolean") return Item::of_truth(value == "true" || value == "1");
  if (type == "double") return Item::of_double(strings::floating_value(primitive, value));
  if (primitive == strings::Primitive::String) return Item::of_text(value);
  if (primitive != strings::Primitive::Decimal) return Item{.type = Type::Other, .text = value, .type_name = type};
  Item number = exact_of(strings::Decimal::parse(value).value());
  if (type != "decimal") number.type = Type::Integer;
  return number;
}

bool compare_moments(const Item& left, Comparison comparison, const Item& right) {
  const bool is_equality = comparison == Comparison::Equal || comparison == Comparison::NotEqual;
  if (!is_equality && !left.type_name.starts_with("date")) {
    throw Undecided{"the order of xs:" + std::string(left.type_name) + " is not modelled"};
  }
  const strings::Primitive primitive = strings::SimpleType::builtin(left.type_name).value().definition().primitive;
  const strings::Order order =
      strings::is_ordered(primitive) ? strings::order(primitive, left.text, right.text) : strings::Order::None;
  if (order == strings::Order::None) throw Undecided{"a comparison depends on the time zone, or is not modelled"};
  return compare(static_cast<int>(order), comparison, static_cast<int>(strings::Order::Equal));
}

bool is_comparable(const Item& left, const Item& right) {
  return (left.is_number() && right.is_number()) || (left.is_text() && right.is_text()) ||
         (left.type == right.type && left.type_name == right.type_name);
}

}  // namespace

std::string string_of(const Item& item) {
  constexpr std::size_t kDateWithoutZone = 10;
  if (item.type == Type::Boolean) return item.number != 0 ? "true" : "false";
  if (item.type == Type::Double) return string_of_double(item.number);
  if (item.type == Type::Other && (item.type_name != "date" || item.text.size() != kDateWithoutZone)) {
    throw Undecided{"the canonical form of xs:" + std::string(item.type_name) + " is not modelled"};
  }
  return item.is_number() ? decimal_of(item).to_string() : item.text;
}

double double_of(const Item& item) {
  return item.type == Type::Integer || item.type == Type::Decimal ? decimal_of(item).to_double() : item.number;
}

std::optional<Item> cast(const Item& item, std::string_view type) {
  if (type == "string" || type == "untypedAtomic")
    return Item{type == "string" ? Type::String : Type::Untyped, string_of(item)};
  if (item.is_text()) return parsed(item.text, type);
  if (item.type == Type::Other) {
    if (item.type_name == type) return item;
    throw Undecided{"a cast from xs:" + std::string(item.type_name) + " is not modelled"};
  }
  if (type == "boolean") return Item::of_truth(truth_of({item}));
  if (type == "double") return Item::of_double(double_of(item));
  const std::optional<Item> zero = parsed("0", type);
  const std::optional<Item> kind = zero ? zero : parsed(type.starts_with("neg") ? "-1" : "1", type);
  if (kind && kind->is_text()) return parsed(string_of(item), type);
  const bool is_exact = item.type == Type::Integer || item.type == Type::Decimal;
  if (!kind || !kind->is_number() || (!is_exact && !std::isfinite(item.number))) return std::nullopt;
  Item exact = is_exact ? item : exact_of(item.number);
  exact.type = Type::Decimal;
  return type == "decimal" ? exact : parsed((exact.digits / Integer::power(10, exact.scale)).to_string(), type);
}

Item cast_or_raise(const Item& item, std::string_view type) {
  if (std::optional<Item> result = cast(item, type)) return std::move(*result);
  throw Raised{{"\"" + string_of(item) + "\" is no xs:" + std::string(type)}};
}

Item as_number(const Item& item) {
  if (item.type == Type::Other) throw Undecided{"arithmetic on xs:" + std::string(item.type_name) + " is not modelled"};
  if (item.type == Type::Untyped) return cast_or_raise(item, "double");
  if (!item.is_number()) throw Raised{{"\"" + string_of(item) + "\" is no number"}};
  return item;
}

bool compare_single(const Item& left, Comparison comparison, const Item& right) {
  if (!is_comparable(left, right)) throw Raised{{"values of different types are compared"}};
  if (left.is_text()) return compare(left.text, comparison, right.text);
  if (left.type == Type::Other) return compare_moments(left, comparison, right);
  if (left.type == Type::Boolean || std::max(left.type, right.type) == Type::Double) {
    return compare(double_of(left), comparison, double_of(right));
  }
  const unsigned scale = std::max(left.scale, right.scale);
  return compare(at_scale(left, scale), comparison, at_scale(right, scale));
}

bool compare_general(const Item& left, Comparison comparison, const Item& right) {
  if (right.type == Type::Untyped && !left.is_text()) return compare_general(right, mirrored(comparison), left);
  if (left.type != Type::Untyped || right.is_text()) return compare_single(left, comparison, right);
  const std::string_view type = right.is_number()             ? "double"
                                : right.type == Type::Boolean ? "boolean"
                                                              : right.type_name;
  return compare_single(cast_or_raise(left, type), comparison, right);
}

bool is_same_value(const Item& left, const Item& right) {
  return is_comparable(left, right) &&
         (compare_single(left, Comparison::Equal, right) || (std::isnan(left.number) && std::isnan(right.number)));
}

Item calculate(const Item& left, Operator kind, const Item& right) {
  const Item a = as_number(left);
  const Item b = as_number(right);
  const Type type = std::max(a.type, b.type);
  if (type == Type::Double) {
    const double x = double_of(a);
    const double y = double_of(b);
    if (kind == Operator::Add || kind == Operator::Subtract)
      return Item::of_double(kind == Operator::Add ? x + y : x - y);
    return Item::of_double(kind == Operator::Multiply ? x * y : kind == Operator::Divide ? x / y : std::fmod(x, y));
  }
  if (kind == Operator::Multiply) return reduced(type, a.digits * b.digits, a.scale + b.scale);
  const unsigned scale = std::max(a.scale, b.scale);
  const Integer x = at_scale(a, scale);
  const Integer y = at_scale(b, scale);
  if (kind == Operator::Add || kind == Operator::Subtract)
    return reduced(type, kind == Operator::Add ? x + y : x - y, scale);
  if (y.is_zero()) throw Raised{{"a number is divided by zero"}};
  if (kind == Operator::Modulo) return reduced(type, x % y, scale);
  const unsigned places = kPlacesOfQuotient + scale - b.scale;
  const Integer quotient = ceil_div(abs(x) * Integer::power(10, places) * 2 - abs(y), abs(y) * 2);
  return reduced(Type::Decimal, quotient * (x.sign() * y.sign()), places);
}

Item divide_to_whole(const Item& left, const Item& right) {
  const Item a = as_number(left);
  const Item b = as_number(right);
  if (std::max(a.type, b.type) == Type::Double) return cast_or_raise(calculate(a, Operator::Divide, b), "integer");
  if (b.digits.is_zero()) throw Raised{{"a number is divided by zero"}};
  const unsigned scale = std::max(a.scale, b.scale);
  return Item::of_whole(at_scale(a, scale) / at_scale(b, scale));
}

Item rounded(const Item& number, Rounding rounding, const Integer& places) {
  if (number.type == Type::Double) {
    if (!std::isfinite(number.number)) return number;
    return Item::of_double(std::copysign(double_of(rounded(exact_of(number.number), rounding, places)), number.number));
  }
  if (places >= static_cast<std::int64_t>(number.scale)) return number;
  if (places < -static_cast<std::int64_t>(kMostBits)) throw Undecided{"a number has too many digits"};
  const Integer unit = Integer::power(10, static_cast<unsigned>(number.scale - places.to_int64().value()));
  const Integer below = floor_div(number.digits, unit);
  const Integer twice_rest = (number.digits - below * unit) * 2;
  const bool at_half = twice_rest == unit && (rounding == Rounding::HalfUp || !(below % 2).is_zero());
  const bool goes_up =
      rounding == Rounding::Up ? !twice_rest.is_zero() : rounding != Rounding::Down && (twice_rest > unit || at_half);
  return reduced(number.type, (below + (goes_up ? 1 : 0)) * unit, number.scale);
}

bool truth_of(const Items& items) {
  if (items.empty() || items.front().type == Type::Node) return !items.empty();
  const Item& item = items.front();
  if (items.size() > 1 || item.type == Type::Other) throw Raised{{"a sequence has no Boolean value"}};
  return item.is_text() ? !item.text.empty() : !item.digits.is_zero() || (item.number != 0 && !std::isnan(item.number));
}

}  // namespace mutlin::xpath2
