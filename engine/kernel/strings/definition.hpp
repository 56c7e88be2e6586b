#pragma once

#include <optional>
#include <string>
#include <vector>

#include "base/node.hpp"
#include "kernel/strings/pattern.hpp"
#include "kernel/strings/primitive.hpp"
#include "kernel/strings/simple_type.hpp"

// What a SimpleType is made of. Only this folder looks inside.
namespace mutlin::strings {

struct Value {
  std::string key;   ///< as from `SimpleType::value_key`
  std::string text;  ///< one spelling
};

/// The facets of one kind from one step of restriction.
struct Constraint {
  enum class Kind : std::uint8_t {
    MinLength,
    MaxLength,
    TotalDigits,
    FractionDigits,
    MinInclusive,
    MinExclusive,
    MaxInclusive,
    MaxExclusive,
    Patterns,
    Enumeration,
  };

  Kind kind = Kind::Enumeration;
  Count count = 0;
  std::string bound;
  std::vector<Pattern> patterns;  ///< alternatives
  std::vector<Value> values;      ///< sorted by key

  bool is_count() const { return kind <= Kind::FractionDigits; }
  bool is_lower_bound() const { return kind == Kind::MinInclusive || kind == Kind::MinExclusive; }
  bool is_upper_bound() const { return kind == Kind::MaxInclusive || kind == Kind::MaxExclusive; }
  bool is_bound() const { return is_lower_bound() || is_upper_bound(); }
  /// Whether a value that stands so to the bound meets it.
  bool allows(Order order) const;
  bool lists(const std::string& key) const;
  std::string_view facet_name() const;
};

struct Definition {
  enum class Kind : std::uint8_t {
    Atomic,
    List,    ///< of `parts[0]`
    Words,   ///< RELAX NG's list, of `words[0]`
    Union,   ///< the first of `parts` that accepts a text gives its value
    Except,  ///< `parts[0]` without `parts[1]`
    Both,    ///< `parts[0]`, which gives the value, and `parts[1]`
  };

  Kind kind = Kind::Atomic;
  Primitive primitive = Primitive::String;
  WhiteSpace white_space = WhiteSpace::Preserve;
  Role role = Role::None;
  std::vector<Constraint> constraints;  ///< of an Atomic or a List; restricting any other restricts its parts
  std::vector<SimpleType> parts;
  std::vector<Words> words;
  std::string_view builtin;  ///< the name of the built-in type that it restricts, for people

  // SimpleType's constructor fills these in.
  std::string signature;  ///< all of the above but `builtin`
  std::size_t hash = 0;
  unsigned depth = 0;
  bool has_prefixed = false;
  bool has_role = false;  ///< itself or in a part

  const Constraint* find(Constraint::Kind wanted) const;
};

/// Its `parts`, or the types of its words.
std::vector<SimpleType> parts_of(const Definition& type);

inline constexpr char kListTag = 'L';
/// The value of a list: `kListTag`, and the keys of its words.
std::string list_key(const SimpleType& item, std::string_view text, const Prefixes& prefixes);

/// The key of a QName or a NOTATION is its tag and then {namespace}local. Without `prefixes`, it is as written.
std::string prefixed_key(Primitive primitive, std::string_view text, const Prefixes& prefixes);
QName name_in_key(std::string_view key);
std::string_view prefix_of(std::string_view text);
/// Whether the prefix of a lexical QName is declared.
bool is_bound(std::string_view text, const Prefixes& prefixes);
/// Whether some prefixes could give the words of `text` a listed value.
bool may_list(const Constraint& listed, std::string_view text);

/// Whether a normalised text, which is lexical for an atomic `type`, meets a constraint.
bool satisfies(const Definition& type, const Constraint& constraint, std::string_view text,
               const Prefixes& prefixes = {});
/// Whether every value that meets `strong` meets `weak`. False when that is not plain from the two alone.
bool implies(Primitive primitive, const Constraint& strong, const Constraint& weak);
/// What all members of the atomic type `given` have in common, if it is plain: they meet `constraint`, or fail it.
std::optional<bool> settled_by(const Definition& given, const Constraint& constraint);
/// `type`, narrowed by a constraint that suits it.
SimpleType constrained(const SimpleType& type, const Constraint& constraint);
Constraint enumeration_of(std::vector<Value> values);

}  // namespace mutlin::strings
