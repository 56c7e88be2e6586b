#pragma once

#include <vector>

#include "kernel/ilp/program.hpp"
#include "solve/parikh/grammar.hpp"

namespace mutlin::parikh {

/// `form` over variables that say how often each rule is used.
std::vector<ilp::Term> terms_of(const CountingGrammar& grammar, const Form& form);
ilp::Constraint constraint_of(const CountingGrammar& grammar, const Inequality& inequality);

/// Solves `program`, which has one variable for each rule, among the uses that some forest of derivations has. The
/// program says how many roots there are. If it is unbounded, the values plus any multiple of the ray are such uses.
ilp::Solution solve_flow(const CountingGrammar& grammar, ilp::Program program, Budget& budget);

}  // namespace mutlin::parikh
