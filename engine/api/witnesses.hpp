#pragma once

#include "ask/decide/decide.hpp"

namespace mutlin::api {

/// The verdict, with up to `most` witnesses listed by size. Its own witness is the first of them.
decide::Verdict decide_and_list(const syntax::File& file, const syntax::Question& question, unsigned most,
                                const Options& options, Budget& budget);

}  // namespace mutlin::api
