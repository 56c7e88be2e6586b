#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "mutlin/solve.hpp"

// Questions in other notations.
namespace mutlin {

/// μTLIN without paths, types or grades; the plain μ-calculus, with the counts unfolded; a program for MONA; or the
/// text as it was typed, typeset.
enum class Target : std::uint8_t { Formula, Unfolded, Mona, Latex };

struct Translation {
  std::vector<Diagnostic> diagnostics;
  std::string text;    ///< each question that the target can state, or only `options.question`
  std::string reason;  ///< why one is left out
  /// For `options.question`: what the solver reads across an edge, and the equations of the signals that are named.
  std::vector<std::string> lean;
  std::vector<std::string> equations;
};

Translation translation(std::string_view text, Target target = Target::Formula, const Options& options = {});

std::string to_json(const Translation& translation);

}  // namespace mutlin
