#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "base/integer.hpp"
#include "kernel/strings/simple_type.hpp"
#include "read/schema/names.hpp"

// One model for DTDs, XML Schema and RELAX NG: a regular tree grammar in the manner of simplified RELAX NG.
//
// An element matches a definition if its name is in `names`, its `filler` allows what is there, and its attributes (in
// any order) and children (in order) match `content`. Comments and instructions are dropped first, and the text around
// them is joined. Then, beside a child element, a text that is only whitespace is dropped. With no child element, the
// one text, even if empty, is matched as a value; and if it is only whitespace it may also count as no text at all.
// An attribute's value is matched like that too.
namespace mutlin::schema {

using PatternId = std::uint32_t;
using ElementId = std::uint32_t;
using NamesId = std::uint32_t;

inline constexpr PatternId kNotAllowed = 0;
inline constexpr PatternId kEmpty = 1;
inline constexpr PatternId kText = 2;

inline constexpr std::string_view kInstanceNamespace = "http://www.w3.org/2001/XMLSchema-instance";

struct Place {
  std::uint32_t file = 0;  ///< into Schema::files
  std::uint32_t line = 0;  ///< counted from 1; 0 for what is built in
  std::uint32_t column = 0;
};

/// Equal patterns are stored once, and operands have smaller ids, so a loop over the ids goes bottom-up. Only
/// `kNotAllowed` itself has `kNotAllowed` in it. No operand of a sequence, choice or interleave is of the same kind.
struct Pattern {
  enum class Kind : std::uint8_t {
    NotAllowed,
    Empty,
    Text,        ///< any number of texts, or none; as a value, any string
    Data,        ///< a value of `type`; it is all of the text, and never stands beside a child element
    Element,     ///< one child that matches the definition `element`
    Attribute,   ///< one attribute with a name in `names`, whose value matches the operand: `kText` or a `Data`
    Sequence,    ///< two operands or more
    Choice,      ///< two operands or more, sorted; never `kEmpty`, for which there is a `Repeat` of 0 to 1
    Interleave,  ///< two operands or more, which share no element name; mixed content is one with `kText`
    Repeat,      ///< the operand, from `least` to `most` times; an attribute wildcard is a repeated `Attribute`
  };

  Kind kind = Kind::NotAllowed;
  std::vector<PatternId> operands;
  Integer least;
  std::optional<Integer> most;  ///< nothing for no bound
  ElementId element = 0;
  NamesId names = 0;
  std::uint32_t type = 0;                    ///< into Schema::types
  strings::Role role = strings::Role::None;  ///< of a `Data`; it counts, not the role of its type

  // These follow from the fields above. They do not look into child elements, or into the values of attributes.
  bool nullable = false;  ///< it matches no attribute, no child and no text
  bool has_attribute = false;
  bool has_element = false;
  bool has_text = false;
  bool has_data = false;
  std::uint32_t depth = 0;  ///< at most `kMaxPatternDepth`, so it is safe to recurse over operands
};

inline constexpr std::uint32_t kMaxPatternDepth = 1000;

/// A construct that is not modelled.
struct Gap {
  std::string construct;  ///< as in "xs:assert"
  Place place;
};

/// Documents that are left out unless a request asks for them.
enum class Omission : std::uint8_t {
  Entities,            ///< those whose internal subset declares an unparsed entity for a DTD
  FixedNamespace,      ///< those that write the `xmlns` that a DTD fixes
  UnknownNamespaces,   ///< those in which a strict wildcard takes a name whose namespace has no schema here
  AbsentAlternatives,  ///< those that take an alternative with maxOccurs="0", as libxml2 lets them
  LocationHints,       ///< those with `xsi:schemaLocation` or `xsi:noNamespaceSchemaLocation`
};

/// Where a schema leaves documents out.
struct Omitted {
  Place place;  ///< the first
  /// If set, only these attributes of these elements can differ, and none of them is required.
  std::optional<std::set<std::pair<QName, QName>>> attributes;
};

/// A selector or a field of an identity constraint is a union of these.
struct IdentityPath {
  bool descendants = false;  ///< it starts with `.//`
  std::vector<NamesId> steps;
  std::optional<NamesId> attribute;  ///< the last step of a field

  bool operator==(const IdentityPath&) const = default;
};

struct Identity {
  enum class Kind : std::uint8_t { Unique, Key, KeyRef };

  Kind kind = Kind::Unique;
  std::string name;
  std::vector<IdentityPath> selector;
  std::vector<std::vector<IdentityPath>> fields;
  std::uint32_t refers_to = 0;  ///< for a `KeyRef`, into Schema::identities
  Place place;
};

/// A definition. Several may have the same name, and in RELAX NG one element may match several.
struct Element {
  enum class Filler : std::uint8_t {
    Any,      ///< `content` alone decides
    NoText,   ///< not even whitespace: an empty type or a nil element of XML Schema
    Nothing,  ///< nor a comment or an instruction: EMPTY in a DTD
  };
  /// An `xmlns` or `xmlns:prefix` attribute that a DTD declares. It is not in `content`.
  struct Binding {
    std::string prefix;
    std::string uri;
    bool required = false;
  };

  /// What identity constraints see in place of an absent attribute or, with no name, of an empty text.
  struct Default {
    QName attribute;
    std::string key;  ///< as `SimpleType::value_key` gives it
    std::string text;
    bool fixed = false;  ///< xmllint takes only this spelling of an element's fixed value
    /// Of a QName, with its namespace. Validators look for it in the document, when they fill in an empty element.
    std::optional<std::pair<std::string, std::string>> prefix;
  };

  NamesId names = 0;
  /// For a DTD or an XML Schema: a sequence of attributes, optional attributes, and at most one operand without any.
  PatternId content = kNotAllowed;
  Filler filler = Filler::Any;
  bool has_simple_content = true;  ///< in XML Schema, only then may it be the field of a key
  bool nillable = false;           ///< then it may not be the field of a key either
  bool nil = false;
  bool skipped = false;  ///< a wildcard lets it pass unseen, so no constraint selects it
  /// The attributes of type anySimpleType, and with no name, the text. For a keyref, such a value equals no string.
  std::vector<QName> untyped;
  /// What its `xsi:type` names. A declaration has one definition without, and one for each type that may be named.
  std::optional<QName> instance_type;
  Place type_place;                       ///< of that type
  std::vector<std::uint32_t> identities;  ///< those that it scopes, into Schema::identities
  /// If set, the definition accepts all that the schema does there, and perhaps more.
  std::optional<Gap> gap;
  std::vector<Binding> bindings;
  std::vector<Default> defaults;
  std::string title;  ///< for people: its name as the schema writes it, or "any element"
  Place place;

  const Default* text_default() const {
    return !defaults.empty() && defaults.back().attribute.local.empty() ? &defaults.back() : nullptr;
  }
};

struct Schema {
  enum class Language : std::uint8_t { Dtd, XmlSchema, RelaxNg };

  Language language = Language::Dtd;
  /// The roots: one `Element`, a choice of them, or `kNotAllowed`.
  PatternId start = kNotAllowed;
  std::vector<Element> elements;
  std::vector<Pattern> patterns;
  std::vector<NameClass> names;            ///< each once
  std::vector<strings::SimpleType> types;  ///< each once
  std::vector<Identity> identities;
  std::string target_namespace;  ///< after `as`; in RELAX NG, that of the first root; empty for a DTD
  /// From namespace URI to a prefix, for `Witness::prefixes`. A DTD matches names as written: an element with no
  /// prefix is in no namespace here, and each other namespace must be written with exactly this prefix.
  std::map<std::string, std::string> prefixes;
  std::map<std::string, std::string> declared_prefixes;  ///< each that its files use, with its first namespace
  std::vector<std::string> files;                        ///< the first is the entry point

  std::map<std::string, std::string> entities;  ///< a DTD's internal entities, with their text
  std::set<std::string> external_entities;
  std::set<std::string> unparsed_entities;
  std::string fixed_namespace;  ///< the first `xmlns` that a DTD fixes

  // What reading it left out, or had to guess.
  std::map<Omission, Omitted> omissions;
  std::map<std::string, std::string> stand_ins;  ///< from a URL to the file of the same name that was read for it
  std::map<std::string, Place> missing_imports;  ///< by location
  bool has_own_root = true;                      ///< not only those of the namespaces that it imports
  std::size_t fingerprint = 0;                   ///< of the bytes of all its files

  // These follow from the fields above.
  std::map<QName, std::vector<ElementId>> named;  ///< the definitions with finitely many names
  std::vector<ElementId> wildcards;               ///< the others
  bool has_identities = false;                    ///< IDs, references, entities or identity constraints
  bool has_gaps = false;

  const Pattern& operator[](PatternId pattern) const { return patterns[pattern]; }
  /// As in "order.xsd:12:3".
  std::string where(const Place& place) const {
    return place.line == 0 ? files[place.file]
                           : files[place.file] + ':' + std::to_string(place.line) + ':' + std::to_string(place.column);
  }
};

}  // namespace mutlin::schema
