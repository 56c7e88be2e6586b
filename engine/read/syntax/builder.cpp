#include "read/syntax/builder.hpp"

#include <algorithm>

#include "base/text/utf8.hpp"
#include "read/syntax/characters.hpp"
#include "read/syntax/parse.hpp"

namespace mutlin::syntax {
namespace {

std::uint32_t levels_of(const Node& node, const Children& children) {
  const auto count = static_cast<std::uint32_t>(children.size());
  switch (node.part) {
    case Part::Group:
    case Part::Until:
    case Part::Fixpoint:
    case Part::Count:
      return 1;
    case Part::Prefixed:
      return count - (children.back()->part == Part::Group ? 2 : 1);
    case Part::Repeated:
      return count - (children.front()->part == Part::Group ? 2 : 1);
    case Part::Binary:
    case Part::Comparisons:
      return count / 2 - 1;
    case Part::Element:
    case Part::Call:
    case Part::Filter:
      return count > 1 ? 1 : 0;
    case Part::Step: {
      const Part last = children.back()->part;
      return last == Part::Sign || last == Part::Name || last == Part::Anywhere || last == Part::NodeTest ? 0 : 1;
    }
    default:
      return 0;
  }
}

std::uint32_t build_term(Builder& builder, Node& node, const Children& children) {
  if (node.part == Part::Group || node.part == Part::Count || node.part == Part::TypeOperand) return children[0]->id;
  if (node.part >= Part::Choice) return build_type(builder, node, children);
  if (node.part >= Part::PathUnion) return build_cpath(builder, node, children);
  return node.part >= Part::Group ? build_formula(builder, node, children) : 0;
}

}  // namespace

bool Builder::is_quoted(const Node& name) const { return skip_word(source(name), 0) == 0; }

std::string Builder::unquoted(const Node& node) const {
  std::string_view text = source(node);
  if (!is_quoted(node)) return std::string(text);
  std::size_t begin = 0;
  text::next_code_point(text, begin);
  std::size_t end = text.size() - 1;
  while (text::is_continuation(text[end])) --end;
  return std::string(text.substr(begin, end - begin));
}

std::string Builder::name(const Node& node) const {
  std::string text = unquoted(node);
  if (text.empty()) throw InputError{"a name cannot be empty", node.span};
  return text;
}

Integer Builder::number(const Node& node) const {
  const auto too_long = [&] {
    return InputError{"this number has more than " + std::to_string(kMaxDigits) + " digits, which is the limit",
                      node.span};
  };
  const auto read = [&](std::string_view text) {
    std::string digits;
    for (const char digit : text.substr(0, text.find_first_of(".^"))) {
      if (digit != '_' && (digit != '0' || !digits.empty())) digits += digit;
      if (digits.size() > kMaxDigits) throw too_long();
    }
    return digits.empty() ? Integer() : Integer::parse(digits);
  };
  const std::string_view text = source(node);
  Integer base = read(text);
  const std::size_t caret = text.find('^');
  if (caret == std::string_view::npos) return base;
  const Integer exponent = read(text.substr(caret + 1));
  if (exponent.is_zero()) return 1;
  if (base <= 1) return base;
  // The power has at least this many bits, and four bits hold a digit.
  if (exponent * (base.bit_width() - 1) > 4 * kMaxDigits) throw too_long();
  Integer value = Integer::power(base, static_cast<unsigned>(exponent.to_int64().value_or(0)));
  if (value.to_string().size() > kMaxDigits) throw too_long();
  return value;
}

void Builder::warn(std::string message, Span span) {
  const bool known = std::any_of(file.warnings.begin(), file.warnings.end(),
                                 [&](const InputError& warning) { return warning.message == message; });
  if (!known && file.warnings.size() < kMaxDiagnostics) file.warnings.push_back({std::move(message), span});
}

void inherit(Node& node, const Children& children) {
  node.depth = 0;
  for (const Node* child : children) {
    node.depth = std::max(node.depth, child->depth);
    node.xml = node.xml || child->xml;
  }
  node.depth += levels_of(node, children);
  if (node.depth > kMaxNesting) throw too_deep(node.span);
}

std::vector<std::uint32_t> ids_of(const Children& children) {
  std::vector<std::uint32_t> ids;
  ids.reserve(children.size());
  for (const Node* child : children) ids.push_back(child->id);
  return ids;
}

void build_terms(Builder& builder, Node& statement) {
  builder.deepest_use = 0;
  // A fixpoint's variables are in scope from its first node on, so that node learns how far away the fixpoint is.
  for (Node* node = first_of_subtree(statement); node != &statement; ++node) {
    if (node->part == Part::Fixpoint) first_of_subtree(*node)->id = node->size - 1;
  }
  for (Node* node = first_of_subtree(statement); node != &statement; ++node) {
    if (node->part == Part::Name && node->id != 0) open_fixpoint(builder, node[node->id]);
    const Children children = children_of(*node);
    inherit(*node, children);
    node->id = build_term(builder, *node, children);
  }
  inherit(statement, children_of(statement));
  statement.depth = std::max(statement.depth, builder.deepest_use);
  if (statement.depth > kMaxNesting && statement.part != Part::Question) {
    InputError error = too_deep(statement.span);
    error.message += "; each use of a definition is a level";
    throw InputError(std::move(error));
  }
}

}  // namespace mutlin::syntax
