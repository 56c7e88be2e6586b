#include "read/schema/xsd_attributes.hpp"
#include <algorithm>

namespace mutlin::schema::xsd {

Wildcard read_wildcard(const Components& components, Node node) {
  const std::string mode = node["processContents"];
  if (!mode.empty() && mode != "strict" && mode != "lax" && mode != "skip") {
    components.fail(node, "processContents must be strict, lax or skip");
  }
  const auto listed = [&](std::string_view words) {
    NameClass names;
    const NameClass target = NameClass::in_namespace(node.source->target);
    for (const std::string_view word : text::words_of(words)) {
      names = names | (word == "##any"               ? NameClass::any()
                       : word == "##other"           ? NameClass::any() - target - NameClass::in_namespace("")
                       : word == "##targetNamespace" ? target
                       : word == "##local"           ? NameClass::in_namespace("")
                                                     : NameClass::in_namespace(components.renamed(word)));
    }
    return names;
  };
  NameClass names = listed(node.raw("namespace").value_or("##any")) - listed(node["notNamespace"]);
  for (const std::string_view word : text::words_of(node.raw("notQName").value_or(""))) {
    NameClass left_out;
    if (word == "##defined") {
      const Space space = node.tag() == "any" ? Space::Element : Space::Attribute;
      for (const auto& [name, global] : components.all(space)) left_out.names.push_back(name);
    } else if (word != "##definedSibling") {
      left_out = NameClass::of(components.expand(node, word));
    }
    names = names - left_out;
  }
  return {std::move(names),
          mode == "lax"    ? Processing::Lax
          : mode == "skip" ? Processing::Skip
                           : Processing::Strict,
          node};
}

NameClass unknown_names(Reading& reading, const Components& components, const Wildcard& strict) {
  const NameClass names = strict.names - components.known_names();
  return !names.empty() && reading.admits(Omission::UnknownNamespaces, strict.node.place()) ? names : NameClass();
}

AttributeReader::AttributeReader(Reading& reading, const Components& components, SimpleTypes& simple_types)
    : reading_(reading), build_(reading.build), components_(components), simple_types_(simple_types) {
  for (const auto& [prefix, uri] : reading.request.namespaces) location_hints_ |= uri == kInstanceNamespace;
  location_hints_ = location_hints_ || reading.admits(Omission::LocationHints, {});
}

AttributeUse AttributeReader::attribute_use(Node node) {
  const Node declaration = node.raw("ref") ? components_.find(Space::Attribute, node, node["ref"]) : node;
  const std::string use = node["use"];
  if (!use.empty() && use != "optional" && use != "required" && use != "prohibited") {
    components_.fail(node, "use must be optional, required or prohibited");
  }
  const Simple simple = simple_types_.get(components_.type_of(declaration, "type", "anySimpleType"), declaration);
  AttributeUse result{components_.name_of(declaration),
                      simple_types_.fixed_by(simple, node.raw("fixed") ? node : declaration), use == "required",
                      use == "prohibited", node};
  for (const Node holder : {declaration, node}) {
    if (holder.raw("default") || holder.raw("fixed")) result.defaulted = holder;
  }
  return result;
}

Attributes AttributeReader::read(Node body) {
  Attributes all;
  const auto add = [&](const AttributeUse& use) {
    const auto rival = [&](const AttributeUse& other) { return other.name == use.name && other.node != use.node; };
    if (reading_.faults && !use.prohibited && std::any_of(all.uses.begin(), all.uses.end(), rival)) {
      reading_.fault(use.node.place(), "the attribute " + use.name.local + " is declared twice");
    }
    all.add(use);
  };
  if (const Node any = body.child("anyAttribute")) all.wildcard = read_wildcard(components_, any);
  for (const Node child : body.children()) {
    reading_.budget.tick(all.uses.size());
    // In a group, a prohibited attribute is no use of it at all, so it takes nothing away from a base type.
    if (child.tag() == "attribute" && (child["use"] != "prohibited" || body.tag() != "attributeGroup"))
      add(attribute_use(child));
    if (child.tag() != "attributeGroup") continue;
    const Node name = components_.find(Space::AttributeGroup, child, child["ref"]);
    const Attributes& group = components_.once(groups_, name, [&] { return read(name); });
    for (const AttributeUse& use : group.uses) add(use);
    if (!all.wildcard) all.wildcard = group.wildcard;
    if (all.wildcard && group.wildcard) all.wildcard->names = all.wildcard->names & group.wildcard->names;
  }
  return all;
}

Attributes derive(Attributes derived, const Attributes& own, bool extension) {
  for (const AttributeUse& use : own.uses) {
    if (!extension || !use.prohibited) derived.add(use);
  }
  std::erase_if(derived.uses, [](const AttributeUse& use) { return use.prohibited; });
  const NameClass inherited = extension && derived.wildcard ? derived.wildcard->names : NameClass();
  if (own.wildcard || !extension) derived.wildcard = own.wildcard;
  if (derived.wildcard) derived.wildcard->names = derived.wildcard->names | inherited;
  return derived;
}

/// With `ids`, the ways for it to be an ID go there instead.
PatternId AttributeReader::pattern(const AttributeUse& use, Element& element, std::vector<PatternId>* ids) {
  std::vector<PatternId> ways;
  for (const auto& [role, data] : simple_types_.patterns(use.value, use.node, element)) {
    const bool apart = ids != nullptr && role == strings::Role::Id && use.value.type.role() == role;
    (apart ? *ids : ways).push_back(build_.attribute(NameClass::of(use.name), data));
  }
  if (use.value.untyped && !components_.all(Space::Identity).empty()) element.untyped.push_back(use.name);
  return use.required ? build_.choice(ways) : build_.optional(build_.choice(ways));
}

std::vector<PatternId> AttributeReader::patterns(const Attributes& attributes, Element& element) {
  std::vector<PatternId> parts;
  NameClass declared;
  int own_ids = 0;
  for (const AttributeUse& use : attributes.uses) {
    parts.push_back(pattern(use, element));
    declared.names.push_back(use.name);
    if (use.defaulted) simple_types_.remember_default(use.name, use.value, use.defaulted, element);
    // For Xerces, a union with an ID among its members is an ID.
    const strings::Roles roles = use.value.type.by_role().value_or(strings::Roles());
    const auto is_id = [](const auto& part) { return part.first == strings::Role::Id; };
    if (std::any_of(roles.begin(), roles.end(), is_id) && ++own_ids == 2) {
      reading_.fault(use.node.place(), "the attribute " + use.name.local + " is a second ID of its element");
    }
  }
  for (const char* hint : {"schemaLocation", "noNamespaceSchemaLocation"}) {
    if (location_hints_) parts.push_back(build_.optional(build_.attribute(instance_name(hint), kText)));
  }
  if (!attributes.wildcard) return parts;

  const Processing processing = attributes.wildcard->processing;
  std::sort(declared.names.begin(), declared.names.end());
  NameClass open = attributes.wildcard->names - declared;
  for (const char* own : {"type", "nil", "schemaLocation", "noNamespaceSchemaLocation"})
    open = open - instance_name(own);
  // A wildcard lets in one ID at most, and none beside a declared one.
  std::vector<PatternId> ids;
  NameClass globals;
  for (const auto& [name, node] : components_.all(Space::Attribute)) {
    if (processing == Processing::Skip || !open.contains(name)) continue;
    parts.push_back(pattern(attribute_use(node), element, &ids));
    globals.names.push_back(name);
  }
  if (own_ids == 0) parts.push_back(build_.optional(build_.choice(ids)));
  open = open - globals;
  if (processing == Processing::Strict)
    open = unknown_names(reading_, components_, {open, processing, attributes.wildcard->node});
  parts.push_back(build_.any_number(build_.attribute(std::move(open), kText)));
  return parts;
}

}  // namespace mutlin::schema::xsd
