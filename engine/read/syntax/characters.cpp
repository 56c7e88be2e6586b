#include "read/syntax/characters.hpp"

#include <algorithm>
#include <utility>

#include "base/text/utf8.hpp"
#include "read/syntax/parse.hpp"

namespace mutlin::syntax {
namespace {

template <typename Accepts>
std::size_t skip_while(std::string_view text, std::size_t offset, Accepts accepts) {
  for (std::size_t after = offset; after < text.size() && accepts(text::next_code_point(text, after));) offset = after;
  return offset;
}

std::string_view hint_for(std::string_view rest) {
  static constexpr std::pair<std::string_view, std::string_view> kHints[] = {
      {"→", "→ is the direction right, as in ⟨→⟩p; implication is written ->"},
      {"⇒", "implication is written ->"},
      {"↔", "equivalence is written <->"},
      {"⇔", "equivalence is written <->"},
      {"−", "this is a typographic minus; write -"},
      {"–", "this is a dash; write -"},
      {"—", "this is a dash; write -"},
      {"‘", "this is a curly quote; an XPath stands between backticks (`), and a name between double quotes"},
      {"’", "this is a curly quote; an XPath stands between backticks (`), and a name between double quotes"},
      {"”", "this is a closing curly quote"},
      {"'", "an XPath stands between backticks (`), and a name between double quotes"},
      {"/", "an XPath stands between backticks (`), and a comment starts with #"},
      {"@", "an XPath stands between backticks (`)"},
      {"~", "negation is written !"},
      {"and ", "conjunction is written &"},
      {"or ", "disjunction is written |"},
  };
  for (const auto& [start, hint] : kHints) {
    if (rest.starts_with(start)) return hint;
  }
  if (rest.size() > 1 && (rest[0] == '.' || rest[0] == ',') && rest[1] >= '0' && rest[1] <= '9') {
    return "numbers are whole, and written 25000, 25_000 or 10^18";
  }
  return {};
}

}  // namespace

bool is_space(char32_t code_point) {
  if (code_point < 0x80) return code_point == ' ' || (code_point >= '\t' && code_point <= '\r');
  return (code_point >= 0x2000 && code_point <= 0x200B) ||
         std::u32string_view(U"\x85\u00A0\u1680\u2028\u2029\u202F\u205F\u2060\u3000\uFEFF").find(code_point) !=
             std::u32string_view::npos;
}

bool is_word_character(char32_t code_point) {
  if (code_point == U'ª' || code_point == U'º') return true;
  return text::is_xml_name_char(code_point) && !is_space(code_point) &&
         std::u32string_view(U"-.·μ\u3008\u3009\uFFFD").find(code_point) == std::u32string_view::npos;
}

std::size_t skip_gap(std::string_view text, std::size_t offset, bool comments) {
  while (true) {
    offset = skip_while(text, offset, is_space);
    if (!comments || offset == text.size() || text[offset] != '#') return offset;
    offset = std::min(text.find('\n', offset), text.size());
  }
}

std::size_t skip_word(std::string_view text, std::size_t offset) {
  std::size_t end = skip_while(text, offset, is_word_character);
  while (end > offset && end < text.size() && text[end] == '-') {
    const std::size_t further = skip_while(text, end + 1, is_word_character);
    if (further == end + 1) break;
    end = further;
  }
  return end;
}

std::size_t skip_ncname(std::string_view text, std::size_t offset) {
  std::size_t after = offset;
  if (offset == text.size() || !text::is_xml_name_start(text::next_code_point(text, after))) return offset;
  return skip_while(text, offset, [](char32_t next) { return text::is_xml_name_char(next) && !is_space(next); });
}

std::size_t skip_statement(std::string_view text, std::size_t offset) {
  while ((offset = text.find_first_of(";#\"`", offset)) < text.size()) {
    const char opener = text[offset++];
    if (opener == ';') return offset;
    std::string_view closers = "`";
    if (opener != '`') closers = opener == '#' ? "\n" : "\"\n";
    offset = text.find_first_of(closers, offset);
    if (offset < text.size()) ++offset;
  }
  return text.size();
}

std::string quoted(std::string_view text) {
  std::size_t length = std::min<std::size_t>(text.size(), 60);
  while (length < text.size() && text::is_continuation(text[length])) --length;
  return "'" + std::string(text.substr(0, length)) + (length < text.size() ? "…'" : "'");
}

InputError unexpected(std::string_view text, std::size_t offset, std::string_view what, bool in_xpath) {
  std::string message = "expected " + std::string(what) + ", found ";
  std::size_t end = skip_word(text, offset);
  if (offset == text.size()) {
    message += in_xpath ? "the end of the XPath" : "the end of the text";
  } else if (end > offset) {
    message += quoted(text.substr(offset, end - offset));
  } else if (const char32_t found = text::next_code_point(text, end); found < ' ' || (found >= 0x7F && found < 0xA0)) {
    message += "the control character " + text::code_point_name(found);
  } else {
    message += found == '\'' ? "\"'\"" : quoted(text.substr(offset, end - offset));
    if (found > 0x7F) message += " (" + text::code_point_name(found) + ")";
  }
  if (const std::string_view hint = hint_for(text.substr(offset)); !in_xpath && !hint.empty()) {
    message += ": " + std::string(hint);
  }
  return {message, {static_cast<std::uint32_t>(offset), static_cast<std::uint32_t>(end)}};
}

std::string written_name(std::string_view name) {
  constexpr std::string_view kKeywords =
      " let type schema root as namespace marks labels single under expect sat valid empty contained in equivalent min "
      "max count where cpath true false mu down up right left any E A U EX EG EF AX AG AF ";
  const bool plain = !name.empty() && (name[0] < '0' || name[0] > '9') && skip_word(name, 0) == name.size() &&
                     kKeywords.find(" " + std::string(name) + " ") == std::string_view::npos;
  return plain ? std::string(name) : '"' + std::string(name) + '"';
}

}  // namespace mutlin::syntax
