#pragma once

#include <set>

#include "ask/realise/complete.hpp"
#include "encode/circuit/query.hpp"
#include "encode/schema/projection.hpp"
#include "witness/witness.hpp"

// Turns a model of a projection into a document, with real names, valid values and the required attributes.
// Merged states are bisimilar, so from the top down each node can take any real edge that agrees with the model.
// A repeat or a nest is followed until a real state recurs, so the cost does not depend on its count.
namespace mutlin::realise {

struct Lifted {
  Draft document;
  std::set<schema::Source> suspects;  ///< what it has so many of that a bound which was left out may be broken
};

/// `labelled` is the model with a label for each letter; its marks, focus and context are kept.
Lifted lift(const schema::Projection& projection, const circuit::Model& model, const witness::Witness& labelled);

}  // namespace mutlin::realise
