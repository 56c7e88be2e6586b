#pragma once

#include <cstddef>
#include <cstdint>
#include <string>

#include "base/budget.hpp"
#include "read/syntax/ast.hpp"

// A question, written in another language.
namespace mutlin::exports {

enum class Target : std::uint8_t {
  Formula,   ///< pure μTLIN: names, connectives, single steps, fixpoints and global counts
  Unfolded,  ///< the plain two-way μ-calculus, which has no counts
  Mona,      ///< a program for MONA, in WS2S
};

inline constexpr std::size_t kMaxOutputBytes = std::size_t{4} << 20U;
inline constexpr std::int64_t kLargestUnfolded = 100;
inline constexpr std::int64_t kLargestForMona = 5000;

/// A formula comes as `.mut` text that has the same answer, and the texts of a file's questions may be joined.
/// Throws `Undecided`, with the reason, for a question that the target cannot state within these limits.
std::string translate(const syntax::File& file, std::size_t question, Target target, Budget& budget);

}  // namespace mutlin::exports
