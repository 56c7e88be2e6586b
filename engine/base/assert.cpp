#include "base/assert.hpp"

#include <string>

#include "base/errors.hpp"

namespace mutlin {

void assertion_failed(const char* condition, const char* file, int line) {
  throw InternalError{std::string(file) + ':' + std::to_string(line) + ": an invariant is broken: " + condition};
}

}  // namespace mutlin
