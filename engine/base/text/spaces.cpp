#include "base/text/spaces.hpp"

namespace mutlin::text {

std::string_view trimmed(std::string_view text) {
  while (!text.empty() && is_space(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_space(text.back())) text.remove_suffix(1);
  return text;
}

std::vector<std::string_view> words_of(std::string_view text) {
  std::vector<std::string_view> words;
  for (text = trimmed(text); !text.empty(); text = trimmed(text.substr(words.back().size()))) {
    words.push_back(text.substr(0, text.find_first_of(" \t\n\r")));
  }
  return words;
}

std::string collapsed(std::string_view text) {
  std::string result;
  for (const char c : trimmed(text)) {
    if (!is_space(c) || result.back() != ' ') result += is_space(c) ? ' ' : c;
  }
  return result;
}

}  // namespace mutlin::text
