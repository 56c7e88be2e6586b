#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace mutlin::strings {

/// The namespace that a prefix stands for where a value is written, or nothing if it is not declared. The empty prefix
/// always has one, which may be empty. Where none is given, a QName is taken to be in whichever namespace suits it.
using Prefixes = std::function<std::optional<std::string>(std::string_view prefix)>;

/// A facet as XML Schema and RELAX NG write it, such as {"maxLength", "35"} or {"enumeration", "EUR"}.
struct Facet {
  std::string name;
  std::string value;
  Prefixes prefixes = {};
};

/// What a value means to the rest of its document. In a list of IDs, each word is one.
enum class Role : std::uint8_t { None, Id, IdRef, IdRefs, Entity, Entities };

struct Definition;
struct Words;
class SimpleType;
using Roles = std::vector<std::pair<Role, SimpleType>>;

/// A set of strings, each as it stands in a document, before a type normalises its white space. A SimpleType is a
/// cheap, immutable handle. Types that are built alike are equal, whichever schema they come from.
///
/// The builders throw an `InputError` with only a message when a facet is wrong: the reader adds the place.
class SimpleType {
 public:
  /// Every string: xs:string, xs:anySimpleType, CDATA, and RELAX NG's text and string.
  SimpleType();
  explicit SimpleType(Definition definition);

  static SimpleType nothing();
  /// A built-in type of XML Schema 1.0, by its local name. A DTD's ID, IDREF, IDREFS, ENTITY, ENTITIES, NMTOKEN and
  /// NMTOKENS, and RELAX NG's string and token, are the types of the same names.
  static std::optional<SimpleType> builtin(std::string_view name);
  /// xs:list: any number of items with white space between them.
  static SimpleType list_of(const SimpleType& item);
  /// RELAX NG's list.
  static SimpleType list_of(const Words& words);
  /// xs:union, and RELAX NG's choice of data and values. Values of one type merge into one enumeration.
  static SimpleType union_of(const std::vector<SimpleType>& members);

  /// One step of restriction. As in XML Schema, the patterns of one step are alternatives; RELAX NG asks for all of
  /// its patterns, so give it one step for each.
  SimpleType restricted(const std::vector<Facet>& facets) const;
  /// The strings that mean the same as `value`: fixed="…", #FIXED, and RELAX NG's value. Nothing, if this type does
  /// not accept `value`.
  SimpleType fixed(std::string_view value, const Prefixes& prefixes = {}) const;
  SimpleType except(const SimpleType& other) const;
  SimpleType intersect(const SimpleType& other) const;

  bool accepts(std::string_view text, const Prefixes& prefixes = {}) const;
  /// For an accepted text, a key that is the same for texts of one value ("1" and "01.0" as decimals), whatever their
  /// types. IDs, unique, key and keyref compare these.
  std::string value_key(std::string_view text, const Prefixes& prefixes = {}) const;
  Role role() const;
  /// Whether it or a part of it has a role.
  bool has_roles() const;
  /// The type cut into parts that each have one role, since in a union each member has its own. Nothing if there are
  /// values whose words differ in their roles.
  std::optional<Roles> by_role() const;
  /// Whether it has QName or NOTATION values.
  bool depends_on_prefixes() const;
  bool is_list() const;
  bool is_any() const { return *this == SimpleType(); }

  const Definition& definition() const { return *definition_; }
  std::size_t hash() const;
  bool operator==(const SimpleType& other) const;
  /// An arbitrary order, the same on every run.
  bool operator<(const SimpleType& other) const;

 private:
  std::shared_ptr<const Definition> definition_;
};

/// A regular expression over the words of a list. An empty Sequence matches no words; an empty Choice never matches.
struct Words {
  enum class Kind : std::uint8_t { Word, Sequence, Choice, OneOrMore };

  Kind kind = Kind::Sequence;
  SimpleType word;           ///< of a Word
  std::vector<Words> parts;  ///< OneOrMore has one
};

/// A short phrase, such as `string with maxLength 35` or `one of "a", "b"`.
std::string describe(const SimpleType& type);
/// A short phrase on what changed, such as `the value "N2" is dropped` or `maxLength goes from 35 to 20`.
std::string describe_change(const SimpleType& before, const SimpleType& after);

}  // namespace mutlin::strings
