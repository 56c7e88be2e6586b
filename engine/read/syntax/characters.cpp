#include "read/syntax/characters.hpp"

#include <algorithm>
#include <utility>

#include "base/text/utf8.hpp"
#include "read/syntax/parse.hpp"
#include "read/syntax/spellings.hpp"

namespace mutlin::syntax {
namespace {

template <typename Accepts>
std::size_t skip_while(std::string_view text, std::size_t offset, Accepts accepts) {
  for (std::size_t after = offset; after < text.size() && accepts(text::next_code_point(text, after));) offset = after;
  return offset;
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
  while (end > offset && end < text.size() && (text[end] == '-' || text[end] == '\'')) {
    const std::size_t further = skip_while(text, end + 1, is_word_character);
    if (further == end + 1 && text[end] == '-') break;
    end = further;
  }
  return end;
}

std::size_t skip_filler(std::string_view text, std::size_t offset) {
  while (offset < text.size() && text[offset] == kFiller) ++offset;
  return offset;
}

std::size_t skip_verbatim(std::string_view text, std::size_t offset) {
  const auto past = [&](std::size_t found) { return found < text.size() ? found + 1 : text.size(); };
  const char opener = text[offset];
  if (opener == '#' || opener == '`' || opener == '"')
    return past(text.find_first_of(opener == '#' ? "\n" : opener == '`' ? "`" : "\"\n", offset + 1));
  const std::string_view curly = opener == '\xE2' ? text.substr(offset, 3) : "";
  if (curly != "“" && curly != "„" && curly != "”") return offset;
  for (offset += 3; offset < text.size() && text[offset] != '"' && text[offset] != '\n'; ++offset) {
    if (text.substr(offset, 3) == "”") return offset + 3;
  }
  return past(offset);
}

std::size_t skip_ncname(std::string_view text, std::size_t offset) {
  std::size_t after = offset;
  if (offset == text.size() || !text::is_xml_name_start(text::next_code_point(text, after))) return offset;
  return skip_while(text, offset, [](char32_t next) { return text::is_xml_name_char(next) && !is_space(next); });
}

std::size_t skip_statement(std::string_view text, std::size_t offset) {
  while (offset < text.size() && text[offset] != ';') offset = std::max(offset + 1, skip_verbatim(text, offset));
  return std::min(offset + 1, text.size());
}

std::string lower_case(std::string_view word) {
  std::string lower(word);
  for (char& letter : lower) letter = letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter | 0x20) : letter;
  return lower;
}

std::string cited(std::string_view text) {
  std::size_t length = std::min<std::size_t>(text.size(), 60);
  while (length < text.size() && text::is_continuation(text[length])) --length;
  return "'" + std::string(text.substr(0, length)) + (length < text.size() ? "…'" : "'");
}

std::string written_name(std::string_view name) {
  constexpr std::string_view kKeywords =
      " let type schema root as namespace marks labels single under expect sat valid empty contained in equivalent min "
      "max count where cpath true false mu down up right left any E A U EX EG EF AX AG AF ";
  const std::string word = spelled_plainly(name);
  const bool plain = !name.empty() && (name[0] < '0' || name[0] > '9') &&
                     skip_filler(word, skip_word(word, 0)) == word.size() && name_of_word(word) == name &&
                     kKeywords.find(" " + std::string(name) + " ") == std::string_view::npos;
  return plain ? std::string(name) : '"' + std::string(name) + '"';
}

}  // namespace mutlin::syntax
