#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "base/errors.hpp"

// The characters of the problem language, and how errors speak of them.
namespace mutlin::syntax {

/// Also the no-break and zero-width spaces that come with pasted text.
bool is_space(char32_t code_point);
/// A letter, a digit or `_`. The signs, such as μ, are none.
bool is_word_character(char32_t code_point);

/// The end of the spaces, and if `comments`, of the comments, that start at `offset`.
std::size_t skip_gap(std::string_view text, std::size_t offset, bool comments);
/// The end of the word characters, with single `-` between them and primes after them, that start at `offset`.
std::size_t skip_word(std::string_view text, std::size_t offset);
std::size_t skip_filler(std::string_view text, std::size_t offset);
/// The end of the comment, quoted name or XPath that starts at `offset`, which is inside the text.
std::size_t skip_verbatim(std::string_view text, std::size_t offset);
/// The end of the XML name without a colon that starts at `offset`.
std::size_t skip_ncname(std::string_view text, std::size_t offset);
/// Just after the next `;` that is in no comment, quoted name or XPath.
std::size_t skip_statement(std::string_view text, std::size_t offset);

/// The user's text in a message: quoted, and cut short if it is long.
std::string cited(std::string_view text);
std::string lower_case(std::string_view word);

}  // namespace mutlin::syntax
