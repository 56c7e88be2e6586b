#include "kernel/strings/primitive.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdlib>
#include <limits>
#include <optional>

#include "base/text/utf8.hpp"
#include "kernel/strings/calendar.hpp"
#include "kernel/strings/decimal.hpp"
#include "kernel/strings/pattern.hpp"

namespace mutlin::strings {
namespace {

std::array<PrimitiveFacts, kPrimitiveCount> all_facts() {
  const std::string any = R"([\s\S]*)";
  const std::string ncname = R"([\i-[:]][\c-[:]]*)";
  const std::string qname = "(" + ncname + ":)?" + ncname;
  const std::string unsigned_decimal = R"(([0-9]+(\.[0-9]*)?|\.[0-9]+))";
  const std::string decimal = "[+-]?" + unsigned_decimal;
  const std::string floating = decimal + "([eE][+-]?[0-9]+)?|-?INF|NaN";
  const std::string odd_floating = decimal + R"([eE][+-]?|[+-]NaN|\+INF)";

  const std::string escaped = "|%[0-9A-Fa-f]{2})";
  const std::string scheme = R"([A-Za-z][A-Za-z0-9+.\-]*:)";
  const std::string uri_part = "([^%#]" + escaped + "*";
  const std::string uri =
      "(" + scheme + uri_part + "|([^%#:/?]" + escaped + "*([/?]" + uri_part + ")?)(#" + uri_part + ")?";
  const std::string odd_uri =
      R"(.*[\[\]].*|)" + scheme + "(#.*)?|(" + scheme +
      ")?//(([^/?#]*@[^/?#]*@.*|[^/?#]*:[^/?#@]*[^0-9/?#@][^/?#@]*([/?#]|).*)|[^/?#]*:([/?#].*)?|)";

  const auto base64 = [](const std::string& gap) {
    const std::string sextet = "[A-Za-z0-9+/]" + gap;
    const std::string pad = "=" + gap;
    return gap + "((" + sextet + "){4})*((" + sextet + "){2}[AEIMQUYcgkosw048]" + gap + pad + "|" + sextet + "[AQgw]" +
           gap + pad + pad + ")?";
  };

  const std::string clock_span =
      "T([0-9]+H([0-9]+M)?(" + unsigned_decimal + "S)?|[0-9]+M(" + unsigned_decimal + "S)?|" + unsigned_decimal + "S)";
  const std::string duration =
      "-?P(([0-9]+Y([0-9]+M)?([0-9]+D)?|[0-9]+M([0-9]+D)?|[0-9]+D)(" + clock_span + ")?|" + clock_span + ")";

  const std::string year = "-?([1-9][0-9]{3,}|0([1-9][0-9]{2}|0[1-9][0-9]|00[1-9]))";
  const std::string fourth = "(0[48]|[2468][048]|[13579][26])";
  const std::string leap_year = "-?(([1-9][0-9]+|0[0-9])" + fourth + "|([1-9][0-9]*)?" + fourth + "00|[1-9][0-9]*0000)";
  const std::string month = "(0[1-9]|1[0-2])";
  const std::string month_day = "(" + month + "-(0[1-9]|1[0-9]|2[0-8])|(0[13-9]|1[0-2])-(29|30)|(0[13578]|1[02])-31)";
  const std::string date = "(" + year + "-" + month_day + "|" + leap_year + "-02-29)";
  const std::string time = R"((([01][0-9]|2[0-3]):[0-5][0-9]:[0-5][0-9](\.[0-9]+)?|24:00:00(\.0+)?))";
  const std::string zone = "(Z|[+-]((0[0-9]|1[0-3]):[0-5][0-9]|14:00))?";
  const std::string odd_zone = ".*[0-9]-1[34]:[0-9]{2}";
  const std::string odd_time = R"((24:00:00.*|[0-9]{2}:[0-9]{2}:(60.*|[0-9]{2}\.([^0-9].*)?)))";

  return {{
      {"string", "a", any},
      {"anyURI", "a", uri, odd_uri},
      {"hexBinary", "00", "([0-9A-Fa-f]{2})*"},
      {"base64Binary", "AA==", base64(" ?"), "", base64("[^A-Za-z0-9+/=]*")},
      {"QName", "a", qname},
      {"NOTATION", "a", qname},
      {"boolean", "true", "true|false|1|0"},
      {"decimal", "1", decimal, R"([+-])"},
      {"float", "1", floating, odd_floating},
      {"double", "1", floating, odd_floating},
      {"duration", "P1D", duration, R"(-?P.*([^0-9]\.[0-9]*|\.)S)"},
      {"dateTime", "2000-01-01T00:00:00", date + "T" + time + zone, odd_zone + "|.*T" + odd_time},
      {"date", "2000-01-01", date + zone, odd_zone},
      {"gYearMonth", "2000-01", year + "-" + month + zone, odd_zone},
      {"gYear", "2000", year + zone, odd_zone},
      {"time", "00:00:00", time + zone, odd_time + "|" + odd_zone},
      {"gMonthDay", "--01-01", "--(" + month_day + "|02-29)" + zone, odd_zone},
      {"gDay", "---01", "---(0[1-9]|[12][0-9]|3[01])" + zone, odd_zone},
      {"gMonth", "--01", "--" + month + zone, odd_zone},
  }};
}

template <typename Number>
Order order_numbers(Number a, Number b) {
  if (a < b) return Order::Less;
  if (a > b) return Order::Greater;
  return a == b ? Order::Equal : Order::None;
}

std::string canonical_text(Primitive primitive, std::string_view text) {
  if (is_moment(primitive)) return moment_key(primitive, text);
  std::string key(text);
  switch (primitive) {
    case Primitive::HexBinary:
      for (char& c : key) c = static_cast<char>(c | 0x20);
      return key;
    case Primitive::Base64Binary:
      std::erase(key, ' ');
      return key;
    case Primitive::Boolean:
      return text == "true" || text == "1" ? "1" : "0";
    case Primitive::Decimal:
      return Decimal::parse(text).value_or(Decimal()).to_string();
    case Primitive::Float:
    case Primitive::Double: {
      const double value = floating_value(primitive, text);
      return std::isnan(value) ? key : Decimal::shortest(value).to_string();
    }
    case Primitive::Duration:
      return duration_key(text);
    default:
      return key;
  }
}

}  // namespace

const PrimitiveFacts& facts_of(Primitive primitive) {
  static const std::array<PrimitiveFacts, kPrimitiveCount> facts = all_facts();
  return facts[static_cast<std::size_t>(primitive)];
}

bool is_lexical(Primitive primitive, std::string_view text) {
  if (primitive == Primitive::String) return is_xml_text(text);
  thread_local std::array<std::optional<Pattern>, kPrimitiveCount> patterns;
  std::optional<Pattern>& pattern = patterns[static_cast<std::size_t>(primitive)];
  if (!pattern) pattern.emplace(facts_of(primitive).lexical);
  return pattern->matches(text);
}

std::string key_of(Primitive primitive, std::string_view text) {
  return key_tag(primitive) + canonical_text(primitive, text);
}

Order order(Primitive primitive, std::string_view a, std::string_view b) {
  if (is_moment(primitive)) return moment_order(primitive, a, b);
  if (primitive == Primitive::Duration) return duration_order(a, b);
  if (!is_floating(primitive)) {
    return order_numbers(order(Decimal::parse(a).value_or(Decimal()), Decimal::parse(b).value_or(Decimal())), 0);
  }
  // In XML Schema 1.0, NaN equals itself.
  return a == b ? Order::Equal : order_numbers(floating_value(primitive, a), floating_value(primitive, b));
}

std::size_t length_of(Primitive primitive, std::string_view value) {
  if (primitive == Primitive::HexBinary) return value.size() / 2;
  if (primitive != Primitive::Base64Binary) return text::count_code_points(value);
  return std::count_if(value.begin(), value.end(), [](char c) { return c != ' ' && c != '='; }) * std::size_t{3} / 4;
}

double floating_value(Primitive primitive, std::string_view text) {
  if (text.ends_with("INF")) return text.starts_with('-') ? -HUGE_VAL : HUGE_VAL;
  const std::size_t mark = text.find_first_of("eE");
  const std::optional<Decimal> mantissa = Decimal::parse(text.substr(0, mark));
  if (!mantissa) return std::numeric_limits<double>::quiet_NaN();
  constexpr long kFarOutOfRange = 1'000'000'000;
  long exponent = 0;
  if (mark != std::string_view::npos) {
    exponent = std::strtol(std::string(text.substr(mark + 1)).c_str(), nullptr, 10);
    exponent = std::clamp(exponent, -kFarOutOfRange, kFarOutOfRange);
  }
  return primitive == Primitive::Float ? mantissa->to_float(exponent) : mantissa->to_double(exponent);
}

}  // namespace mutlin::strings
