#pragma once

#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "verify/validate/matcher.hpp"
#include "verify/validate/validate.hpp"

namespace mutlin::validate {

using NodeId = std::uint32_t;
using RunId = std::uint32_t;

/// A witness with, at each element, all the definitions that it matches. Repeats and shared lists stay as they are. A
/// long nest is cut short by whole periods, in a way that no schema can tell.
class Tree {
 public:
  struct Node {
    Letter letter = 0;
    RunId children = 0;
    SetId definitions = kTextSymbol;
  };
  /// A node, or a run that stands there `times` times.
  struct Entry {
    bool is_run = false;
    std::uint32_t id = 0;
    Integer times = 1;
  };
  struct Run {
    std::vector<Entry> entries;
    bool has_element = false;
    bool has_text = false;
    bool has_child = false;  ///< anything but an attribute
  };
  /// Watches a match: it is given each child, the state before it, and the definitions as which it is taken. Of
  /// what happens several times, it sees two at least.
  using Watcher = std::function<void(NodeId child, const State& before, const std::vector<schema::ElementId>& used)>;

  /// Without `trust_gaps`, no element matches a definition that has a gap. A witness from `as_witness` has a `source`.
  Tree(const schema::Schema& schema, const witness::Witness& witness, bool trust_gaps, Budget& budget,
       const xml::Document* source = nullptr, Matcher* shared = nullptr);

  /// The namespaces that are declared at an element.
  strings::Prefixes prefixes_at(NodeId element) const;
  /// The state in which its children are matched against a definition. Values are from now on read with its prefixes.
  State start(NodeId element, schema::ElementId definition);
  const witness::Witness& document() const { return witness_; }
  const xml::Document* source() const { return source_; }
  bool declares_entity(const std::string& name) const;

  const witness::Label& label(NodeId node) const { return labels_[nodes[node].letter]; }
  Matcher::Attributes attributes(NodeId element) const;
  /// The text of a run with no element, unless it is very long.
  std::optional<std::string> text(RunId run) const;
  /// The definitions that have a name, sorted.
  const std::vector<schema::ElementId>& named(const QName& name);
  bool filler_allows(schema::ElementId definition, RunId children) const;
  State feed(State state, RunId run, const Watcher* watcher = nullptr);
  /// The elements in a run, with one copy of each repeat.
  std::vector<NodeId> elements(RunId run) const;
  /// As in /a/b[2], for a chain of elements from the root. A repeated one is named by its first copy.
  std::string path(const std::vector<NodeId>& chain) const;
  std::string written(const QName& name) const;

  const schema::Schema& schema;
  Budget& budget;
  std::unique_ptr<Matcher> own_matcher;
  Matcher& matcher;  ///< many trees of one schema may share it
  std::vector<Node> nodes;
  std::vector<Run> runs;
  RunId top = 0;
  std::optional<schema::Gap> gap;  ///< the last that kept an element from matching

 private:
  RunId build(ListId list, RunId inner);
  RunId unroll(const Item& nest, RunId inner);
  Integer typing_period(SetId definitions) const;
  NodeId add_node(Letter letter, RunId children);
  bool matches(NodeId element, schema::ElementId definition);
  State feed_copies(State state, const Entry& repeat, const Watcher* watcher);

  const witness::Witness& witness_;
  const xml::Document* source_;
  const std::vector<witness::Label>& labels_;
  const Forest forest_;
  const std::vector<bool> has_hole_;
  const bool trust_gaps_;
  Reservation memory_;
  std::vector<RunId> run_of_;  // by list with no hole
  std::map<QName, std::vector<schema::ElementId>> named_;
  std::size_t longest_path_ = 0;  // of an identity constraint
};

/// Why the one element of `tree.top` matches none of `roots`.
Failure explain(Tree& tree, NodeId root, std::vector<schema::ElementId> roots);
struct Checks {
  bool ids = true;
  bool all_constraints = true;
  std::optional<std::uint32_t> constraint;
};

/// For a tree whose root matches `definition`: a fault in its IDs, its keys or, under a DTD, its prefixes.
std::optional<Failure> find_identity_failure(Tree& tree, NodeId root, schema::ElementId definition,
                                             const Checks& checks = {});

}  // namespace mutlin::validate
