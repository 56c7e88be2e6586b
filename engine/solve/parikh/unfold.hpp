#pragma once

#include <functional>

#include "base/forest.hpp"
#include "solve/parikh/derivation.hpp"

namespace mutlin::parikh {

/// One member of a class.
using State = std::uint32_t;

struct Step {
  Letter letter = 0;
  State child = 0;
  State next = 0;
};

/// How a state takes the rule with the given source. Every member of a class can take each of its rules.
using Stepper = std::function<Step(State, std::uint32_t source)>;

/// The forest below the root of a closed derivation, when the root is in state `start`.
Forest unfold(const Derivations& derivations, TermId root, State start, const Stepper& step, Budget& budget);

}  // namespace mutlin::parikh
