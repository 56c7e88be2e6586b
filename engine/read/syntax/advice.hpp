#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "base/errors.hpp"

// What an error says about a known slip.
namespace mutlin::syntax {

/// "expected WHAT, found …" for the token at `offset`. If an earlier word is to blame, the error stands there.
InputError unexpected(std::string_view typed, std::string_view plain, std::size_t offset, std::string_view what,
                      bool in_xpath);

/// For a word that is used as an operator or a function, and is none. Empty if nothing is known of it.
std::string advice_on_word(std::string_view word);
/// For a word that stands where a number must.
std::string advice_on_number(std::string_view word);

/// Whether two words differ only in case, or, if they are not short, by one letter or a swap of two.
bool is_near_miss(std::string_view word, std::string_view meant);

}  // namespace mutlin::syntax
