#pragma once

#include <cstdlib>

namespace mutlin::testing {

/// How many random cases a test runs: `quick`, times MUTLIN_EFFORT if that is set.
inline int cases(int quick) {
  const char* effort = std::getenv("MUTLIN_EFFORT");
  return quick * (effort == nullptr ? 1 : std::atoi(effort));
}

}  // namespace mutlin::testing
