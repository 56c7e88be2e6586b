#pragma once

#include "encode/circuit/query.hpp"
#include "encode/question/encoding.hpp"
#include "witness/witness.hpp"

namespace mutlin::realise {

/// The model with a label for each letter. An element's `value` is the string value that it should have.
witness::Witness labelled(const syntax::Question& question, const question::Encoding& encoding,
                          const circuit::Model& model);

/// Gives the attributes of each element distinct names, and adds the text that gives elements their string values,
/// where the text of their children allows it. Only with `pad` is text added to keep an element's value from passing
/// a test that a descendant's text passes: it is rarely needed, and clutters the witness.
void realise(witness::Witness& witness, const alphabet::Alphabet& alphabet, bool pad, Budget& budget);

}  // namespace mutlin::realise
