#include "ask/decide/supply.hpp"

#include "base/graph.hpp"

namespace mutlin::decide {
namespace {

using schema::FormId;

constexpr std::size_t kMostCountedIds = 1000;

void add_starred(content::Terms& terms, content::Term term, std::set<content::Term>& seen,
                 std::vector<FormId>& starred) {
  if (!seen.insert(term).second) return;
  if (terms.is(term, content::Node::Kind::Repeat) && !terms.bounds(term).most) {
    starred.insert(starred.end(), terms.alphabet(term).begin(), terms.alphabet(term).end());
    return;
  }
  for (const content::Term part : terms.parts(term)) add_starred(terms, part, seen, starred);
}

/// Those in a repeat without a bound, those in a recursion, and all below them.
std::set<FormId> repeatable_forms(const schema::Grammar& grammar) {
  content::Terms& terms = grammar.store().terms();
  Graph children(grammar.size());
  std::vector<FormId> pending;
  std::set<content::Term> seen;
  for (FormId form = 1; form < grammar.size(); ++form) {
    children[form] = terms.alphabet(grammar[form].children);
    add_starred(terms, grammar[form].children, seen, pending);
  }
  const std::vector<std::uint32_t> component = components(children);
  for (FormId form = 1; form < grammar.size(); ++form) {
    for (const FormId child : children[form]) {
      if (component[child] == component[form]) pending.push_back(child);
    }
  }
  std::set<FormId> repeatable;
  while (!pending.empty()) {
    const FormId form = pending.back();
    pending.pop_back();
    terms.budget().tick();
    if (form != schema::kTextSymbol && repeatable.insert(form).second)
      pending.insert(pending.end(), children[form].begin(), children[form].end());
  }
  return repeatable;
}

/// The type of an ID that each element of the form has.
std::optional<strings::SimpleType> needed_id(const schema::Grammar& grammar, FormId form) {
  if (grammar[form].role == strings::Role::Id) return grammar[form].value;
  content::Terms& terms = grammar.store().terms();
  for (const schema::AttributeId id : terms.alphabet(grammar[form].attributes)) {
    const schema::Attribute& attribute = grammar.store().attribute(id);
    if (attribute.role != strings::Role::Id) continue;
    if (content::Occurrences(terms, {id})(grammar[form].attributes).least > 0) return attribute.type;
  }
  return std::nullopt;
}

}  // namespace

std::set<schema::Source> scarce_ids(const schema::Grammar& grammar) {
  std::set<schema::Source> scarce;
  if (!grammar.schema().has_identities) return scarce;
  schema::Store& store = grammar.store();
  std::map<strings::SimpleType, bool> endless;
  const auto is_scarce = [&](strings::Role role, const strings::SimpleType& type) {
    if (role != strings::Role::Id) return false;
    const auto [known, is_new] = endless.try_emplace(type);
    if (is_new) known->second = store.finder().is_endless(type);
    return !known->second;
  };
  for (const FormId form : repeatable_forms(grammar)) {
    if (grammar[form].value && is_scarce(grammar[form].role, *grammar[form].value))
      scarce.emplace(NodeKind::Element, form);
    for (const schema::AttributeId id : store.terms().alphabet(grammar[form].attributes)) {
      if (is_scarce(store.attribute(id).role, store.attribute(id).type)) scarce.emplace(NodeKind::Attribute, id);
    }
  }
  return scarce;
}

void require_enough_ids(const schema::Grammar& grammar, circuit::Circuit& circuit, const alphabet::Alphabet& alphabet) {
  std::map<std::uint32_t, std::optional<strings::SimpleType>> by_class;
  for (FormId form = 1; form < grammar.size(); ++form) {
    if (!grammar[form].price) continue;
    if (!grammar.names(form).finite()) return;
    const std::optional<strings::SimpleType> type = needed_id(grammar, form);
    for (const QName& name : grammar.names(form).names) {
      auto& common = by_class.try_emplace(alphabet.class_of(NodeKind::Element, name), type).first->second;
      if (common != type) common.reset();
    }
  }
  std::map<strings::SimpleType, std::vector<std::uint32_t>> classes;
  for (const auto& [name_class, type] : by_class) {
    if (type) classes[*type].push_back(name_class);
  }
  strings::Finder& finder = grammar.store().finder();
  for (const auto& [type, its] : classes) {
    const auto supply =
        type.is_list() || finder.is_endless(type) ? std::nullopt : finder.count_values(type, kMostCountedIds);
    if (!supply) continue;
    const circuit::Signal needs_one =
        circuit.both(alphabet.is(NodeKind::Element), circuit.among(alphabet.class_word(), its));
    const circuit::Signal too_many = circuit.total_at_least({{1, needs_one}}, static_cast<std::int64_t>(*supply) + 1);
    circuit.require(circuit.implies(circuit::kDocument, !too_many));
  }
}

}  // namespace mutlin::decide
