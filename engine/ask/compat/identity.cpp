#include "ask/compat/identity.hpp"

#include <set>

namespace mutlin::compat {
namespace {

using schema::Identity;
using schema::IdentityPath;
using strings::Role;

bool refers(Role role) { return role == Role::IdRef || role == Role::IdRefs; }
bool names_entity(Role role) { return role == Role::Entity || role == Role::Entities; }

bool may_be_field(const schema::Schema& schema, NodeKind kind, const schema::NameClass& names) {
  const auto meets = [&](schema::NamesId id) { return !(schema.names[id] & names).empty(); };
  for (const Identity& identity : schema.identities) {
    for (const std::vector<IdentityPath>& field : identity.fields) {
      for (const IdentityPath& path : field) {
        if (path.attribute.has_value() != (kind == NodeKind::Attribute)) continue;
        if (path.attribute ? meets(*path.attribute) : path.steps.empty() || meets(path.steps.back())) return true;
      }
    }
  }
  return false;
}

bool same_paths(const Sides& sides, const std::vector<IdentityPath>& left, const std::vector<IdentityPath>& right) {
  const auto same_names = [&](schema::NamesId a, schema::NamesId b) {
    return sides.left.schema().names[a] == sides.right.schema().names[b];
  };
  return std::equal(left.begin(), left.end(), right.begin(), right.end(), [&](const auto& a, const auto& b) {
    return a.descendants == b.descendants &&
           std::equal(a.steps.begin(), a.steps.end(), b.steps.begin(), b.steps.end(), same_names) &&
           (a.attribute && b.attribute ? same_names(*a.attribute, *b.attribute) : !a.attribute && !b.attribute);
  });
}

bool implies(const Sides& sides, const Identity& left, const Identity& right) {
  const auto same = [&](const auto& a, const auto& b) { return same_paths(sides, a, b); };
  if (left.kind != right.kind && (left.kind != Identity::Kind::Key || right.kind != Identity::Kind::Unique)) {
    return false;
  }
  return same(left.selector, right.selector) &&
         std::equal(left.fields.begin(), left.fields.end(), right.fields.begin(), right.fields.end(), same) &&
         (right.kind != Identity::Kind::KeyRef || implies(sides, sides.left.schema().identities[left.refers_to],
                                                          sides.right.schema().identities[right.refers_to]));
}

// The route, extended by the fewest left nodes that a path of the right schema selects.
std::optional<Route> follow(Sides& sides, Route route, const IdentityPath& path) {
  struct Reached {
    Link link;
    std::size_t steps;
    std::size_t from;
  };
  std::vector<Reached> reached{{route.back(), 0, 0}};
  std::set<std::pair<FormId, std::size_t>> seen;
  for (std::size_t index = 0; index < reached.size(); ++index) {
    const std::size_t steps = reached[index].steps;
    if (steps == path.steps.size()) {
      const auto end = static_cast<std::ptrdiff_t>(route.size());
      for (; index > 0; index = reached[index].from) route.insert(route.begin() + end, reached[index].link);
      return route;
    }
    for (const FormId child : sides.terms.alphabet(sides.left[reached[index].link.form].children)) {
      sides.terms.budget().tick(4);
      if (child == schema::kTextSymbol) continue;
      const schema::NameClass shared = sides.left.names(child) & sides.right.schema().names[path.steps[steps]];
      if (!shared.empty() && seen.emplace(child, steps + 1).second) {
        reached.push_back({{child, schema::sample_name(shared)}, steps + 1, index});
      }
      if (path.descendants && steps == 0 && seen.emplace(child, 0).second) {
        reached.push_back({{child, schema::sample_name(sides.left.names(child))}, 0, index});
      }
    }
  }
  return std::nullopt;
}

Parts with_attribute(Sides& sides, FormId form, const schema::NameClass& wanted) {
  return Parts([&sides, form, &wanted] {
    const content::Term term = sides.left[form].attributes;
    for (const schema::AttributeId id : sides.terms.alphabet(term)) {
      const schema::NameClass shared = sides.left.store().attribute(id).names & wanted;
      if (shared.empty()) continue;
      std::vector<Item> items = sides.draft.missing_attributes(term, {id});
      items.push_back(sides.draft.attribute(id, schema::sample_name(shared)));
      return items;
    }
    return sides.draft.missing_attributes(term);
  });
}

}  // namespace

bool identity_may_break(Sides& sides, NodeKind kind, const schema::NameClass& names, const Slot& left,
                        const Slot& right) {
  if ((right.role == Role::Id && left.role != Role::Id) || (refers(right.role) && !refers(left.role)) ||
      (names_entity(right.role) && !names_entity(left.role))) {
    return true;
  }
  if (left.role == Role::Id && right.role != Role::Id) {
    const std::vector<schema::Pattern>& patterns = sides.right.schema().patterns;
    if (std::any_of(patterns.begin(), patterns.end(), [](const auto& pattern) { return refers(pattern.role); })) {
      return true;
    }
  }
  if (!may_be_field(sides.right.schema(), kind, names)) return false;
  return left.is_simple != right.is_simple ? left.is_simple
                                           : !sides.left.store().finder().give_same_keys(left.type, right.type);
}

std::vector<const Identity*> added_identities(const Sides& sides, FormId left, FormId right) {
  std::vector<const Identity*> result;
  const std::vector<std::uint32_t>& own = sides.left.element(left).identities;
  for (const std::uint32_t id : sides.right.element(right).identities) {
    const Identity& identity = sides.right.schema().identities[id];
    const auto has_it = [&](std::uint32_t other) {
      return implies(sides, sides.left.schema().identities[other], identity);
    };
    if (std::none_of(own.begin(), own.end(), has_it)) result.push_back(&identity);
  }
  return result;
}

// A node without its field breaks a key, one with it a keyref, and two with the same value a unique.
std::vector<ListId> challenges(Sides& sides, const Route& scope, const Identity& identity, Targets* targets) {
  std::vector<ListId> result;
  const auto attempt = [&](const Route& route, std::size_t twice) {
    const Parts content([&] { return sides.draft.smallest_content(route.back().form); });
    if (const std::optional<ListId> top = build_along(sides, route, content, twice, targets)) result.push_back(*top);
  };
  for (const IdentityPath& selector : identity.selector) {
    const std::optional<Route> selected = follow(sides, scope, selector);
    if (!selected) continue;
    attempt(*selected, 0);
    for (const std::vector<IdentityPath>& field : identity.fields) {
      std::optional<Route> route = follow(sides, *selected, field.front());
      if (!route) continue;
      if (const auto attribute = field.front().attribute) {
        route->back().attributes = with_attribute(sides, route->back().form, sides.right.schema().names[*attribute]);
      }
      attempt(*route, 0);
      attempt(*route, selected->size());
    }
  }
  return result;
}

}  // namespace mutlin::compat
