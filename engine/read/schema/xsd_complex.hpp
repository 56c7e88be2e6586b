#pragma once

#include <functional>

#include "read/schema/determinism.hpp"
#include "read/schema/xsd_attributes.hpp"

namespace mutlin::schema::xsd {

/// Element content, and the first thing in it that is not modelled.
struct Particle {
  PatternId pattern = kEmpty;
  std::optional<Gap> gap;
  // These two only while faults are looked for.
  Positions positions;
  std::map<QName, TypeRef> element_types;
};

struct Type {
  Attributes attributes;
  std::optional<Simple> simple;
  std::optional<Particle> particle;  ///< with neither, the type is empty
  bool mixed = false;
  bool abstract = false;
  std::optional<Gap> gap;
};

/// Works out the attributes and the content of types, through their derivation.
class Types {
 public:
  /// The patterns for the children that content models refer to.
  struct Children {
    std::function<PatternId(Node declaration)> declared;
    std::function<PatternId(const Wildcard& wildcard)> any;
  };

  Types(Reading& reading, const Components& components, SimpleTypes& simple_types, AttributeReader& attributes,
        Children children);

  /// `user` is the place for errors.
  Type get(const TypeRef& type, Node user);
  Type anything(Processing processing, Node at);
  /// Stands in for a type with a construct that is not modelled.
  Type unknown(Node construct);
  Particle group(Node definition);
  [[noreturn]] void misplaced(Node node) const;

 private:
  Type complex_type(Node definition);
  std::optional<Particle> own_particle(Node body);
  Particle particle(Node node);
  Integer occurs(Node node, const std::string& attribute) const;
  Particle term(Node node);
  Particle element(Node node);
  Particle joined(const std::string& tag, std::vector<Particle> parts, Node at);
  void audit(Node definition, Node body, const Type& base, const Type& type);

  Reading& reading_;
  Builder& build_;
  const Components& components_;
  SimpleTypes& simple_types_;
  AttributeReader& attributes_;
  Children children_;
  std::map<Node, std::vector<Node>> substitutes_;
  std::map<Node, std::optional<Type>> types_;
  std::map<Node, std::optional<Particle>> groups_;
};

}  // namespace mutlin::schema::xsd
