#pragma once

#include "read/schema/xsd_components.hpp"

namespace mutlin::schema::xsd {

enum class Processing : std::uint8_t { Strict, Lax, Skip };

struct Wildcard {
  NameClass names;
  Processing processing = Processing::Lax;
  Node node;
};

struct AttributeUse {
  QName name;
  Simple value;
  bool required = false;
  bool prohibited = false;
  Node node;
  Node defaulted;  ///< the use or the declaration that gives it a default or a fixed value
};

struct Attributes {
  std::vector<AttributeUse> uses;
  std::optional<Wildcard> wildcard;

  /// A later use of a name replaces the earlier one.
  void add(const AttributeUse& use) {
    std::erase_if(uses, [&](const AttributeUse& earlier) { return earlier.name == use.name; });
    uses.push_back(use);
  }
};

/// Of an `xs:any` or an `xs:anyAttribute`.
Wildcard read_wildcard(const Components& components, Node node);
/// The names that a strict wildcard takes without a declaration, if documents with those are asked for.
NameClass unknown_names(Reading& reading, const Components& components, const Wildcard& strict);
/// The attributes of a type that extends or restricts one with `derived`.
Attributes derive(Attributes derived, const Attributes& own, bool extension);
inline NameClass instance_name(const char* local) { return NameClass::of({std::string(kInstanceNamespace), local}); }

class AttributeReader {
 public:
  AttributeReader(Reading& reading, const Components& components, SimpleTypes& simple_types);

  /// Those that the children of `body` declare.
  Attributes read(Node body);
  AttributeUse attribute_use(Node node);
  /// The parts of a sequence. Gaps and defaults are noted in `element`.
  std::vector<PatternId> patterns(const Attributes& attributes, Element& element);

 private:
  PatternId pattern(const AttributeUse& use, Element& element, std::vector<PatternId>* ids = nullptr);

  Reading& reading_;
  Builder& build_;
  const Components& components_;
  SimpleTypes& simple_types_;
  bool location_hints_ = false;
  std::map<Node, std::optional<Attributes>> groups_;
};

}  // namespace mutlin::schema::xsd
