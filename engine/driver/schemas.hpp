#pragma once

#include "driver/decide.hpp"

namespace mutlin::driver {

/// Whether a schema is an operand of the question, or stands after its `under`.
bool uses_schema(const syntax::File& file, const syntax::Question& question);

/// Fills in the verdict. Throws `Undecided`, and may leave a candidate in the verdict.
void decide_with_schemas(const syntax::File& file, const syntax::Question& question, const Options& options,
                         Budget& budget, Verdict& verdict);

}  // namespace mutlin::driver
