#include "ask/realise/tables.hpp"

#include <algorithm>

namespace mutlin::realise {
namespace {

using schema::Identity;
using schema::IdentityPath;
using PatternKind = schema::Pattern::Kind;
using strings::Role;

// The attributes and the data of a content model; or only the attributes that can be added whatever else is there.
std::vector<const schema::Pattern*> value_patterns(const schema::Schema& schema, schema::ElementId definition,
                                                   bool only_optional) {
  std::vector<const schema::Pattern*> found;
  std::vector<schema::PatternId> pending{schema.elements[definition].content};
  std::set<schema::PatternId> seen;
  while (!pending.empty()) {
    const schema::Pattern& pattern = schema[pending.back()];
    const bool fresh = seen.insert(pending.back()).second;
    pending.pop_back();
    if (!fresh || (!pattern.has_attribute && !pattern.has_data)) continue;
    if (only_optional && pattern.kind != PatternKind::Sequence && pattern.kind != PatternKind::Interleave) {
      const schema::Pattern& operand =
          schema[pattern.kind == PatternKind::Repeat ? pattern.operands[0] : schema::kEmpty];
      if (operand.kind == PatternKind::Attribute && schema.names[operand.names].finite()) found.push_back(&operand);
    } else if (pattern.kind == PatternKind::Attribute || pattern.kind == PatternKind::Data) {
      found.push_back(&pattern);
    } else {
      pending.insert(pending.end(), pattern.operands.rbegin(), pattern.operands.rend());
    }
  }
  return found;
}

const schema::Pattern& data_in(const schema::Schema& schema, const schema::Pattern& leaf) {
  return leaf.kind == PatternKind::Attribute ? schema[leaf.operands[0]] : leaf;
}

Domain domain_for(const schema::Schema& schema, const schema::Pattern* data, strings::Demand demand) {
  const bool typed = data != nullptr && data->kind == PatternKind::Data;
  demand.in.insert(demand.in.begin(), typed ? schema.types[data->type] : strings::SimpleType());
  return {std::move(demand), typed ? data->role : Role::None};
}

}  // namespace

const schema::Pattern* data_for(const schema::Schema& schema, schema::ElementId definition,
                                const witness::Label& value) {
  for (const schema::Pattern* leaf : value_patterns(schema, definition, false)) {
    const bool attribute = leaf->kind == PatternKind::Attribute;
    if (attribute != (value.kind == NodeKind::Attribute) ||
        (attribute && !schema.names[leaf->names].contains(value.name)))
      continue;
    const schema::Pattern& data = data_in(schema, *leaf);
    if (data.kind == PatternKind::Data && schema.types[data.type].accepts(value.value)) return &data;
  }
  return nullptr;
}

Tables::Tables(const schema::Schema& schema, const Draft& draft, Unfolding& tree, Budget& budget)
    : schema_(schema), draft_(draft), tree_(tree), budget_(budget), memory_(budget) {
  const NodeId written = tree.size();
  for (NodeId node = 0; node < written; ++node) {
    if (tree.is(node, NodeKind::Element)) collect_ids(node);
  }
  for (NodeId node = 0; node < written; ++node) {
    if (!tree.is(node, NodeKind::Element)) continue;
    for (const std::uint32_t identity : schema.elements[definition(node)].identities)
      collect_constraint(node, identity);
  }
  link_keyrefs();
}

bool Tables::refers(TableId table) const {
  const Identity* identity = tables[table].identity;
  return identity == nullptr ? table == kIdReferences : identity->kind == Identity::Kind::KeyRef;
}

DomainId Tables::domain_of(NodeId element, NodeId value) {
  const Letter letter = tree_[value].letter;
  const auto [entry, added] = by_letter_.emplace(std::pair(definition(element), letter), domains.size());
  if (added) {
    const schema::Pattern* data = data_for(schema_, definition(element), tree_.label(value));
    domains.push_back(domain_for(schema_, data, draft_.typings[letter].demand));
  }
  return entry->second;
}

SlotId Tables::slot_of(NodeId element, NodeId value) {
  const auto [entry, added] = by_node_.emplace(value, slots.size());
  if (added) slots.push_back({value, domain_of(element, value), tree_.label(value).value});
  return entry->second;
}

SlotId Tables::add_constant(std::string text, std::string key) {
  slots.push_back({0, 0, std::move(text), std::move(key), true});
  return static_cast<SlotId>(slots.size() - 1);
}

void Tables::add_row(TableId table, std::vector<SlotId> row_slots) {
  memory_.grow(160 + 2 * sizeof(Slot) * row_slots.size());
  tables[table].rows.push_back(static_cast<std::uint32_t>(rows.size()));
  rows.push_back({table, std::move(row_slots)});
}

void Tables::collect_ids(NodeId element) {
  for (const NodeKind kind : {NodeKind::Attribute, NodeKind::Text}) {
    for (const NodeId value : tree_.children(element, kind)) {
      const Role role = domains[domain_of(element, value)].role;
      if (role == Role::Id) tree_.collect_loops(value, Unfolding::kDocument, must_unroll);
      if (role == Role::Id) add_row(kIds, {slot_of(element, value)});
      if (role == Role::IdRef || role == Role::IdRefs) add_row(kIdReferences, {slot_of(element, value)});
    }
  }
}

std::optional<SlotId> Tables::add_attribute(NodeId element, const schema::Pattern& attribute) {
  const QName& name = schema_.names[attribute.names].names[0];
  const std::vector<NodeId>& children = tree_[element].children;
  const bool taken = std::any_of(children.begin(), children.end(), [&](NodeId child) {
    return tree_[child].kind == Unfolding::Node::Kind::Kept ||
           (tree_.is(child, NodeKind::Attribute) && tree_.label(child).name == name);
  });
  if (taken || (draft_.may_add && !draft_.may_add(tree_[element].letter, name))) return std::nullopt;
  const SlotId slot = add_slot(tree_.add_value(element, NodeKind::Attribute, name), &data_in(schema_, attribute));
  const Role role = domains[slots[slot].domain].role;
  if (role == Role::Id) tree_.collect_loops(element, Unfolding::kDocument, must_unroll);
  if (role == Role::Id || role == Role::IdRef || role == Role::IdRefs)
    add_row(role == Role::Id ? kIds : kIdReferences, {slot});
  return slot;
}

bool Tables::add_id() {
  while (next_carrier_ < tree_.size()) {
    const NodeId element = next_carrier_++;
    if (!tree_.is(element, NodeKind::Element) || tree_[element].folded) continue;
    for (const schema::Pattern* attribute : value_patterns(schema_, definition(element), true)) {
      budget_.tick(8);
      if (data_in(schema_, *attribute).role == Role::Id && add_attribute(element, *attribute)) return true;
    }
  }
  return false;
}

std::vector<schema::ElementId> Tables::carriers(TableId table) const {
  const Identity* keyref = tables[table].identity;
  std::vector<schema::ElementId> found;
  for (schema::ElementId element = 0; element < schema_.elements.size(); ++element) {
    const auto holds_id = [&](const schema::Pattern* leaf) { return data_in(schema_, *leaf).role == Role::Id; };
    const auto selects = [&](const IdentityPath& path) {
      return !path.steps.empty() &&
             !(schema_.names[path.steps.back()] & schema_.names[schema_.elements[element].names]).empty();
    };
    if (keyref != nullptr) {
      const std::vector<IdentityPath>& selector = schema_.identities[keyref->refers_to].selector;
      if (std::any_of(selector.begin(), selector.end(), selects)) found.push_back(element);
    } else if (const auto leaves = value_patterns(schema_, element, false);
               std::any_of(leaves.begin(), leaves.end(), holds_id)) {
      found.push_back(element);
    }
  }
  return found;
}

std::vector<NodeId> Tables::select(NodeId from, const IdentityPath& path) const {
  std::vector<NodeId> reached{from};
  for (std::size_t at = 0; path.descendants && at < reached.size(); ++at) {
    for (const NodeId child : tree_.children(reached[at], NodeKind::Element)) reached.push_back(child);
  }
  for (const schema::NamesId step : path.steps) {
    std::vector<NodeId> next;
    for (const NodeId node : reached) {
      for (const NodeId child : tree_.children(node, NodeKind::Element)) {
        if (schema_.names[step].contains(tree_.label(child).name)) next.push_back(child);
      }
    }
    reached = std::move(next);
  }
  return reached;
}

std::optional<SlotId> Tables::field_at(NodeId element, const IdentityPath& path) {
  const auto named = [&](const QName& name) {
    return path.attribute ? !name.local.empty() && schema_.names[*path.attribute].contains(name) : name.local.empty();
  };
  for (const NodeId value : tree_.children(element, path.attribute ? NodeKind::Attribute : NodeKind::Text)) {
    if (named(tree_.label(value).name)) return slot_of(element, value);
  }
  for (const schema::Element::Default& given : schema_.elements[definition(element)].defaults) {
    if (named(given.attribute)) return add_constant(given.text, given.key);
  }
  return path.attribute ? std::nullopt : add_text(element);
}

// An empty element has a value too, and may need another one.
std::optional<SlotId> Tables::add_text(NodeId element) {
  const schema::Element& declared = schema_.elements[definition(element)];
  if (!declared.has_simple_content || declared.filler != schema::Element::Filler::Any) return std::nullopt;
  const schema::Pattern* data = data_for(schema_, definition(element), {.kind = NodeKind::Text});
  return add_slot(tree_.add_value(element, NodeKind::Text), data);
}

SlotId Tables::add_slot(NodeId value, const schema::Pattern* data) {
  const auto [entry, added] = by_data_.emplace(data, domains.size());
  if (added) domains.push_back(domain_for(schema_, data, {}));
  slots.push_back({value, entry->second});
  return by_node_[value] = static_cast<SlotId>(slots.size() - 1);
}

// A field that is `wanted` is added, if it is an optional attribute.
std::optional<SlotId> Tables::field(NodeId target, const std::vector<IdentityPath>& paths, bool wanted) {
  for (const bool adding : {false, true}) {
    for (const IdentityPath& path : paths) {
      if (adding && (!wanted || !path.attribute)) continue;
      for (const NodeId element : select(target, path)) {
        if (const std::optional<SlotId> slot = field_at(element, path)) return slot;
        if (!adding) continue;
        for (const schema::Pattern* attribute : value_patterns(schema_, definition(element), true)) {
          if (!schema_.names[*path.attribute].contains(schema_.names[attribute->names].names[0])) continue;
          if (const std::optional<SlotId> slot = add_attribute(element, *attribute)) return slot;
        }
      }
    }
  }
  return std::nullopt;
}

void Tables::collect_constraint(NodeId scope, std::uint32_t identity) {
  const Identity& constraint = schema_.identities[identity];
  const bool wanted = constraint.kind == Identity::Kind::Key ||
                      std::any_of(schema_.identities.begin(), schema_.identities.end(), [&](const Identity& other) {
                        return other.kind == Identity::Kind::KeyRef && other.refers_to == identity;
                      });
  const auto table = static_cast<TableId>(tables.size());
  tables.push_back({&constraint});
  scopes_.push_back(scope);
  std::set<NodeId> targets;
  for (const IdentityPath& path : constraint.selector) {
    for (const NodeId target : select(scope, path)) targets.insert(target);
  }
  for (const NodeId target : targets) {
    std::vector<SlotId> row;
    for (const std::vector<IdentityPath>& paths : constraint.fields) {
      if (const std::optional<SlotId> slot = field(target, paths, wanted)) row.push_back(*slot);
    }
    if (row.size() < constraint.fields.size()) continue;
    if (!refers(table)) tree_.collect_loops(target, scope, must_unroll);
    add_row(table, std::move(row));
  }
}

// A keyref sees the keys of its own scope and of the scopes below it.
void Tables::link_keyrefs() {
  std::multimap<NodeId, TableId> keyrefs;
  for (TableId table = kIdReferences + 1; table < tables.size(); ++table) {
    if (refers(table) && !tables[table].rows.empty()) keyrefs.emplace(scopes_[table], table);
  }
  for (TableId keys = kIdReferences + 1; keys < tables.size() && !keyrefs.empty(); ++keys) {
    for (NodeId above = scopes_[keys]; above != Unfolding::kDocument && !refers(keys); above = tree_[above].parent) {
      budget_.tick();
      for (auto [at, end] = keyrefs.equal_range(above); at != end; ++at) {
        Table& references = tables[at->second];
        if (&schema_.identities[references.identity->refers_to] == tables[keys].identity)
          references.targets.push_back(keys);
      }
    }
  }
}

}  // namespace mutlin::realise
