#pragma once

#include <string>
#include <string_view>

namespace mutlin::text {

/// Whether a terminal or an editor acts on the character: a control, a line separator or a change of direction.
constexpr bool steers_display(char32_t code) {
  return code < 0x20 || (code >= 0x7F && code < 0xA0) || code == 0x61C || code == 0x200E || code == 0x200F ||
         (code >= 0x2028 && code <= 0x202E) || (code >= 0x2066 && code <= 0x2069);
}

/// One line, in which each such character is written as XML refers to it: &#x9B;. Stray bytes become U+FFFD.
std::string printable_line(std::string_view text);
/// The same, but for line feeds and tabs. The values in an XML document keep their meaning.
std::string printable_lines(std::string_view text);

}  // namespace mutlin::text
