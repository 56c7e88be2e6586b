#pragma once

#include <map>
#include <optional>
#include <tuple>
#include <vector>

#include "solve/parikh/grammar.hpp"

// Derivations, compressed by loops and sharing.
namespace mutlin::parikh {

using TermId = std::uint32_t;
inline constexpr TermId kNoTerm = 0;

struct Term {
  enum class Kind : std::uint8_t {
    None,  ///< no tree
    Open,  ///< a place for a tree of the class `symbol`
    Node,  ///< a use of the rule with source `symbol`, above the child `first` and the sibling `second`
    Loop,  ///< `times` copies of `first`, each in the one place for class `symbol` of the last; `second` ends them
  };

  Kind kind = Kind::None;
  std::uint32_t symbol = 0;
  TermId first = kNoTerm;
  TermId second = kNoTerm;
  Integer times;
  std::map<Class, Integer> places;  ///< how many are open, once the loops are unrolled
  std::uint32_t depth = 0;
};

/// `count` copies of a partial tree of class `head`.
struct Piece {
  Class head = kNoClass;
  TermId term = kNoTerm;
  Integer count;
};

/// Owns the terms. Equal terms are made once.
class Derivations {
 public:
  explicit Derivations(Budget& budget) : budget_(budget), memory_(budget), terms_(1) {}

  const Term& operator[](TermId term) const { return terms_[term]; }
  Piece piece(const Rule& rule, Integer count);

  /// Puts the pieces together below the one that has no head. Places for a class that no piece has stay open. Each
  /// other class is asked for as often as it is supplied. Gives nothing if some piece cannot be reached.
  std::optional<TermId> assemble(std::vector<Piece> pieces);

 private:
  TermId make(Term term);
  TermId open(Class asked);
  TermId loop(const Integer& times, Class turning, TermId body, TermId end);
  Integer places(TermId term, Class asked) const;
  TermId fill(TermId id, Class asked, const Integer& count, TermId tree);
  void supply(Piece piece, Class asked, const Integer& count, std::vector<Piece>& stock, std::vector<Piece>& done);
  std::vector<Piece> without_recursion(Class head, std::vector<Piece> pieces);

  Budget& budget_;
  Reservation memory_;
  std::vector<Term> terms_;
  std::map<std::tuple<Term::Kind, std::uint32_t, TermId, TermId, Integer>, TermId> known_;
};

}  // namespace mutlin::parikh
