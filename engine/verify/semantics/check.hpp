#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>

#include "base/budget.hpp"
#include "read/syntax/ast.hpp"
#include "witness/witness.hpp"

// The direct semantics on a given tree. It shares no code with the front ends or the solver.
namespace mutlin::semantics {

struct Finding {
  bool shows = false;
  /// What the witness shows ("the first path selects /a/b[2]; the second does not"), or why it shows nothing.
  std::string sentence;
  std::optional<Integer> count;  ///< for `min` and `max`, the number of nodes that satisfy the counted formula
};

/// Why a document is not valid for `File::schemas[schema]`, or nothing if it is.
using Validator = std::function<std::optional<std::string>(std::uint32_t schema, const witness::Witness& document)>;

/// Whether the witness is a tree that the question admits, and a model, a counterexample or a candidate for it at
/// its focus and context. It is not expanded. Throws `Undecided` where there is no value to compute, as for `$x`.
Finding confirm(const syntax::File& file, const syntax::Question& question, const witness::Witness& witness,
                Budget& budget, const Validator& validator = {});

/// The same, at any focus and context. It tries each context of a path in turn, so it is for small trees.
Finding confirm_anywhere(const syntax::File& file, const syntax::Question& question, const witness::Witness& witness,
                         Budget& budget, const Validator& validator = {});

}  // namespace mutlin::semantics
