#include <algorithm>
#include <array>

#include "kernel/strings/decimal.hpp"
#include "kernel/strings/definition.hpp"

namespace mutlin::strings {
namespace {

bool bounds_conflict(Primitive primitive, const Constraint& a, const Constraint& b) {
  if (!a.is_bound() || !b.is_bound() || a.is_lower_bound() == b.is_lower_bound()) return false;
  const Order place = order(primitive, a.bound, b.bound);
  return place != Order::None && (!b.allows(place) || (place == Order::Equal && !a.allows(place)));
}

// Of an enumeration: whether all of its values meet a constraint on values, or none does.
std::optional<bool> unanimous(const Definition& type, const Constraint& listed, const Constraint& constraint) {
  if (listed.kind != Constraint::Kind::Enumeration || constraint.kind == Constraint::Kind::Patterns)
    return std::nullopt;
  const auto meets = [&](const Value& value) {
    return constraint.kind == listed.kind ? constraint.lists(value.key) : satisfies(type, constraint, value.text);
  };
  if (std::all_of(listed.values.begin(), listed.values.end(), meets)) return true;
  if (std::none_of(listed.values.begin(), listed.values.end(), meets)) return false;
  return std::nullopt;
}

}  // namespace

bool Constraint::allows(Order order) const {
  if (order == Order::Equal) return kind == Kind::MinInclusive || kind == Kind::MaxInclusive;
  return order == (is_lower_bound() ? Order::Greater : Order::Less);
}

bool Constraint::lists(const std::string& key) const {
  const auto at = std::partition_point(values.begin(), values.end(), [&](const Value& v) { return v.key < key; });
  return at != values.end() && at->key == key;
}

std::string_view Constraint::facet_name() const {
  static constexpr std::array<std::string_view, 10> kNames = {
      "minLength",    "maxLength",    "totalDigits",  "fractionDigits", "minInclusive",
      "minExclusive", "maxInclusive", "maxExclusive", "pattern",        "enumeration"};
  return kNames[static_cast<std::size_t>(kind)];
}

const Constraint* Definition::find(Constraint::Kind wanted) const {
  for (const Constraint& constraint : constraints) {
    if (constraint.kind == wanted) return &constraint;
  }
  return nullptr;
}

Constraint enumeration_of(std::vector<Value> values) {
  std::stable_sort(values.begin(), values.end(), [](const Value& a, const Value& b) { return a.key < b.key; });
  const auto same = [](const Value& a, const Value& b) { return a.key == b.key; };
  values.erase(std::unique(values.begin(), values.end(), same), values.end());
  return {Constraint::Kind::Enumeration, 0, "", {}, std::move(values)};
}

bool satisfies(const Definition& type, const Constraint& constraint, std::string_view text, const Prefixes& prefixes) {
  using Kind = Constraint::Kind;
  const bool list = type.kind == Definition::Kind::List;
  switch (constraint.kind) {
    case Kind::MinLength:
    case Kind::MaxLength: {
      const Count length = list ? words_of(text).size() : length_of(type.primitive, text);
      return constraint.kind == Kind::MinLength ? length >= constraint.count : length <= constraint.count;
    }
    case Kind::TotalDigits:
    case Kind::FractionDigits: {
      const Decimal number = Decimal::parse(text).value_or(Decimal());
      return number.fraction.size() + (constraint.kind == Kind::TotalDigits ? number.whole.size() : 0) <=
             constraint.count;
    }
    case Kind::Patterns:
      return std::any_of(constraint.patterns.begin(), constraint.patterns.end(),
                         [&](const Pattern& pattern) { return pattern.matches(text); });
    case Kind::Enumeration:
      if (type.has_prefixed && !prefixes) return may_list(constraint, text);
      return constraint.lists(list                ? list_key(type.parts[0], text, prefixes)
                              : type.has_prefixed ? prefixed_key(type.primitive, text, prefixes)
                                                  : key_of(type.primitive, text));
    default:
      return constraint.allows(order(type.primitive, text, constraint.bound));
  }
}

bool implies(Primitive primitive, const Constraint& strong, const Constraint& weak) {
  if (strong.is_bound() && weak.is_bound() && strong.is_lower_bound() == weak.is_lower_bound()) {
    const Order place = order(primitive, strong.bound, weak.bound);
    return weak.allows(place) || (place == Order::Equal && !strong.allows(place));
  }
  if (strong.kind != weak.kind) return false;
  if (strong.kind == Constraint::Kind::MinLength) return strong.count >= weak.count;
  if (strong.is_count()) return strong.count <= weak.count;
  const auto offered = [&](const Pattern& pattern) {
    return std::any_of(weak.patterns.begin(), weak.patterns.end(),
                       [&](const Pattern& other) { return other.source() == pattern.source(); });
  };
  return std::all_of(strong.patterns.begin(), strong.patterns.end(), offered) &&
         std::all_of(strong.values.begin(), strong.values.end(), [&](const Value& v) { return weak.lists(v.key); });
}

std::optional<bool> settled_by(const Definition& given, const Constraint& constraint) {
  for (const Constraint& known : given.constraints) {
    if (implies(given.primitive, known, constraint)) return true;
    if (bounds_conflict(given.primitive, known, constraint) || unanimous(given, constraint, known) == false)
      return false;
    if (const std::optional<bool> verdict = unanimous(given, known, constraint)) return verdict;
  }
  return std::nullopt;
}

}  // namespace mutlin::strings
