#pragma once

#include <vector>

#include "arith/program.hpp"
#include "counting/grammar.hpp"

namespace mutlin::counting {

/// `form` over variables that say how often each rule is used.
std::vector<arith::Term> terms_of(const Grammar& grammar, const Form& form);
arith::Constraint constraint_of(const Grammar& grammar, const Inequality& inequality);

/// Solves `program`, which has one variable for each rule, among the uses that some forest of derivations has. The
/// program says how many roots there are. If it is unbounded, the values plus any multiple of the ray are such uses.
arith::Solution solve_flow(const Grammar& grammar, arith::Program program, Budget& budget);

}  // namespace mutlin::counting
