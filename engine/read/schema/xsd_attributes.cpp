#include "read/schema/xsd_attributes.hpp"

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
  return {listed(node.raw("namespace").value_or("##any")) - listed(node["notNamespace"]),
          mode == "lax"    ? Processing::Lax
          : mode == "skip" ? Processing::Skip
                           : Processing::Strict};
}

AttributeReader::AttributeReader(Reading& reading, const Components& components, SimpleTypes& simple_types)
    : reading_(reading), build_(reading.build), components_(components), simple_types_(simple_types) {
  for (const auto& [prefix, uri] : reading.request.namespaces) location_hints_ |= uri == kInstanceNamespace;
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
                      use == "prohibited"};
  for (const auto value :
       {declaration.raw("default"), declaration.raw("fixed"), node.raw("default"), node.raw("fixed")}) {
    if (value) result.default_value = *value;
  }
  return result;
}

Attributes AttributeReader::read(Node body) {
  Attributes all;
  if (const Node any = body.child("anyAttribute")) all.wildcard = read_wildcard(components_, any);
  for (const Node child : body.children()) {
    reading_.budget.tick(all.uses.size());
    if (child.tag() == "attribute") all.add(attribute_use(child));
    if (child.tag() != "attributeGroup") continue;
    const Node name = components_.find(Space::AttributeGroup, child, child["ref"]);
    const Attributes& group = components_.once(groups_, name, [&] { return read(name); });
    for (const AttributeUse& use : group.uses) all.add(use);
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

std::vector<PatternId> AttributeReader::patterns(const Attributes& attributes, Element& element) {
  std::vector<PatternId> parts;
  NameClass open = attributes.wildcard ? attributes.wildcard->names : NameClass();
  const auto add = [&](const AttributeUse& use) {
    const PatternId one = build_.attribute(NameClass::of(use.name), build_.data(use.value.type));
    parts.push_back(use.required ? one : build_.optional(one));
    if (!element.gap) element.gap = use.value.gap;
    if (open.contains(use.name)) open = open - NameClass::of(use.name);
  };
  for (const AttributeUse& use : attributes.uses) {
    add(use);
    if (use.default_value) simple_types_.remember_default(use.name, use.value, *use.default_value, element);
  }
  for (const char* hint : {"schemaLocation", "noNamespaceSchemaLocation"}) {
    if (location_hints_) parts.push_back(build_.optional(build_.attribute(instance_name(hint), kText)));
  }
  if (!attributes.wildcard) return parts;
  for (const char* own : {"type", "nil", "schemaLocation", "noNamespaceSchemaLocation"})
    open = open - instance_name(own);
  for (const auto& [name, node] : components_.all(Space::Attribute)) {
    if (attributes.wildcard->processing != Processing::Skip && open.contains(name)) add(attribute_use(node));
  }
  if (attributes.wildcard->processing != Processing::Strict) {
    parts.push_back(build_.any_number(build_.attribute(std::move(open), kText)));
  }
  return parts;
}

}  // namespace mutlin::schema::xsd
