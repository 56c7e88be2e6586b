#include "verify/validate/validate.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "base/errors.hpp"
#include "verify/validate/tree.hpp"

namespace mutlin::validate {
namespace {

/// The one element of the top list, if it has that and no text.
std::optional<NodeId> only_root(const Tree& tree) {
  const std::vector<NodeId> elements = tree.elements(tree.top);
  if (elements.size() != 1 || tree.runs[tree.top].has_text) return std::nullopt;
  for (RunId run = tree.top;;) {
    const auto& entries = tree.runs[run].entries;
    const auto holder = std::find_if(entries.begin(), entries.end(), [&](const Tree::Entry& entry) {
      return entry.is_run && tree.runs[entry.id].has_element;
    });
    if (holder == entries.end()) return elements[0];
    if (holder->times > 1) return std::nullopt;
    run = holder->id;
  }
}

/// The definitions among `candidates` that may be the root.
std::vector<schema::ElementId> as_root(Tree& tree, SetId candidates) {
  std::vector<schema::ElementId> used;
  tree.matcher.step(tree.matcher.start(tree.schema.start, {}), candidates, &used);
  return used;
}

/// The name of a node as the model has it. Under a DTD that follows from how it is written.
QName model_name(const schema::Schema& schema, const xml::Name& name, NodeKind kind) {
  if (schema.language != schema::Schema::Language::Dtd) return name.expanded;
  for (const auto& [uri, prefix] : schema.prefixes) {
    if (prefix == name.prefix && (kind == NodeKind::Element || !prefix.empty())) return {uri, name.expanded.local};
  }
  return {"", name.written()};
}

bool is_location_hint(const schema::Schema& schema, const witness::Label& label) {
  return schema.language == schema::Schema::Language::XmlSchema && label.kind == NodeKind::Attribute &&
         label.name.uri == schema::kInstanceNamespace &&
         (label.name.local == "schemaLocation" || label.name.local == "noNamespaceSchemaLocation");
}

std::optional<Failure> check(const schema::Schema& schema, const witness::Witness& witness, const xml::Document* source,
                             const Checks& checks, Budget& budget, Matcher* shared = nullptr) {
  Tree tree(schema, witness, true, budget, source, shared);
  const std::optional<NodeId> root = only_root(tree);
  if (!root) return Failure{"/", "a document has one root element, and no text beside it"};
  const std::vector<schema::ElementId> matching = as_root(tree, tree.nodes[*root].definitions);
  if (matching.empty()) {
    const QName& name = tree.label(*root).name;
    const std::vector<schema::ElementId> named = as_root(tree, tree.matcher.set(tree.named(name)));
    if (!named.empty()) return explain(tree, *root, named);
    return Failure{tree.path({*root}),
                   "the element " + name.local + (name.uri.empty() ? "" : " of " + name.uri) + " cannot be the root",
                   {},
                   false,
                   tree.nodes[*root].letter};
  }

  if (schema.has_gaps) {
    Tree sure(schema, witness, false, budget, source, shared);
    if (sure.gap && as_root(sure, sure.nodes[sure.elements(sure.top)[0]].definitions).empty()) {
      throw Undecided{sure.gap->construct + " at " + schema.where(sure.gap->place) + " is not modelled"};
    }
  }
  return find_identity_failure(tree, *root, matching[0], checks);
}

}  // namespace

std::optional<Failure> find_failure(const schema::Schema& schema, const witness::Witness& witness, Budget& budget,
                                    Matcher* shared) {
  return check(schema, witness, nullptr, {}, budget, shared);
}

std::optional<Failure> find_failure(const schema::Schema& schema, const xml::Document& document, Budget& budget) {
  return check(schema, as_witness(schema, document, budget), &document, {}, budget);
}

bool breaks(const schema::Schema& schema, const witness::Witness& witness, std::optional<std::uint32_t> identity,
            Budget& budget) {
  const std::optional<Failure> failure = check(schema, witness, nullptr, {!identity, false, identity}, budget);
  return failure && failure->identity;
}

witness::Witness as_witness(const schema::Schema& schema, const xml::Document& document, Budget& budget) {
  witness::Witness witness;
  witness.entities = document.unparsed_entities;
  witness.labels.resize(document.size());
  std::vector<ListId> children_of(document.size());
  for (xml::NodeId parent = document.size(); parent-- > 0;) {
    std::vector<Item> items;
    for (xml::NodeId node = document.first_child(parent); node != xml::kNoNode; node = document.next_sibling(node)) {
      budget.tick();
      const NodeKind kind = document.kind(node);
      witness.labels[node] = {kind,
                              model_name(schema, document.names[document.nodes[node].name], kind),
                              {},
                              std::string(document.value(node))};
      if (!is_location_hint(schema, witness.labels[node])) items.push_back(Item::node(node, children_of[node]));
    }
    children_of[parent] = witness.forest.add(std::move(items));
  }
  witness.forest.set_top(children_of[xml::kDocumentNode]);
  return witness;
}

void adopt_prefixes(const schema::Schema& schema, witness::Witness& witness) {
  if (schema.language != schema::Schema::Language::Dtd) {
    witness.prefixes.insert(schema.prefixes.begin(), schema.prefixes.end());
    return;
  }
  std::map<std::string, std::string> prefixes = schema.prefixes;
  prefixes.merge(witness.prefixes);
  witness.prefixes = std::move(prefixes);
  witness.declarations.clear();
  std::set<QName> names;
  for (const witness::Label& label : witness.labels) {
    const auto named = label.kind == NodeKind::Element ? schema.named.find(label.name) : schema.named.end();
    if (named == schema.named.end() || !names.insert(label.name).second) continue;
    for (const schema::Element::Binding& binding : schema.elements[named->second.front()].bindings) {
      witness.declarations.emplace(label.name, witness::Declaration{binding.prefix, binding.uri, binding.required});
    }
  }
}

}  // namespace mutlin::validate
