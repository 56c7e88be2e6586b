#pragma once

#include <string>
#include <string_view>

namespace mutlin::witness {

/// The text as a JSON string. Control characters are escaped, so it is safe on a terminal too.
inline std::string in_quotes(std::string_view text) {
  constexpr std::string_view kHex = "0123456789abcdef";
  std::string out = "\"";
  for (std::size_t at = 0; at < text.size(); ++at) {
    auto byte = static_cast<unsigned char>(text[at]);
    const bool high_control = byte == 0xC2 && at + 1 < text.size() && static_cast<unsigned char>(text[at + 1]) < 0xA0;
    if (high_control) byte = static_cast<unsigned char>(text[++at]);
    if (byte == '\n') {
      out += "\\n";
    } else if (high_control || byte < 0x20 || byte == 0x7F) {
      out.append("\\u00").append(1, kHex[byte / 16]).append(1, kHex[byte % 16]);
    } else {
      if (byte == '"' || byte == '\\') out += '\\';
      out += text[at];
    }
  }
  return out + '"';
}

}  // namespace mutlin::witness
