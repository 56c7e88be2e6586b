#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "kernel/ilp/form.hpp"

namespace mutlin::ilp {

/// A smaller program with the same optimum, and the way back from its solutions.
struct Presolved {
  /// lower <= form <= upper. The coefficients have no common factor, and the first is positive.
  struct Range {
    Form form;
    std::optional<Integer> lower;
    std::optional<Integer> upper;
  };

  std::vector<Range> ranges;
  Form minimise;
  std::vector<std::uint32_t> origin;  ///< for each variable here, the one of the program that it adds to
  std::vector<Integer> offset;        ///< for each variable of the program, its value when all here are zero
};

/// Nothing if the program turns out to have no solution.
std::optional<Presolved> presolve(const Program& program, Budget& budget);

}  // namespace mutlin::ilp
