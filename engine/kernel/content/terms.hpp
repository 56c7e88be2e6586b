#pragma once

#include <algorithm>
#include <cstdint>
#include <deque>
#include <functional>
#include <optional>
#include <unordered_map>
#include <vector>

#include "base/budget.hpp"
#include "base/integer.hpp"

// Regular expressions with bounds and interleaving, over symbols that the user of a store numbers as it likes.
namespace mutlin::content {

using Symbol = std::uint32_t;
using Term = std::uint32_t;

inline constexpr Term kNothing = 0;  ///< matches no word
inline constexpr Term kEmpty = 1;    ///< matches the empty word

struct Bounds {
  Integer least;
  std::optional<Integer> most;  ///< nothing for no bound

  bool is_star() const { return least.is_zero() && !most; }
  bool contains(const Bounds& other) const {
    return least <= other.least && (!most || (other.most && *other.most <= *most));
  }
  /// The largest number that is written in it.
  const Integer& largest() const { return most ? *most : least; }
  bool operator==(const Bounds&) const = default;
};

Bounds operator+(const Bounds& a, const Bounds& b);
Bounds operator*(const Bounds& a, const Bounds& b);

struct Node {
  enum class Kind : std::uint8_t {
    Nothing,
    Empty,
    Symbols,     ///< one of the operands, which are sorted symbols
    Sequence,    ///< a head that is no sequence, and a tail
    Choice,      ///< sorted
    Interleave,  ///< sorted
    Repeat,      ///< the operand, within `bounds`
    Loop,        ///< what is left of the operand, a repeat or an interleave whose counts are kept elsewhere
    Reference,   ///< the operand, given later; it is met again only where nothing follows it
  };

  Kind kind = Kind::Nothing;
  std::vector<std::uint32_t> operands;
  Bounds bounds;
  bool nullable = false;
  std::uint32_t depth = 0;  ///< of nesting; the tail of a sequence adds none
  bool has_loop = false;    ///< it is a loop, or a sequence with one among its parts

  bool operator==(const Node&) const = default;
};

/// Owns the terms. Equal terms are made once, and only `kNothing` matches no word, references aside.
class Terms {
 public:
  explicit Terms(Budget& budget);

  Term symbol(Symbol symbol) { return symbols({symbol}); }
  Term symbols(std::vector<Symbol> members);
  /// One after the other, as they are.
  Term then(Term first, Term second);
  /// One after the other, with adjacent repeats of one term merged.
  Term sequence(const std::vector<Term>& parts);
  Term choice(const std::vector<Term>& alternatives);
  Term interleave(const std::vector<Term>& members);
  Term repeat(Term body, Bounds bounds);
  Term optional(Term body) { return repeat(body, {0, 1}); }
  Term star(Term body) { return repeat(body, {}); }
  Term loop(Term counted);
  Term declare(bool nullable);
  void define(Term declared, Term definition) { nodes_[declared].operands = {definition}; }

  const Node& operator[](Term term) const { return nodes_[term]; }
  bool is(Term term, Node::Kind kind) const { return nodes_[term].kind == kind; }
  bool nullable(Term term) const { return nodes_[term].nullable; }
  Term head(Term term) const { return is(term, Node::Kind::Sequence) ? nodes_[term].operands[0] : term; }
  Term tail(Term term) const { return is(term, Node::Kind::Sequence) ? nodes_[term].operands[1] : kEmpty; }
  /// The terms directly inside it: all the parts of a sequence, and none for symbols or a reference.
  std::vector<Term> parts(Term term) const;
  /// The same kind of term, with other parts.
  Term with_parts(Term term, const std::vector<Term>& parts);
  /// Any term as a repeat: its own body and bounds, or itself once.
  Term body(Term term) const { return is(term, Node::Kind::Repeat) ? nodes_[term].operands[0] : term; }
  Bounds bounds(Term term) const { return is(term, Node::Kind::Repeat) ? nodes_[term].bounds : Bounds{1, 1}; }
  /// The symbols in it, sorted. References are not followed.
  const std::vector<Symbol>& alphabet(Term term);
  Budget& budget() const { return budget_; }

 private:
  Term intern(Node node);
  Term under_star(Term body);

  Budget& budget_;
  Reservation memory_;
  std::deque<Node> nodes_;
  std::unordered_multimap<std::size_t, Term> by_hash_;
  std::unordered_map<Term, std::vector<Symbol>> alphabets_;
};

/// Puts a term in the place of each symbol, and remembers what it has done. References are not followed.
class Substitution {
 public:
  Substitution(Terms& terms, std::function<Term(Symbol)> image) : terms_(terms), image_(std::move(image)) {}
  Term operator()(Term term);

 private:
  Terms& terms_;
  std::function<Term(Symbol)> image_;
  std::unordered_map<Term, Term> done_;
};

template <typename Value>
void sort_unique(std::vector<Value>& values) {
  std::sort(values.begin(), values.end());
  values.erase(std::unique(values.begin(), values.end()), values.end());
}

}  // namespace mutlin::content
