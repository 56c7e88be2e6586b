#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "read/syntax/ast.hpp"
#include "verify/semantics/tree.hpp"

namespace mutlin::semantics {

bool passes(const syntax::xpath::Step& step, const Tree::Label& label);
bool is_reverse(Axis axis);
/// The operands, arguments or start of an expression, which have its context. Predicates have their own.
std::vector<syntax::xpath::ExprId> parts_of(const syntax::xpath::Expr& expr);
/// Visits the nodes on an axis in its order, while `visit` returns true.
void walk_axis(Tree& tree, Axis axis, NodeId from, const std::function<bool(NodeId)>& visit);
bool has_language(Tree& tree, NodeId node, const std::string& language);
/// The characters from position `first` to before `end`, counted from 1.
std::string substring(std::string_view text, double first, double end);
/// XPath's number() of a string, and string() of a number.
double number_of(std::string_view text);
std::string string_of(double number);

/// XPath 1.0 as its standard defines it, for one context at a time. On a tree with loops it asks for every copy of
/// whatever it would have to step through.
class XPathNodes {
 public:
  using ExprId = syntax::xpath::ExprId;
  using Nodes = std::vector<NodeId>;  ///< in document order

  struct Context {
    NodeId node = kDocument;
    Integer position = 1;
    Integer size = 1;
  };

  struct Value {
    syntax::xpath::ValueType type = syntax::xpath::ValueType::Boolean;
    double number = 0;             ///< also a Boolean, as 0 or 1
    std::optional<Integer> exact;  ///< for a number made from counts, positions and whole literals
    std::string string;
    Nodes nodes;

    static Value of(bool truth) { return {syntax::xpath::ValueType::Boolean, truth ? 1.0 : 0.0}; }
    static Value of(double number) { return {syntax::xpath::ValueType::Number, number}; }
    static Value of(const Integer& whole) { return {syntax::xpath::ValueType::Number, whole.to_double(), whole}; }
    static Value of(std::string text) { return {syntax::xpath::ValueType::String, 0, std::nullopt, std::move(text)}; }
    static Value of(Nodes nodes) { return {syntax::xpath::ValueType::Nodes, 0, std::nullopt, {}, std::move(nodes)}; }
    bool truth() const;
  };

  /// What an expression reads of its context.
  struct Needs {
    bool node = false;
    bool position = false;  ///< or the size
    bool variable = false;  ///< one that is bound, anywhere inside it
  };

  /// `count` gives the size of a node set, for a context node.
  XPathNodes(const syntax::File& file, Tree& tree, std::function<Integer(ExprId, NodeId)> count)
      : file_(file), tree_(tree), count_(std::move(count)) {}

  Needs needs(ExprId expr);
  bool is_constant(ExprId expr) { return !needs(expr).node && !needs(expr).position && !needs(expr).variable; }
  /// Whether a predicate depends on the position or the size.
  bool is_positional(ExprId predicate);
  /// The k of the predicates `[k]` and `[position() = k]`.
  std::optional<Integer> fixed_position(ExprId predicate) const;

  Value evaluate(ExprId expr, const Context& context);
  Nodes select(ExprId expr, const Context& context);
  Nodes step(const syntax::xpath::Step& step, NodeId from);
  /// Whether the node, as a set, compares so with a constant expression that is no Boolean.
  bool compares(NodeId node, Comparison comparison, ExprId constant);

 private:
  /// All that comparisons can see of a value.
  struct Comparands {
    std::unordered_set<std::string_view> strings;
    double lowest = 0;
    double highest = 0;
  };

  const Value& constant(ExprId expr);
  Value compute(ExprId expr, const Context& context);
  Nodes path(const syntax::xpath::Path& path, const Context& context);
  bool accepts(ExprId predicate, const Context& context);
  void filter(Nodes& nodes, ExprId predicate);
  Value operate(const syntax::xpath::Operation& operation, const Context& context);
  bool compare_values(const syntax::xpath::Compare& comparison, const Context& context);
  bool compare_node(NodeId node, Comparison comparison, const Value& other, const Comparands& comparands);
  Comparands comparands_of(const Value& value);
  std::string to_string(const Value& value);
  double to_number(const Value& value);
  [[noreturn]] void refuse(ExprId expr, const std::string& why) const;

  // In xpath_functions.cpp.
  Value call(ExprId expr, const Context& context);
  std::optional<Value> call_on_nodes(const syntax::xpath::Call& call, const Context& context);

  const syntax::File& file_;
  Tree& tree_;
  std::function<Integer(ExprId, NodeId)> count_;
  std::unordered_map<ExprId, Needs> needs_;
  std::unordered_map<ExprId, Value> constants_;
  std::unordered_map<ExprId, Value> variables_;
  std::unordered_map<ExprId, Comparands> comparands_;
};

/// A core function all of whose arguments are strings. Nothing for any other name.
std::optional<XPathNodes::Value> call_on_strings(const std::string& name, const std::vector<std::string>& arguments);

}  // namespace mutlin::semantics
