#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "kernel/strings/regexes.hpp"

namespace mutlin::strings {

/// A regular expression of XPath: that of XML Schema, unanchored, with `^`, `$`, reluctant repeats, back-references
/// and flags.
class XPathRegex {
 public:
  /// Where the whole match and each group begin and end.
  using Match = std::vector<std::pair<std::size_t, std::size_t>>;

  /// Throws `InputError` if it is wrong, and `Undecided` for the flag `i` with a negated class.
  XPathRegex(Regexes& terms, std::string_view source, std::string_view flags);

  /// The leftmost match from `from` on, by backtracking, which ticks the budget.
  std::optional<Match> find(std::u32string_view text, std::size_t from) const;

  /// The strings that have a match. Nothing with a back-reference, the flag `m`, or an anchor in a repeat.
  std::optional<Term> containing() const;
  /// If it is one character of a class, or one or more: the class, and which of the two.
  std::optional<std::pair<Term, bool>> as_class() const;

 private:
  struct Part {
    enum class Kind : std::uint8_t { Character, Sequence, Choice, Repeat, Group, Start, End, Again };

    Kind kind = Kind::Sequence;
    std::vector<Part> parts;
    Term characters = Regexes::kNothing;
    Count least = 0;  // also the number of a group
    Count most = 0;
    bool is_greedy = true;
  };
  class Reader;
  class Matcher;
  struct Anchored;

  std::optional<Anchored> anchored(const Part& part) const;

  Regexes& terms_;
  Part whole_;
  std::size_t groups_ = 0;
  bool has_lines_ = false;
};

}  // namespace mutlin::strings
