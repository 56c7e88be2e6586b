// An element may stand for the head of its substitution group, and for that one's head in turn, unless the head or a
// type on the way blocks substitution, or one of the methods by which its type is derived.
#include <algorithm>

#include "read/schema/xsd_components.hpp"

namespace mutlin::schema::xsd {
namespace {

constexpr unsigned kExtension = 1;
constexpr unsigned kRestriction = 2;
constexpr unsigned kSubstitution = 4;

unsigned blocked_by(Node node) {
  const std::string written = node.raw("block") ? node["block"] : node.root()["blockDefault"];
  unsigned blocked = 0;
  for (const std::string_view word : text::words_of(written)) {
    if (word == "extension" || word == "#all") blocked |= kExtension;
    if (word == "restriction" || word == "#all") blocked |= kRestriction;
    if (word == "substitution" || word == "#all") blocked |= kSubstitution;
  }
  return blocked;
}

/// The `xs:extension` or `xs:restriction` of a type, if it has one.
Node derivation_of(Node type) {
  Node holder = type.child("complexContent") ? type.child("complexContent") : type.child("simpleContent");
  if (!holder) holder = type;
  return holder.child("extension") ? holder.child("extension") : holder.child("restriction");
}

bool may_substitute(Reading& reading, const Components& components, Node member, Node head) {
  const TypeRef goal = element_type(reading, components, head);
  unsigned blocked = blocked_by(head);
  unsigned used = kSubstitution;
  std::set<Node> seen;
  for (TypeRef type = element_type(reading, components, member); type != goal;) {
    reading.budget.tick();
    const Node derivation = type.node && seen.insert(type.node).second ? derivation_of(type.node) : Node{};
    used |= derivation && derivation.tag() == "extension" ? kExtension : kRestriction;
    if (!derivation) break;
    type = components.type_of(derivation, "base");
    if (type.node && type.node.tag() == "complexType") blocked |= blocked_by(type.node) & ~kSubstitution;
  }
  return (used & blocked) == 0;
}

std::vector<Node> heads_of(const Components& components, Node member) {
  std::vector<Node> heads;
  for (const std::string_view name : text::words_of(member.raw("substitutionGroup").value_or(""))) {
    heads.push_back(components.find(Space::Element, member, name));
  }
  return heads;
}

}  // namespace

TypeRef element_type(Reading& reading, const Components& components, Node declaration) {
  const Reading::Level level(reading, declaration.place());
  const bool has_own = declaration.raw("type") || declaration.child("complexType") || declaration.child("simpleType");
  const std::vector<Node> heads = has_own ? std::vector<Node>() : heads_of(components, declaration);
  return heads.empty() ? components.type_of(declaration, "type", "anyType")
                       : element_type(reading, components, heads[0]);
}

std::map<Node, std::vector<Node>> substitution_groups(Reading& reading, const Components& components) {
  std::map<Node, std::vector<Node>> groups;
  for (const auto& [name, member] : components.all(Space::Element)) {
    std::vector<Node> reached = {member};
    for (std::size_t i = 0; i < reached.size(); ++i) {
      reading.budget.tick(reached.size());
      for (const Node head : heads_of(components, reached[i])) {
        if (head == member) components.fail(member, name.local + " is in its own substitution group");
        if (std::find(reached.begin(), reached.end(), head) == reached.end()) reached.push_back(head);
      }
    }
    if (member.flag("abstract")) continue;
    for (const Node head : reached) {
      if (head == member || may_substitute(reading, components, member, head)) groups[head].push_back(member);
    }
  }
  return groups;
}

}  // namespace mutlin::schema::xsd
