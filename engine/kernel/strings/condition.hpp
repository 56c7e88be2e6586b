#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "kernel/strings/partition.hpp"
#include "kernel/strings/regexes.hpp"

// XPath's string functions of one value, with literals for their other arguments.
namespace mutlin::strings {

/// A function from a string to a string, or for `Tokens` to several.
struct Edit {
  enum class Kind : std::uint8_t {
    Normalise,
    Upper,
    Lower,
    Translate,  ///< from `first` to `second`
    Substring,  ///< `take` characters after the first `skip`
    Before,     ///< the first `first`
    After,
    Surround,  ///< `first` before it, and `second` after
    Tokens,    ///< the regular expression `first` parts them; see `can_tokenise`
  };

  Kind kind = Kind::Normalise;
  std::string first;
  std::string second;
  Count skip = 0;
  Count take = kUnbounded;

  std::vector<std::string> apply(std::string_view text) const;
  bool operator==(const Edit&) const = default;
};

/// Whether a separator is a literal, one character of a class, or a run of those.
bool can_tokenise(const std::string& separator);
/// Whether the regular expression is right, and has an automaton.
bool can_match(const std::string& pattern, const std::string& flags);
/// Whether it is a built-in type whose casts are decided.
bool can_cast(std::string_view type);

/// Some result of the edits, applied in turn, has a property.
struct Condition {
  enum class Kind : std::uint8_t {
    Among,    ///< it is one of the texts
    Outside,  ///< it is none of them
    Contains,
    StartsWith,
    EndsWith,
    Inside,  ///< the text contains it
    StartOf,
    EndOf,
    Matches,   ///< the first text, with the second as flags
    Castable,  ///< as the type that the text names
    // These compare. What is no number is NaN.
    Length,   ///< with `number`
    Number,   ///< as XPath 1.0 reads it, with `number`
    Double,   ///< as XPath 2 reads it, with `number`
    Decimal,  ///< with the text
  };

  Kind kind = Kind::Among;
  std::vector<std::string> texts;
  Comparison comparison = Comparison::Equal;
  double number = 0;
  std::vector<Edit> edits;

  bool holds(std::string_view text) const;
};

/// One of the simple kinds of test, if that will do.
Test test_of(Condition condition);

}  // namespace mutlin::strings
