#include "read/schema/xsd_complex.hpp"

#include <algorithm>

#include "read/schema/xsd_derivation.hpp"

namespace mutlin::schema::xsd {

Types::Types(Reading& reading, const Components& components, SimpleTypes& simple_types, AttributeReader& attributes,
             Children children)
    : reading_(reading),
      build_(reading.build),
      components_(components),
      simple_types_(simple_types),
      attributes_(attributes),
      children_(std::move(children)),
      substitutes_(substitution_groups(reading, components)) {}

Type Types::get(const TypeRef& type, Node user) {
  if (type.builtin == "anyType") return anything(Processing::Lax, user);
  if (!type.is_complex()) return {{}, simple_types_.get(type, user)};
  return components_.once(types_, type.node, [&] { return complex_type(type.node); });
}

Type Types::anything(Processing processing, Node at) {
  const Wildcard wildcard{NameClass::any(), processing, at};
  const Positions positions = Positions::particle(wildcard.names).repeated(true, true, true);
  return {{{}, wildcard}, std::nullopt, Particle{build_.any_number(children_.any(wildcard)), {}, positions}, true};
}

Type Types::unknown(Node construct) {
  Type type = anything(Processing::Skip, construct);
  type.gap = {"xs:" + construct.tag(), construct.place()};
  return type;
}

Type Types::complex_type(Node definition) {
  const Node simple = definition.child("simpleContent");
  const Node holder = simple ? simple : definition.child("complexContent");
  const Node extension = holder ? holder.child("extension") : Node{};
  const Node body = !holder ? definition : extension ? extension : holder.child("restriction");
  if (!body) components_.fail(holder, "xs:" + holder.tag() + " needs an xs:extension or an xs:restriction");
  if (const Node open = body.child("openContent")) return unknown(open);
  for (const Node child : definition.children()) {
    if (holder && child != holder) misplaced(child);
  }

  const TypeRef base_name = holder ? components_.type_of(body, "base") : TypeRef{};
  const bool inherits = extension || simple || base_name.node;
  const Type base = inherits ? get(base_name, body) : Type{};
  Type type{derive(base.attributes, attributes_.read(body), static_cast<bool>(extension))};
  type.abstract = definition.flag("abstract");
  type.gap = base.gap;
  if (const Node assertion = body.child("assert")) type.gap = {"xs:assert", assertion.place()};
  if (simple && !extension) {
    const Node own = body.child("simpleType");
    if (!own && !base.simple) components_.fail(body, "the base type has no simple content to restrict");
    type.simple = simple_types_.restricted(own ? simple_types_.get({own}, own) : base.simple.value_or(Simple{}), body);
    if (reading_.faults) audit(definition, body, base, type);
    return type;
  }

  type.mixed = !simple && (holder && holder.raw("mixed") ? holder : definition).flag("mixed");
  type.particle = own_particle(body);
  if (type.mixed && !type.particle) type.particle.emplace();
  if (extension && (!type.particle || (base.simple && type.particle->pattern == kEmpty))) {
    type.simple = base.simple;
    type.particle = base.particle;
    type.mixed = base.mixed;
  } else if (extension && base.simple) {
    components_.fail(body, "a type with simple content cannot be extended by elements");
  } else if (extension && base.particle && type.particle) {
    if (type.mixed != base.mixed) reading_.fault(body.place(), "an extension and its base differ in being mixed");
    type.particle = joined("sequence", {*base.particle, *type.particle}, body);
    type.mixed |= base.mixed;
  }
  if (reading_.faults) audit(definition, body, base, type);
  return type;
}

/// Nothing if the content is empty as written.
std::optional<Particle> Types::own_particle(Node body) {
  std::optional<Particle> found;
  for (const Node child : body.children()) {
    const std::string& tag = child.tag();
    if (tag == "attribute" || tag == "attributeGroup" || tag == "anyAttribute" || tag == "assert") continue;
    if (found || tag == "element" || tag == "any") misplaced(child);
    found = particle(child);
    const bool hollow = tag != "group" && child.children().empty() && (tag != "choice" || child["minOccurs"] == "0");
    if (hollow || child["maxOccurs"] == "0") found.reset();
  }
  return found;
}

Particle Types::particle(Node node) {
  const Reading::Level level(reading_, node.place());
  const Integer least = occurs(node, "minOccurs");
  const auto most = node["maxOccurs"] == "unbounded" ? std::nullopt : std::optional(occurs(node, "maxOccurs"));
  if (most && *most < least) components_.fail(node, "minOccurs is greater than maxOccurs");
  Particle whole = term(node);
  whole.pattern = build_.repeat(whole.pattern, least, most);
  const bool several = !most || *most > 1;
  whole.positions =
      most == Integer(0) ? Positions() : whole.positions.repeated(least.is_zero(), several, most != least);
  if (several && (node.tag() == "all" || node.parent().tag() == "all")) {
    reading_.fault(node.place(), "in XML Schema 1.0, xs:all and its members occur once at most");
  }
  return whole;
}

Integer Types::occurs(Node node, const std::string& attribute) const {
  std::string digits = node.raw(attribute) ? node[attribute] : "1";
  if (digits.starts_with('+')) digits.erase(0, 1);
  if (digits.empty() || digits.size() > 100 || digits.find_first_not_of("0123456789") != std::string::npos) {
    components_.fail(node, attribute + " must be a whole number of up to 100 digits, not \"" + node[attribute] + '"');
  }
  return Integer::parse(digits.substr(std::min(digits.find_first_not_of('0'), digits.size() - 1)));
}

Particle Types::group(Node definition) {
  if (definition.children().size() != 1) {
    components_.fail(definition, "xs:group needs one xs:sequence, xs:choice or xs:all");
  }
  return components_.once(groups_, definition, [&] { return term(definition.children()[0]); });
}

Particle Types::element(Node node) {
  const Node declaration = node.raw("ref") ? components_.find(Space::Element, node, node["ref"]) : node;
  std::vector<PatternId> parts;
  Particle whole;
  for (const Node member : node.raw("ref") ? substitutes_[declaration] : std::vector{node}) {
    parts.push_back(children_.declared(member));
    if (reading_.faults) whole.element_types[components_.name_of(member)] = element_type(reading_, components_, member);
  }
  whole.pattern = build_.choice(parts);
  if (!reading_.faults) return whole;
  NameClass names;
  for (const auto& [name, type] : whole.element_types) names.names.push_back(name);
  whole.positions = Positions::particle(names | NameClass::of(components_.name_of(declaration)));
  return whole;
}

Particle Types::term(Node node) {
  const std::string& tag = node.tag();
  if (tag == "element") return element(node);
  if (tag == "group") return group(components_.find(Space::Group, node, node["ref"]));
  if (tag == "any") {
    const Wildcard wildcard = read_wildcard(components_, node);
    Particle any{children_.any(wildcard)};
    if (node["notQName"].find("##definedSibling") != std::string::npos) any.gap = {"##definedSibling", node.place()};
    if (reading_.faults) any.positions = Positions::particle(wildcard.names);
    return any;
  }
  if (tag != "sequence" && tag != "choice" && tag != "all") misplaced(node);
  std::vector<Particle> parts;
  std::optional<Place> absent;
  for (const Node child : node.children()) {
    Particle part = particle(child);
    const bool never = child["maxOccurs"] != "unbounded" && occurs(child, "maxOccurs").is_zero();
    if (never) absent = child.place();
    if (!never) parts.push_back(std::move(part));
  }
  // A particle that never occurs is none, and so no alternative either. For libxml2 it is an empty one.
  if (tag == "choice" && absent && (parts.empty() || reading_.admits(Omission::AbsentAlternatives, *absent))) {
    parts.emplace_back();
  }
  return joined(tag, std::move(parts), node);
}

Particle Types::joined(const std::string& tag, std::vector<Particle> parts, Node at) {
  Particle whole;
  std::vector<PatternId> patterns;
  std::vector<Positions> positions;
  for (Particle& part : parts) {
    patterns.push_back(part.pattern);
    if (!whole.gap) whole.gap = part.gap;
    if (reading_.faults) positions.push_back(std::move(part.positions));
    for (const auto& [name, type] : part.element_types) {
      if (whole.element_types.emplace(name, type).first->second == type) continue;
      reading_.fault(at.place(), "the element " + name.local + " has two types in one content model");
    }
  }
  if (tag == "all" && at.child("any")) {
    return {build_.any_number(build_.choice(patterns)), Gap{"xs:any in xs:all", at.place()}};
  }
  if (tag == "all") {
    whole.pattern = build_.interleave(patterns);
    whole.positions = Positions::interleave(std::move(positions));
    check_restrictions(reading_, whole.pattern, at.place());
  } else {
    whole.pattern = tag == "choice" ? build_.choice(patterns) : build_.sequence(patterns);
    whole.positions = (tag == "choice" ? Positions::choice : Positions::sequence)(std::move(positions));
  }
  return whole;
}

/// Of the rules for a restriction, only those on names and on what is required are checked.
void Types::audit(Node definition, Node body, const Type& base, const Type& type) {
  const std::string name = definition.raw("name") ? definition["name"] : definition.parent()["name"];
  const auto fault = [&](const std::string& what) { reading_.fault(definition.place(), what); };
  const Positions own = type.particle ? type.particle->positions : Positions();
  if (!own.clash.empty()) fault("the content of " + name + " is ambiguous at " + own.clash.describe());
  const Node base_type = body == definition ? Node{} : components_.type_of(body, "base").node;
  if (base_type && is_final_for(base_type, body)) fault("the base of " + name + " is final");
  if (!base_type || body.tag() != "restriction" || base.gap) return;

  const Positions inherited = base.particle ? base.particle->positions : Positions();
  if (!(own.all - inherited.all).empty() || (own.nullable && !inherited.nullable) || (type.mixed && !base.mixed)) {
    fault("the content of " + name + " is no restriction of its base");
  }
  const auto use_of = [](const Attributes& attributes, const QName& wanted) {
    const auto found = std::find_if(attributes.uses.begin(), attributes.uses.end(),
                                    [&](const AttributeUse& use) { return use.name == wanted; });
    return found == attributes.uses.end() ? nullptr : &*found;
  };
  for (const AttributeUse& use : type.attributes.uses) {
    const std::optional<Wildcard>& any = base.attributes.wildcard;
    if (use_of(base.attributes, use.name) != nullptr || (any && any->names.contains(use.name))) continue;
    fault("the restriction " + name + " adds the attribute " + use.name.local);
  }
  for (const AttributeUse& use : base.attributes.uses) {
    const AttributeUse* kept = use_of(type.attributes, use.name);
    if (use.required && (kept == nullptr || !kept->required)) {
      fault("the restriction " + name + " no longer requires the attribute " + use.name.local);
    }
  }
}

void Types::misplaced(Node node) const {
  components_.fail(node, "xs:" + node.tag() + " cannot stand here, in xs:" + node.parent().tag());
}

}  // namespace mutlin::schema::xsd
