// A DTD has one definition for each declared name. It knows nothing of namespaces, so each prefix is given one here,
// and `Schema::prefixes` leads back to the names as written.
#include "read/xml/dtd.hpp"

#include <algorithm>
#include <map>

#include "read/schema/determinism.hpp"
#include "read/schema/reading.hpp"

namespace mutlin::schema {
namespace {

using strings::SimpleType;
using xml::Dtd;

class DtdTranslator {
 public:
  explicit DtdTranslator(Reading& reading) : reading_(reading), build_(reading.build), scanner_(reading.budget) {}

  void read(const xml::File& file) {
    scanner_.open_file(file.bytes, file.name);
    dtd_ = xml::read_external_subset(scanner_, [this](const xml::Entity& entity) {
      return reading_.open(place(entity.declared), entity.system_id, entity.public_id);
    });
    for (const auto& [name, entity] : scanner_.entities) {
      if (entity.unparsed) build_.schema.unparsed_entities.insert(name);
      if (!entity.external) build_.schema.entities.emplace(name, entity.text);
      if (entity.external && !entity.unparsed) build_.schema.external_entities.insert(name);
    }
    choose_namespaces();

    std::vector<PatternId> roots;
    for (const Dtd::Element& declared : dtd_.elements) {
      references_.push_back(kNotAllowed);
      if (declared.content == Dtd::Element::Content::Undeclared) continue;
      const QName name = expand(declared.name, true);
      references_.back() = build_.element(build_.define(NameClass::of(name), declared.name, place(declared.position)));
      if (reading_.may_be_root(name.local) || reading_.may_be_root(declared.name)) roots.push_back(references_.back());
    }
    if (build_.schema.elements.empty()) build_.fail({0, 1, 1}, "the DTD declares no element");
    for (std::size_t i = 0; i < references_.size(); ++i) {
      if (references_[i] != kNotAllowed) fill(build_.schema[references_[i]].element, dtd_.elements[i]);
    }
    build_.schema.language = Schema::Language::Dtd;
    build_.schema.start = build_.choice(roots);
  }

 private:
  Place place(const xml::Position& position) {
    return {build_.file(scanner_.files[position.file]), position.line, position.column};
  }

  static std::optional<std::string> bound_prefix(const std::string& attribute) {
    if (attribute == "xmlns") return "";
    return attribute.starts_with("xmlns:") ? std::optional(attribute.substr(sizeof "xmlns")) : std::nullopt;
  }

  void choose_namespaces() {
    propose("xml", std::string(kXmlNamespace));
    if (const auto& uri = reading_.request.as_namespace) propose("", *uri);
    propose_fixed_namespace();
    propose_defaults(true);
    for (const auto& [prefix, uri] : reading_.request.namespaces) suggested_.emplace(prefix, uri);
    propose_defaults(false);
  }

  void propose_fixed_namespace() {
    Schema& schema = build_.schema;
    for (const Dtd::Element& element : dtd_.elements) {
      for (const Dtd::Attribute& attribute : element.attributes) {
        if (attribute.name != "xmlns" || attribute.value.value_or("").empty()) continue;
        const bool is_root = reading_.request.root == element.name;
        if (!schema.fixed_namespace.empty() && !is_root) continue;
        schema.fixed_namespace = *attribute.value;
        fixed_at_ = place(element.position);
      }
    }
    if (schema.fixed_namespace.empty() || reading_.request.as_namespace) return;
    if (reading_.admits(Omission::FixedNamespace, fixed_at_)) propose("", schema.fixed_namespace);
  }

  void propose_defaults(bool fixed) {
    for (const Dtd::Element& element : dtd_.elements) {
      for (const Dtd::Attribute& attribute : element.attributes) {
        const std::string prefix = bound_prefix(attribute.name).value_or("");
        if (prefix.empty() || !attribute.value || attribute.fixed != fixed) continue;
        if (fixed) {
          propose(prefix, reading_.renamed(*attribute.value));
        } else {
          suggested_.emplace(prefix, *attribute.value);
        }
      }
    }
  }

  /// Names that are written differently must stay different, so no two prefixes share a namespace.
  void propose(const std::string& prefix, const std::string& uri) {
    if (!uri.empty() && !namespaces_.contains(prefix) && build_.schema.prefixes.emplace(uri, prefix).second) {
      namespaces_[prefix] = uri;
      if (!prefix.empty()) build_.schema.declared_prefixes.emplace(prefix, uri);
    }
  }

  const std::string& namespace_of(const std::string& prefix) {
    if (!prefix.empty() && !namespaces_.contains(prefix)) {
      propose(prefix, suggested_[prefix]);
      propose(prefix, "urn:prefix:" + prefix);
    }
    return namespaces_[prefix];
  }

  QName expand(const std::string& written, bool element) {
    const std::size_t colon = written.find(':');
    if (colon == std::string::npos) return {element ? namespace_of("") : "", written};
    return {namespace_of(written.substr(0, colon)), written.substr(colon + 1)};
  }

  void fill(ElementId id, const Dtd::Element& declared) {
    using Content = Dtd::Element::Content;
    Element& element = build_.schema.elements[id];
    std::vector<PatternId> parts;
    for (const Dtd::Attribute& attribute : declared.attributes) {
      if (const auto prefix = bound_prefix(attribute.name)) {
        const std::string& uri = namespace_of(*prefix);
        const bool own = prefix->empty() && (attribute.fixed || uri.empty());
        element.bindings.push_back({*prefix, own ? attribute.value.value_or("") : uri, attribute.required});
        continue;
      }
      if (attribute.type == Dtd::Attribute::Type::Entity || attribute.type == Dtd::Attribute::Type::Entities) {
        note_entity_attribute(element, attribute);
      }
      const PatternId one = build_.attribute(NameClass::of(expand(attribute.name, false)), value(attribute));
      parts.push_back(attribute.required ? one : build_.optional(one));
    }
    if (declared.content == Content::Empty) {
      element.filler = Element::Filler::Nothing;
    } else if (declared.content == Content::Children) {
      parts.push_back(particle(declared.model));
      if (const NameClass clash = reading_.faults ? positions(declared.model).clash : NameClass(); !clash.empty()) {
        reading_.fault(element.place, "the content of " + declared.name + " is ambiguous at " + clash.describe());
      }
    } else if (declared.content == Content::Any && reading_.request.closed) {
      parts.push_back(kText);
    } else {
      const bool any = declared.content == Content::Any;
      parts.push_back(
          build_.interleave({kText, any ? build_.any_number(build_.choice(references_)) : particle(declared.model)}));
    }
    element.content = build_.sequence(parts);
  }

  void note_entity_attribute(const Element& element, const Dtd::Attribute& attribute) {
    if (reading_.request.admitted.contains(Omission::Entities)) return;
    Omitted fresh{element.place};
    fresh.attributes.emplace();
    auto& attributes = build_.schema.omissions.try_emplace(Omission::Entities, fresh).first->second.attributes;
    if (attribute.required) attributes.reset();
    if (attributes) attributes->emplace(build_.schema.names[element.names].names[0], expand(attribute.name, false));
  }

  Positions positions(const Dtd::Particle& written) const {
    std::vector<Positions> parts;
    parts.reserve(written.parts.size());
    for (const Dtd::Particle& part : written.parts) parts.push_back(positions(part));
    const Positions once = written.kind == Dtd::Particle::Kind::Element
                               ? Positions::particle(NameClass::of({"", dtd_.elements[written.element].name}))
                           : written.kind == Dtd::Particle::Kind::Choice ? Positions::choice(std::move(parts))
                                                                         : Positions::sequence(std::move(parts));
    return once.repeated(written.optional, written.repeated, true);
  }

  PatternId particle(const Dtd::Particle& written) {
    if (written.kind == Dtd::Particle::Kind::Element && !written.optional && !written.repeated) {
      return references_[written.element];
    }
    std::vector<PatternId> parts;
    parts.reserve(written.parts.size());
    for (const Dtd::Particle& part : written.parts) parts.push_back(particle(part));
    const PatternId once = written.kind == Dtd::Particle::Kind::Element  ? references_[written.element]
                           : written.kind == Dtd::Particle::Kind::Choice ? build_.choice(parts)
                                                                         : build_.sequence(parts);
    return build_.repeat(once, written.optional ? 0 : 1, written.repeated ? std::nullopt : std::optional<Integer>(1));
  }

  PatternId value(const Dtd::Attribute& attribute) {
    std::string key(1, static_cast<char>(attribute.type));
    for (const std::string& choice : attribute.choices) key.append(choice).append("|");
    if (attribute.fixed) key.append("=").append(attribute.value.value_or(""));
    const auto [known, added] = values_.try_emplace(std::move(key));
    if (!added) return known->second;

    using Type = Dtd::Attribute::Type;
    const strings::Role role = attribute.type == Type::Id         ? strings::Role::Id
                               : attribute.type == Type::IdRef    ? strings::Role::IdRef
                               : attribute.type == Type::IdRefs   ? strings::Role::IdRefs
                               : attribute.type == Type::Entity   ? strings::Role::Entity
                               : attribute.type == Type::Entities ? strings::Role::Entities
                                                                  : strings::Role::None;
    const SimpleType type = type_of(attribute);
    const std::string fixed = attribute.value.value_or("");
    return known->second = build_.data(!attribute.fixed      ? type
                                       : type.accepts(fixed) ? exactly({fixed})
                                                             : SimpleType::nothing(),
                                       role);
  }

  /// A parser that reads the DTD trims these values before anything sees them, and one that validates afterwards
  /// refuses them untrimmed: either way, a valid document has no spare space in them.
  SimpleType type_of(const Dtd::Attribute& attribute) const {
    const auto matching = [](const char* pattern) { return SimpleType().restricted({{"pattern", pattern}}); };
    switch (attribute.type) {
      case Dtd::Attribute::Type::Text:
        return {};
      case Dtd::Attribute::Type::Id:
      case Dtd::Attribute::Type::IdRef:
        return matching(R"(\i\c*)");
      case Dtd::Attribute::Type::IdRefs:
        return matching(R"(\i\c*( \i\c*)*)");
      case Dtd::Attribute::Type::Token:
        return matching(R"(\c+)");
      case Dtd::Attribute::Type::Tokens:
        return matching(R"(\c+( \c+)*)");
      case Dtd::Attribute::Type::Entity:
        return unparsed_entity();
      case Dtd::Attribute::Type::Entities:
        if (unparsed_entity() == SimpleType::nothing()) return SimpleType::nothing();
        return SimpleType::list_of(unparsed_entity()).intersect(matching(R"(\c+( \c+)*)"));
      default:
        return exactly(attribute.choices);
    }
  }

  SimpleType unparsed_entity() const {
    const std::set<std::string>& names = build_.schema.unparsed_entities;
    if (!reading_.request.admitted.contains(Omission::Entities)) return exactly({names.begin(), names.end()});
    // The internal subset is read first, so it may declare any name but these.
    const std::vector<std::string> parsed{"amp", "apos", "gt", "lt", "quot"};
    return SimpleType().restricted({{"pattern", R"([\i-[:]][\c-[:]]*)"}}).except(exactly(parsed));
  }

  static SimpleType exactly(const std::vector<std::string>& choices) {
    std::vector<strings::Facet> facets;
    facets.reserve(choices.size());
    for (const std::string& choice : choices) facets.push_back({"enumeration", choice});
    return choices.empty() ? SimpleType::nothing() : SimpleType().restricted(facets);
  }

  Reading& reading_;
  Builder& build_;
  xml::Scanner scanner_;
  Dtd dtd_;
  Place fixed_at_;
  std::vector<PatternId> references_;              // by element of the DTD
  std::map<std::string, std::string> namespaces_;  // by prefix
  std::map<std::string, std::string> suggested_;   // by the question, or by a default
  std::unordered_map<std::string, PatternId> values_;
};

}  // namespace

void read_dtd(Reading& reading, const xml::File& file) { DtdTranslator(reading).read(file); }

}  // namespace mutlin::schema
