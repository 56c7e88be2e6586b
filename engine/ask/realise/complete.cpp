// The draft is first written out with every loop folded. That shows which loops hold rows that must differ; it is
// written out again with those unrolled, and then values are chosen. The validator has the last word.
#include "ask/realise/complete.hpp"

#include <algorithm>

#include "ask/realise/declare.hpp"
#include "ask/realise/tables.hpp"
#include "base/text/spaces.hpp"
#include "verify/validate/validate.hpp"
#include "witness/shape.hpp"

namespace mutlin::realise {
namespace {

using strings::Role;

// Enough for a few references to find carriers among repeated elements.
constexpr std::size_t kPeeledCopies = 3;

// Calls `visit` with each element and the list of its children, once for each pair.
void each_element(const witness::Witness& witness, const std::function<void(Letter, ListId)>& visit) {
  const std::vector<bool> used = witness::lists_in_use(witness.forest);
  std::set<std::pair<Letter, ListId>> seen;
  for (ListId list = 0; list < witness.forest.list_count(); ++list) {
    for (const Item& item : witness.forest[used[list] ? list : kEmptyList]) {
      const bool element = item.kind == Item::Kind::Node && witness.labels[item.letter].kind == NodeKind::Element;
      if (element && seen.emplace(item.letter, item.items).second) visit(item.letter, item.items);
    }
  }
}

// It also declares the entities that values name.
std::vector<Bearing> bearings_of(const schema::Schema& schema, Draft& draft, Budget& budget) {
  witness::Witness& witness = draft.witness;
  std::vector<Bearing> bearings(witness.labels.size());
  std::set<std::uint32_t> identities;
  each_element(witness, [&](Letter element, ListId children) {
    const schema::ElementId definition = draft.typings[element].definition;
    for (const std::uint32_t identity : schema.elements[definition].identities) {
      identities.insert(identity);
      bearings[element] = Bearing::Identity;
    }
    for (const Item& child : witness.forest[children]) {
      budget.tick(8);
      if (child.kind != Item::Kind::Node) continue;
      const witness::Label& label = witness.labels[child.letter];
      if (label.kind != NodeKind::Attribute && label.kind != NodeKind::Text) continue;
      const schema::Pattern* data = data_for(schema, definition, label);
      const Role role = data == nullptr ? Role::None : data->role;
      const bool names_entities = role == Role::Entity || role == Role::Entities;
      if (names_entities && label.kind == NodeKind::Text && schema.language == schema::Schema::Language::XmlSchema) {
        throw Undecided{"the witness needs an element whose value is an xs:ENTITY, which xmllint never takes"};
      }
      for (const std::string_view name : text::words_of(names_entities ? label.value : std::string_view())) {
        if (!schema.unparsed_entities.contains(std::string(name))) witness.entities.emplace(name);
      }
      if (role == Role::Id) bearings[child.letter] = Bearing::Identity;
      if (role == Role::IdRef || role == Role::IdRefs)
        bearings[child.letter] = std::max(bearings[child.letter], Bearing::Reference);
    }
  });
  std::set<schema::NamesId> steps;
  for (const std::uint32_t identity : identities) {
    for (const schema::IdentityPath& path : schema.identities[identity].selector) {
      steps.insert(path.steps.begin(), path.steps.end());
    }
    for (const std::vector<schema::IdentityPath>& field : schema.identities[identity].fields) {
      for (const schema::IdentityPath& path : field) steps.insert(path.steps.begin(), path.steps.end());
    }
  }
  each_element(witness, [&](Letter element, ListId /*children*/) {
    for (const schema::NamesId step : steps) {
      if (schema.names[step].contains(witness.labels[element].name)) bearings[element] = Bearing::Identity;
    }
  });
  return bearings;
}

witness::Witness carry_out(const schema::Schema& schema, const Draft& draft, Plan plan, strings::Finder& finder,
                           Budget& budget) {
  for (;;) {
    Unfolding tree(draft, plan, budget);
    Tables tables(schema, draft, tree, budget);
    if (!tables.must_unroll.empty()) {
      plan.unrolled.merge(tables.must_unroll);
      continue;
    }
    assign(tables, finder, budget);
    for (const Slot& slot : tables.slots) {
      if (slot.node != 0) tree.set_value(slot.node, slot.text);
    }
    return std::move(tree).folded();
  }
}

}  // namespace

witness::Witness complete(const schema::Schema& schema, const Draft& draft, strings::Finder& finder, Budget& budget,
                          validate::Matcher* shared) {
  Draft tidy = draft;
  tidy.witness.forest = witness::tidied(draft.witness);
  declare_prefixes(schema, tidy, budget);
  Plan plan{bearings_of(schema, tidy, budget)};
  witness::Witness unchanged = tidy.witness;
  unchanged.forest = draft.witness.forest;
  if (std::all_of(plan.bearings.begin(), plan.bearings.end(), [](Bearing b) { return b == Bearing::None; }))
    return unchanged;
  const std::optional<validate::Failure> fault = validate::find_failure(schema, unchanged, budget, shared);
  if (!fault || !fault->identity) return unchanged;

  witness::Witness result;
  try {
    result = carry_out(schema, tidy, plan, finder, budget);
  } catch (const MissingTarget&) {
    plan.peeled = kPeeledCopies;
    result = carry_out(schema, tidy, plan, finder, budget);
  }
  if (const std::optional<validate::Failure> left = validate::find_failure(schema, result, budget, shared)) {
    throw Undecided{"no valid values were found for the witness: at " + left->path + ", " + left->reason};
  }
  return result;
}

}  // namespace mutlin::realise
