#pragma once

#include "ask/decide/decide.hpp"
#include "ask/decide/inquiry.hpp"

namespace mutlin::decide {

/// Whether a schema is an operand of the question, or stands after its `under`.
bool uses_schema(const syntax::File& file, const syntax::Question& question);

/// Fills in the verdict. Throws `Undecided`, and may leave a candidate in the verdict.
void decide_with_schemas(Inquiry& inquiry, const syntax::Question& question, Verdict& verdict);

}  // namespace mutlin::decide
