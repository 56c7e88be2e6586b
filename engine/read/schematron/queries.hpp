#pragma once

#include <map>
#include <string>
#include <vector>

#include "read/schematron/sources.hpp"
#include "read/syntax/xpath_reader.hpp"

namespace mutlin::schematron {

/// The `param`s of an instance of an abstract pattern, by name.
using Parameters = std::map<std::string, Element, std::less<>>;

/// Reads the XPaths of a rule set, and keeps the variables that are in scope. A copy is an inner scope.
class Queries {
 public:
  explicit Queries(RuleSet& rules) : rules_(rules), scope_{rules.xpath_version, &rules.namespaces} {}

  /// Those of a schema, a phase or a pattern, whose context is the document node. They may come in any order.
  void declare_globals(const std::vector<Element>& elements);
  /// From here on, `current()` and the context of a `let` are the node of the rule.
  void enter_rule();
  void declare_local(const Element& let);

  Query context(const Element& rule);
  Query test(const Element& assertion);

  const Parameters* parameters = nullptr;

 private:
  Query written(const Element& element, std::string_view attribute) const;
  Query parsed(Query query);
  ExprId value_of(const Element& let);
  void declare_global(std::map<std::string, Element>& pending, const std::string& name, std::size_t depth);
  void anchor(ExprId id);
  ExprId everywhere(ExprId pattern);

  RuleSet& rules_;
  syntax::XPathScope scope_;
  std::vector<ExprId> locals_;
};

}  // namespace mutlin::schematron
