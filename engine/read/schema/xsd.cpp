// Each element declaration that the roots can reach becomes a definition, and a nillable one becomes two. With no
// xsi:type, an element's type is the declared one, so derivation only has to be worked out, not remembered. A wildcard
// is a choice of the global elements that it admits and of one definition for the names that have no declaration.
#include <algorithm>

#include "read/schema/xsd_attributes.hpp"

namespace mutlin::schema::xsd {
namespace {

using strings::SimpleType;

/// Element content, and the first thing in it that is not modelled.
struct Particle {
  PatternId pattern = kEmpty;
  std::optional<Gap> gap;
};

struct Type {
  Attributes attributes;
  std::optional<Simple> simple;
  std::optional<Particle> particle;  // with neither, the type is empty
  bool mixed = false;
  bool abstract = false;
  std::optional<Gap> gap;
};

class Translator {
 public:
  Translator(Reading& reading, xml::Document entry)
      : reading_(reading),
        build_(reading.build),
        components_(reading, std::move(entry)),
        simple_types_(reading, components_),
        attributes_(reading, components_, simple_types_),
        groups_(substitution_groups(reading, components_)) {
    for (const auto& [name, node] : components_.all(Space::Element)) global_names_.names.push_back(name);
  }

  void translate() {
    std::vector<PatternId> roots;
    for (const auto& [name, node] : components_.all(Space::Element)) {
      if (reading_.may_be_root(name.local)) roots.push_back(declared(node));
    }
    build_.schema.language = Schema::Language::XmlSchema;
    build_.schema.start = build_.choice(roots);
    for (; !pending_.empty(); pending_.pop_front()) fill(pending_.front());
  }

 private:
  /// A definition whose content is still to be made.
  struct Pending {
    ElementId id = 0;
    Node node;  // a declaration, or else the wildcard or type that admits undeclared elements
    bool nil = false;
    std::optional<Processing> undeclared;
  };

  // Elements

  PatternId declared(Node declaration) {
    if (declaration.flag("abstract")) return kNotAllowed;
    const auto [entry, added] = elements_.try_emplace(declaration);
    if (!added) return entry->second;
    const QName name = components_.name_of(declaration);
    std::vector<PatternId> forms;
    for (const bool nil : {false, true}) {
      if (nil && (!declaration.flag("nillable") || declaration.raw("fixed"))) break;
      pending_.push_back({build_.define(NameClass::of(name), name.local, declaration.place()), declaration, nil});
      forms.push_back(build_.element(pending_.back().id));
    }
    return entry->second = build_.choice(forms);
  }

  PatternId any_element(const Wildcard& wildcard, Node at) {
    const auto [entry, added] = wildcards_.try_emplace({build_.names(wildcard.names), wildcard.processing});
    if (!added) return entry->second;
    std::vector<PatternId> choices;
    for (const auto& [name, node] : components_.all(Space::Element)) {
      if (wildcard.processing != Processing::Skip && wildcard.names.contains(name)) choices.push_back(declared(node));
    }
    if (wildcard.processing != Processing::Strict) {
      const NameClass names = wildcard.processing == Processing::Lax ? wildcard.names - global_names_ : wildcard.names;
      pending_.push_back({build_.define(names, "any element", at.place()), at, false, wildcard.processing});
      choices.push_back(build_.element(pending_.back().id));
    }
    return entry->second = build_.choice(choices);
  }

  Type anything(Processing processing, Node at) {
    const Wildcard wildcard{NameClass::any(), processing};
    return {{{}, wildcard}, std::nullopt, Particle{build_.any_number(any_element(wildcard, at))}, true};
  }

  void fill(const Pending& pending) {
    const Node node = pending.node;
    Element element = build_.schema.elements[pending.id];
    Type type = pending.undeclared ? anything(*pending.undeclared, node)
                                   : type_of(element_type(reading_, components_, node), node);
    for (const Node child : pending.undeclared ? std::vector<Node>() : node.children()) {
      if (child.tag() == "unique" || child.tag() == "key" || child.tag() == "keyref") {
        element.identities.push_back(identity(child));
      } else if (child.tag() == "alternative") {
        type = unknown_type(child);
      } else if (child.tag() != "simpleType" && child.tag() != "complexType") {
        misplaced(child);
      }
    }
    element.gap = type.gap;
    element.has_simple_content = type.simple.has_value();
    std::vector<PatternId> parts = attributes_.patterns(type.attributes, element);
    if (pending.undeclared || node.flag("nillable")) {
      const SimpleType truth = simple_types_.get({{}, "boolean"}, node).type;
      const SimpleType value = pending.undeclared ? SimpleType() : truth.fixed(pending.nil ? "true" : "false");
      const PatternId nil = build_.attribute(instance_name("nil"), build_.data(value));
      parts.push_back(pending.nil ? nil : build_.optional(nil));
    }
    if (pending.nil || (!type.simple && !type.particle)) {
      element.filler = Element::Filler::NoText;
    } else {
      parts.push_back(content(type, pending.undeclared ? Node{} : node, element));
    }
    element.content = type.abstract ? kNotAllowed : build_.sequence(parts);
    build_.schema.elements[pending.id] = std::move(element);
  }

  PatternId content(const Type& type, Node declaration, Element& element) {
    const auto fixed = declaration ? declaration.raw("fixed") : std::nullopt;
    const auto filled = fixed || !declaration ? fixed : declaration.raw("default");
    if (type.particle && !(fixed && type.mixed)) {
      if (!element.gap) element.gap = type.particle->gap;
      return type.mixed ? build_.interleave({kText, type.particle->pattern}) : type.particle->pattern;
    }
    const Simple simple = simple_types_.fixed_by(type.simple.value_or(Simple{}), declaration);
    if (!element.gap) element.gap = simple.gap;
    if (!filled || simple.type.is_any()) return build_.data(simple.type);
    // An empty element takes the default, so it is valid.
    simple_types_.remember_default({}, simple, *filled, element);
    return build_.data(SimpleType::union_of({simple.type, SimpleType().fixed("")}), simple.type.role());
  }

  std::uint32_t identity(Node constraint) {
    std::vector<Identity>& all = build_.schema.identities;
    const auto [entry, added] = identities_.try_emplace(constraint, static_cast<std::uint32_t>(all.size()));
    if (!added) return entry->second;
    all.push_back(read_identity(build_, components_, constraint));
    if (constraint.tag() == "keyref") {
      const std::uint32_t key = identity(components_.find(Space::Identity, constraint, constraint["refer"]));
      all[entry->second].refers_to = key;
      if (all[key].fields.size() != all[entry->second].fields.size()) {
        components_.fail(constraint, "the keyref and its key differ in their number of fields");
      }
    }
    return entry->second;
  }

  // Types

  Type type_of(const TypeRef& type, Node user) {
    if (type.builtin == "anyType") return anything(Processing::Lax, user);
    if (!type.node || type.node.tag() == "simpleType") return {{}, simple_types_.get(type, user)};
    return components_.once(types_, type.node, [&] { return complex_type(type.node); });
  }

  Type unknown_type(Node construct) {
    Type type = anything(Processing::Skip, construct);
    type.gap = {"xs:" + construct.tag(), construct.place()};
    return type;
  }

  Type complex_type(Node definition) {
    const Node simple = definition.child("simpleContent");
    const Node holder = simple ? simple : definition.child("complexContent");
    const Node extension = holder ? holder.child("extension") : Node{};
    const Node body = !holder ? definition : extension ? extension : holder.child("restriction");
    if (!body) components_.fail(holder, "xs:" + holder.tag() + " needs an xs:extension or an xs:restriction");
    if (const Node open = body.child("openContent")) return unknown_type(open);
    for (const Node child : definition.children()) {
      if (holder && child != holder) misplaced(child);
    }

    const TypeRef base_name = holder ? components_.type_of(body, "base") : TypeRef{};
    const bool inherits = extension || simple || base_name.node;
    const Type base = inherits ? type_of(base_name, body) : Type{};
    Type type{derive(base.attributes, attributes_.read(body), static_cast<bool>(extension))};
    type.abstract = definition.flag("abstract");
    type.gap = base.gap;
    if (const Node assertion = body.child("assert")) type.gap = {"xs:assert", assertion.place()};
    if (simple && !extension) {
      const Node own = body.child("simpleType");
      if (!own && !base.simple) components_.fail(body, "the base type has no simple content to restrict");
      type.simple =
          simple_types_.restricted(own ? simple_types_.get({own}, own) : base.simple.value_or(Simple{}), body);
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
      type.particle->pattern = build_.sequence({base.particle->pattern, type.particle->pattern});
      type.mixed |= base.mixed;
      if (base.particle->gap) type.particle->gap = base.particle->gap;
    }
    return type;
  }

  /// Nothing if the content is empty as written.
  std::optional<Particle> own_particle(Node body) {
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

  Particle particle(Node node) {
    const Reading::Level level(reading_, node.place());
    const Integer least = occurs(node, "minOccurs");
    const auto most = node["maxOccurs"] == "unbounded" ? std::nullopt : std::optional(occurs(node, "maxOccurs"));
    if (most && *most < least) components_.fail(node, "minOccurs is greater than maxOccurs");
    Particle whole = term(node);
    whole.pattern = build_.repeat(whole.pattern, least, most);
    return whole;
  }

  Integer occurs(Node node, const std::string& attribute) const {
    std::string digits = node.raw(attribute) ? node[attribute] : "1";
    if (digits.starts_with('+')) digits.erase(0, 1);
    if (digits.empty() || digits.size() > 100 || digits.find_first_not_of("0123456789") != std::string::npos) {
      components_.fail(node, attribute + " must be a whole number of up to 100 digits, not \"" + node[attribute] + '"');
    }
    return Integer::parse(digits.substr(std::min(digits.find_first_not_of('0'), digits.size() - 1)));
  }

  Particle term(Node node) {
    const std::string& tag = node.tag();
    std::vector<PatternId> parts;
    if (tag == "element") {
      if (!node.raw("ref")) return {declared(node)};
      for (const Node member : groups_[components_.find(Space::Element, node, node["ref"])]) {
        parts.push_back(declared(member));
      }
      return {build_.choice(parts)};
    }
    if (tag == "any") {
      if (!node.raw("notQName")) return {any_element(read_wildcard(components_, node), node)};
      return {any_element(read_wildcard(components_, node), node), Gap{"notQName", node.place()}};
    }
    if (tag == "group") {
      const Node group = components_.find(Space::Group, node, node["ref"]);
      if (group.children().size() != 1) components_.fail(group, "xs:group needs one xs:sequence, xs:choice or xs:all");
      return components_.once(model_groups_, group, [&] { return term(group.children()[0]); });
    }
    if (tag != "sequence" && tag != "choice" && tag != "all") misplaced(node);
    Particle whole;
    for (const Node child : node.children()) {
      const Particle part = particle(child);
      parts.push_back(part.pattern);
      if (!whole.gap) whole.gap = part.gap;
    }
    if (tag == "all" && node.child("any")) {
      return {build_.any_number(build_.choice(parts)), Gap{"xs:any in xs:all", node.place()}};
    }
    whole.pattern = tag == "all"      ? build_.interleave(parts)
                    : tag == "choice" ? build_.choice(parts)
                                      : build_.sequence(parts);
    if (tag == "all") check_restrictions(reading_, whole.pattern, node.place());
    return whole;
  }

  [[noreturn]] void misplaced(Node node) const {
    components_.fail(node, "xs:" + node.tag() + " cannot stand here, in xs:" + node.parent().tag());
  }

  Reading& reading_;
  Builder& build_;
  Components components_;
  SimpleTypes simple_types_;
  AttributeReader attributes_;
  std::map<Node, std::vector<Node>> groups_;
  NameClass global_names_;
  std::deque<Pending> pending_;
  std::map<Node, PatternId> elements_;
  std::map<std::pair<NamesId, Processing>, PatternId> wildcards_;
  std::map<Node, std::uint32_t> identities_;
  std::map<Node, std::optional<Type>> types_;
  std::map<Node, std::optional<Particle>> model_groups_;
};

}  // namespace
}  // namespace mutlin::schema::xsd

namespace mutlin::schema {

void read_xsd(Reading& reading, xml::Document document) { xsd::Translator(reading, std::move(document)).translate(); }

}  // namespace mutlin::schema
