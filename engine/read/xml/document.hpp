#pragma once

#include <cstdint>
#include <limits>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "base/node.hpp"

namespace mutlin::xml {

using NodeId = std::uint32_t;
inline constexpr NodeId kDocumentNode = 0;
inline constexpr NodeId kNoNode = std::numeric_limits<NodeId>::max();

/// A name as written, and what it expands to.
struct Name {
  QName expanded;
  std::string prefix;

  std::string written() const { return prefix.empty() ? expanded.local : prefix + ':' + expanded.local; }
};

struct Node {
  NodeKind kind = NodeKind::Document;
  std::uint32_t name = 0;  ///< into Document::names; 0, the empty name, for a node that has none
  NodeId parent = kNoNode;
  NodeId end = 0;                 ///< one past its last descendant: its next sibling, if below the parent's `end`
  std::uint32_t value_begin = 0;  ///< its value runs in Document::values from here to that of the next node
  std::uint32_t line = 0;         ///< where it starts, counted from 1
  std::uint32_t column = 0;
};

/// One `xmlns` or `xmlns:prefix`. It is not an attribute node.
struct Binding {
  NodeId element = 0;
  std::string prefix;
  std::string uri;
};

/// A document in the XPath data model, as arrays in document order. An element is followed by its attributes, then
/// by its children. Entities and CDATA sections are resolved, and no text node is empty or next to another.
struct Document {
  std::string file;
  std::vector<Node> nodes;  ///< the first is the document node
  std::vector<Name> names;  ///< each once
  std::string values;
  std::vector<Binding> bindings;  ///< in document order
  std::set<std::string> unparsed_entities;
  NodeId root = 0;  ///< the document element

  NodeId size() const { return static_cast<NodeId>(nodes.size()); }
  /// For whoever keeps it, to charge to a budget.
  std::uint64_t bytes() const { return std::uint64_t{sizeof(Node)} * nodes.size() + values.size(); }
  NodeKind kind(NodeId node) const { return nodes[node].kind; }
  const QName& name(NodeId node) const { return names[nodes[node].name].expanded; }
  /// Of an attribute, text, comment or instruction; empty for the others.
  std::string_view value(NodeId node) const {
    const std::size_t end = node + 1 < size() ? nodes[node + 1].value_begin : values.size();
    return std::string_view(values).substr(nodes[node].value_begin, end - nodes[node].value_begin);
  }

  /// Attributes count as the first children here. Both give `kNoNode` when there is none.
  NodeId first_child(NodeId node) const { return node + 1 < nodes[node].end ? node + 1 : kNoNode; }
  NodeId next_sibling(NodeId node) const {
    return node != kDocumentNode && nodes[node].end < nodes[nodes[node].parent].end ? nodes[node].end : kNoNode;
  }

  std::vector<NodeId> child_elements(NodeId node) const;
  std::optional<std::string_view> attribute(NodeId element, std::string_view local, std::string_view uri = {}) const;
  /// All the text below an element or the document node; the value of any other node.
  std::string string_value(NodeId node) const;
  /// The namespace that `prefix` stands for at an element. The empty prefix always has one, which may be empty.
  std::optional<std::string_view> namespace_of(NodeId element, std::string_view prefix) const;
};

}  // namespace mutlin::xml
