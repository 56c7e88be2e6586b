// Each element declaration that the roots can reach becomes a definition for its declared type, and one for each type
// that xsi:type may name. A nillable one has all those twice. A wildcard is a choice of the global elements that it
// admits and of definitions for the names that have no declaration.
#include <algorithm>

#include "read/schema/xsd_complex.hpp"
#include "read/schema/xsd_derivation.hpp"

namespace mutlin::schema::xsd {
namespace {

using strings::SimpleType;

class Translator {
 public:
  Translator(Reading& reading, xml::Document entry)
      : reading_(reading),
        build_(reading.build),
        components_(reading, std::move(entry)),
        simple_types_(reading, components_),
        attributes_(reading, components_, simple_types_),
        types_(reading, components_, simple_types_, attributes_,
               {[this](Node declaration) { return declared(declaration); },
                [this](const Wildcard& wildcard) { return any_element(wildcard); }}),
        instance_types_(reading, components_) {
    for (const auto& [name, node] : components_.all(Space::Element)) global_names_.names.push_back(name);
  }

  void translate() {
    Schema& schema = build_.schema;
    schema.language = Schema::Language::XmlSchema;
    schema.has_own_root = false;
    std::vector<PatternId> roots;
    for (const auto& [name, node] : components_.all(Space::Element)) {
      if (reading_.may_be_root(name.local)) roots.push_back(declared(node));
      schema.has_own_root |= name.uri == schema.target_namespace;
    }
    schema.start = build_.choice(roots);
    if (reading_.faults) audit_components();
    for (; !pending_.empty(); pending_.pop_front()) {
      // A type that only xsi:type leads to may be broken, and is then not used.
      if (reading_.faults || pending_.front().instance) {
        reading_.audit([this] { fill(pending_.front()); });
      } else {
        fill(pending_.front());
      }
    }
  }

 private:
  /// A definition whose content is still to be made.
  struct Pending {
    ElementId id = 0;
    Node node;  // a declaration, or else the wildcard or type that admits undeclared elements
    bool nil = false;
    std::optional<Processing> undeclared;
    std::optional<NamedType> instance;
  };

  PatternId postponed(const NameClass& names, const std::string& title, Pending pending) {
    pending.id = build_.define(names, title, pending.node.place());
    return build_.element(pending_.emplace_back(std::move(pending)).id);
  }

  PatternId declared(Node declaration) {
    if (declaration.flag("abstract")) return kNotAllowed;
    const auto [entry, added] = elements_.try_emplace(declaration);
    if (!added) return entry->second;
    const QName name = components_.name_of(declaration);
    std::vector<std::optional<NamedType>> types(1);
    for (NamedType& type : instance_types_.of(declaration)) types.emplace_back(std::move(type));
    std::vector<PatternId> forms;
    for (const std::optional<NamedType>& type : types) {
      for (const bool nil : {false, true}) {
        if (nil && (!declaration.flag("nillable") || declaration.raw("fixed"))) break;
        forms.push_back(postponed(NameClass::of(name), name.local, {0, declaration, nil, std::nullopt, type}));
      }
    }
    return entry->second = build_.choice(forms);
  }

  PatternId any_element(const Wildcard& wildcard) {
    if (reading_.request.closed) return kNotAllowed;
    const auto [entry, added] = wildcards_.try_emplace({build_.names(wildcard.names), wildcard.processing});
    if (!added) return entry->second;
    if (wildcard.processing == Processing::Skip) {
      return entry->second = postponed(wildcard.names, "any element", {0, wildcard.node, false, Processing::Skip});
    }
    std::vector<PatternId> choices;
    for (const auto& [name, node] : components_.all(Space::Element)) {
      if (wildcard.names.contains(name)) choices.push_back(declared(node));
    }
    const NameClass others = wildcard.names - global_names_;
    const NameClass untyped =
        wildcard.processing == Processing::Lax ? others : unknown_names(reading_, components_, wildcard);
    if (!untyped.empty())
      choices.push_back(postponed(untyped, "any element", {0, wildcard.node, false, Processing::Lax}));
    // A type of its own would do for a strict wildcard too, and for a root, but not in libxml2.
    for (NamedType& type : wildcard.processing == Processing::Lax ? instance_types_.of({}) : std::vector<NamedType>()) {
      choices.push_back(postponed(others, "any element", {0, wildcard.node, false, Processing::Lax, std::move(type)}));
    }
    return entry->second = build_.choice(choices);
  }

  void fill(const Pending& pending) {
    const Node node = pending.node;
    Element element = build_.schema.elements[pending.id];
    Type type = pending.instance     ? types_.get(pending.instance->type, node)
                : pending.undeclared ? types_.anything(*pending.undeclared, node)
                                     : types_.get(element_type(reading_, components_, node), node);
    for (const Node child : pending.undeclared ? std::vector<Node>() : node.children()) {
      if (child.tag() == "unique" || child.tag() == "key" || child.tag() == "keyref") {
        element.identities.push_back(identity(child));
      } else if (child.tag() == "alternative") {
        type = types_.unknown(child);
      } else if (child.tag() != "simpleType" && child.tag() != "complexType") {
        types_.misplaced(child);
      }
    }
    element.gap = type.gap;
    element.has_simple_content = type.simple.has_value();
    element.nillable = !pending.undeclared && node.flag("nillable");
    element.nil = pending.nil;
    element.skipped = pending.undeclared == Processing::Skip;
    std::vector<PatternId> parts = attributes_.patterns(type.attributes, element);
    add_instance_attributes(pending, element, parts);
    if (pending.nil || (!type.simple && !type.particle)) {
      element.filler = Element::Filler::NoText;
    } else {
      parts.push_back(content(type, pending.undeclared ? Node{} : node, element));
    }
    element.content = type.abstract ? kNotAllowed : build_.sequence(parts);
    build_.schema.elements[pending.id] = std::move(element);
  }

  void add_instance_attributes(const Pending& pending, Element& element, std::vector<PatternId>& parts) {
    const auto built_in = [&](const char* name) { return simple_types_.get({{}, name}, pending.node).type; };
    if (pending.undeclared || element.nillable) {
      const SimpleType value = element.skipped      ? SimpleType()
                               : pending.undeclared ? built_in("boolean")
                                                    : built_in("boolean").fixed(pending.nil ? "true" : "false");
      const PatternId nil = build_.attribute(instance_name("nil"), build_.data(value));
      parts.push_back(pending.nil ? nil : build_.optional(nil));
    }
    if (element.skipped && reading_.request.xsi_type == XsiType::All) {
      parts.push_back(build_.optional(build_.attribute(instance_name("type"), kText)));
    }
    if (!pending.instance) return;
    const auto& [name, type] = *pending.instance;
    element.instance_type = name;
    if (type.node) element.type_place = type.node.place();
    const SimpleType value = built_in("QName").fixed(name.local, [&name = name](std::string_view) { return name.uri; });
    parts.push_back(build_.attribute(instance_name("type"), build_.data(value)));
  }

  PatternId content(const Type& type, Node declaration, Element& element) {
    const bool fixed = declaration && declaration.raw("fixed");
    if (type.particle && !(fixed && type.mixed)) {
      if (!element.gap) element.gap = type.particle->gap;
      return type.mixed ? build_.interleave({kText, type.particle->pattern}) : type.particle->pattern;
    }
    Simple simple = simple_types_.fixed_by(type.simple.value_or(Simple{}), declaration);
    if (simple.untyped) element.untyped.emplace_back();
    std::vector<PatternId> ways;
    // An empty element takes the default, and is valid if that is.
    if (fixed || (declaration && declaration.raw("default"))) {
      const SimpleType empty = SimpleType().fixed("");
      if (!simple_types_.remember_default({}, simple, declaration, element)) {
        simple.type = simple.type.except(empty);
      } else if (!simple.type.accepts("") && !simple.type.has_roles()) {
        simple.type = SimpleType::union_of({simple.type, empty});
      } else if (!simple.type.accepts("")) {
        for (const auto& [role, part] : simple.type.by_role().value_or(strings::Roles())) {
          if (part.accepts(element.defaults.back().text)) ways.push_back(build_.data(empty, role));
        }
      }
    }
    for (const auto& [role, data] :
         simple_types_.patterns(simple, declaration ? declaration : components_.entry(), element))
      ways.push_back(data);
    return build_.choice(ways);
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

  /// Validators read every component, also one that nothing uses.
  void audit_components() {
    const auto each = [this](Space space, const std::function<void(Node)>& read) {
      for (const auto& entry : components_.all(space)) reading_.audit([&] { read(entry.second); });
    };
    Element ignored;
    each(Space::Type, [&](Node node) { attributes_.patterns(types_.get({node}, node).attributes, ignored); });
    each(Space::Element, [&](Node node) { types_.get(element_type(reading_, components_, node), node); });
    each(Space::Attribute, [&](Node node) { attributes_.patterns({{attributes_.attribute_use(node)}}, ignored); });
    each(Space::Group, [&](Node node) { types_.group(node); });
    each(Space::AttributeGroup, [&](Node node) { attributes_.read(node); });
  }

  Reading& reading_;
  Builder& build_;
  Components components_;
  SimpleTypes simple_types_;
  AttributeReader attributes_;
  Types types_;
  InstanceTypes instance_types_;
  NameClass global_names_;
  std::deque<Pending> pending_;
  std::map<Node, PatternId> elements_;
  std::map<std::pair<NamesId, Processing>, PatternId> wildcards_;
  std::map<Node, std::uint32_t> identities_;
};

}  // namespace
}  // namespace mutlin::schema::xsd

namespace mutlin::schema {

void read_xsd(Reading& reading, xml::Document document) { xsd::Translator(reading, std::move(document)).translate(); }

}  // namespace mutlin::schema
