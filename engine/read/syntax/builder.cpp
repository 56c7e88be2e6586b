#include "read/syntax/builder.hpp"

#include <algorithm>

#include "base/text/utf8.hpp"
#include "read/syntax/characters.hpp"
#include "read/syntax/parse.hpp"
#include "read/syntax/spellings.hpp"

namespace mutlin::syntax {
namespace {

InputError too_many_digits(Span span) {
  return {"this number has more than " + std::to_string(kMaxDigits) + " digits, which is the limit", span};
}

}  // namespace

bool Builder::is_quoted(const Node& name) const { return skip_word(source(name), 0) == 0; }

std::string Builder::unquoted(const Node& node) const {
  std::string_view text = source(node);
  if (!is_quoted(node)) return name_of_word(text);
  std::size_t begin = 0;
  text::next_code_point(text, begin);
  std::size_t end = text.size() - 1;
  while (text::is_continuation(text[end])) --end;
  return std::string(text.substr(begin, end - begin));
}

Integer limited(Integer value, Span span) {
  if (value.bit_width() > 3 * kMaxDigits && abs(value).to_string().size() > kMaxDigits) throw too_many_digits(span);
  return value;
}

Integer limited_power(const Integer& base, const Integer& exponent, Span span) {
  if (exponent.is_zero()) return 1;
  if (abs(base) <= 1) return exponent.bit(0) ? base : abs(base);
  // The power has at least this many bits, and four bits hold a digit.
  if (exponent * (base.bit_width() - 1) > 4 * kMaxDigits) throw too_many_digits(span);
  return limited(Integer::power(base, static_cast<unsigned>(exponent.to_int64().value_or(0))), span);
}

Integer Builder::number(const Node& node) const {
  const auto read = [&](std::string_view text) {
    std::string digits;
    for (const char digit : text.substr(0, text.find_first_not_of("0123456789_"))) {
      if (digit != '_' && (digit != '0' || !digits.empty())) digits += digit;
      if (digits.size() > kMaxDigits) throw too_many_digits(node.span);
    }
    return digits.empty() ? Integer() : Integer::parse(digits);
  };
  const std::string_view text = source(node);
  const std::size_t caret = text.find('^');
  return caret == std::string_view::npos ? read(text)
                                         : limited_power(read(text), read(text.substr(caret + 1)), node.span);
}

void Builder::warn(std::string message, Span span) {
  const bool known = std::any_of(file.warnings.begin(), file.warnings.end(),
                                 [&](const InputError& warning) { return warning.message == message; });
  if (!known && file.warnings.size() < kMaxDiagnostics) file.warnings.push_back({std::move(message), span});
}

std::uint32_t levels_of(const Node& node, const Children& children) {
  const auto count = static_cast<std::uint32_t>(children.size());
  switch (node.part) {
    case Part::Group:
    case Part::Until:
    case Part::Fixpoint:
    case Part::Ranged:
    case Part::LocalTypes:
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
      return count > 2 ? 1 : 0;
    case Part::Call:
    case Part::Filter:
      return count > 1 ? 1 : 0;
    case Part::Step: {
      const Part last = children.back()->part;
      const bool is_bare = last == Part::Sign || last == Part::Name || last == Part::Use || last == Part::Anywhere ||
                           last == Part::NodeTest || (last == Part::Group && count == 1);
      return is_bare ? 0 : 1;
    }
    default:
      return 0;
  }
}

void inherit(Node& node, const Children& children) {
  node.depth = 0;
  for (const Node* child : children) node.depth = std::max(node.depth, child->depth);
  node.depth += levels_of(node, children);
  if (node.depth > kMaxNesting) throw too_deep(node.span);
}

std::vector<std::uint32_t> ids_of(const Children& children) {
  std::vector<std::uint32_t> ids;
  ids.reserve(children.size());
  for (const Node* child : children) ids.push_back(child->id);
  return ids;
}

}  // namespace mutlin::syntax
