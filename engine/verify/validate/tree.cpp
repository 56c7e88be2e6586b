// Types the forest bottom-up, each list once. What one copy of a nest makes of its hole depends only on the
// definitions that match there, so the copies soon run in a cycle, and whole cycles are skipped.
#include "verify/validate/tree.hpp"

#include <algorithm>
#include <numeric>

#include "base/errors.hpp"
#include "witness/shape.hpp"

namespace mutlin::validate {

using schema::ElementId;

Tree::Tree(const schema::Schema& schema, const witness::Witness& witness, bool trust_gaps, Budget& budget,
           const xml::Document* source, Matcher* shared)
    : schema(schema),
      budget(budget),
      own_matcher(shared != nullptr ? nullptr : std::make_unique<Matcher>(schema, budget)),
      matcher(shared != nullptr ? *shared : *own_matcher),
      witness_(witness),
      source_(source),
      labels_(witness.labels),
      forest_(witness::tidied(witness)),
      has_hole_(witness::lists_with_hole(forest_)),
      trust_gaps_(trust_gaps),
      memory_(budget),
      run_of_(forest_.list_count()) {
  for (const schema::Identity& identity : schema.identities) {
    for (const auto& path : identity.selector) longest_path_ = std::max(longest_path_, path.steps.size());
    for (const auto& field : identity.fields) {
      for (const auto& path : field) longest_path_ = std::max(longest_path_, path.steps.size());
    }
  }

  matcher.jumper.turns.clear();  // a limit may have ended a jump for an earlier tree
  const std::vector<bool> in_use = witness::lists_in_use(forest_);
  runs.emplace_back();
  for (ListId list = 1; list < forest_.list_count(); ++list) {
    if (in_use[list] && !has_hole_[list]) run_of_[list] = build(list, 0);
  }
  top = run_of_[forest_.top()];
}

const std::vector<ElementId>& Tree::named(const QName& name) {
  const auto [entry, added] = named_.try_emplace(name);
  if (!added) return entry->second;
  if (const auto listed = schema.named.find(name); listed != schema.named.end()) entry->second = listed->second;
  budget.tick(schema.wildcards.size());
  for (const ElementId id : schema.wildcards) {
    if (schema.names[schema.elements[id].names].contains(name)) entry->second.push_back(id);
  }
  std::sort(entry->second.begin(), entry->second.end());
  return entry->second;
}

strings::Prefixes Tree::prefixes_at(NodeId element) const {
  return [this, letter = nodes[element].letter](std::string_view prefix) -> std::optional<std::string> {
    if (source_ == nullptr) return witness::namespace_in_value(witness_, labels_[letter], prefix);
    const std::optional<std::string_view> uri = source_->namespace_of(letter, prefix);
    return uri ? std::optional(std::string(*uri)) : std::nullopt;
  };
}

State Tree::start(NodeId element, ElementId definition) {
  matcher.prefixes = prefixes_at(element);
  return matcher.start(schema.elements[definition].content, attributes(element));
}

bool Tree::declares_entity(const std::string& name) const {
  return witness_.entities.contains(name) || schema.unparsed_entities.contains(name);
}

/// `inner` is the run of the one part of the list that has a hole, or of the hole itself.
RunId Tree::build(ListId list, RunId inner) {
  Run run;
  for (const Item& item : forest_[list]) {
    const RunId items = item.kind == Item::Kind::Hole || has_hole_[item.items] ? inner : run_of_[item.items];
    if (item.kind == Item::Kind::Node) {
      run.entries.push_back({false, add_node(item.letter, items)});
      const NodeKind kind = labels_[item.letter].kind;
      run.has_element |= kind == NodeKind::Element;
      run.has_text |= kind == NodeKind::Text && !labels_[item.letter].value.empty();
      run.has_child |= run.has_text || (kind != NodeKind::Attribute && kind != NodeKind::Text);
      continue;
    }
    const RunId part = item.kind == Item::Kind::Nest ? unroll(item, items) : items;
    run.entries.push_back({true, part, item.kind == Item::Kind::Repeat ? item.times : 1});
    run.has_element |= runs[part].has_element;
    run.has_text |= runs[part].has_text;
    run.has_child |= runs[part].has_child;
  }
  memory_.grow(sizeof(Run) + (sizeof(Entry) + sizeof(Node)) * run.entries.size());
  runs.push_back(std::move(run));
  return static_cast<RunId>(runs.size() - 1);
}

RunId Tree::unroll(const Item& nest, RunId inner) {
  std::vector<ListId> spine = {nest.around};
  for (std::size_t i = 0; i < spine.size(); ++i) {
    for (const Item& item : forest_[spine[i]]) {
      if (has_hole_[item.items]) spine.push_back(item.items);
    }
  }
  std::map<std::vector<SetId>, std::int64_t> seen;
  Integer left = nest.times;
  bool shortened = false;
  for (std::int64_t done = 0; left > 0; ++done, left -= 1) {
    for (auto list = spine.rbegin(); list != spine.rend(); ++list) inner = build(*list, inner);
    if (shortened) continue;
    std::vector<SetId> sets;
    for (const NodeId element : elements(inner)) sets.push_back(nodes[element].definitions);
    const auto [first, added] = seen.try_emplace(sets, done);
    if (added) continue;
    // Enough copies stay for each identity constraint to select from two whole periods.
    Integer period = 1;
    for (const SetId set : sets) period = std::max(period, typing_period(set));
    period *= done - first->second;
    const Integer kept = period * 3 + 2 * static_cast<std::int64_t>(longest_path_) + 1;
    if (left > kept) left = kept + (left - kept) % period;
    shortened = true;
  }
  return inner;
}

/// Identities depend on which of its definitions an element is given from above, and that may run in a longer cycle.
Integer Tree::typing_period(SetId definitions) const {
  if (!schema.has_identities || schema.language != schema::Schema::Language::XmlSchema) return 1;
  const auto choices = static_cast<std::int64_t>(matcher.members(definitions).size());
  if (choices > 10) throw Undecided{"the identities in a deeply nested witness cannot be checked"};
  std::int64_t period = 1;
  for (std::int64_t length = 2; length <= choices; ++length) period = std::lcm(period, length);
  return period;
}

NodeId Tree::add_node(Letter letter, RunId children) {
  budget.tick();
  const auto id = static_cast<NodeId>(nodes.size());
  nodes.push_back({letter, children});
  if (labels_[letter].kind != NodeKind::Element) return id;
  std::vector<ElementId> matching;
  std::string_view type;
  for (const witness::Label* attribute : attributes(id)) {
    if (attribute->name.local == "type" && attribute->name.uri == schema::kInstanceNamespace) type = attribute->value;
  }
  for (const ElementId definition : named(labels_[letter].name)) {
    const std::optional<QName>& wanted = schema.elements[definition].instance_type;
    if ((wanted && type.find(wanted->local) == std::string_view::npos) || !matches(id, definition)) continue;
    if (trust_gaps_ || !schema.elements[definition].gap) {
      matching.push_back(definition);
    } else {
      gap = schema.elements[definition].gap;
    }
  }
  nodes[id].definitions = matcher.set(std::move(matching));
  return id;
}

bool Tree::matches(NodeId element, ElementId definition) {
  const RunId children = nodes[element].children;
  if (!filler_allows(definition, children)) return false;
  const State state = start(element, definition);
  if (runs[children].has_element) return matcher.may_end(feed(state, children));
  const std::optional<std::string> value = text(children);
  if (!matcher.takes_value(state, value)) return false;
  const schema::Element::Default* given = schema.elements[definition].text_default();
  if (source_ == nullptr && given != nullptr && given->fixed && value && !value->empty() && *value != given->text) {
    throw Undecided{"validators disagree on whether \"" + *value + "\" is the fixed value \"" + given->text + '"'};
  }
  const schema::Element& declared = schema.elements[definition];
  if (source_ == nullptr && given != nullptr && declared.instance_type && declared.type_place.line == 0 &&
      (given->fixed || value == "")) {
    throw Undecided{"validators disagree on a default or fixed value under a built-in xsi:type"};
  }
  return true;
}

bool Tree::filler_allows(ElementId definition, RunId children) const {
  using Filler = schema::Element::Filler;
  const Filler filler = schema.elements[definition].filler;
  return filler == Filler::Any || !(filler == Filler::NoText ? runs[children].has_text : runs[children].has_child);
}

Matcher::Attributes Tree::attributes(NodeId element) const {
  Matcher::Attributes found;
  for (const Entry& entry : runs[nodes[element].children].entries) {
    if (!entry.is_run && label(entry.id).kind == NodeKind::Attribute) found.push_back(&label(entry.id));
  }
  return found;
}

std::optional<std::string> Tree::text(RunId run) const {
  constexpr std::int64_t kLongestRepeatedText = 10'000'000;
  std::string whole;
  for (const Entry& entry : runs[run].entries) {
    if (!entry.is_run && label(entry.id).kind == NodeKind::Text) whole += label(entry.id).value;
    if (!entry.is_run || !runs[entry.id].has_text) continue;
    const std::optional<std::string> part = text(entry.id);
    const auto length = [](const std::string& text) { return static_cast<std::int64_t>(text.size()); };
    if (!part || entry.times * length(*part) + length(whole) > kLongestRepeatedText) return std::nullopt;
    for (std::int64_t copies = entry.times.to_int64().value_or(0); copies > 0; --copies) whole += *part;
  }
  budget.tick(whole.size() / 16);
  return whole;
}

std::vector<NodeId> Tree::elements(RunId run) const {
  std::vector<NodeId> found;
  for (const Entry& entry : runs[run].entries) {
    budget.tick();
    if (!entry.is_run) {
      if (label(entry.id).kind == NodeKind::Element) found.push_back(entry.id);
      continue;
    }
    for (const NodeId node : elements(entry.id)) found.push_back(node);
  }
  return found;
}

}  // namespace mutlin::validate
