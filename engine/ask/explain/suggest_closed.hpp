#pragma once

#include <string>

#include "ask/explain/explain.hpp"

namespace mutlin::explain {

/// For a question under a schema that has a witness: a warning if each witness needs wildcard content, as that of a
/// misspelt name does, with what may have been meant. Empty if there is nothing to warn of.
std::string warn_of_wildcards(syntax::File& file, const syntax::Question& question, const Options& options,
                              Budget& budget);

}  // namespace mutlin::explain
