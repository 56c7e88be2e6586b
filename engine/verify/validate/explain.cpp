// Goes down from the root along the children that match nothing expected of them, to the first element whose own
// attributes or order of children are wrong. Of several definitions, it follows the one that matches furthest.
#include "verify/validate/explain.hpp"

#include <algorithm>
#include <set>

#include "base/text/spaces.hpp"
#include "verify/validate/tree.hpp"

namespace mutlin::validate {
namespace {

using schema::ElementId;

struct Fault {
  int progress = 0;
  std::string reason;
  NodeId node = 0;                  // the element itself, or one of its attributes or children
  std::vector<ElementId> expected;  // if there are any, the fault lies inside that child
};

std::string in_quotes(std::string_view value) {
  std::size_t length = std::min<std::size_t>(value.size(), 60);
  while (length < value.size() && (static_cast<unsigned char>(value[length]) & 0xC0U) == 0x80U) ++length;
  return '"' + std::string(value.substr(0, length)) + (length < value.size() ? "...\"" : "\"");
}

void add_required(const schema::Schema& schema, schema::PatternId id, std::vector<schema::NamesId>& required) {
  using Kind = schema::Pattern::Kind;
  if (schema[id].kind == Kind::Attribute) required.push_back(schema[id].names);
  if (!schema[id].has_attribute || (schema[id].kind != Kind::Sequence && schema[id].kind != Kind::Interleave)) return;
  for (const schema::PatternId part : schema[id].operands) add_required(schema, part, required);
}

// For an element whose attributes do not match. The matcher has its prefixes.
std::vector<Fault> attribute_faults(Tree& tree, NodeId element, schema::PatternId content) {
  const schema::Schema& schema = tree.schema;
  if (content == schema::kNotAllowed)
    return {{0, "no content is valid for this element; its type may be abstract", element}};
  std::vector<Fault> faults;
  for (const Tree::Entry& entry : tree.runs[tree.nodes[element].children].entries) {
    if (entry.is_run || tree.label(entry.id).kind != NodeKind::Attribute) continue;
    const witness::Label& attribute = tree.label(entry.id);
    std::string reason = " is not allowed";
    for (const schema::PatternId leaf : tree.matcher.leaves(content)) {
      if (!schema[leaf].has_attribute || !schema.names[schema[leaf].names].contains(attribute.name)) continue;
      const schema::PatternId value = schema[leaf].operands[0];
      if (tree.matcher.accepts(value, attribute.value)) {
        reason.clear();
        break;
      }
      reason = " is " + in_quotes(attribute.value) + ", not " + describe(schema.types[schema[value].type]);
    }
    if (attribute.name == QName{std::string(schema::kInstanceNamespace), "type"} && reason == " is not allowed") {
      reason = " names " + in_quotes(attribute.value) + ", which is no type that this element may have";
    }
    if (!reason.empty()) faults.push_back({0, "the attribute " + tree.written(attribute.name) + reason, entry.id});
  }
  const Matcher::Attributes attributes = tree.attributes(element);
  std::vector<schema::NamesId> required;
  add_required(schema, content, required);
  for (const schema::NamesId id : required) {
    const auto has_it = [&](const witness::Label* one) { return schema.names[id].contains(one->name); };
    if (std::any_of(attributes.begin(), attributes.end(), has_it)) continue;
    faults.push_back({0, "the attribute " + schema.names[id].describe() + " is missing", element});
  }
  if (faults.empty()) faults.push_back({0, "the attributes do not go together, or one more is needed", element});
  return faults;
}

std::vector<ElementId> definitions_in(const schema::Schema& schema, schema::PatternId content, Budget& budget) {
  std::set<schema::PatternId> seen{content};
  std::vector<ElementId> found;
  for (std::vector<schema::PatternId> pending{content}; !pending.empty();) {
    const schema::Pattern& pattern = schema[pending.back()];
    pending.pop_back();
    budget.tick(2);
    if (pattern.kind == schema::Pattern::Kind::Element) found.push_back(pattern.element);
    for (const schema::PatternId operand : pattern.operands) {
      if (schema[operand].has_element && seen.insert(operand).second) pending.push_back(operand);
    }
  }
  std::sort(found.begin(), found.end());
  return found;
}

std::string expectation(Tree& tree, const State& state, schema::PatternId content, const QName& found = {}) {
  std::vector<ElementId> next;
  tree.matcher.step(state, tree.matcher.set(definitions_in(tree.schema, content, tree.budget)), &next);
  std::set<std::string> titles;
  for (const ElementId id : next) {
    const schema::NameClass& names = tree.schema.names[tree.schema.elements[id].names];
    if (names.finite() && !names.empty() && names.names[0].local == found.local) {
      return "; expected it in " + (names.names[0].uri.empty() ? "no namespace" : names.names[0].uri);
    }
    titles.insert(tree.schema.elements[id].title);
  }
  std::string text;
  int shown = 0;
  for (const std::string& title : titles) {
    if (++shown > 6) return text + " or others";
    text += (text.empty() ? "; expected " : " or ") + title;
  }
  return text;
}

std::optional<Fault> value_fault(Tree& tree, NodeId element, ElementId definition) {
  const RunId children = tree.nodes[element].children;
  if (!tree.filler_allows(definition, children)) return Fault{1, "the element must be empty", element};
  if (tree.runs[children].has_element) return std::nullopt;
  for (const schema::PatternId leaf : tree.matcher.leaves(tree.schema.elements[definition].content)) {
    if (!tree.schema[leaf].has_data) continue;
    return Fault{1,
                 "the text is " + in_quotes(tree.text(children).value_or("")) + ", not " +
                     describe(tree.schema.types[tree.schema[leaf].type]),
                 element};
  }
  return std::nullopt;
}

// For a child that the state does not take.
Fault child_fault(Tree& tree, NodeId child, const State& before, schema::PatternId content) {
  const witness::Label& label = tree.label(child);
  if (label.kind == NodeKind::Text)
    return {0, "the text " + in_quotes(text::trimmed(label.value)) + " is not allowed", child};
  Fault fault{0, "", child};
  tree.matcher.step(before, tree.matcher.set(tree.named(label.name)), &fault.expected);
  if (!fault.expected.empty()) return fault;
  fault.reason = "the element " + tree.written(label.name) + " is not allowed there" +
                 expectation(tree, before, content, label.name);
  return fault;
}

Fault find_fault(Tree& tree, NodeId element, ElementId definition) {
  const schema::PatternId content = tree.schema.elements[definition].content;
  const State start = tree.start(element, definition);
  if (start.empty()) {
    // Of the definitions of one name, the one that is meant has the fewest faults, and its own xsi:type or xsi:nil.
    std::vector<Fault> faults = attribute_faults(tree, element, content);
    for (const Fault& fault : faults) {
      const bool is_instance = tree.label(fault.node).name.uri == schema::kInstanceNamespace;
      faults[0].progress -=
          is_instance || fault.reason.find(schema::kInstanceNamespace) != std::string::npos ? 1000 : 1;
    }
    if (tree.schema.elements[definition].instance_type || content == schema::kNotAllowed) faults[0].progress -= 500;
    return faults[0];
  }
  if (std::optional<Fault> fault = value_fault(tree, element, definition)) return *fault;
  int progress = 1;
  NodeId last = 0;
  State before;
  const Tree::Watcher watcher = [&](NodeId child, const State& state, const std::vector<ElementId>& /*used*/) {
    ++progress;
    last = child;
    before = state;
  };
  const State end = tree.feed(start, tree.nodes[element].children, &watcher);
  if (!end.empty()) return {2 * progress + 2, "the content ends too soon" + expectation(tree, end, content), element};
  Fault fault = child_fault(tree, last, before, content);
  fault.progress = 2 * progress + (fault.expected.empty() ? 0 : 1);
  return fault;
}

std::pair<ElementId, Fault> furthest_match(Tree& tree, NodeId element, const std::vector<ElementId>& definitions) {
  std::optional<std::pair<ElementId, Fault>> best;
  for (const ElementId definition : definitions) {
    Fault fault = find_fault(tree, element, definition);
    if (!best || fault.progress > best->second.progress) best = {definition, std::move(fault)};
  }
  return best.value();
}

std::vector<ElementId> roots_among(Tree& tree, SetId candidates) {
  std::vector<ElementId> used;
  tree.matcher.step(tree.matcher.start(tree.schema.start, {}), candidates, &used);
  return used;
}

// The faults of one element of a document, where those with `expected` lie further down.
std::vector<Fault> all_faults(Tree& tree, NodeId element, ElementId definition) {
  const schema::PatternId content = tree.schema.elements[definition].content;
  State state = tree.start(element, definition);
  std::vector<Fault> faults = state.empty() ? attribute_faults(tree, element, content) : std::vector<Fault>();
  const RunId children = tree.nodes[element].children;
  if (std::optional<Fault> fault = state.empty() ? std::nullopt : value_fault(tree, element, definition))
    return {*fault};
  const std::vector<ElementId> possible = definitions_in(tree.schema, content, tree.budget);
  const auto among_possible = [&](const std::vector<ElementId>& definitions) {
    std::vector<ElementId> both;
    std::copy_if(definitions.begin(), definitions.end(), std::back_inserter(both),
                 [&](ElementId id) { return std::binary_search(possible.begin(), possible.end(), id); });
    return both;
  };
  for (const Tree::Entry& entry : tree.runs[children].entries) {
    const witness::Label& label = tree.label(entry.id);
    if (label.kind != NodeKind::Element && (label.kind != NodeKind::Text || is_blank(label.value))) continue;
    if (!state.empty()) {
      State next = tree.matcher.step(state, tree.nodes[entry.id].definitions);
      if (next.empty()) faults.push_back(child_fault(tree, entry.id, state, content));
      const bool is_in_place = next.empty() && !faults.back().expected.empty();
      state = is_in_place ? tree.matcher.step(state, tree.matcher.set(tree.named(label.name))) : std::move(next);
      if (!state.empty()) continue;
    }
    if (label.kind == NodeKind::Text || !among_possible(tree.matcher.members(tree.nodes[entry.id].definitions)).empty())
      continue;
    std::vector<ElementId> named = among_possible(tree.named(label.name));
    if (!named.empty()) {
      faults.push_back({0, "", entry.id, std::move(named)});
    } else if (faults.empty() || faults.back().node != entry.id) {
      faults.push_back({0, "the element " + tree.written(label.name) + " is not allowed there", entry.id});
    }
  }
  if (!state.empty() && !tree.matcher.may_end(state)) {
    faults.push_back({0, "the content ends too soon" + expectation(tree, state, content), element});
  }
  return faults;
}

/// Adds the elements named `name` in a run to `count`, up to the first copy of `last`. Returns whether it met that.
bool count_up_to(const Tree& tree, RunId run, const QName& name, std::optional<NodeId> last, Integer& count) {
  for (const Tree::Entry& entry : tree.runs[run].entries) {
    tree.budget.tick();
    if (!entry.is_run) {
      if (tree.label(entry.id).kind == NodeKind::Element && tree.label(entry.id).name == name) count += 1;
      if (last == entry.id) return true;
      continue;
    }
    Integer in_one;
    const bool met = count_up_to(tree, entry.id, name, last, in_one);
    count += met ? in_one : in_one * entry.times;
    if (met) return true;
  }
  return false;
}

}  // namespace

Failure explain(Tree& tree, NodeId root, std::vector<ElementId> roots) {
  std::vector<NodeId> chain = {root};
  for (std::vector<ElementId> expected = std::move(roots);;) {
    auto [definition, fault] = furthest_match(tree, chain.back(), expected);
    if (fault.expected.empty()) {
      return {tree.path(chain), fault.reason, tree.schema.elements[definition].place, false,
              tree.nodes[fault.node].letter};
    }
    chain.push_back(fault.node);
    expected = std::move(fault.expected);
  }
}

std::vector<Failure> find_failures(const schema::Schema& schema, const xml::Document& document, std::size_t most,
                                   Budget& budget) {
  const std::optional<Failure> first = find_failure(schema, document, budget);
  if (!first) return {};
  if (first->identity) return {*first};
  const witness::Witness witness = as_witness(schema, document, budget);
  Tree tree(schema, witness, true, budget, &document);
  const NodeId root = tree.elements(tree.top).at(0);
  struct Pending {
    Fault fault;
    std::size_t depth = 0;  // of the element that has it
    schema::Place place;
  };
  std::vector<Pending> pending{{{0, "", root, roots_among(tree, tree.matcher.set(tree.named(tree.label(root).name)))}}};
  if (pending[0].fault.expected.empty()) return {*first};
  std::vector<Failure> failures;
  for (std::vector<NodeId> chain; !pending.empty() && failures.size() < most;) {
    const Pending next = std::move(pending.back());
    pending.pop_back();
    chain.resize(next.depth);
    if (next.fault.expected.empty()) {
      failures.push_back({tree.path(chain), next.fault.reason, next.place, false, tree.nodes[next.fault.node].letter});
      continue;
    }
    chain.push_back(next.fault.node);
    const ElementId definition = furthest_match(tree, next.fault.node, next.fault.expected).first;
    std::vector<Fault> faults = all_faults(tree, next.fault.node, definition);
    for (auto fault = faults.rbegin(); fault != faults.rend(); ++fault) {
      pending.push_back({std::move(*fault), chain.size(), schema.elements[definition].place});
    }
  }
  return failures.empty() ? std::vector{*first} : failures;
}

bool has_valid_shape(const schema::Schema& schema, const witness::Witness& witness, Budget& budget, Matcher& shared) {
  Tree tree(schema, witness, true, budget, nullptr, &shared);
  const std::vector<NodeId> roots = tree.elements(tree.top);
  return roots.size() == 1 && !roots_among(tree, tree.nodes[roots[0]].definitions).empty();
}

std::string Tree::path(const std::vector<NodeId>& chain) const {
  constexpr std::size_t kShownAtEachEnd = 12;
  std::string text;
  for (std::size_t i = 0; i < chain.size(); ++i) {
    if (i == kShownAtEachEnd && chain.size() > 2 * kShownAtEachEnd) {
      text += '/';
      i = chain.size() - kShownAtEachEnd;
    }
    const QName& name = label(chain[i]).name;
    const RunId siblings = i == 0 ? top : nodes[chain[i - 1]].children;
    Integer position;
    Integer all;
    count_up_to(*this, siblings, name, chain[i], position);
    count_up_to(*this, siblings, name, std::nullopt, all);
    text += '/' + written(name) + (all > 1 ? '[' + position.to_string() + ']' : "");
  }
  return text;
}

std::string Tree::written(const QName& name) const {
  if (name.uri == kXmlNamespace) return "xml:" + name.local;
  const auto prefix = schema.prefixes.find(name.uri);
  return prefix == schema.prefixes.end() || prefix->second.empty() ? name.local : prefix->second + ':' + name.local;
}

}  // namespace mutlin::validate
