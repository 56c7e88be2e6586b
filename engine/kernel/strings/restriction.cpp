// From facets as they are written to constraints, and the built-in types that XML Schema derives by them.
#include <algorithm>
#include <array>
#include <map>

#include "base/errors.hpp"
#include "kernel/strings/decimal.hpp"
#include "kernel/strings/definition.hpp"

namespace mutlin::strings {
namespace {

[[noreturn]] void refuse_facet(const Facet& facet, const std::string& why) {
  throw InputError{"the facet " + facet.name + "=\"" + facet.value + "\" " + why};
}

Count facet_count(const Facet& facet) {
  const std::optional<Decimal> number = Decimal::parse(trimmed(facet.value));
  if (!number || number->negative || facet.value.find('.') != std::string::npos) {
    refuse_facet(facet, "needs a whole number that is not negative");
  }
  if (number->whole.size() > 18) throw Undecided{"the facet " + facet.name + " has more than 18 digits"};
  return std::stoull("0" + number->whole);
}

// A length, a number of digits or a bound.
Constraint limit_of(const SimpleType& base, const Facet& facet) {
  using Kind = Constraint::Kind;
  const Definition& type = base.definition();
  Constraint limit{Kind::MinLength};
  while (limit.facet_name() != facet.name) {
    limit.kind = static_cast<Kind>(static_cast<int>(limit.kind) + 1);
    if (limit.kind == Kind::Patterns) refuse_facet(facet, "is not one of XML Schema 1.0");
  }
  bool suits = limit.is_bound() ? is_ordered(type.primitive) : type.primitive == Primitive::Decimal;
  if (limit.kind <= Kind::MaxLength) {
    suits =
        type.kind == Definition::Kind::List || (type.kind == Definition::Kind::Atomic && has_length(type.primitive));
  }
  if (!suits) refuse_facet(facet, "does not apply to " + describe(base));
  if (limit.is_count()) limit.count = facet_count(facet);
  if (limit.is_bound()) limit.bound = trimmed(facet.value);
  if (limit.is_bound() && !is_lexical(type.primitive, limit.bound)) {
    refuse_facet(facet, "is not a value of xs:" + std::string(facts_of(type.primitive).name));
  }
  return limit;
}

SimpleType with_white_space(const SimpleType& base, const Facet& facet) {
  const std::size_t index =
      std::find(kWhiteSpaceNames.begin(), kWhiteSpaceNames.end(), trimmed(facet.value)) - kWhiteSpaceNames.begin();
  if (index == kWhiteSpaceNames.size()) refuse_facet(facet, "must be preserve, replace or collapse");
  Definition type = base.definition();
  // The other kinds leave it to their parts. libxml2 lets a weaker setting pass, and keeps the stronger.
  if (type.kind == Definition::Kind::Atomic)
    type.white_space = std::max(type.white_space, static_cast<WhiteSpace>(index));
  return SimpleType(std::move(type));
}

Value value_in(const SimpleType& type, std::string_view text, const Prefixes& prefixes) {
  std::string key = type.value_key(text, prefixes);
  std::string spelling = key[0] == key_tag(Primitive::String) ? key.substr(1) : normalised(text, WhiteSpace::Collapse);
  return {std::move(key), std::move(spelling)};
}

// A text takes its value from the first member that accepts it, so a narrowed member must not hand it to a later one.
SimpleType constrained_union(const Definition& type, const Constraint& constraint) {
  std::vector<SimpleType> narrowed;
  std::vector<SimpleType> earlier;
  for (const SimpleType& member : type.parts) {
    narrowed.push_back(constrained(member, constraint).except(SimpleType::union_of(earlier)));
    earlier.push_back(member);
  }
  return SimpleType::union_of(narrowed);
}

struct Derived {
  std::string_view name;
  std::string_view base;
  std::array<std::string_view, 4> facets;  // names and values in turn
  Role role = Role::None;
};

constexpr std::array<Derived, 22> kDerivedTypes = {{
    {"normalizedString", "string", {"whiteSpace", "replace"}},
    {"token", "string", {"whiteSpace", "collapse"}},
    {"language", "token", {"pattern", "[a-zA-Z]{1,8}(-[a-zA-Z0-9]{1,8})*"}},
    {"NMTOKEN", "token", {"pattern", R"(\c+)"}},
    {"Name", "token", {"pattern", R"(\i\c*)"}},
    {"NCName", "token", {"pattern", R"([\i-[:]][\c-[:]]*)"}},
    {"ID", "NCName", {}, Role::Id},
    {"IDREF", "NCName", {}, Role::IdRef},
    {"ENTITY", "NCName", {}, Role::Entity},
    {"integer", "decimal", {"pattern", "[+-]?[0-9]+"}},
    {"nonPositiveInteger", "integer", {"maxInclusive", "0"}},
    {"negativeInteger", "integer", {"maxInclusive", "-1"}},
    {"nonNegativeInteger", "integer", {"minInclusive", "0"}},
    {"positiveInteger", "integer", {"minInclusive", "1"}},
    {"long", "integer", {"minInclusive", "-9223372036854775808", "maxInclusive", "9223372036854775807"}},
    {"int", "integer", {"minInclusive", "-2147483648", "maxInclusive", "2147483647"}},
    {"short", "integer", {"minInclusive", "-32768", "maxInclusive", "32767"}},
    {"byte", "integer", {"minInclusive", "-128", "maxInclusive", "127"}},
    {"unsignedLong", "nonNegativeInteger", {"maxInclusive", "18446744073709551615"}},
    {"unsignedInt", "nonNegativeInteger", {"maxInclusive", "4294967295"}},
    {"unsignedShort", "nonNegativeInteger", {"maxInclusive", "65535"}},
    {"unsignedByte", "nonNegativeInteger", {"maxInclusive", "255"}},
}};

constexpr std::array<std::array<std::string_view, 2>, 3> kListTypes = {
    {{"NMTOKENS", "NMTOKEN"}, {"IDREFS", "IDREF"}, {"ENTITIES", "ENTITY"}}};

std::map<std::string_view, SimpleType> builtin_types() {
  std::map<std::string_view, SimpleType> types{{"anySimpleType", SimpleType()}, {"string", SimpleType()}};
  const auto add = [&](std::string_view name, Definition type) {
    type.builtin = name;
    types.emplace(name, SimpleType(std::move(type)));
  };
  for (std::size_t index = 1; index < kPrimitiveCount; ++index) {
    const auto primitive = static_cast<Primitive>(index);
    add(facts_of(primitive).name, {Definition::Kind::Atomic, primitive, WhiteSpace::Collapse});
  }
  for (const Derived& derived : kDerivedTypes) {
    std::vector<Facet> facets;
    for (std::size_t at = 0; at < derived.facets.size() && !derived.facets[at].empty(); at += 2) {
      facets.push_back({std::string(derived.facets[at]), std::string(derived.facets[at + 1])});
    }
    Definition type = types[derived.base].restricted(facets).definition();
    type.role = derived.role;
    add(derived.name, std::move(type));
  }
  for (const auto& [name, item] : kListTypes) {
    add(name, SimpleType::list_of(types[item]).restricted({{"minLength", "1"}}).definition());
  }
  return types;
}

}  // namespace

SimpleType constrained(const SimpleType& type, const Constraint& constraint) {
  const Definition& old = type.definition();
  if (old.kind == Definition::Kind::Union) return constrained_union(old, constraint);
  if (old.kind == Definition::Kind::Except) return constrained(old.parts[0], constraint).except(old.parts[1]);
  if (old.kind == Definition::Kind::Both) return constrained(old.parts[0], constraint).intersect(old.parts[1]);
  if (old.kind == Definition::Kind::Words)
    return constrained(SimpleType::list_of(SimpleType()), constraint).intersect(type);

  Constraint added = constraint;
  if (added.kind == Constraint::Kind::Enumeration) {
    const char tag = old.kind == Definition::Kind::List ? kListTag : key_tag(old.primitive);
    const Constraint* listed = old.find(added.kind);
    std::erase_if(added.values,
                  [&](const Value& v) { return v.key[0] != tag || (listed != nullptr && !listed->lists(v.key)); });
    if (added.values.empty()) return SimpleType::nothing();
  }
  // QNames have no length: XML Schema lets every length facet on them pass.
  if (added.is_count() && is_prefixed(old.primitive)) return type;
  if (added.kind == Constraint::Kind::MinLength && added.count == 0) return type;
  for (const Constraint& known : old.constraints) {
    if (implies(old.primitive, known, added)) return type;
  }
  Definition narrowed = old;
  std::vector<Constraint>& all = narrowed.constraints;
  std::erase_if(all, [&](const Constraint& known) { return implies(old.primitive, added, known); });
  const auto place =
      std::partition_point(all.begin(), all.end(), [&](const Constraint& c) { return c.kind <= added.kind; });
  all.insert(place, std::move(added));
  return SimpleType(std::move(narrowed));
}

SimpleType SimpleType::restricted(const std::vector<Facet>& facets) const {
  SimpleType type = *this;
  Constraint patterns{Constraint::Kind::Patterns};
  std::vector<Value> values;
  for (const Facet& facet : facets) {
    if (facet.name == "pattern") {
      patterns.patterns.emplace_back(facet.value);
    } else if (facet.name == "enumeration") {
      if (!accepts(facet.value, facet.prefixes))
        refuse_facet(facet, "is not a value of its base type, " + describe(*this));
      values.push_back(value_in(*this, facet.value, facet.prefixes));
    } else if (facet.name == "whiteSpace") {
      type = with_white_space(type, facet);
    } else if (facet.name == "length") {
      const std::string count = std::to_string(facet_count(facet));
      type = type.restricted({{"minLength", count}, {"maxLength", count}});
    } else {
      type = constrained(type, limit_of(*this, facet));
    }
  }
  if (!patterns.patterns.empty()) type = constrained(type, patterns);
  return values.empty() ? type : constrained(type, enumeration_of(std::move(values)));
}

SimpleType SimpleType::fixed(std::string_view value, const Prefixes& prefixes) const {
  return accepts(value, prefixes) ? constrained(*this, enumeration_of({value_in(*this, value, prefixes)})) : nothing();
}

std::optional<SimpleType> SimpleType::builtin(std::string_view name) {
  // One table for each thread, since a pattern's automaton grows as it is used.
  thread_local const std::map<std::string_view, SimpleType> types = builtin_types();
  const auto found = types.find(name);
  return found == types.end() ? std::nullopt : std::optional(found->second);
}

}  // namespace mutlin::strings
