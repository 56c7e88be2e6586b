#pragma once

#include "base/budget.hpp"
#include "labels/alphabet.hpp"
#include "syntax/ast.hpp"

namespace mutlin::driver {

/// All the names, values and kinds of node that the question mentions.
labels::Vocabulary vocabulary_of(const syntax::File& file, const syntax::Question& question, Budget& budget);

}  // namespace mutlin::driver
