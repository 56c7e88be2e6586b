#pragma once

#include <string>

#include "base/budget.hpp"
#include "read/syntax/ast.hpp"

namespace mutlin::exports {

struct FormulaText {
  std::string text;
  bool exact = true;  ///< false if something that is not modelled was left free
};

/// A question about one formula of pure μTLIN, in logic mode, that has the same answer. With `unfold` it has no count.
FormulaText to_formula(const syntax::File& file, std::size_t question, bool unfold, Budget& budget);

}  // namespace mutlin::exports
