#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "base/axis.hpp"
#include "base/comparison.hpp"
#include "base/errors.hpp"
#include "base/integer.hpp"
#include "base/node.hpp"

// XPath 1.0 and later, with abbreviations expanded, parentheses dropped and prefixes resolved.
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
  std::string written;  ///< in XPath 2, where a point makes it a decimal and an exponent a double
};

/// A variable is known by the expression that gives it its value. If no `Bind` around it has that one, it is global,
/// and reads no context. Without any, it comes from outside and is opaque.
struct Variable {
  std::string name;
  std::optional<ExprId> value;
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
  bool of_single_values = false;  ///< `eq` and its kin
};

/// `Negate` has one operand; `Or`, `And` and `Union` have two or more; the others have two.
struct Operation {
  enum class Kind : std::uint8_t { Or, And, Union, Intersect, Except, Add, Subtract, Multiply, Divide, Modulo, Negate };

  Kind kind = Kind::Or;
  std::vector<ExprId> operands;
};

/// One variable, and the expression that may use it. In XPath 1.0 only Schematron makes one, a `Let`.
struct Bind {
  enum class Kind : std::uint8_t { Let, For, Some, Every };

  Kind kind = Kind::Let;
  ExprId value = 0;
  ExprId body = 0;
};

/// The rest of what XPath 2 and 3 add.
struct Form {
  enum class Kind : std::uint8_t {
    Sequence,
    If,
    Range,
    IntegerDivide,
    Is,
    Before,
    After,
    Item,   ///< `.`, where it need not be a node
    Slash,  ///< the second operand, which is no step along an axis, at each node of the first
    Map,    ///< the same for `!`, which does not sort
    Cast,   ///< also `xs:decimal(e)`
    Castable,
    Other,  ///< read, but with no meaning here: maps, arrays, functions as values, `instance of`
  };

  Kind kind = Kind::Sequence;
  std::vector<ExprId> operands;
  std::string name;          ///< the local name of a cast's type; the source text of `Other`
  bool takes_empty = false;  ///< of a cast
};

/// In XPath 2 this is the type of each item, however many there are. `Unknown` may be anything.
enum class ValueType : std::uint8_t { Nodes, Boolean, Number, String, Unknown };

struct Expr {
  std::variant<Path, Filter, String, Number, Variable, Call, Compare, Operation, Bind, Form> node;
  ValueType type = ValueType::Unknown;
  Span span;
  /// Whether it needs the rules of XPath 2. If not, it and all inside it mean what they do in XPath 1.0.
  bool later = false;
  std::uint32_t depth = 0;  ///< of the terms below it, through variables too; kept by the readers
};

/// What the asker of a question may add about its XPaths.
struct Hints {
  /// From 1 to `kGuesses`, what is opaque is replaced by a guess at what would make a real witness. Then a model may
  /// be missed, so to find none proves nothing.
  std::uint8_t guess = 0;
  static constexpr std::uint8_t kGuesses = 2;
  /// Names that elements may have, for tests such as `ends-with(name(), 'Amount')`.
  std::shared_ptr<const std::vector<QName>> names;
  bool has_all_names = false;
};

/// The expressions directly inside this one. Those with a context of their own, such as predicates, come only
/// `with_inner`.
std::vector<ExprId> operands_of(const Expr& expr, bool with_inner);
/// Whether it reads the context item by itself, rather than through an operand.
bool reads_context(const Expr& expr);

}  // namespace mutlin::syntax::xpath
