#pragma once

#include <string>
#include <string_view>

namespace mutlin::text {

/// The command for a Greek letter in mathematics, without its backslash; empty if it has none.
std::string_view greek_command(char32_t letter);

/// Text that prints as itself in a typewriter font, with no package. A letter that pdfLaTeX has no sign for prints
/// there as its code point, and as itself in XeLaTeX and LuaLaTeX.
std::string latex_escaped(std::string_view text);

}  // namespace mutlin::text
