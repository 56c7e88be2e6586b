#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "base/text/spaces.hpp"

// White space and characters, as XML sees them.
namespace mutlin::strings {

enum class WhiteSpace : std::uint8_t { Preserve, Replace, Collapse };
inline constexpr std::array<std::string_view, 3> kWhiteSpaceNames = {"preserve", "replace", "collapse"};

using text::is_space;
using text::trimmed;
using text::words_of;

constexpr bool is_digit(char32_t c) { return c >= '0' && c <= '9'; }

/// Whether a document can hold this string.
bool is_xml_text(std::string_view value);

std::string normalised(std::string_view text, WhiteSpace white_space);

}  // namespace mutlin::strings
