#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace mutlin::text {

/// What `next_code_point` gives for bytes that are not UTF-8. It is no code point.
inline constexpr char32_t kInvalid = 0xFFFFFFFF;

void append_utf8(std::string& text, char32_t code_point);

/// The code point at `offset`, which is inside the text and moves past it. A stray byte gives `kInvalid`.
char32_t next_code_point(std::string_view text, std::size_t& offset);

bool is_utf8(std::string_view text);
std::size_t count_code_points(std::string_view text);
constexpr bool is_continuation(char byte) { return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U; }

/// As Unicode writes it: U+00A0.
std::string code_point_name(char32_t code_point);

/// The productions Char, NameStartChar and NameChar of XML 1.0, fifth edition. The last two leave out the colon.
bool is_xml_char(char32_t code_point);
bool is_xml_name_start(char32_t code_point);
bool is_xml_name_char(char32_t code_point);
/// Whether the text is an XML name without a colon.
bool is_ncname(std::string_view text);

}  // namespace mutlin::text
