#pragma once

#include <cstddef>
#include <optional>
#include <string>

#include "base/budget.hpp"
#include "read/syntax/ast.hpp"

namespace mutlin::exports {

/// The statements as they were typed, in the notation of the paper, for any LaTeX document. With a question, only
/// that one and the definitions that hold for it.
std::string to_latex(const syntax::File& file, std::optional<std::size_t> question, Budget& budget);

}  // namespace mutlin::exports
