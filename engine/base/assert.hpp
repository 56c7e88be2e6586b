#pragma once

// Invariants are checked in the builds that have the tests, and cost nothing in the others.
namespace mutlin {

#ifdef MUTLIN_ASSERTIONS
inline constexpr bool kAssertions = true;
#else
inline constexpr bool kAssertions = false;
#endif

/// Throws `InternalError`.
[[noreturn]] void assertion_failed(const char* condition, const char* file, int line);

}  // namespace mutlin

/// The condition must not tick a budget: steps steer the searches, and both builds are to give the same witness.
#define MUTLIN_ASSERT(...) \
  (!::mutlin::kAssertions || (__VA_ARGS__) ? void() : ::mutlin::assertion_failed(#__VA_ARGS__, __FILE__, __LINE__))
