#include "base/text/utf8.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace mutlin::text {

void append_utf8(std::string& text, char32_t code_point) {
  if (code_point < 0x80) {
    text += static_cast<char>(code_point);
    return;
  }
  unsigned following = 1;
  if (code_point >= 0x800) following = code_point >= 0x10000 ? 3 : 2;
  text += static_cast<char>((0xFF80U >> following) | (code_point >> (6 * following)));
  while (following-- > 0) text += static_cast<char>(0x80U | ((code_point >> (6 * following)) & 0x3FU));
}

char32_t next_code_point(std::string_view text, std::size_t& offset) {
  const auto first = static_cast<unsigned char>(text[offset++]);
  if (first < 0x80) return first;
  if (first < 0xC2 || first > 0xF4) return kInvalid;
  unsigned following = 1;
  if (first >= 0xE0) following = first >= 0xF0 ? 3 : 2;
  if (text.size() - offset < following) return kInvalid;
  char32_t value = first & (0x3FU >> following);
  for (const char byte : text.substr(offset, following)) {
    if (!is_continuation(byte)) return kInvalid;
    value = (value << 6U) | (static_cast<unsigned char>(byte) & 0x3FU);
  }
  constexpr std::array<char32_t, 4> kLeast{0, 0x80, 0x800, 0x10000};
  if (value < kLeast[following] || value > 0x10FFFF || (value >= 0xD800 && value <= 0xDFFF)) return kInvalid;
  offset += following;
  return value;
}

bool is_utf8(std::string_view text) {
  for (std::size_t offset = 0; offset < text.size();) {
    if (next_code_point(text, offset) == kInvalid) return false;
  }
  return true;
}

std::size_t count_code_points(std::string_view text) {
  return text.size() - static_cast<std::size_t>(std::count_if(text.begin(), text.end(), is_continuation));
}

std::string code_point_name(char32_t code_point) {
  std::string digits;
  for (; code_point != 0 || digits.size() < 4; code_point >>= 4U) {
    digits.insert(digits.begin(), "0123456789ABCDEF"[code_point & 0xFU]);
  }
  return "U+" + digits;
}

bool is_xml_char(char32_t code_point) {
  if (code_point < 0x20) return code_point == '\t' || code_point == '\n' || code_point == '\r';
  return code_point < 0xD800 || (code_point >= 0xE000 && code_point <= 0xFFFD) ||
         (code_point >= 0x10000 && code_point <= 0x10FFFF);
}

bool is_xml_name_start(char32_t code_point) {
  if (code_point < 0x80) return ((code_point | 0x20U) >= 'a' && (code_point | 0x20U) <= 'z') || code_point == '_';
  static constexpr std::pair<char32_t, char32_t> kRanges[] = {
      {0xC0, 0xD6},     {0xD8, 0xF6},     {0xF8, 0x2FF},    {0x370, 0x37D},   {0x37F, 0x1FFF},  {0x200C, 0x200D},
      {0x2070, 0x218F}, {0x2C00, 0x2FEF}, {0x3001, 0xD7FF}, {0xF900, 0xFDCF}, {0xFDF0, 0xFFFD}, {0x10000, 0xEFFFF}};
  return std::any_of(std::begin(kRanges), std::end(kRanges),
                     [&](const auto& range) { return code_point >= range.first && code_point <= range.second; });
}

bool is_xml_name_char(char32_t code_point) {
  return is_xml_name_start(code_point) || (code_point >= '0' && code_point <= '9') || code_point == '-' ||
         code_point == '.' || code_point == 0xB7 || (code_point >= 0x300 && code_point <= 0x36F) ||
         code_point == 0x203F || code_point == 0x2040;
}

bool is_ncname(std::string_view text) {
  std::size_t offset = 0;
  if (text.empty() || !is_xml_name_start(next_code_point(text, offset))) return false;
  while (offset < text.size()) {
    if (!is_xml_name_char(next_code_point(text, offset))) return false;
  }
  return true;
}

}  // namespace mutlin::text
