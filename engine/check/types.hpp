#pragma once

#include <string>

#include "check/check.hpp"
#include "check/formulas.hpp"
#include "check/tree.hpp"

namespace mutlin::check {

struct Membership {
  bool member = false;
  std::string reason;  ///< why not, if a schema has said so
};

/// Whether the forest below the document node has the type. `tree` is a layout of `witness`.
Membership has_type(const syntax::File& file, syntax::TypeId type, const IsMark& is_mark,
                    const witness::Witness& witness, Tree& tree, const Validator& validator);

}  // namespace mutlin::check
