#pragma once

#include <cstddef>
#include <optional>
#include <string_view>
#include <vector>

#include "syntax/ast.hpp"

namespace mutlin::syntax {

inline constexpr std::size_t kMaxInputBytes = std::size_t{16} << 20U;
inline constexpr unsigned kMaxNesting = 1000;
inline constexpr unsigned kMaxDigits = 100;

struct Parsed {
  File file;  ///< after an error, only its text and warnings may be used
  std::vector<InputError> errors;
};

/// Decodes, parses and checks a `.mut` file, in linear time. After an error it goes on at the next statement.
Parsed parse_all(std::string_view bytes);

/// The same, but throws the first error.
File parse(std::string_view bytes);

}  // namespace mutlin::syntax
