// After n trees, `(a{k,k+1})*` can be in any of about n / k / k rounds, so its derivatives grow. But only the length of
// the run matters: it matches if some number j of rounds has j * k <= n <= j * (k + 1).
// Invariant: each tree of the row fits one part at most, so the runs of the parts are the only way to match.
// Cost: the pieces of the row times the parts of the type.
#include "verify/semantics/nested_repeats.hpp"

#include <algorithm>

#include "base/assert.hpp"

namespace mutlin::semantics {
namespace {

/// Alternatives for one tree, repeated, and that repeated again.
struct Tower {
  struct Bounds {
    Integer least = 1;
    std::optional<Integer> most = 1;
  };

  std::vector<syntax::TypeId> trees;
  Bounds inner;
  Bounds outer;
  unsigned repeats = 0;
  Integer length;

  bool allows_length() const {
    if (length.is_zero()) return outer.least.is_zero() || inner.least.is_zero();
    if (inner.most == Integer(0)) return false;
    const Integer rounds = std::max(outer.least, inner.most ? ceil_div(length, *inner.most) : 1);
    return (!outer.most || rounds <= *outer.most) && rounds * inner.least <= length;
  }
};

class TowerMatcher {
 public:
  TowerMatcher(const syntax::File& file, Budget& budget) : file_(file), budget_(budget) {}

  std::optional<bool> run(syntax::TypeId type, const Row& row) {
    const syntax::Type& whole = file_.types[plain(type)];
    for (const syntax::TypeId part : whole.kind == Kind::Sequence ? whole.operands : std::vector{type}) {
      if (!add_tower(part)) return std::nullopt;
    }
    if (std::none_of(towers_.begin(), towers_.end(), [](const Tower& one) { return one.repeats == 2; }))
      return std::nullopt;
    std::size_t place = 0;
    for (const Piece& piece : row) {
      std::optional<std::size_t> fitting;
      if (!add(piece, 1, fitting)) return std::nullopt;
      if (fitting && *fitting < place) return false;
      place = fitting.value_or(place);
    }
    return std::all_of(towers_.begin(), towers_.end(), [](const Tower& one) { return one.allows_length(); });
  }

 private:
  using Kind = syntax::Type::Kind;

  syntax::TypeId plain(syntax::TypeId type) const {
    for (std::size_t left = file_.types.size(); left > 0 && file_.types[type].kind == Kind::Reference; --left) {
      type = file_.types[type].operands.front();
    }
    return type;
  }

  bool add_tower(syntax::TypeId type) {
    budget_.tick();
    Tower& tower = towers_.emplace_back();
    for (type = plain(type); file_.types[type].kind == Kind::Repeat; type = plain(file_.types[type].operands.front())) {
      if (++tower.repeats > 2) return false;
      (tower.repeats == 1 ? tower.outer : tower.inner) = {file_.types[type].least, file_.types[type].most};
    }
    tower.trees = file_.types[type].kind == Kind::Choice ? file_.types[type].operands : std::vector{type};
    for (syntax::TypeId& tree : tower.trees) {
      const Kind kind = file_.types[tree = plain(tree)].kind;
      if (kind != Kind::Any && kind != Kind::Element && kind != Kind::Schema) return false;
    }
    return true;
  }

  /// False unless all trees of the piece fit the one tower `fitting`, and no other.
  bool add(const Piece& piece, const Integer& times, std::optional<std::size_t>& fitting) {
    if (piece.symbol == nullptr) {
      return std::all_of(piece.body.begin(), piece.body.end(),
                         [&](const Piece& inner) { return add(inner, times * piece.times, fitting); });
    }
    budget_.tick(towers_.size());
    const auto fits = [&](const Tower& tower) {
      return std::any_of(tower.trees.begin(), tower.trees.end(), [&](syntax::TypeId tree) {
        return std::binary_search(piece.symbol->begin(), piece.symbol->end(), tree);
      });
    };
    if (std::count_if(towers_.begin(), towers_.end(), fits) != 1) return false;
    const auto place = static_cast<std::size_t>(std::find_if(towers_.begin(), towers_.end(), fits) - towers_.begin());
    if (fitting.value_or(place) != place) return false;
    MUTLIN_ASSERT(times.sign() > 0 && piece.times == 1);
    fitting = place;
    towers_[place].length += times;
    return true;
  }

  const syntax::File& file_;
  Budget& budget_;
  std::vector<Tower> towers_;
};

}  // namespace

std::optional<bool> matches_nested_repeats(const syntax::File& file, syntax::TypeId type, const Row& row,
                                           Budget& budget) {
  return TowerMatcher(file, budget).run(type, row);
}

}  // namespace mutlin::semantics
