#pragma once

#include <vector>

#include "base/integer.hpp"
#include "kernel/bdd/bdd.hpp"

// Binary saturating counters. Each operation takes a number of BDD operations that is linear in the width.
namespace mutlin::fixpoint {

/// A natural number that depends on BDD variables, from the least significant bit.
using Bits = std::vector<bdd::Bdd>;

bdd::Bdd reaches(bdd::Manager& manager, const Bits& number, const Integer& bound);
/// The sum, or `cap` if that is less.
Bits add_up_to(bdd::Manager& manager, const Bits& a, const Bits& b, const Integer& cap);

}  // namespace mutlin::fixpoint
