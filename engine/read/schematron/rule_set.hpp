#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "base/budget.hpp"
#include "mutlin/options.hpp"
#include "read/syntax/ast.hpp"

// ISO Schematron, with its includes, abstract patterns and abstract rules resolved.
namespace mutlin::schematron {

using syntax::xpath::ExprId;

inline constexpr std::size_t kMaxIncludeDepth = 50;
/// Of Schematron's elements, where each use of an include, an abstract pattern or an abstract rule counts again.
inline constexpr std::size_t kMaxElements = 1'000'000;
inline constexpr std::size_t kMaxXPathBytes = std::size_t{16} << 20U;

struct Place {
  std::string file;
  std::uint32_t line = 0;
  std::uint32_t column = 0;
};

/// An XPath after its parameters are replaced.
struct Query {
  ExprId expr = 0;
  std::string text;
  Place place;        ///< of the parameter, if it is all there is; else of the element
  std::string fault;  ///< why it cannot be used; `expr` is then opaque
};

struct Assertion {
  bool is_report = false;
  std::string id;
  std::string message;
  Place place;
  Query test;  ///< with the `let`s of its rule around it
};

struct Rule {
  Place place;
  Query context;  ///< as an absolute path to all the nodes that it matches
  std::vector<Assertion> assertions;
};

struct Pattern {
  std::string id;
  bool first_rule_wins = true;  ///< not in a `group`
  std::vector<Rule> rules;
};

struct RuleSet {
  syntax::File file;  ///< the XPaths and their text
  unsigned xpath_version = 1;
  std::map<std::string, std::string> namespaces;
  std::vector<Pattern> patterns;   ///< those of the phase
  std::vector<InputError> errors;  ///< of single XPaths
  std::vector<InputError> warnings;
};

struct Request {
  std::string location;
  std::optional<std::string> phase;  ///< else the default phase; `#ALL` for all patterns
  unsigned xpath_version = 0;        ///< 0 for that of the query binding
};

/// Reads a Schematron schema, or the rules inside an XML Schema or RELAX NG. Throws `InputError`.
RuleSet read(const Request& request, const Options& files, Budget& budget);

/// Adds a term that is made of others.
ExprId combine(syntax::File& file, decltype(syntax::xpath::Expr::node) node, syntax::xpath::ValueType type, Span span);

}  // namespace mutlin::schematron
