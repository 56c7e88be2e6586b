#pragma once

#include <cstdint>
#include <string>
#include <vector>

// What the stages throw. The public functions catch all three and return them as values.
namespace mutlin {

/// A range of bytes in a text that has been decoded to UTF-8.
struct Span {
  std::uint32_t begin = 0;
  std::uint32_t end = 0;
};

/// Bad input, in the user's terms.
struct InputError {
  struct Note {
    std::string message;
    Span span;
  };

  std::string message;
  Span span;  ///< in the problem's text
  std::vector<Note> notes;
  /// For a fault in another file, such as a schema or a document: its name, and the place there, counted from 1.
  std::string file;
  std::uint32_t line = 0;
  std::uint32_t column = 0;
};

/// The answer is `unknown`: a limit was reached, or something is not modelled.
struct Undecided {
  std::string reason;
};

/// A fault of ours, such as a witness that fails its check. It never becomes an answer.
struct InternalError {
  std::string message;
};

}  // namespace mutlin
