#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

// White space and characters, as XML sees them.
namespace mutlin::values {

enum class WhiteSpace : std::uint8_t { Preserve, Replace, Collapse };
inline constexpr std::array<std::string_view, 3> kWhiteSpaceNames = {"preserve", "replace", "collapse"};

constexpr bool is_space(char32_t c) { return c == ' ' || c == '\t' || c == '\n' || c == '\r'; }
constexpr bool is_digit(char32_t c) { return c >= '0' && c <= '9'; }

/// Whether a document can hold this string.
bool is_xml_text(std::string_view value);

std::string_view trimmed(std::string_view text);
std::string normalised(std::string_view text, WhiteSpace white_space);
std::vector<std::string_view> words_of(std::string_view text);

}  // namespace mutlin::values
