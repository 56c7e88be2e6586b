#pragma once

#include <map>
#include <optional>
#include <string>

#include "read/syntax/ast.hpp"
#include "verify/semantics/tree.hpp"
#include "verify/semantics/xpath2_values.hpp"

namespace mutlin::xpath2 {

/// XPath 2 and later on an untyped document, for one context at a time. Where the standard lets a processor skip an
/// error, this raises it, except that `and` and `or` go from left to right.
class Evaluator {
 public:
  using ExprId = syntax::xpath::ExprId;

  Evaluator(const syntax::File& file, semantics::Tree& tree) : file_(file), tree_(tree) {}

  // These throw `Raised` with the text of the expression.
  Items evaluate(ExprId expr, semantics::NodeId context);
  semantics::Set select(ExprId expr, const semantics::Set& from);
  semantics::Set truth(ExprId expr, const semantics::Set& where);

 private:
  struct Context {
    Item item;
    std::size_t position = 1;
    std::size_t size = 1;
  };

  Items value(ExprId expr, const Context& context);
  Items path(const syntax::xpath::Path& path, const Context& context);
  Items filtered(Items items, const std::vector<ExprId>& predicates);
  Items variable(ExprId expr);
  Items bound(const syntax::xpath::Bind& bind, const Context& context);
  Items compared(const syntax::xpath::Compare& compare, const Context& context);
  Items operated(const syntax::xpath::Operation& operation, const Context& context);
  Items formed(ExprId expr, const Context& context);
  Items mapped(const syntax::xpath::Form& form, const Context& context);
  Items atomised(Items items);
  /// The one atomic value, or nothing for the empty sequence.
  std::optional<Item> single(ExprId expr, const Context& context);
  void extend(Items& items, Items more);
  static semantics::NodeId node_of(const Item& item);
  static Items in_order(Items nodes);
  [[noreturn]] void refuse(ExprId expr, const std::string& why) const;

  // xpath2_functions.cpp
  Items called(ExprId expr, const Context& context);
  std::optional<Items> call_on_nodes(const std::string& name, const std::vector<Items>& arguments,
                                     const Context& context);
  std::optional<Items> call_on_sequence(const std::string& name, std::vector<Items>& arguments);

  const syntax::File& file_;
  semantics::Tree& tree_;
  std::map<ExprId, Items> variables_;
};

// xpath2_strings.cpp
/// The functions on strings. The arguments are atomised. Nothing if it is none of them.
std::optional<Items> call_on_strings(const std::string& name, const std::vector<Items>& arguments, Budget& budget);

}  // namespace mutlin::xpath2
