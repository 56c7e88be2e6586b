#include "base/answer.hpp"

#include <array>

namespace mutlin {

std::string Answer::to_string() const {
  constexpr std::array kWords{"unknown", "yes", "no", "", "unbounded", "none"};
  return kind == Number ? number.to_string() : kWords[kind];
}

}  // namespace mutlin
