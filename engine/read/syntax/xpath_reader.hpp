#pragma once

#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "read/syntax/ast.hpp"

namespace mutlin::syntax {

/// What the names in an XPath mean.
struct XPathScope {
  unsigned version = 1;
  const std::map<std::string, std::string>* prefixes = nullptr;
  std::vector<std::pair<std::string, xpath::ExprId>> variables;  ///< with their values, the innermost last
  std::optional<xpath::ExprId> current;  ///< the value of a variable that `current()` stands for

  /// The variable of that name, with the type of its value.
  xpath::Expr variable(const File& file, const std::string& name, Span span) const;
  /// Throws if the prefix, which stands at the start of `span`, is not declared.
  std::string uri_of(const std::string& prefix, Span span) const;
};

/// Reads the XPath at `span` of the file's text into its table. Throws `InputError`.
xpath::ExprId read_expression(File& file, Span span, const XPathScope& scope);

}  // namespace mutlin::syntax

namespace mutlin::xpath2 {

/// Every operator is a level, and so is the use of a variable.
inline constexpr unsigned kMaxDepth = 400;

/// `read_expression` for the syntax of XPath 3.1.
syntax::xpath::ExprId parse(syntax::File& file, Span span, const syntax::XPathScope& scope);

}  // namespace mutlin::xpath2
