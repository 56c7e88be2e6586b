#pragma once

#include "encode/circuit/query.hpp"
#include "encode/question/encoding.hpp"

namespace mutlin::decide {

/// Narrows the query so that its models look different from this one, which is a model of the same question.
void exclude(question::Encoding& encoding, const circuit::Model& model);

}  // namespace mutlin::decide
