#pragma once

#include "ask/decide/inquiry.hpp"
#include "base/answer.hpp"

namespace mutlin::decide {

/// Holds an answer that no witness proves against small trees, or for `unbounded`, asks for a tree with a large count.
/// Throws `InternalError` if the answer is wrong.
void cross_check(Inquiry& inquiry, const syntax::Question& question, const Answer& answer);

}  // namespace mutlin::decide
