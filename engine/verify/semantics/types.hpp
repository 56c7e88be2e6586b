#pragma once

#include <string>

#include "verify/semantics/check.hpp"
#include "verify/semantics/formulas.hpp"
#include "verify/semantics/tree.hpp"

namespace mutlin::semantics {

struct Membership {
  bool member = false;
  std::string reason;  ///< why not, if a schema has said so
};

/// Whether the forest below the document node has the type. `tree` is a layout of `witness`.
Membership has_type(const syntax::File& file, syntax::TypeId type, const IsMark& is_mark,
                    const witness::Witness& witness, Tree& tree, const Validator& validator);

/// The elements whose subtrees have the type.
Set subtrees_of_type(const syntax::File& file, syntax::TypeId type, const IsMark& is_mark, Tree& tree);

}  // namespace mutlin::semantics
