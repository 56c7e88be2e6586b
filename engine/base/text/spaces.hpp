#pragma once

#include <string>
#include <string_view>
#include <vector>

// White space, as XML sees it.
namespace mutlin::text {

constexpr bool is_space(char32_t c) { return c == ' ' || c == '\t' || c == '\n' || c == '\r'; }

std::string_view trimmed(std::string_view text);
std::vector<std::string_view> words_of(std::string_view text);
/// With no white space at its ends, and one space for each run inside.
std::string collapsed(std::string_view text);

}  // namespace mutlin::text
