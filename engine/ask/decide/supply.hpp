#pragma once

#include "encode/schema/projection.hpp"

// IDs must differ, so a type of IDs with finitely many values bounds how many elements can have one.
namespace mutlin::decide {

/// The IDs whose values may run out, and which a document can have any number of.
std::set<schema::Source> scarce_ids(const schema::Grammar& grammar);

/// Where each element of some names needs an ID of a type with few values, requires that there are no more of them.
void require_enough_ids(const schema::Grammar& grammar, circuit::Circuit& circuit, const alphabet::Alphabet& alphabet);

}  // namespace mutlin::decide
