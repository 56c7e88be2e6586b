#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "read/syntax/ast.hpp"
#include "read/syntax/parse_tree.hpp"

// What the builders of `.mut` terms and of XPaths share.
namespace mutlin::syntax {

/// The file so far, and the text of its nodes.
struct Builder {
  explicit Builder(File& built) : file(built) {}

  std::string_view source(const Node& node) const {
    return std::string_view(plain).substr(node.span.begin, node.span.end - node.span.begin);
  }
  bool is_quoted(const Node& name) const;
  /// The text of a name or string, without its quotes.
  std::string unquoted(const Node& node) const;
  Integer number(const Node& node) const;
  void warn(std::string message, Span span);

  File& file;
  std::string plain;  ///< the file's text, as the grammar reads it
  /// From prefix to URI: the latest declaration so far, else the first in the file.
  std::map<std::string, std::string> prefixes;
  unsigned xpath_version = 1;  ///< from the latest `xpath` statement
};

/// The levels of nesting that a node adds to those of its children.
std::uint32_t levels_of(const Node& node, const Children& children);
/// Sets the depth of a node of an XPath from those of its children.
void inherit(Node& node, const Children& children);
std::vector<std::uint32_t> ids_of(const Children& children);

/// These throw if the value has more digits than a number may.
Integer limited(Integer value, Span span);
Integer limited_power(const Integer& base, const Integer& exponent, Span span);

/// Parses and builds the XPath between the backticks of `node`, and sets the node's depth.
xpath::ExprId build_xpath(Builder& builder, Node& node);

}  // namespace mutlin::syntax
