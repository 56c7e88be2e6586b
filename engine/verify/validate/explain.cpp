// Goes down from the root along the children that match nothing expected of them, to the first element whose own
// attributes or order of children are wrong. Of several definitions, it follows the one that matches furthest.
#include <algorithm>
#include <numeric>
#include <set>

#include "verify/validate/tree.hpp"

namespace mutlin::validate {
namespace {

using schema::ElementId;

struct Fault {
  int progress = 0;
  std::string reason;
  NodeId child = 0;
  std::vector<ElementId> expected;  // if there are any, the fault lies in the child
};

std::string in_quotes(std::string_view value) {
  std::size_t length = std::min<std::size_t>(value.size(), 60);
  while (length < value.size() && (static_cast<unsigned char>(value[length]) & 0xC0U) == 0x80U) ++length;
  return '"' + std::string(value.substr(0, length)) + (length < value.size() ? "...\"" : "\"");
}

std::string attribute_fault(Tree& tree, NodeId element, schema::PatternId content) {
  const schema::Schema& schema = tree.schema;
  const Matcher::Attributes attributes = tree.attributes(element);
  for (const witness::Label* attribute : attributes) {
    std::string reason = "the attribute " + tree.written(attribute->name) + " is not allowed";
    for (const schema::PatternId leaf : tree.matcher.leaves(content)) {
      if (!schema[leaf].has_attribute || !schema.names[schema[leaf].names].contains(attribute->name)) continue;
      const schema::PatternId value = schema[leaf].operands[0];
      if (tree.matcher.accepts(value, attribute->value)) {
        reason.clear();
        break;
      }
      reason = "the attribute " + tree.written(attribute->name) + " is " + in_quotes(attribute->value) + ", not " +
               describe(schema.types[schema[value].type]);
    }
    if (!reason.empty()) return reason;
  }
  const bool sequence = schema[content].kind == schema::Pattern::Kind::Sequence;
  for (const schema::PatternId part : sequence ? schema[content].operands : std::vector{content}) {
    if (schema[part].kind != schema::Pattern::Kind::Attribute) continue;
    const schema::NameClass& names = schema.names[schema[part].names];
    if (std::none_of(attributes.begin(), attributes.end(),
                     [&](const auto* one) { return names.contains(one->name); })) {
      return "the attribute " + names.describe() + " is missing";
    }
  }
  return content == schema::kNotAllowed ? "no content is valid for this element" : "the attributes do not go together";
}

std::string expectation(Tree& tree, const State& state) {
  std::vector<ElementId> all(tree.schema.elements.size());
  std::iota(all.begin(), all.end(), 0);
  std::vector<ElementId> next;
  tree.matcher.step(state, tree.matcher.set(std::move(all)), &next);
  std::set<std::string> titles;
  for (const ElementId id : next) titles.insert(tree.schema.elements[id].title);
  std::string text;
  int shown = 0;
  for (const std::string& title : titles) {
    if (++shown > 6) return text + " or others";
    text += (text.empty() ? "; expected " : " or ") + title;
  }
  return text;
}

Fault find_fault(Tree& tree, NodeId element, ElementId definition) {
  const schema::PatternId content = tree.schema.elements[definition].content;
  const RunId children = tree.nodes[element].children;
  const State start = tree.matcher.start(content, tree.attributes(element));
  if (start.empty()) return {0, attribute_fault(tree, element, content)};
  if (!tree.filler_allows(definition, children)) return {1, "the element must be empty"};
  if (!tree.runs[children].has_element) {
    for (const schema::PatternId leaf : tree.matcher.leaves(content)) {
      if (!tree.schema[leaf].has_data) continue;
      return {1, "the text is " + in_quotes(tree.text(children).value_or("")) + ", not " +
                     describe(tree.schema.types[tree.schema[leaf].type])};
    }
  }

  Fault fault{1};
  State before;
  const Tree::Watcher watcher = [&](NodeId child, const State& state, const std::vector<ElementId>& /*used*/) {
    ++fault.progress;
    fault.child = child;
    before = state;
  };
  const State end = tree.feed(start, children, &watcher);
  if (!end.empty()) return {fault.progress + 1, "the content ends too soon" + expectation(tree, end)};
  const witness::Label& child = tree.label(fault.child);
  if (child.kind == NodeKind::Text) return {fault.progress, "the text " + in_quotes(child.value) + " is not allowed"};
  tree.matcher.step(before, tree.matcher.set(tree.named(child.name)), &fault.expected);
  fault.reason = "the element " + tree.written(child.name) + " is not allowed there" + expectation(tree, before);
  return fault;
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
    Fault best{-1};
    schema::Place place;
    for (const ElementId definition : expected) {
      Fault fault = find_fault(tree, chain.back(), definition);
      if (fault.progress <= best.progress) continue;
      best = std::move(fault);
      place = tree.schema.elements[definition].place;
    }
    if (best.expected.empty()) return {tree.path(chain), best.reason, place};
    chain.push_back(best.child);
    expected = std::move(best.expected);
  }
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
