#pragma once

#include "encode/path/route.hpp"

namespace mutlin::path {

/// The same relation with fewer alternatives: those that differ in the test of one step become one.
Route merged(circuit::Circuit& circuit, Route route);

}  // namespace mutlin::path
