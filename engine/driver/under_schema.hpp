#pragma once

#include "driver/decide.hpp"
#include "driver/schema_files.hpp"

// Decides a question whose trees must be valid, by refinement. The solver is given a projection of the schema that
// admits every valid document, and more. If it finds no model, there is none. If its model can be made a valid document
// that the checker confirms, that is a witness, and an optimal one. Otherwise what the model got wrong is added.
// Invariant: an answer without a witness comes from a loose projection, and `unbounded` from a narrow one.
namespace mutlin::driver {

/// A schema stands after `under`, or as the operand that must match. Throws `Undecided`.
void decide_under_schema(SchemaFiles& schemas, const syntax::Question& question, Verdict& verdict);

}  // namespace mutlin::driver
