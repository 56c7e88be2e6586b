#include "core/simplify.hpp"

namespace mutlin::core {

void simplify(Circuit& circuit, const std::vector<Signal>& roots) {
  const std::vector<Term> cone = cone_of(circuit, roots);
  merge_equal_tests(circuit, cone);
  fold_constants(circuit, cone);
  merge_twins(circuit, roots);
}

}  // namespace mutlin::core
