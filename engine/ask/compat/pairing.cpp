#include "ask/compat/pairing.hpp"

#include <algorithm>
#include <set>
#include <tuple>

#include "base/assert.hpp"

namespace mutlin::compat {

using schema::FormId;

Pairing::Pairing(const schema::Grammar& left, const schema::Grammar& right)
    : left(left), right(right), terms_(left.store().terms()), memory_(terms_.budget()), pairs_(1) {
  for (PairId pair = 0; pair < size(); ++pair) {
    const auto [edges, is_new] =
        edges_.try_emplace({left[pairs_[pair].left].children, right[pairs_[pair].right].children});
    if (is_new) edges->second = edges_below(pair);
    pairs_[pair].children = &edges->second;
    MUTLIN_ASSERT(pair == kDocuments || right.names(pairs_[pair].right).contains(pairs_[pair].name));
  }
}

bool Pairing::may_be_one_node(FormId left_form, FormId right_form) const {
  const schema::Element& own = left.element(left_form);
  const schema::Element& other = right.element(right_form);
  const auto is_xsd = [](const schema::Grammar& side) {
    return side.schema().language == schema::Schema::Language::XmlSchema;
  };
  if (!is_xsd(left) || !is_xsd(right) || own.skipped || other.skipped) return true;
  return own.instance_type == other.instance_type && own.nil == other.nil;
}

std::vector<Pairing::Edge> Pairing::edges_below(PairId pair) {
  std::multimap<QName, FormId> named;
  std::vector<FormId> wildcards;
  std::vector<const schema::NameClass*> classes;
  for (const FormId form : terms_.alphabet(right[pairs_[pair].right].children)) {
    if (form == schema::kTextSymbol) continue;
    const schema::NameClass& names = *classes.emplace_back(&right.names(form));
    if (!names.finite()) wildcards.push_back(form);
    for (std::size_t at = 0; names.finite() && at < names.names.size(); ++at) named.emplace(names.names[at], form);
  }
  for (const schema::Identity& identity : right.schema().identities) {
    std::vector<schema::IdentityPath> paths = identity.selector;
    for (const auto& field : identity.fields) paths.insert(paths.end(), field.begin(), field.end());
    for (const schema::IdentityPath& path : paths) {
      for (const schema::NamesId step : path.steps) classes.push_back(&right.schema().names[step]);
    }
  }
  std::vector<Edge> edges;
  for (const FormId form : terms_.alphabet(left[pairs_[pair].left].children)) {
    if (form == schema::kTextSymbol) continue;
    for (const QName& name : schema::telling_names(left.names(form), classes)) {
      std::vector<FormId> rivals = wildcards;
      for (auto [at, end] = named.equal_range(name); at != end; ++at) rivals.push_back(at->second);
      terms_.budget().tick(2 + rivals.size());
      for (const FormId rival : rivals) {
        if (!may_be_one_node(form, rival) || !right.names(rival).contains(name)) continue;
        const auto [known, is_new] = by_forms_.try_emplace({form, rival}, size());
        if (is_new) pairs_.push_back({form, rival, pair, name});
        edges.push_back({known->second, name});
        memory_.grow(sizeof(Edge) + name.uri.size() + (is_new ? 2 * sizeof(Pair) : 0));
      }
    }
  }
  return edges;
}

Pairing::Path Pairing::path_to(PairId pair) const {
  Path path;
  for (; pair != kDocuments; pair = pairs_[pair].parent) path.push_back({pair, pairs_[pair].name});
  std::reverse(path.begin(), path.end());
  return path;
}

std::vector<Pairing::Value> Pairing::values(PairId pair, const schema::NameClass* names) const {
  const schema::Store& store = left.store();
  const FormId own = pairs_[pair].left;
  const FormId other = pairs_[pair].right;
  std::vector<Value> found;
  const std::vector<schema::AttributeId>& rivals = terms_.alphabet(right[other].attributes);
  for (const schema::AttributeId id : terms_.alphabet(left[own].attributes)) {
    const schema::Attribute& attribute = store.attribute(id);
    const bool unchanged = std::binary_search(rivals.begin(), rivals.end(), id);
    terms_.budget().tick(1 + (unchanged ? 0 : rivals.size() / 4));
    for (const schema::AttributeId rival_id : unchanged ? std::vector{id} : rivals) {
      const schema::Attribute& rival = store.attribute(rival_id);
      if (attribute.names.finite() && !rival.names.contains(attribute.names.names[0])) continue;
      schema::NameClass shared = attribute.names & rival.names;
      if (names != nullptr) shared = shared & *names;
      if (!shared.empty()) found.push_back({schema::sample_name(shared), id, attribute, rival});
    }
  }
  if (names != nullptr || (!left[own].value && !right[other].value && !left[own].mixed)) return found;
  found.push_back({{}, 0, {{}, left.lone_text(own), left[own].role}, {{}, right.lone_text(other), right[other].role}});
  return found;
}

void Pairing::each_changed_value(const std::function<void(PairId, const Value&)>& visit) const {
  std::set<std::pair<content::Term, content::Term>> compared;
  for (PairId pair = 1; pair < size(); ++pair) {
    const schema::Form& own = left[pairs_[pair].left];
    const schema::Form& other = right[pairs_[pair].right];
    const bool has_new_attributes =
        own.attributes != other.attributes && compared.emplace(own.attributes, other.attributes).second;
    if (!has_new_attributes && own.value == other.value && own.role == other.role) continue;
    for (const Value& value : values(pair)) {
      const bool changed = value.left.type != value.right.type || value.left.role != value.right.role;
      if (changed && (has_new_attributes || value.is_text())) visit(pair, value);
    }
  }
}

std::vector<Pairing::Path> Pairing::select(PairId from, const schema::IdentityPath& path,
                                           const schema::Schema& schema) const {
  struct Reached {
    Edge edge;
    std::size_t steps = 0;
    std::size_t from = 0;
  };
  std::vector<Reached> reached{{{from}}};
  std::set<std::pair<PairId, std::size_t>> seen;
  std::vector<Path> found;
  for (std::size_t index = 0; index < reached.size(); ++index) {
    const std::size_t steps = reached[index].steps;
    if (steps == path.steps.size()) {
      Path& way = found.emplace_back();
      for (std::size_t at = index; at > 0; at = reached[at].from) way.push_back(reached[at].edge);
      std::reverse(way.begin(), way.end());
    }
    for (const Edge& edge : *pairs_[reached[index].edge.to].children) {
      terms_.budget().tick();
      if (steps < path.steps.size() && schema.names[path.steps[steps]].contains(edge.name) &&
          seen.emplace(edge.to, steps + 1).second) {
        reached.push_back({edge, steps + 1, index});
      }
      if (path.descendants && steps == 0 && seen.emplace(edge.to, 0).second) reached.push_back({edge, 0, index});
    }
  }
  return found;
}

}  // namespace mutlin::compat
