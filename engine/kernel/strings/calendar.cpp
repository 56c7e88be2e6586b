#include "kernel/strings/calendar.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "base/integer.hpp"
#include "kernel/strings/characters.hpp"
#include "kernel/strings/decimal.hpp"

namespace mutlin::strings {
namespace {

constexpr std::int64_t kHour = 3600;
constexpr std::int64_t kDay = 24 * kHour;

Integer integer_of(std::string_view digits) {
  const std::optional<Decimal> number = Decimal::parse(digits);
  return number ? Integer::parse(number->to_string()) : Integer();
}

// The days before a month, counted from a fixed day. Years start in March here, so that a leap day comes last.
Integer days_before(const Integer& months_since_year_zero) {
  const Integer year = floor_div(months_since_year_zero - 2, 12);
  const Integer month = months_since_year_zero - 2 - year * 12;
  return year * 365 + floor_div(year, 4) - floor_div(year, 100) + floor_div(year, 400) + (month * 153 + 2) / 5;
}

// Whole seconds and a fraction as one number, with `places` digits after the point.
Integer in_places(const Integer& seconds, std::string_view fraction, std::size_t places) {
  return seconds * Integer::power(10, places) + integer_of(std::string(fraction).append(places - fraction.size(), '0'));
}

Order order_of(const Integer& a, const Integer& b) {
  if (a == b) return Order::Equal;
  return a < b ? Order::Less : Order::Greater;
}

// In UTC, if it has a zone. Missing fields are those of 1972-01-01T00:00:00, in a leap year and a long month.
Integer whole_seconds(Primitive primitive, const MomentText& text) {
  std::array<Integer, 6> field{1972, 1, 1, 0, 0, 0};
  std::string_view rest = text.fields;
  std::size_t next = 1;
  if (has_year(primitive)) {
    field[0] = integer_of(year_text(rest));
    rest.remove_prefix(year_text(rest).size());
  }
  if (primitive == Primitive::Day) next = 2;
  if (primitive == Primitive::Time) next = 3;
  for (std::size_t at = 0; at < rest.size(); ++at) {
    if (is_digit(rest[at])) field[next++] = integer_of(rest.substr(at++, 2));
  }
  if (primitive == Primitive::Time && field[3] == 24) field[3] = 0;
  Integer offset;
  if (text.zone.size() > 1) offset = integer_of(text.zone.substr(1, 2)) * kHour + integer_of(text.zone.substr(4)) * 60;
  return (days_before(field[0] * 12 + field[1] - 1) + field[2] - 1) * kDay + field[3] * kHour + field[4] * 60 +
         field[5] + (text.zone.starts_with('-') ? offset : -offset);
}

struct Duration {
  int sign = 1;
  Integer months;
  Integer seconds;
  std::string fraction;

  explicit Duration(std::string_view text) : sign(text.starts_with('-') ? -1 : 1) {
    bool in_time = false;
    for (std::size_t at = text.find('P') + 1; at < text.size();) {
      const std::size_t end = text.find_first_of("YMDTHS", at);
      const Decimal number = Decimal::parse(text.substr(at, end - at)).value_or(Decimal());
      const Integer amount = integer_of(number.whole);
      const char unit = text[end];
      in_time = in_time || unit == 'T';
      if (unit == 'Y') months += amount * 12;
      if (unit == 'M' && !in_time) months += amount;
      if (unit == 'D') seconds += amount * kDay;
      if (unit == 'H') seconds += amount * kHour;
      if (unit == 'M' && in_time) seconds += amount * 60;
      if (unit == 'S') seconds += amount;
      fraction = number.fraction;
      at = end + 1;
    }
    if (months.is_zero() && seconds.is_zero() && fraction.empty()) sign = 1;
  }

  Integer end_from(std::int64_t start_month, std::size_t places) const {
    return in_places(days_before(months * sign + start_month) * kDay, "", places) +
           in_places(seconds, fraction, places) * sign;
  }
};

}  // namespace

MomentText moment_text(std::string_view text) {
  std::size_t zone = text.size();
  if (text.ends_with('Z')) {
    zone -= 1;
  } else if (zone > 6 && text[zone - 3] == ':' && (text[zone - 6] == '+' || text[zone - 6] == '-')) {
    zone -= 6;
  }
  const std::size_t point = std::min(text.find('.'), zone);
  std::string_view fraction = point < zone ? text.substr(point + 1, zone - point - 1) : "";
  while (fraction.ends_with('0')) fraction.remove_suffix(1);
  return {text.substr(0, point), fraction, text.substr(zone)};
}

std::string_view year_text(std::string_view fields) { return fields.substr(0, fields.find('-', 1)); }

std::string moment_key(Primitive primitive, std::string_view text) {
  const MomentText parts = moment_text(text);
  return whole_seconds(primitive, parts).to_string() + "." + std::string(parts.fraction) +
         (parts.zone.empty() ? "" : "Z");
}

Order moment_order(Primitive primitive, std::string_view a, std::string_view b) {
  const MomentText left = moment_text(a);
  const MomentText right = moment_text(b);
  const std::size_t places = std::max(left.fraction.size(), right.fraction.size());
  const Integer gap = in_places(whole_seconds(primitive, left), left.fraction, places) -
                      in_places(whole_seconds(primitive, right), right.fraction, places);
  if (left.zone.empty() != right.zone.empty() && abs(gap) <= in_places(14 * kHour, "", places)) return Order::None;
  return order_of(gap, 0);
}

std::string duration_key(std::string_view text) {
  const Duration duration(text);
  return (duration.sign < 0 ? "-" : "") + duration.months.to_string() + "M" + duration.seconds.to_string() + "." +
         duration.fraction;
}

Order duration_order(std::string_view a, std::string_view b) {
  const Duration left(a);
  const Duration right(b);
  const std::size_t places = std::max(left.fraction.size(), right.fraction.size());
  const auto from = [&](std::int64_t year, std::int64_t month) {
    return order_of(left.end_from(year * 12 + month - 1, places), right.end_from(year * 12 + month - 1, places));
  };
  const Order first = from(1696, 9);
  return first == from(1697, 2) && first == from(1903, 3) && first == from(1903, 7) ? first : Order::None;
}

}  // namespace mutlin::strings
