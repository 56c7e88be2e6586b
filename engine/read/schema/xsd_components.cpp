#include "read/schema/xsd_components.hpp"

#include <utility>

#include "read/xml/reader.hpp"

namespace mutlin::schema::xsd {
namespace {

constexpr std::string_view kXmlAttributes = R"(<schema xmlns="http://www.w3.org/2001/XMLSchema"
  targetNamespace="http://www.w3.org/XML/1998/namespace">
<attribute name="lang"><simpleType><union memberTypes="language">
  <simpleType><restriction base="string"><enumeration value=""/></restriction></simpleType>
</union></simpleType></attribute>
<attribute name="space"><simpleType><restriction base="NCName">
  <enumeration value="default"/><enumeration value="preserve"/>
</restriction></simpleType></attribute>
<attribute name="base" type="anyURI"/>
<attribute name="id" type="ID"/>
<attributeGroup name="specialAttrs">
  <attribute ref="xml:lang"/><attribute ref="xml:space"/><attribute ref="xml:base"/><attribute ref="xml:id"/>
</attributeGroup>
</schema>)";

/// Those of XML Schema 1.1 too, which are reported where they matter.
constexpr std::string_view kAttributeNames =
    " name type minOccurs maxOccurs ref value base use default fixed abstract block blockDefault final finalDefault"
    " attributeFormDefault elementFormDefault form id itemType memberTypes mixed namespace nillable processContents"
    " public system refer schemaLocation substitutionGroup targetNamespace version xpath appliesToEmpty mode test"
    " defaultAttributes defaultAttributesApply inheritable notNamespace notQName xpathDefaultNamespace ";

constexpr std::array<std::string_view, 6> kSpaceNames = {"element", "attribute",       "type",
                                                         "group",   "attribute group", "key"};

std::optional<Space> space_of(const std::string& tag) {
  if (tag == "element") return Space::Element;
  if (tag == "attribute") return Space::Attribute;
  if (tag == "simpleType" || tag == "complexType") return Space::Type;
  if (tag == "group") return Space::Group;
  if (tag == "attributeGroup") return Space::AttributeGroup;
  return std::nullopt;
}

std::string namespace_phrase(std::string_view uri) {
  return uri.empty() ? "no namespace" : "the namespace " + std::string(uri);
}

}  // namespace

std::vector<Node> Node::children() const {
  std::vector<Node> nodes;
  for (const xml::NodeId child : source->document.child_elements(id)) {
    if (source->document.name(child).local != "annotation") nodes.push_back({source, child});
  }
  return nodes;
}

Node Node::child(std::string_view tag) const {
  for (const Node& node : children()) {
    if (node.tag() == tag) return node;
  }
  return {};
}

Components::Components(Reading& reading, xml::Document entry)
    : reading_(reading),
      memory_(reading.budget),
      original_target_(text::collapsed(entry.attribute(entry.root, "targetNamespace").value_or(""))) {
  Schema& schema = reading.build.schema;
  schema.target_namespace = renamed(original_target_);
  if (!schema.target_namespace.empty() && entry.attribute(entry.root, "elementFormDefault") == "qualified") {
    schema.prefixes[schema.target_namespace] = "";
  }
  schema.prefixes[std::string(kInstanceNamespace)] = "xsi";
  imported_.insert(schema.target_namespace);
  loaded_.emplace(entry.file, schema.target_namespace);
  add(std::move(entry), schema.target_namespace, {});
  for (std::size_t at = 0; at < unlocated_.size(); ++at) import_by_namespace(unlocated_[at]);
  for (const Node component : redefinitions_) redefine(component);
}

void Components::add(xml::Document document, const std::string& target, Node asker) {
  const std::uint32_t file = reading_.build.file(document.file);
  memory_.grow(document.bytes());
  Source& source = sources_.emplace_back();
  source = {std::move(document), file, static_cast<std::uint32_t>(sources_.size()), target};
  const Node root{&source, source.document.root};
  const Reading::Level level(reading_, root.place());
  if (source.document.name(root.id) != QName{std::string(kXsdNamespace), "schema"}) {
    fail(root, "this is not an XML Schema: its root is " + root.tag());
  }
  const std::string own = root["targetNamespace"];
  source.chameleon = own.empty();
  if (asker && renamed(own) != target && (!own.empty() || (asker.tag() == "import" && !target.empty()))) {
    fail(asker, source.document.file + " is for " + namespace_phrase(own) + ", not " + namespace_phrase(target));
  }
  check_vocabulary(source);
  for (const xml::Binding& binding : source.document.bindings) {
    if (!binding.prefix.empty()) reading_.build.suggest_prefix(renamed(binding.uri), binding.prefix);
  }

  const auto not_modelled = [&](Node node, const std::string& construct) {
    return Undecided{construct + " at " + reading_.build.schema.where(node.place()) + " is not modelled"};
  };
  if (root.raw("defaultAttributes")) throw not_modelled(root, "defaultAttributes");
  for (const Node child : root.children()) {
    const std::string& tag = child.tag();
    if (const auto space = space_of(tag)) {
      declare(*space, child);
    } else if (tag == "include" || tag == "redefine") {
      include(child);
      for (const Node component : child.children()) redefinitions_.push_back(component);
    } else if (tag == "import") {
      import(child);
    } else if (tag == "override" || tag == "defaultOpenContent") {
      throw not_modelled(child, "xs:" + tag);
    } else if (tag != "notation") {
      fail(child, "xs:" + tag + " cannot stand at the top of a schema");
    }
  }
}

/// Finds misspelt attributes, which would otherwise be dropped in silence, and the keys, which stand at any depth.
void Components::check_vocabulary(const Source& source) {
  const xml::Document& document = source.document;
  std::vector<bool> checked(document.names.size());
  for (xml::NodeId id = document.root; id < document.size(); ++id) {
    const Node node{&source, id};
    const QName& name = document.name(id);
    if (document.kind(id) == NodeKind::Element) {
      if (name.uri != kXsdNamespace) fail(node, name.local + " is not in the namespace of XML Schema");
      if (name.local == "annotation") id = document.nodes[id].end - 1;
      if (name.local == "key" || name.local == "unique") declare(Space::Identity, node);
    } else if (document.kind(id) == NodeKind::Attribute && name.uri.empty() && !checked[document.nodes[id].name]) {
      checked[document.nodes[id].name] = true;
      if (kAttributeNames.find(' ' + name.local + ' ') == std::string_view::npos) {
        fail(node, name.local + " is not an attribute of XML Schema");
      }
    }
  }
}

void Components::include(Node directive) {
  if (directive["schemaLocation"].empty()) fail(directive, "xs:" + directive.tag() + " needs a schemaLocation");
  const xml::File file = reading_.open(directive.place(), directive["schemaLocation"]);
  if (loaded_.emplace(file.name, directive.source->target).second) {
    add(xml::read(file.bytes, file.name, reading_.budget), directive.source->target, directive);
  }
}

std::string Components::imported_namespace(Node directive) const {
  return directive["namespace"].empty() ? "" : renamed(directive["namespace"]);
}

/// As in validators, the first import of a namespace that has a location is the one that counts.
void Components::import(Node directive) {
  const std::string target = imported_namespace(directive);
  const std::string location = directive["schemaLocation"];
  if (imported_.contains(target)) return;
  const auto file = location.empty() ? std::nullopt : reading_.find(directive.source->document.file, location);
  if (!file) return unlocated_.push_back(directive);
  imported_.insert(target);
  if (loaded_.emplace(file->name, target).second) {
    add(xml::read(file->bytes, file->name, reading_.budget), target, directive);
  }
}

/// A file that stays missing is an error only when something in it is needed.
void Components::import_by_namespace(Node directive) {
  const std::string target = imported_namespace(directive);
  if (imported_.contains(target)) return;
  std::optional<xml::File> file = reading_.find_by_namespace(directive["namespace"]);
  // A catalog may as well lead from a namespace to a DTD.
  if (file && file->bytes.find(kXsdNamespace) == std::string::npos && !file->name.ends_with(".xsd")) file.reset();
  if (!file && target == kXmlNamespace) file = {"the built-in xml.xsd", std::string(kXmlAttributes)};
  if (file) {
    imported_.insert(target);
    add(xml::read(file->bytes, file->name, reading_.budget), target, directive);
  } else if (!directive["schemaLocation"].empty()) {
    reading_.build.schema.missing_imports.emplace(directive["schemaLocation"], directive.place());
  }
}

void Components::declare(Space space, Node component) {
  const auto index = static_cast<std::size_t>(space);
  const std::string name = component["name"];
  if (name.empty()) fail(component, "xs:" + component.tag() + " needs a name here");
  const auto [first, added] = globals_[index].try_emplace({component.source->target, name}, component);
  if (!added) {
    fail(component, "the " + std::string(kSpaceNames[index]) + ' ' + name + " is defined already, at " +
                        reading_.build.schema.where(first->second.place()));
  }
}

void Components::redefine(Node component) {
  const std::optional<Space> space = space_of(component.tag());
  auto& globals = globals_[static_cast<std::size_t>(space.value_or(Space::Type))];
  const auto original = globals.find({component.source->target, component["name"]});
  if (!space || original == globals.end()) fail(component, "there is no " + component["name"] + " to redefine");
  originals_[component] = std::exchange(original->second, component);
}

Node Components::find(Space space, Node from, std::string_view written) const {
  const QName name = expand(from, written);
  const auto found = all(space).find(name);
  if (found == all(space).end()) {
    for (const Node import : unlocated_) {
      if (imported_namespace(import) == name.uri && !imported_.contains(name.uri) && import.raw("schemaLocation")) {
        reading_.open(import.place(), import["schemaLocation"]);  // reports the missing file
      }
    }
    fail(from, "the " + std::string(kSpaceNames[static_cast<std::size_t>(space)]) + ' ' + std::string(written) +
                   " is not defined" + (name.uri.empty() ? "" : " in " + namespace_phrase(name.uri)));
  }
  // In a redefinition, its own name means what it replaces, except within the declarations that it holds.
  for (Node outer = from;
       !originals_.empty() && outer.tag() != "element" && outer.tag() != "attribute" && outer != from.root();
       outer = outer.parent()) {
    const auto original = originals_.find(outer);
    if (original != originals_.end() && space_of(outer.tag()) == space &&
        name == QName{outer.source->target, outer["name"]}) {
      return original->second;
    }
  }
  return found->second;
}

TypeRef Components::type(Node from, std::string_view written) const {
  QName name = expand(from, written);
  if (name.uri != kXsdNamespace) return {find(Space::Type, from, written)};
  const bool defined_here = all(Space::Type).contains(name) && name.local != "anyType";
  if (defined_here && !strings::SimpleType::builtin(name.local)) return {find(Space::Type, from, written)};
  return {{}, std::move(name.local)};
}

TypeRef Components::type_of(Node node, std::string_view attribute, std::string_view otherwise) const {
  if (node.raw(attribute)) return type(node, node[attribute]);
  for (const Node child : node.children()) {
    if (space_of(child.tag()) == Space::Type) return {child};
  }
  if (otherwise.empty()) fail(node, "xs:" + node.tag() + " needs the attribute " + std::string(attribute));
  return {{}, std::string(otherwise)};
}

QName Components::name_of(Node declaration) const {
  std::string local = declaration["name"];
  if (local.empty()) fail(declaration, "xs:" + declaration.tag() + " needs a name or a ref");
  if (declaration.raw("targetNamespace")) return {renamed(declaration["targetNamespace"]), std::move(local)};
  const std::string form =
      declaration.raw("form") ? declaration["form"] : declaration.root()[declaration.tag() + "FormDefault"];
  return {declaration.global() || form == "qualified" ? declaration.source->target : "", std::move(local)};
}

std::string Components::namespace_of(Node at, std::string_view prefix) const {
  const auto uri = at.source->document.namespace_of(at.id, prefix);
  if (!uri) fail(at, "the prefix " + std::string(prefix) + " is not declared");
  return uri->empty() ? (at.source->chameleon ? at.source->target : "") : renamed(*uri);
}

std::string Components::renamed(std::string_view uri) const {
  const std::optional<std::string>& other = reading_.request.as_namespace;
  return other && uri == original_target_ ? *other : reading_.renamed(uri);
}

strings::Prefixes Components::prefixes_at(Node at) const {
  return [this, at](std::string_view prefix) -> std::optional<std::string> {
    const auto uri = at.source->document.namespace_of(at.id, prefix);
    return !uri ? std::nullopt : std::optional(uri->empty() ? "" : renamed(*uri));
  };
}

NameClass Components::known_names() const {
  NameClass names = NameClass::in_namespace(std::string(kInstanceNamespace));
  for (const std::string& uri : imported_) names = names | NameClass::in_namespace(uri);
  return names;
}

QName Components::expand(Node from, std::string_view written) const {
  const std::size_t colon = written.find(':');
  return {namespace_of(from, written.substr(0, colon == std::string_view::npos ? 0 : colon)),
          std::string(written.substr(colon + 1))};
}

}  // namespace mutlin::schema::xsd
