#pragma once

#include "base/answer.hpp"
#include "read/schema/model.hpp"
#include "verify/semantics/check.hpp"

// A net for the answers that have no witness. Small trees are held against the answer by the checker alone, with no
// encoding and no solver. To find none proves nothing.
// Cost: a fixed number of trees, each within a fixed number of steps.
namespace mutlin::refute {

struct Claim {
  const syntax::File& file;
  const syntax::Question& question;
  Answer answer;                               ///< that there is no witness, or for `min` and `max`, no better one
  std::vector<const schema::Schema*> schemas;  ///< those of the question, to draw documents from
  semantics::Validator validator;
};

/// Throws `InternalError`, with the tree, if one refutes the claim.
void try_to_refute(const Claim& claim, Budget& budget);

}  // namespace mutlin::refute
