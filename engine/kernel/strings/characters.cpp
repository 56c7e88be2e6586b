#include "kernel/strings/characters.hpp"

#include <algorithm>

#include "base/text/utf8.hpp"

namespace mutlin::strings {

bool is_xml_text(std::string_view value) {
  for (std::size_t at = 0; at < value.size();) {
    if (!text::is_xml_char(text::next_code_point(value, at))) return false;
  }
  return true;
}

std::string normalised(std::string_view text, WhiteSpace white_space) {
  if (white_space == WhiteSpace::Collapse) return text::collapsed(text);
  std::string result(text);
  if (white_space == WhiteSpace::Replace) std::replace_if(result.begin(), result.end(), is_space, ' ');
  return result;
}

}  // namespace mutlin::strings
