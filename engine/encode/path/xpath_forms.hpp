#pragma once

#include <optional>
#include <string>
#include <vector>

#include "base/budget.hpp"
#include "encode/alphabet/alphabet.hpp"
#include "read/syntax/ast.hpp"

// What an XPath expression says, as far as its text shows it.
namespace mutlin::path {

namespace xpath = syntax::xpath;

/// Whether it calls one of the functions, outside predicates unless `in_predicates`.
bool calls(const syntax::File& file, xpath::ExprId id, const std::vector<std::string_view>& functions,
           bool in_predicates);

/// Equal for expressions that are written alike, but for spaces, parentheses and abbreviations.
std::string canonical(const syntax::File& file, xpath::ExprId id);
std::string canonical(const xpath::NodeTest& test);

/// The value of a literal as a number, if it is one.
std::optional<double> literal_number(const syntax::File& file, xpath::ExprId id);

/// Some node of a set has a string value that passes a test, or fails it.
struct ValueForm {
  xpath::ExprId nodes = 0;
  strings::Test test;
  bool fails = false;
};
std::optional<ValueForm> value_form(const syntax::File& file, const xpath::Compare& compare);

/// `name()`, `local-name()` or `namespace-uri()` is a literal, or is not.
struct NameForm {
  std::optional<xpath::ExprId> argument;
  alphabet::NamePattern pattern;
  std::optional<std::string> prefix;
  bool is_empty = false;  ///< the literal is the empty string
  bool is_possible = true;
  bool differs = false;
};
std::optional<NameForm> name_form(const syntax::File& file, const xpath::Compare& compare);

/// Adds the names, values and kinds of node that the expression can tell apart.
void add_to_vocabulary(const syntax::File& file, const xpath::Hints& hints, xpath::ExprId id,
                       alphabet::Vocabulary& vocabulary, Budget& budget);

}  // namespace mutlin::path
