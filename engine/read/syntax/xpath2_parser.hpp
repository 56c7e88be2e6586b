#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "read/syntax/xpath2_scanner.hpp"
#include "read/syntax/xpath2_terms.hpp"

namespace mutlin::xpath2 {

/// XPath 3.1 by recursive descent, in linear time. Unlike the other grammars it is no set of templates, so that it
/// stays out of the module that a page loads first, and it binds each variable as it goes.
class Parser {
 public:
  Parser(syntax::File& file, Span span, syntax::XPathScope scope)
      : file_(file), terms_(file), in_(file.text, span), scope_(std::move(scope)) {}

  ExprId whole();

 private:
  using Place = std::uint32_t;

  // xpath2_parser.cpp: operators.
  ExprId sequence();
  ExprId single();
  ExprId bindings(xpath::Bind::Kind kind, Place begin);
  ExprId chain(xpath::Operation::Kind kind);
  ExprId comparison();
  ExprId binary(int level);
  ExprId typed();
  ExprId unary();
  /// Skips a type, and gives its name if it is atomic.
  std::optional<QName> sequence_type(bool with_occurrence);
  /// Goes one level down, for as long as `read` runs.
  ExprId nested(const std::function<ExprId()>& read, std::optional<xpath::ValueType> context = std::nullopt);
  ExprId form(xpath::Form::Kind kind, std::vector<ExprId> operands, Place begin);
  ExprId other(std::vector<ExprId> operands, Place begin, xpath::ValueType type = xpath::ValueType::Unknown);
  std::string variable_name();

  // xpath2_paths.cpp: paths, and what they are made of.
  ExprId path();
  bool starts_step();
  bool starts_primary() const;
  /// Nothing for a test that has no meaning here.
  std::optional<xpath::Step> axis_step(std::vector<ExprId>& predicates);
  bool kind_test(const std::string& kind, xpath::Step& step, bool has_axis);
  xpath::NodeTest name_test(const Scanner::Name& name) const;
  std::vector<ExprId> predicates(xpath::ValueType context);
  ExprId postfix();
  ExprId primary();
  ExprId constructor();
  void lookup(std::vector<ExprId>& operands);
  /// Says whether one was a `?`.
  bool arguments(std::vector<ExprId>& result);
  ExprId call(const Scanner::Name& name, std::vector<ExprId> given, Place begin);
  QName resolved(const Scanner::Name& name, std::string_view default_uri) const;

  syntax::File& file_;
  Terms terms_;
  Scanner in_;
  syntax::XPathScope scope_;
  unsigned depth_ = 0;
  bool context_is_node_ = true;
};

}  // namespace mutlin::xpath2
