#include "values/characters.hpp"

#include "text/utf8.hpp"

namespace mutlin::values {

bool is_xml_text(std::string_view value) {
  for (std::size_t at = 0; at < value.size();) {
    if (!text::is_xml_char(text::next_code_point(value, at))) return false;
  }
  return true;
}

std::string_view trimmed(std::string_view text) {
  while (!text.empty() && is_space(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_space(text.back())) text.remove_suffix(1);
  return text;
}

std::string normalised(std::string_view text, WhiteSpace white_space) {
  if (white_space == WhiteSpace::Preserve) return std::string(text);
  const bool collapse = white_space == WhiteSpace::Collapse;
  std::string result;
  for (const char c : collapse ? trimmed(text) : text) {
    if (!is_space(c)) {
      result += c;
    } else if (!collapse || result.back() != ' ') {
      result += ' ';
    }
  }
  return result;
}

std::vector<std::string_view> words_of(std::string_view text) {
  std::vector<std::string_view> words;
  for (text = trimmed(text); !text.empty(); text = trimmed(text.substr(words.back().size()))) {
    words.push_back(text.substr(0, text.find_first_of(" \t\n\r")));
  }
  return words;
}

}  // namespace mutlin::values
