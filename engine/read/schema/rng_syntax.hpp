#pragma once

#include <string>
#include <vector>

#include "kernel/strings/finder.hpp"
#include "read/schema/reading.hpp"

namespace mutlin::schema::rng {

inline constexpr std::string_view kXsdDatatypes = "http://www.w3.org/2001/XMLSchema-datatypes";

/// RELAX NG as both syntaxes give it: names are expanded, annotations dropped, and other files read in place.
struct Syntax {
  enum class Kind : std::uint8_t {
    Element,    ///< `names`; here and wherever one pattern is expected, the children are a group
    Attribute,  ///< `names`
    Group,
    Interleave,
    Choice,
    Optional,
    ZeroOrMore,
    OneOrMore,
    List,
    Mixed,
    Ref,        ///< `name`
    ParentRef,  ///< `name`
    Empty,
    Text,
    NotAllowed,
    Value,    ///< `text`, of the type `name` in `library`
    Data,     ///< the type `name` in `library`, with `parameters`, except any of the children
    Grammar,  ///< its children are definitions
    Define,   ///< `name`, which is empty for the start; `text` says how it combines
  };

  Kind kind = Kind::Empty;
  Place place;
  std::vector<Syntax> children;
  std::string name;
  std::string text;
  std::string library;
  std::vector<strings::Facet> parameters;
  NameClass names;
  strings::Bindings prefixes;  ///< of a value that may be a qualified name: its prefix, if that is declared
};

/// Reads the files of one schema, all in the same syntax.
class Files {
 public:
  Files(Reading& reading, bool compact) : reading(reading), compact_(compact), memory_(reading.budget) {}

  /// `inherited` is the namespace of names for which the file gives none.
  Syntax parse(const xml::File& file, const std::string& inherited);
  Syntax external(const Place& asker, const std::string& location, const std::string& inherited);
  /// Adds to `definitions` those of another grammar, with `overrides` in place of those of the same names.
  void include(const Place& asker, const std::string& location, const std::string& inherited,
               std::vector<Syntax> overrides, std::vector<Syntax>& definitions);

  Reading& reading;

 private:
  bool compact_;
  Reservation memory_;
  std::vector<std::string> open_;
};

Syntax parse_xml(Files& files, const xml::File& file, const std::string& inherited);
Syntax parse_compact(Files& files, const xml::File& file, const std::string& inherited);

}  // namespace mutlin::schema::rng
