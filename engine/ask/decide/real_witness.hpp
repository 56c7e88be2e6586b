#pragma once

#include "ask/decide/decide.hpp"
#include "ask/decide/inquiry.hpp"

namespace mutlin::repair {

/// For an `unknown` with a candidate that the checker did not take, as when an XPath has a join or a sum: looks for a
/// document that it does take, and then makes that the verdict. It throws no `Undecided`.
void find_real_witness(decide::Inquiry& inquiry, const syntax::Question& question, decide::Verdict& verdict);

}  // namespace mutlin::repair
