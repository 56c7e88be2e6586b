#pragma once

#include <optional>
#include <string>

#include "base/budget.hpp"
#include "read/syntax/ast.hpp"

namespace mutlin::exports {

/// A WS2S program that is satisfiable exactly if the question has a witness. Nothing for an XPath that sees more than
/// elements and their names, which must go through a formula first.
std::optional<std::string> to_mona(const syntax::File& file, const syntax::Question& question, Budget& budget);

}  // namespace mutlin::exports
