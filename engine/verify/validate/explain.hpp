#pragma once

#include <vector>

#include "verify/validate/validate.hpp"

namespace mutlin::validate {

/// The first `most` reasons why a document is not valid, in its order; each `letter` is the node at fault. After a
/// child that is out of place, its siblings are checked each by itself. IDs and keys are checked once all else is
/// right, up to their first failure. Throws `Undecided` as `find_failure` does. Cost: linear in the document.
std::vector<Failure> find_failures(const schema::Schema& schema, const xml::Document& document, std::size_t most,
                                   Budget& budget);

/// Whether the names and values of a witness are right. It is quicker than `find_failure`, which has to say why not.
bool has_valid_shape(const schema::Schema& schema, const witness::Witness& witness, Budget& budget, Matcher& shared);

}  // namespace mutlin::validate
