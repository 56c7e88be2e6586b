#pragma once

#include <string>
#include <vector>

#include "read/schema/reading.hpp"

namespace mutlin::schema::rng {

/// A token of RELAX NG's compact syntax.
struct Token {
  enum class Kind : std::uint8_t {
    Word,        ///< a keyword or an identifier
    Escaped,     ///< an identifier written with a backslash
    Prefixed,    ///< `prefix:local` or `prefix:*`
    Literal,     ///< without its quotes
    Sign,        ///< punctuation
    Annotation,  ///< all that stands between square brackets
    End,
  };

  Kind kind = Kind::End;
  std::string text;
  Place place;
};

/// The last is `End`.
std::vector<Token> tokenise(Reading& reading, const xml::File& file);

}  // namespace mutlin::schema::rng
