// An element may stand for the head of its substitution group, and for that one's head in turn, unless the head or a
// type on the way blocks substitution, or one of the methods by which its type is derived. A type may be named by
// xsi:type unless the element or its declared type blocks one of those methods.
#include "read/schema/xsd_derivation.hpp"

#include <algorithm>

namespace mutlin::schema::xsd {
namespace {

constexpr unsigned kExtension = 1;
constexpr unsigned kRestriction = 2;
constexpr unsigned kSubstitution = 4;

/// Each built-in simple type, and its base.
constexpr std::string_view kBuiltInBases =
    "anySimpleType anyType string anySimpleType normalizedString string token normalizedString language token "
    "NMTOKEN token Name token NCName Name ID NCName IDREF NCName ENTITY NCName decimal anySimpleType integer decimal "
    "nonPositiveInteger integer negativeInteger nonPositiveInteger long integer int long short int byte short "
    "nonNegativeInteger integer positiveInteger nonNegativeInteger unsignedLong nonNegativeInteger "
    "unsignedInt unsignedLong unsignedShort unsignedInt unsignedByte unsignedShort";
constexpr std::string_view kOtherBuiltIns =
    "anyType anyURI hexBinary base64Binary QName boolean float double duration dateTime date gYearMonth gYear time "
    "gMonthDay gDay gMonth NMTOKENS IDREFS ENTITIES";

unsigned blocked_by(Node node, const std::string& attribute = "block") {
  const std::string written = node.raw(attribute) ? node[attribute] : node.root()[attribute + "Default"];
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

struct Ancestor {
  TypeRef type;
  unsigned methods = 0;  ///< those on the way to it
};

/// From the type itself up to anyType.
std::vector<Ancestor> ancestors_of(Reading& reading, const Components& components, TypeRef type) {
  std::vector<Ancestor> chain{{std::move(type)}};
  while (chain.back().type.builtin != "anyType") {
    reading.budget.tick(chain.size());
    const auto [last, methods] = chain.back();
    const Node derivation = last.node ? derivation_of(last.node) : Node{};
    TypeRef base{{}, last.is_complex() ? "anyType" : "anySimpleType"};
    if (derivation) base = components.type_of(derivation, "base");
    const std::vector<std::string_view> bases = text::words_of(last.node ? "" : kBuiltInBases);
    for (std::size_t at = 0; at < bases.size(); at += 2) {
      if (bases[at] == last.builtin) base.builtin = bases[at + 1];
    }
    if (std::any_of(chain.begin(), chain.end(), [&](const Ancestor& known) { return known.type == base; })) break;
    chain.push_back({base, methods | (derivation && derivation.tag() == "extension" ? kExtension : kRestriction)});
  }
  return chain;
}

bool may_substitute(Reading& reading, const Components& components, Node member, Node head) {
  const TypeRef goal = element_type(reading, components, head);
  unsigned blocked = blocked_by(head);
  unsigned used = kSubstitution;
  for (const auto& [type, methods] : ancestors_of(reading, components, element_type(reading, components, member))) {
    used |= methods;
    if (methods != 0 && type.is_complex()) blocked |= blocked_by(type.node) & ~kSubstitution;
    if (type == goal) break;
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

bool is_final_for(Node type, Node derivation) {
  return (blocked_by(type, "final") & (derivation.tag() == "extension" ? kExtension : kRestriction)) != 0;
}

InstanceTypes::InstanceTypes(Reading& reading, const Components& components)
    : reading_(reading), components_(components) {
  if (reading.request.xsi_type == XsiType::None) return;
  for (const auto& [name, node] : components.all(Space::Type)) {
    if (name.uri != kXsdNamespace || !strings::SimpleType::builtin(name.local)) add({name, {node}});
  }
  std::vector<std::string_view> built_in = text::words_of(kOtherBuiltIns);
  const std::vector<std::string_view> bases = text::words_of(kBuiltInBases);
  for (std::size_t at = 0; at < bases.size(); at += 2) built_in.push_back(bases[at]);
  for (const std::string_view local : built_in) {
    add({{std::string(kXsdNamespace), std::string(local)}, {{}, std::string(local)}});
  }
}

void InstanceTypes::add(NamedType named) {
  const Request& request = reading_.request;
  if ((request.instance_types && !request.instance_types->contains(named.name.local)) ||
      (request.xsi_type == XsiType::Derived && !named.type.is_complex()) ||
      (named.type.node && named.type.node.flag("abstract"))) {
    return;
  }
  // A type whose base is not defined keeps validators from loading the schema, and here only itself from being used.
  reading_.audit([&] {
    for (const auto& [type, methods] : ancestors_of(reading_, components_, named.type)) {
      descendants_[type].push_back({named_.size(), methods});
    }
    named_.push_back(std::move(named));
  });
}

/// What is derived from a member of a union counts as derived from the union.
void InstanceTypes::add_with_members(const TypeRef& base, unsigned methods,
                                     std::map<std::size_t, unsigned>& found) const {
  if (const auto known = descendants_.find(base); known != descendants_.end()) {
    for (const Descendant& type : known->second) found.emplace(type.index, type.methods | methods);
  }
  if (!base.node || base.is_complex()) return;
  const Reading::Level level(reading_, base.node.place());
  for (const auto& [type, unused] : ancestors_of(reading_, components_, base)) {
    const Node joined = type.node ? type.node.child("union") : Node{};
    for (const std::string_view member : text::words_of(joined ? joined.raw("memberTypes").value_or("") : "")) {
      add_with_members(components_.type(joined, member), kRestriction, found);
    }
  }
}

std::vector<NamedType> InstanceTypes::of(Node declaration) const {
  const bool only_derived = reading_.request.xsi_type == XsiType::Derived;
  if (named_.empty() || !declaration) return only_derived ? std::vector<NamedType>() : named_;
  const TypeRef declared = element_type(reading_, components_, declaration);
  if (only_derived && !declared.is_complex()) return {};
  const unsigned blocked = blocked_by(declaration) | (declared.is_complex() ? blocked_by(declared.node) : 0);
  std::map<std::size_t, unsigned> found;
  add_with_members(declared, 0, found);
  std::vector<NamedType> types;
  for (const auto& [index, methods] : found) {
    if ((methods & blocked) == 0 && (methods != 0 || !only_derived)) types.push_back(named_[index]);
  }
  return types;
}

}  // namespace mutlin::schema::xsd
