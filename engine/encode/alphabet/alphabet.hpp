#pragma once

#include <functional>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "base/node.hpp"
#include "encode/circuit/circuit.hpp"
#include "encode/circuit/query.hpp"
#include "kernel/strings/partition.hpp"
#include "witness/witness.hpp"

namespace mutlin::alphabet {

/// A set of names: an absent part is any. An element, an attribute and an instruction each have a name.
struct NamePattern {
  std::optional<std::string> uri;
  std::optional<std::string> local;

  bool matches(const QName& name) const { return (!uri || *uri == name.uri) && (!local || *local == name.local); }
  bool operator==(const NamePattern&) const = default;
  bool operator<(const NamePattern& other) const { return uri != other.uri ? uri < other.uri : local < other.local; }
};

/// All that a question can tell apart about one node.
struct Vocabulary {
  bool xml = false;
  std::set<std::string> marks;
  std::set<NodeKind> kinds;  ///< those that can matter, of attribute, text, comment and instruction
  std::map<NodeKind, std::set<NamePattern>> names;
  bool tests_any_name = false;     ///< with a function such as `name()`, which takes nodes of every kind
  std::set<std::string> prefixes;  ///< those that `name()` is compared with; "" for none
  std::vector<strings::Test> tests;
};

/// The inputs that say what a node is, and the requirements that make a tree of them well formed: only elements have
/// children, attributes come first and differ in name, and no text follows a text.
class Alphabet {
 public:
  /// The nodes of one kind whose names no pattern of the vocabulary tells apart.
  struct Class {
    NodeKind kind = NodeKind::Element;
    QName sample;
    bool one_name = false;  ///< the sample is its only name
  };

  Alphabet(circuit::Circuit& circuit, Vocabulary vocabulary);

  const Vocabulary& vocabulary() const { return vocabulary_; }
  /// False everywhere for a kind that the vocabulary leaves out.
  circuit::Signal is(NodeKind kind) const;
  /// `is(Element)` for nodes that cannot be the document node. It is constant where all of them are elements.
  circuit::Signal visible() const;
  circuit::Signal named(NodeKind kind, const NamePattern& pattern) const;
  /// A name in a formula: a free proposition of elements, or in XML mode, unless it is a mark, an element's name.
  circuit::Signal proposition(const std::string& name);
  /// Whether the node's name is written with a prefix of the vocabulary.
  circuit::Signal prefixed(const std::string& prefix) const;
  /// Whether the node's string value passes a test of the vocabulary.
  circuit::Signal passes(const strings::Test& test) const;

  const std::vector<Class>& classes() const { return classes_; }
  std::uint32_t class_of(NodeKind kind, const QName& name) const;
  const circuit::Word& class_word() const { return class_word_; }
  const std::vector<strings::Class>& value_classes() const { return value_classes_; }
  const circuit::Word& value_word() const { return value_word_; }

  /// A label with the samples of the node's classes. An element's `value` is the string value that it should have.
  witness::Label label(const circuit::Valuation& valuation) const;

  /// The prefix that the node's name is written with, if the question fixes it.
  std::optional<std::string> prefix(const circuit::Valuation& valuation) const;

  /// The inputs of the free propositions.
  std::vector<circuit::Signal> marks() const;
  /// The inputs that a label shows.
  std::vector<circuit::Signal> inputs() const;
  /// A name of the same class, which must have more than one. Each `serial` gives a different one.
  QName another_name(NodeKind kind, const QName& name, unsigned serial) const;

  /// At the document node: one element at the top, and no text there.
  circuit::Signal is_document() const;

 private:
  circuit::Signal in_classes(const std::function<bool(const Class&)>& test) const;
  circuit::Signal in_classes(std::vector<std::uint32_t> members) const;
  void index_classes();
  bool is_free(const std::string& name) const { return !vocabulary_.xml || vocabulary_.marks.contains(name); }
  void require_shape();
  void require_prefixes();
  void require_writable_values();
  void require_string_values();

  circuit::Circuit& circuit_;
  Vocabulary vocabulary_;
  std::vector<Class> classes_;
  circuit::Word class_word_;
  circuit::Word prefix_word_;  // 0 for a prefix that the vocabulary lacks
  std::vector<strings::Class> value_classes_;
  circuit::Word value_word_;
  std::map<std::string, circuit::Signal> propositions_;

  // So that thousands of names or values cost no search each.
  std::map<NodeKind, circuit::Signal> kinds_;
  std::map<std::pair<NodeKind, NamePattern>, std::uint32_t> by_signature_;
  std::multimap<std::string, std::uint32_t> by_local_name_;
  std::multimap<std::string, std::size_t> tests_by_text_;
  std::vector<std::vector<std::uint32_t>> passing_;  // by test, its value classes
};

}  // namespace mutlin::alphabet
