#pragma once

#include <string>
#include <string_view>

// The grammar reads a plainer copy of the text. It has the same length, so that a span means the same in both.
namespace mutlin::syntax {

/// Pads a token whose plain spelling is shorter than the typed one. No UTF-8 text has this byte.
inline constexpr char kFiller = '\xFF';

/// LaTeX's commands, mathematical italics and the rarer signs become those that the grammar knows, and `′` becomes
/// `'`. Comments, quoted names and XPaths stay as they are.
std::string spelled_plainly(std::string_view typed);

/// The name that a word of the plain text stands for.
std::string name_of_word(std::string_view word);

/// Blanks the parentheses that only group a long chain of one operator pair by pair, so that it does not nest.
void flatten_chains(std::string& plain);

}  // namespace mutlin::syntax
