#pragma once

#include "read/schema/xsd_components.hpp"

// Which types may stand for a declared type, and which elements for a declared element.
namespace mutlin::schema::xsd {

struct NamedType {
  QName name;
  TypeRef type;
};

/// The global elements that may stand for each global element, itself included, if they are not abstract.
std::map<Node, std::vector<Node>> substitution_groups(Reading& reading, const Components& components);
/// Of an element declaration, which may take it from the head of its substitution group.
TypeRef element_type(Reading& reading, const Components& components, Node declaration);
/// Whether the `final` of a type forbids this `xs:extension` or `xs:restriction` of it.
bool is_final_for(Node type, Node derivation);

/// The types that `xsi:type` may name, as far as the request lets it.
class InstanceTypes {
 public:
  InstanceTypes(Reading& reading, const Components& components);

  /// Without a declaration, for an element that a wildcard takes.
  std::vector<NamedType> of(Node declaration) const;

 private:
  struct Descendant {
    std::size_t index = 0;  // into `named_`
    unsigned methods = 0;
  };

  void add(NamedType named);
  void add_with_members(const TypeRef& base, unsigned methods, std::map<std::size_t, unsigned>& found) const;

  Reading& reading_;
  const Components& components_;
  std::vector<NamedType> named_;
  std::map<TypeRef, std::vector<Descendant>> descendants_;
};

}  // namespace mutlin::schema::xsd
