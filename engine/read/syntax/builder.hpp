#pragma once

#include <map>
#include <string>
#include <string_view>
#include <unordered_map>
#include <utility>
#include <vector>

#include "read/syntax/ast.hpp"
#include "read/syntax/parse_tree.hpp"

// From the parse tree to terms. Each `build_` function takes a node whose children are built, and gives its term.
namespace mutlin::syntax {

/// The file so far, and what its names mean.
struct Builder {
  /// A quoted name refers only to a definition whose name was quoted too, so `"x"` can always be a label.
  struct Binding {
    std::uint32_t id = 0;  ///< of the variable, or of the formula of a `let`
    bool is_variable = false;
    bool quoted = false;
    bool xml = false;
    std::uint32_t depth = 0;
  };
  struct TypeName {
    Node* statement = nullptr;  ///< its id and depth are the definition's, once it is built
    bool quoted = false;
  };

  explicit Builder(File& built) : file(built) {}

  std::string_view source(const Node& node) const {
    return std::string_view(file.text).substr(node.span.begin, node.span.end - node.span.begin);
  }
  bool is_quoted(const Node& name) const;
  /// The text of a name or string, without its quotes.
  std::string unquoted(const Node& node) const;
  /// The same, but it may not be empty.
  std::string name(const Node& node) const;
  Integer number(const Node& node) const;
  void warn(std::string message, Span span);

  template <typename Form>
  FormulaId add(Form form, Span span) {
    file.formulas.push_back({std::move(form), span});
    return static_cast<FormulaId>(file.formulas.size() - 1);
  }
  TypeId add(Type type) {
    file.types.push_back(std::move(type));
    return static_cast<TypeId>(file.types.size() - 1);
  }

  File& file;
  std::unordered_map<std::string, std::vector<Binding>> bindings;  ///< innermost last
  std::unordered_map<std::string, TypeName> type_names;
  /// From prefix to URI: the latest declaration so far, else the first in the file.
  std::map<std::string, std::string> prefixes;
  unsigned xpath_version = 1;     ///< from the latest `xpath` statement
  std::uint32_t deepest_use = 0;  ///< one more than the depth of any definition that this statement uses
};

/// Builds every term below a statement.
void build_terms(Builder& builder, Node& statement);

/// Starts a node's depth and mode from those of its children, with the levels that it adds itself.
void inherit(Node& node, const Children& children);
std::vector<std::uint32_t> ids_of(const Children& children);

/// Brings the variables of a fixpoint into scope, before any of its formulas is built.
void open_fixpoint(Builder& builder, Node& fixpoint);
FormulaId build_formula(Builder& builder, Node& node, const Children& children);
CPathId build_cpath(Builder& builder, const Node& node, const Children& children);
TypeId build_type(Builder& builder, Node& node, const Children& children);
/// Parses and builds the XPath between the backticks of `node`.
xpath::ExprId build_xpath(Builder& builder, Node& node);
/// The type that a name stands for. A reference to a definition gets its operand when all are built.
TypeId build_type_name(Builder& builder, const std::string& name, Node& use);

/// Its `xml` tells whether it uses an XPath or a type itself.
Question build_question(Builder& builder, Node& statement);

}  // namespace mutlin::syntax
