#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "base/axis.hpp"
#include "base/comparison.hpp"
#include "base/errors.hpp"
#include "base/integer.hpp"

// XPath 1.0, with abbreviations expanded, parentheses dropped and prefixes resolved.
namespace mutlin::syntax::xpath {

using ExprId = std::uint32_t;

struct NodeTest {
  enum class Kind : std::uint8_t { Name, Node, Text, Comment, Instruction };

  Kind kind = Kind::Node;
  std::optional<std::string> uri;    ///< absent for `*`, empty for an unprefixed name
  std::optional<std::string> local;  ///< absent for `*` and `p:*`; also the target of `processing-instruction('t')`
};

struct Step {
  Axis axis = Axis::Self;
  NodeTest test;
  std::vector<ExprId> predicates;
  Span span;
};

struct Path {
  bool absolute = false;
  std::optional<ExprId> start;  ///< the `e` of `(e)/a`
  std::vector<Step> steps;
};

/// `(e)[p]`, where positions count in document order.
struct Filter {
  ExprId operand = 0;
  std::vector<ExprId> predicates;
};

struct String {
  std::string value;
};

/// Counts and positions are compared with the exact value, so that 10^18 + 1 is not 10^18.
struct Number {
  double value = 0;
  Integer whole;
  bool has_fraction = false;
};

struct Variable {
  std::string name;
};

/// The core functions, `exists` and `empty` have the right number of arguments. Any other name is kept as written.
struct Call {
  std::string name;
  std::vector<ExprId> arguments;
};

struct Compare {
  Comparison comparison = Comparison::Equal;
  ExprId left = 0;
  ExprId right = 0;
};

/// `Negate` has one operand; `Or`, `And` and `Union` have two or more; the others have two.
struct Operation {
  enum class Kind : std::uint8_t { Or, And, Union, Intersect, Except, Add, Subtract, Multiply, Divide, Modulo, Negate };

  Kind kind = Kind::Or;
  std::vector<ExprId> operands;
};

/// `Unknown` is the type of a variable, or of a function that XPath 1.0 does not define.
enum class ValueType : std::uint8_t { Nodes, Boolean, Number, String, Unknown };

struct Expr {
  std::variant<Path, Filter, String, Number, Variable, Call, Compare, Operation> node;
  ValueType type = ValueType::Unknown;
  Span span;
};

}  // namespace mutlin::syntax::xpath
