#pragma once

#include <string>
#include <vector>

#include "read/syntax/xpath_reader.hpp"

namespace mutlin::xpath2 {

namespace xpath = syntax::xpath;
using xpath::ExprId;

inline constexpr std::string_view kFunctionsNamespace = "http://www.w3.org/2005/xpath-functions";
inline constexpr std::string_view kTypesNamespace = "http://www.w3.org/2001/XMLSchema";

/// Adds the terms of XPath 2 to a file, each with its type, its depth, and whether XPath 1.0 would read it alike.
class Terms {
 public:
  explicit Terms(syntax::File& file) : file_(file) {}

  const xpath::Expr& operator[](ExprId id) const { return file_.xpaths[id]; }
  /// `type` is for what the node does not tell.
  ExprId add(decltype(xpath::Expr::node) node, Span span, xpath::ValueType type = xpath::ValueType::Unknown);
  ExprId add(xpath::Expr expr);
  /// `context` stands for the argument that a function such as `string()` takes from the context.
  ExprId call(const QName& name, std::vector<ExprId> arguments, Span span, bool context_is_node);
  ExprId context(Span span, bool is_node);

 private:
  xpath::ValueType type_of(const xpath::Expr& expr) const;
  bool is_as_before(const xpath::Expr& expr) const;

  syntax::File& file_;
};

}  // namespace mutlin::xpath2
