#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <vector>

#include "base/budget.hpp"
#include "read/syntax/ast.hpp"
#include "verify/periods/periods.hpp"

namespace mutlin::semantics {

/// The types of single trees that one tree has: `any`, elements and schemas. Sorted.
using Symbol = std::vector<syntax::TypeId>;

/// One tree of a row of siblings, or else `body` so many times.
struct Piece {
  const Symbol* symbol = nullptr;
  Integer times = 1;
  std::vector<Piece> body;
};
using Row = std::vector<Piece>;

/// Matches rows against types. It unrolls neither the bounds of a type nor the repeats of a row.
class ContentMatcher {
 public:
  /// `types` holds every type that will be matched, and all their parts.
  ContentMatcher(const syntax::File& file, const std::vector<syntax::TypeId>& types, Budget& budget);

  bool matches(syntax::TypeId type, const Row& row);

 private:
  using Counter = periods::Counter;
  /// What is left of a type: all of it, a sequence from `place` on, or a repetition with new bounds.
  struct Frame {
    static constexpr std::uint32_t kWhole = UINT32_MAX;

    syntax::TypeId type = 0;
    std::uint32_t place = kWhole;
    Counter least;
    Counter most;  ///< 0 where there is no bound

    bool operator==(const Frame&) const = default;
  };
  /// What must still follow, from the last frame to the first.
  using Term = std::vector<Frame>;
  using State = std::vector<Term>;
  struct Opening {
    syntax::TypeId tree = 0;
    Term rest;
  };
  struct Copies;

  const std::vector<Opening>& openings(syntax::TypeId type);
  bool may_end(const Frame& frame);
  void derive(const Term& term, const Symbol& symbol, State& into);
  bool absorb(Term& kept, const Term& other);
  void simplify(State& state);
  void read(const Row& row, State& state);
  bool exceeds(const Counter& a, const Counter& b, int margin = 0) { return jumper_.exceeds(a, b, margin); }

  const syntax::File& file_;
  Budget& budget_;
  std::set<syntax::TypeId> nullable_;
  std::map<syntax::TypeId, std::vector<Opening>> openings_;
  periods::Jumper jumper_;
  std::uint64_t effort_ = 0;
};

}  // namespace mutlin::semantics
