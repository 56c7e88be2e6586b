#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "read/xml/scanner.hpp"

namespace mutlin::xml {

/// How deep the groups of a content model may nest.
inline constexpr int kMaxGroupDepth = 256;

/// The declarations of a DTD, as written. Its general entities are in the scanner.
struct Dtd {
  struct Particle {
    enum class Kind : std::uint8_t { Element, Sequence, Choice };

    Kind kind = Kind::Element;
    bool optional = false;
    bool repeated = false;
    std::uint32_t element = 0;  ///< into `elements`
    std::vector<Particle> parts;
  };

  struct Attribute {
    enum class Type : std::uint8_t { Text, Id, IdRef, IdRefs, Entity, Entities, Token, Tokens, Enumeration };

    std::string name;
    Type type = Type::Text;
    std::vector<std::string> choices;
    bool required = false;
    bool fixed = false;
    std::optional<std::string> value;  ///< the default
  };

  struct Element {
    enum class Content : std::uint8_t { Undeclared, Empty, Any, Mixed, Children };

    std::string name;
    Content content = Content::Undeclared;
    Particle model;
    std::vector<Attribute> attributes;
    Position position;
    std::vector<Position> attribute_lists;  ///< where each ATTLIST for it starts
  };

  std::vector<Element> elements;  ///< each name that is declared or mentioned
  std::unordered_map<std::string, std::uint32_t> by_name;
  std::unordered_map<std::string, Entity> parameters;
};

struct File {
  std::string name;
  std::string bytes;
};

/// Gives the file of an external parameter entity, or throws.
using EntityLoader = std::function<File(const Entity& entity)>;

/// Reads declarations to the end of the scanner's file.
Dtd read_external_subset(Scanner& scanner, const EntityLoader& loader);
/// Reads a document type declaration, after "<!DOCTYPE". What is external is passed over.
Dtd read_doctype(Scanner& scanner);

}  // namespace mutlin::xml
