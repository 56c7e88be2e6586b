#pragma once

#include <cstdint>
#include <optional>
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

/// The time is up, or a stop was asked for. Nothing else is to be tried.
struct Stopped : Undecided {};

/// Runs `work`, and gives the reason if it is `Undecided`. A stop passes through.
template <typename Work>
std::optional<std::string> obstacle_to(const Work& work) {
  try {
    work();
    return std::nullopt;
  } catch (const Stopped&) {
    throw;
  } catch (Undecided& undecided) {
    return std::move(undecided.reason);
  }
}

/// A fault of ours, such as a witness that fails its check. It never becomes an answer.
struct InternalError {
  std::string message;
};

}  // namespace mutlin
