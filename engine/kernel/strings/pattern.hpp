#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "kernel/strings/regexes.hpp"

namespace mutlin::strings {

/// Reads a regular expression of XML Schema 1.0. Throws an `InputError` that says what is wrong, and where in it.
Term parse_pattern(Regexes& terms, std::string_view source);

/// A pattern with an automaton of its own, which grows as it is used. Copies share it.
class Pattern {
 public:
  /// Throws as `parse_pattern` does.
  explicit Pattern(std::string source);

  const std::string& source() const;
  bool matches(std::string_view value) const;

 private:
  struct Automaton;
  std::shared_ptr<Automaton> automaton_;
};

}  // namespace mutlin::strings
