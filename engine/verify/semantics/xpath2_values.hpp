#pragma once

#include <optional>
#include <string>
#include <vector>

#include "base/errors.hpp"
#include "read/syntax/xpath.hpp"
#include "verify/semantics/set.hpp"

// The values of XPath 2. What is not modelled throws `Undecided`.
namespace mutlin::xpath2 {

/// A dynamic error: on this document the expression has no value.
struct Raised : Undecided {};

struct Item {
  /// The numbers are in the order of promotion. `Other` is a date, a time or the like.
  enum class Type : std::uint8_t { Node, Untyped, String, Boolean, Other, Integer, Decimal, Double };

  Type type = Type::String;
  std::string text;
  double number = 0;  ///< of a double; 0 or 1 for a Boolean
  Integer digits;     ///< an integer or a decimal is `digits` over ten to the `scale`
  unsigned scale = 0;
  semantics::NodeId node = 0;
  std::string_view type_name;  ///< of `Other`; it lives in the expression

  static Item of_node(semantics::NodeId node) { return {.type = Type::Node, .node = node}; }
  static Item of_text(std::string text) { return {Type::String, std::move(text)}; }
  static Item of_truth(bool truth) { return {Type::Boolean, "", truth ? 1.0 : 0.0}; }
  static Item of_double(double number) { return {Type::Double, "", number}; }
  static Item of_whole(Integer whole) { return {Type::Integer, "", 0, std::move(whole)}; }
  static Item of_count(std::size_t count) { return of_whole(static_cast<std::int64_t>(count)); }

  bool is_number() const { return type >= Type::Integer; }
  bool is_text() const { return type == Type::Untyped || type == Type::String; }
};

using Items = std::vector<Item>;

// These take atomic items.
std::string string_of(const Item& item);
double double_of(const Item& item);
/// To a built-in type, by its local name. Nothing if that fails.
std::optional<Item> cast(const Item& item, std::string_view type);
Item cast_or_raise(const Item& item, std::string_view type);
/// An untyped value becomes a double, and anything else that is no number is an error.
Item as_number(const Item& item);
/// As `eq` and its kin, to which an untyped value is a string.
bool compare_single(const Item& left, Comparison comparison, const Item& right);
/// As `=` and its kin, to which an untyped value has the type of the other side.
bool compare_general(const Item& left, Comparison comparison, const Item& right);
/// Whether `distinct-values` would take them for one.
bool is_same_value(const Item& left, const Item& right);
Item calculate(const Item& left, syntax::xpath::Operation::Kind kind, const Item& right);
Item divide_to_whole(const Item& left, const Item& right);

enum class Rounding : std::uint8_t { Down, Up, HalfUp, HalfToEven };
Item rounded(const Item& number, Rounding rounding, const Integer& places = 0);

/// The effective Boolean value.
bool truth_of(const Items& items);

}  // namespace mutlin::xpath2
