#pragma once

#include "base/budget.hpp"
#include "encode/alphabet/alphabet.hpp"
#include "read/syntax/ast.hpp"

namespace mutlin::question {

/// All the names, values and kinds of node that the question mentions.
alphabet::Vocabulary vocabulary_of(const syntax::File& file, const syntax::Question& question, Budget& budget);

}  // namespace mutlin::question
