#pragma once

#include <functional>

#include "base/budget.hpp"
#include "encode/alphabet/alphabet.hpp"
#include "encode/circuit/query.hpp"

namespace mutlin::realise {

/// Makes a small model shallower and wider, with the same nodes, for as long as it stays a witness.
void spread(circuit::Model& model, const alphabet::Alphabet& alphabet,
            const std::function<bool(const circuit::Model&)>& is_witness, Budget& budget);

}  // namespace mutlin::realise
