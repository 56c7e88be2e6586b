#include "read/schema/xsd_components.hpp"

namespace mutlin::schema::xsd {

using strings::SimpleType;

Simple SimpleTypes::get(const TypeRef& type, Node user) {
  if (!type.node) {
    if (const auto builtin = SimpleType::builtin(type.builtin)) {
      return {*builtin, std::nullopt, type.builtin == "anySimpleType"};
    }
    for (const std::string_view newer : {"anyAtomicType", "dateTimeStamp", "dayTimeDuration", "yearMonthDuration"}) {
      if (type.builtin == newer) return {{}, Gap{"xs:" + type.builtin, user.place()}};
    }
    components_.fail(user, "xs:" + type.builtin + " is not a simple type of XML Schema");
  }
  if (type.node.tag() != "simpleType") components_.fail(user, "a simple type is needed here, not a complex one");
  return components_.once(defined_, type.node, [&] { return define(type.node); });
}

Simple SimpleTypes::define(Node definition) {
  if (const Node restriction = definition.child("restriction")) {
    return restricted(get(components_.type_of(restriction, "base"), restriction), restriction);
  }
  if (const Node list = definition.child("list")) {
    Simple item = get(components_.type_of(list, "itemType"), list);
    item.type = reading_.type_at(list.place(), [&] { return SimpleType::list_of(item.type); });
    return item;
  }
  const Node joined = definition.child("union");
  if (!joined) components_.fail(definition, "xs:simpleType needs an xs:restriction, an xs:list or an xs:union");
  std::vector<TypeRef> written;
  for (const std::string_view name : text::words_of(joined.raw("memberTypes").value_or(""))) {
    written.push_back(components_.type(joined, name));
  }
  for (const Node child : joined.children()) written.push_back({child});
  Simple whole;
  std::vector<SimpleType> members;
  for (const TypeRef& type : written) {
    const Simple member = get(type, joined);
    members.push_back(member.type);

    if (!whole.gap) whole.gap = member.gap;
  }
  whole.type = reading_.type_at(joined.place(), [&] { return SimpleType::union_of(members); });
  return whole;
}

Simple SimpleTypes::restricted(Simple base, Node restriction) {
  std::vector<strings::Facet> facets;
  for (const Node child : restriction.children()) {
    const std::string& tag = child.tag();
    if (tag == "simpleType" || tag == "attribute" || tag == "attributeGroup" || tag == "anyAttribute") continue;
    if (tag == "assert" || tag == "assertion" || tag == "explicitTimezone") {
      base.gap = {"xs:" + tag, child.place()};

    } else if (const auto value = child.raw("value")) {
      facets.push_back({tag, std::string(*value), components_.prefixes_at(child)});
    } else {
      components_.fail(child, "xs:" + tag + " needs a value");
    }
  }
  // Facets may not suit the wider type that stands in for one with a gap, and leaving them out only widens it.
  if (facets.empty() || base.gap) return base;
  try {
    return {reading_.type_at(restriction.place(), [&] { return base.type.restricted(facets); })};
  } catch (const Stopped&) {
    throw;
  } catch (const Undecided& undecided) {
    base.gap = {"a facet (" + undecided.reason + ")", restriction.place()};
  }
  return base;
}

Simple SimpleTypes::fixed_by(Simple simple, Node declaration) const {
  const auto fixed = declaration ? declaration.raw("fixed") : std::nullopt;
  if (!fixed || simple.gap) return simple;
  const SimpleType type = simple.type.fixed(*fixed, components_.prefixes_at(declaration));
  if (type == SimpleType::nothing()) components_.fail(declaration, "the fixed value is not of its type");
  return {type, std::nullopt, simple.untyped};
}

bool SimpleTypes::remember_default(QName attribute, const Simple& simple, Node declaration, Element& element) const {
  const std::string_view value = declaration.raw("fixed").value_or(declaration.raw("default").value_or(""));
  const strings::Prefixes prefixes = components_.prefixes_at(declaration);
  if (!simple.type.accepts(value, prefixes)) {
    reading_.fault(declaration.place(), "the default \"" + std::string(value) + "\" is not of its type");
    return false;
  }
  if (simple.type.role() == strings::Role::Id) reading_.fault(declaration.place(), "an ID cannot have a default");
  const bool fixed = attribute.local.empty() && declaration.raw("fixed");
  if (attribute.local.empty() || !components_.all(Space::Identity).empty() || simple.type.has_roles() ||
      simple.type.depends_on_prefixes()) {
    element.defaults.push_back(
        {std::move(attribute), simple.type.value_key(value, prefixes), std::string(value), fixed});
    const std::string written = text::collapsed(value);
    if (const std::size_t colon = written.find(':'); colon != std::string::npos && simple.type.depends_on_prefixes()) {
      element.defaults.back().prefix = {written.substr(0, colon), prefixes(written.substr(0, colon)).value_or("")};
    }
  }
  return true;
}

std::vector<std::pair<strings::Role, PatternId>> SimpleTypes::patterns(const Simple& simple, Node user,
                                                                       Element& element) const {
  if (!element.gap) element.gap = simple.gap;
  const auto parts = simple.type.by_role();
  if (!parts) {
    element.gap = {"a list whose items may or may not be IDs or references", user.place()};
    return {{strings::Role::None, reading_.build.data(simple.type, strings::Role::None)}};
  }
  std::vector<std::pair<strings::Role, PatternId>> data;
  for (const auto& [role, part] : *parts) data.emplace_back(role, reading_.build.data(part, role));
  return data;
}

}  // namespace mutlin::schema::xsd
