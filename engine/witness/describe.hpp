#pragma once

#include <string>

#include "witness/names.hpp"

namespace mutlin::witness {

/// What a node carries, on one line, for people.
std::string described(const Witness& witness, const Names& names, const Label& label);
/// For a node that is the focus, the context or both.
std::string role_of(const Label& label);

}  // namespace mutlin::witness
