#pragma once

#include <array>
#include <deque>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "read/schema/reading.hpp"

namespace mutlin::schema::xsd {

/// One schema document.
struct Source {
  xml::Document document;
  std::uint32_t file = 0;
  std::uint32_t order = 0;
  std::string target;  ///< its own namespace or, if it has none, that of the document that includes it
  bool chameleon = false;
};

/// An element of a schema document.
struct Node {
  const Source* source = nullptr;
  xml::NodeId id = 0;

  explicit operator bool() const { return source != nullptr; }
  const std::string& tag() const { return source->document.name(id).local; }
  std::optional<std::string_view> raw(std::string_view name) const { return source->document.attribute(id, name); }
  /// An attribute without spare whitespace; empty if it is absent.
  std::string operator[](std::string_view name) const { return text::collapsed(raw(name).value_or("")); }
  bool flag(std::string_view name) const { return (*this)[name] == "true" || (*this)[name] == "1"; }
  Node parent() const { return {source, source->document.nodes[id].parent}; }
  Node root() const { return {source, source->document.root}; }
  bool global() const { return parent().id == source->document.root; }
  /// Without annotations.
  std::vector<Node> children() const;
  Node child(std::string_view tag) const;
  Place place() const { return {source->file, source->document.nodes[id].line, source->document.nodes[id].column}; }

  bool operator==(const Node&) const = default;
  bool operator<(const Node& other) const {
    return source != other.source ? source->order < other.source->order : id < other.id;
  }
};

enum class Space : std::uint8_t { Element, Attribute, Type, Group, AttributeGroup, Identity };

/// A type: its definition, or the name of a built-in one.
struct TypeRef {
  Node node;
  std::string builtin;

  bool operator==(const TypeRef&) const = default;
  bool operator<(const TypeRef& other) const {
    return node && other.node ? node < other.node : builtin < other.builtin;
  }
  bool is_complex() const { return node && node.tag() == "complexType"; }
};

/// The documents of a schema, and their named components. Every namespace that it gives out has passed through `as`.
class Components {
 public:
  Components(Reading& reading, xml::Document entry);

  const std::map<QName, Node>& all(Space space) const { return globals_[static_cast<std::size_t>(space)]; }
  Node entry() const { return {&sources_.front(), sources_.front().document.root}; }
  /// The component that `written`, a qualified name in an attribute of `from`, refers to.
  Node find(Space space, Node from, std::string_view written) const;
  TypeRef type(Node from, std::string_view written) const;
  /// The type that `node` names in `attribute` or defines in a child; else the built-in `otherwise`, if there is one.
  TypeRef type_of(Node node, std::string_view attribute, std::string_view otherwise = "") const;
  /// Of an element or attribute declaration.
  QName name_of(Node declaration) const;
  QName expand(Node from, std::string_view written) const;
  std::string namespace_of(Node at, std::string_view prefix) const;
  std::string renamed(std::string_view uri) const;
  /// For the values that are written at a node.
  strings::Prefixes prefixes_at(Node at) const;
  /// The namespaces that have a schema here.
  NameClass known_names() const;
  [[noreturn]] void fail(Node at, const std::string& message) const { reading_.build.fail(at.place(), message); }

  /// Makes the value of a named component once, and reports one that is needed while it is being made.
  template <typename Value, typename Make>
  const Value& once(std::map<Node, std::optional<Value>>& made, Node component, Make make) const {
    const Reading::Level level(reading_, component.place());
    const auto [entry, added] = made.try_emplace(component);
    std::optional<Value>& value = entry->second;
    try {
      if (added) value = make();
    } catch (const InputError&) {
      made.erase(entry);  // the error may be passed over, and must then come again
      throw;
    }
    if (!value) fail(component, component["name"] + " is defined in terms of itself");
    return *value;
  }

 private:
  void add(xml::Document document, const std::string& target, Node asker);
  void check_vocabulary(const Source& source);
  void include(Node directive);
  void import(Node directive);
  void import_by_namespace(Node directive);
  std::string imported_namespace(Node directive) const;
  void declare(Space space, Node component);
  void redefine(Node component);

  Reading& reading_;
  Reservation memory_;
  std::string original_target_;
  std::deque<Source> sources_;
  std::set<std::pair<std::string, std::string>> loaded_;  // file and namespace
  std::set<std::string> imported_;
  std::vector<Node> unlocated_;  // the imports whose file is not named, or not found
  std::array<std::map<QName, Node>, 6> globals_;
  std::vector<Node> redefinitions_;
  std::map<Node, Node> originals_;  // what each redefinition replaced
};

/// A simple type, which with a gap may accept too much.
struct Simple {
  strings::SimpleType type;
  std::optional<Gap> gap;
  bool untyped = false;
};

class SimpleTypes {
 public:
  SimpleTypes(Reading& reading, const Components& components) : reading_(reading), components_(components) {}

  /// `user` is the place for errors.
  Simple get(const TypeRef& type, Node user);
  /// Applies the facets among the children of `restriction`.
  Simple restricted(Simple base, Node restriction);
  /// Applies the `fixed` of a declaration, if there is one.
  Simple fixed_by(Simple simple, Node declaration) const;
  /// Of the `default` or `fixed` of a declaration. Says whether that is a value of the type.
  bool remember_default(QName attribute, const Simple& simple, Node declaration, Element& element) const;
  /// The data of the type, with a pattern for each role that its values have. Gaps are noted in `element`.
  std::vector<std::pair<strings::Role, PatternId>> patterns(const Simple& simple, Node user, Element& element) const;

 private:
  Simple define(Node definition);

  Reading& reading_;
  const Components& components_;
  std::map<Node, std::optional<Simple>> defined_;
};

/// Reads the selector and the fields of an `xs:unique`, `xs:key` or `xs:keyref`.
Identity read_identity(Builder& build, const Components& components, Node constraint);

}  // namespace mutlin::schema::xsd
