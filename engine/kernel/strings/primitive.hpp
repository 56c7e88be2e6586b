#pragma once

#include <cstdint>
#include <string>
#include <string_view>

// The primitive types of XML Schema 1.0. Texts here are normalised already.
namespace mutlin::strings {

enum class Primitive : std::uint8_t {
  String,
  AnyUri,
  HexBinary,
  Base64Binary,
  QName,
  Notation,
  Boolean,
  Decimal,
  Float,
  Double,
  Duration,
  DateTime,
  Date,
  YearMonth,
  Year,
  Time,
  MonthDay,
  Day,
  Month,
};
inline constexpr std::size_t kPrimitiveCount = static_cast<std::size_t>(Primitive::Month) + 1;

constexpr bool has_length(Primitive primitive) { return primitive <= Primitive::Notation; }
constexpr bool is_prefixed(Primitive primitive) {
  return primitive == Primitive::QName || primitive == Primitive::Notation;
}
constexpr bool is_ordered(Primitive primitive) { return primitive >= Primitive::Decimal; }
constexpr bool is_floating(Primitive primitive) {
  return primitive == Primitive::Float || primitive == Primitive::Double;
}
constexpr bool is_moment(Primitive primitive) { return primitive >= Primitive::DateTime; }
constexpr bool has_year(Primitive primitive) { return is_moment(primitive) && primitive <= Primitive::Year; }

struct PrimitiveFacts {
  std::string_view name;
  std::string_view example;
  std::string lexical;   ///< a pattern for its spellings
  std::string disputed;  ///< a pattern for the texts on which libxml2, Jing and the standard do not all agree, if any
  std::string lenient;   ///< a wider one than `lexical` that libxml2 goes by, if any
};

const PrimitiveFacts& facts_of(Primitive primitive);
bool is_lexical(Primitive primitive, std::string_view text);

enum class Order : std::uint8_t { Less, Equal, Greater, None };

// These take texts that are lexical.
/// The same for two texts exactly when they have one value. Its first character is `key_tag(primitive)`.
std::string key_of(Primitive primitive, std::string_view text);
constexpr char key_tag(Primitive primitive) { return static_cast<char>('a' + static_cast<int>(primitive)); }
Order order(Primitive primitive, std::string_view a, std::string_view b);
/// In characters, or in octets for the binary types.
std::size_t length_of(Primitive primitive, std::string_view value);
double floating_value(Primitive primitive, std::string_view text);

}  // namespace mutlin::strings
