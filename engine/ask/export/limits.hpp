#pragma once

#include <string>

#include "ask/export/translate.hpp"
#include "base/errors.hpp"

namespace mutlin::exports {

inline void check_size(std::size_t bytes) {
  if (bytes > kMaxOutputBytes) {
    throw Undecided{"the translation would take more than " + std::to_string(kMaxOutputBytes >> 20U) + " MB"};
  }
}

inline constexpr const char* kTooDeep = "the translation would nest too deeply";

/// Counts one level of a recursion for as long as it lives.
class Descent {
 public:
  explicit Descent(unsigned& depth) : depth_(depth) {
    if (depth_ == kDeepest) throw Undecided{kTooDeep};
    ++depth_;
  }
  Descent(const Descent&) = delete;
  Descent& operator=(const Descent&) = delete;
  ~Descent() { --depth_; }

 private:
  static constexpr unsigned kDeepest = 1500;
  unsigned& depth_;
};

}  // namespace mutlin::exports
