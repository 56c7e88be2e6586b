#pragma once

// Invariants are checked in the builds that have the tests, and cost nothing in the others.
namespace mutlin {

#ifdef MUTLIN_ASSERTIONS
inline constexpr bool kAssertions = true;
#define MUTLIN_THIS_FILE __FILE__
#else
inline constexpr bool kAssertions = false;
// With a path in the preprocessed text, ccache would not serve another clone.
#define MUTLIN_THIS_FILE ""
#endif

/// Throws `InternalError`.
[[noreturn]] void assertion_failed(const char* condition, const char* file, int line);

}  // namespace mutlin

/// The condition must not tick a budget: steps steer the searches, and both builds are to give the same witness.
#define MUTLIN_ASSERT(...)                          \
  (!::mutlin::kAssertions || (__VA_ARGS__) ? void() \
                                           : ::mutlin::assertion_failed(#__VA_ARGS__, MUTLIN_THIS_FILE, __LINE__))
