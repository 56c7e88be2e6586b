#include "encode/circuit/simplify.hpp"

namespace mutlin::circuit {

void simplify(Circuit& circuit, const std::vector<Signal>& roots) {
  factor_wide_disjunctions(circuit, cone_of(circuit, roots));
  const std::vector<Term> cone = cone_of(circuit, roots);
  merge_equal_tests(circuit, cone);
  fold_constants(circuit, cone);
  merge_twins(circuit, roots);
}

}  // namespace mutlin::circuit
