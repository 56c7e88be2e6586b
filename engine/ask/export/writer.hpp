#pragma once

#include <string>
#include <vector>

#include "ask/export/formula_graph.hpp"

namespace mutlin::exports {

struct Written {
  std::string lets;                   ///< the statements that the formulas need
  std::vector<std::string> formulas;  ///< one for each root
};

/// The text of some terms. `tag` goes into the name of each `let`.
Written write_formulas(const FormulaGraph& terms, const std::vector<Literal>& roots, const std::string& tag,
                       Budget& budget);

}  // namespace mutlin::exports
