#pragma once

#include <cstdint>
#include <deque>
#include <limits>
#include <map>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "base/budget.hpp"
#include "kernel/strings/char_set.hpp"
#include "kernel/strings/characters.hpp"
#include "kernel/strings/mapping.hpp"

namespace mutlin::strings {

using Term = std::uint32_t;
using Count = std::uint64_t;
inline constexpr Count kUnbounded = std::numeric_limits<Count>::max();

/// Regular expressions over XML characters, with intersection, complement, counted repeats and white-space
/// normalisation. Each term is also a state of a deterministic automaton, whose moves are Brzozowski's derivatives and
/// are made on demand: `a{1,1000000}` costs nothing until someone walks it.
///
/// Equal terms are stored once, and unions and intersections are sorted sets, so a term has finitely many derivatives.
class Regexes {
 public:
  static constexpr Term kNothing = 0;
  static constexpr Term kEmpty = 1;
  static constexpr Term kAnyCharacter = 2;
  static constexpr Term kAnything = 3;

  /// Characters that all lead to the same derivative.
  struct Letters {
    CharSet all;
    char32_t best = 0;  ///< the most readable
  };
  /// A term as the strings of `rest` that have at most `room` characters.
  struct Capped {
    Term rest = kNothing;
    Count room = kUnbounded;
  };

  explicit Regexes(Budget& budget);

  Term one_of(const CharSet& characters);
  Term literal(std::string_view value);
  Term then(Term first, Term second);
  Term sequence(const std::vector<Term>& parts);
  Term repeat(Term body, Count least, Count most = kUnbounded);
  Term optional(Term body) { return repeat(body, 0, 1); }
  Term either(const std::vector<Term>& parts);
  Term both(const std::vector<Term>& parts);
  Term negate(Term term);
  /// The strings that are in `term` once they are normalised.
  Term normalising(Term term, WhiteSpace white_space);
  /// The strings whose words, with one space before each, are in `term`.
  Term spacing_words(Term term) { return filter(Kind::BetweenWords, term); }
  /// The strings that are in `term` once the mapping is applied.
  Term mapping(Term term, const std::shared_ptr<const Mapping>& mapping);
  /// The strings that are in `term` once `suffix` is put after them.
  Term followed_by(Term term, std::string_view suffix);

  bool nullable(Term term) const { return nodes_[term].nullable; }
  /// No member is shorter.
  Count shortest(Term term) const { return nodes_[term].shortest; }
  /// No member is longer.
  Count longest(Term term) const { return nodes_[term].longest; }
  Capped capped(Term term);
  /// What may follow `c`.
  Term after(Term term, char32_t c);
  /// A partition of all characters, the most readable first.
  const std::vector<Letters>& letters(Term term);
  bool matches(Term term, std::string_view value);
  Budget& budget() { return budget_; }

 private:
  enum class Kind : std::uint8_t {
    Nothing,
    Empty,
    OneOf,
    Then,  // `head` is no Then, so long sequences need no recursion
    Repeat,
    Either,
    Both,
    Not,
    Followed,  // `tail` is the number of the suffix
    Mapped,    // `tail` is the number of the mapping
    // The filters, which normalise what `head` reads. The last three are the states of collapsing.
    Replacing,
    BeforeWords,
    InWord,
    BetweenWords,
  };
  struct Node {
    Kind kind = Kind::Nothing;
    Term head = 0;  // of a OneOf, its set
    Term tail = 0;
    Count least = 0;
    Count most = 0;
    std::vector<Term> parts;
    bool nullable = false;
    bool has_count = false;  // it is a repeat other than ?, * and +, or a sequence with one
    Count shortest = 0;
    Count longest = kUnbounded;
    const std::vector<Letters>* letters = nullptr;  // once asked for
  };

  Term intern(Node node);
  void measure(Node& node) const;
  Term filter(Kind kind, Term term);
  Term wrap(Kind kind, Term term, Term number);
  void collect_mapped_sets(const Node& node, std::vector<std::uint32_t>& sets);
  std::vector<Term> flattened(Kind kind, const std::vector<Term>& parts);
  Term connect(Kind kind, std::vector<Term> parts);
  Term head_of(Term term) const { return nodes_[term].kind == Kind::Then ? nodes_[term].head : term; }
  Term tail_of(Term term) const { return nodes_[term].kind == Kind::Then ? nodes_[term].tail : kEmpty; }
  void merge_repeats(std::vector<Term>& parts, bool later);
  void merge_lengths(std::vector<Term>& parts);
  void merge_negations(std::vector<Term>& parts);
  bool is_length(Term term) const { return nodes_[term].kind == Kind::Repeat && nodes_[term].head == kAnyCharacter; }
  std::vector<Term> alternatives(Term term) const;
  Term derive(const Node& node, Term term, char32_t c);
  void add_each_then(Term first, Term second, std::vector<Term>& results);
  void collect_first_sets(Term term, std::vector<std::uint32_t>& sets);
  const std::vector<Letters>& partition_by(std::vector<std::uint32_t> sets);

  Budget& budget_;
  Reservation memory_;
  std::deque<Node> nodes_;
  std::unordered_multimap<std::size_t, Term> by_hash_;
  std::map<CharSet, Term> by_set_;
  std::vector<const CharSet*> sets_;
  std::vector<std::string> suffixes_;
  std::vector<std::shared_ptr<const Mapping>> mappings_;
  std::map<std::pair<Term, std::uint32_t>, Term> preimages_;  // by mapping and set
  std::uint32_t spaces_ = 0;
  std::unordered_map<std::uint64_t, Term> derivatives_;
  std::map<std::vector<std::uint32_t>, std::vector<Letters>> partitions_;
};

/// Lower is more readable: small letters, digits, capitals, signs, the space, other scripts, and then controls.
std::uint32_t obscurity(char32_t c);

}  // namespace mutlin::strings
