// Idea: eliminate the classes one by one, in the reverse of the order in which they are reached from the root. The
// pieces of a class that ask for it again become loops; the others then fill the places that ask for it. Equal pieces
// move together, so a count costs only its digits.
// Invariant: every remaining class is still reached, because its first mention is in a class that is eliminated later.
// Cost: each batch of equal pieces that runs out splits at most two others.
#include "solve/parikh/derivation.hpp"

#include <algorithm>
#include <utility>

#include "base/assert.hpp"
#include "base/errors.hpp"

namespace mutlin::parikh {
namespace {

/// Walks over a term recurse.
constexpr std::uint32_t kDeepestTerm = 2000;

}  // namespace

TermId Derivations::make(Term term) {
  const decltype(known_)::key_type key{term.kind, term.symbol, term.first, term.second, term.times};
  if (const auto known = known_.find(key); known != known_.end()) return known->second;
  term.places = terms_[term.second].places;
  for (const auto& [asked, count] : terms_[term.first].places) {
    if (term.kind == Term::Kind::Node || asked != term.symbol) term.places[asked] += count * term.times;
  }
  if (term.kind == Term::Kind::Open) term.places[term.symbol] = 1;
  term.depth = 1 + std::max(terms_[term.first].depth, terms_[term.second].depth);
  if (term.depth > kDeepestTerm) throw Undecided{"there is a witness, but it is too irregular to compress"};
  budget_.tick(8 + term.places.size());
  memory_.grow(2 * sizeof(Term) + 64 * term.places.size());
  // Only now, since a quota may interrupt all that comes before.
  terms_.push_back(std::move(term));
  return known_[key] = static_cast<TermId>(terms_.size() - 1);
}

TermId Derivations::open(Class asked) { return asked == kNoClass ? kNoTerm : make({Term::Kind::Open, asked}); }

TermId Derivations::loop(const Integer& times, Class turning, TermId body, TermId end) {
  if (times.is_zero()) return end;
  if (times == 1) return fill(body, turning, 1, end);
  return make({Term::Kind::Loop, turning, body, end, times});
}

Piece Derivations::piece(const Rule& rule, Integer count) {
  const TermId child = open(rule.child);
  return {rule.head, make({Term::Kind::Node, rule.source, child, open(rule.next), 1}), std::move(count)};
}

Integer Derivations::places(TermId term, Class asked) const {
  const auto found = terms_[term].places.find(asked);
  return found == terms_[term].places.end() ? 0 : found->second;
}

/// Puts `tree` in `count` of the places for `asked`: children before siblings, so that the place left over for a loop
/// is along the siblings if it can be.
TermId Derivations::fill(TermId id, Class asked, const Integer& count, TermId tree) {
  if (count.is_zero()) return id;
  const Term::Kind kind = terms_[id].kind;
  if (kind == Term::Kind::Open) return tree;
  const std::uint32_t symbol = terms_[id].symbol;
  const TermId first = terms_[id].first;
  const TermId second = terms_[id].second;
  const Integer times = terms_[id].times;
  const Integer each = kind == Term::Kind::Loop && symbol == asked ? 0 : places(first, asked);
  const Integer in_first = std::min(count, each * times);
  const TermId end = fill(second, asked, count - in_first, tree);
  if (kind == Term::Kind::Node) return make({kind, symbol, fill(first, asked, in_first, tree), end, 1});
  if (each.is_zero()) return loop(times, symbol, first, end);

  const Integer whole = in_first / each;
  const Integer part = in_first % each;
  TermId result = loop(times - whole - part.sign(), symbol, first, end);
  result = loop(part.sign(), symbol, fill(first, asked, part, tree), result);
  return whole.is_zero() ? result : loop(whole, symbol, fill(first, asked, each, tree), result);
}

/// Fills `count` places in each copy of `piece`, from the back of `stock`.
void Derivations::supply(Piece piece, Class asked, const Integer& count, std::vector<Piece>& stock,
                         std::vector<Piece>& done) {
  while (!piece.count.is_zero()) {
    Piece filled = piece;
    for (Integer missing = count; !missing.is_zero();) {
      if (stock.empty()) throw InternalError{"a flow asks for more trees than it supplies"};
      Piece& batch = stock.back();
      filled.count = std::clamp<Integer>(batch.count / count, 1, filled.count);
      const Integer taken = std::min(missing, batch.count);
      filled.term = fill(filled.term, asked, taken, batch.term);
      missing -= taken;
      batch.count -= taken * filled.count;
      if (batch.count.is_zero()) stock.pop_back();
    }
    piece.count -= filled.count;
    done.push_back(std::move(filled));
  }
}

/// Pieces that do not ask for `head` again, the most numerous last.
std::vector<Piece> Derivations::without_recursion(Class head, std::vector<Piece> pieces) {
  std::stable_sort(pieces.begin(), pieces.end(), [](const Piece& a, const Piece& b) { return a.count < b.count; });
  std::vector<Piece> stock;
  for (const Piece& piece : pieces) {
    if (places(piece.term, head).is_zero()) stock.push_back(piece);
  }
  std::vector<Piece> bodies;
  for (auto piece = pieces.rbegin(); piece != pieces.rend(); ++piece) {
    const Integer asks = places(piece->term, head);
    if (!asks.is_zero()) supply(*piece, head, asks - 1, stock, bodies);
  }
  if (stock.empty()) throw InternalError{"a flow has a class whose trees never end"};
  for (const Piece& body : bodies) {
    // A loop goes into one copy of a piece, unless it can go evenly into all of them.
    if (!(body.count % stock.front().count).is_zero()) {
      stock.front().count -= 1;
      stock.insert(stock.begin(), Piece{head, stock.front().term, 1});
    }
    stock.front().term = loop(body.count / stock.front().count, head, body.term, stock.front().term);
  }
  return stock;
}

std::optional<TermId> Derivations::assemble(std::vector<Piece> pieces) {
  std::map<Class, std::vector<Piece>> by_head;
  for (Piece& piece : pieces) {
    if (!piece.count.is_zero()) by_head[piece.head].push_back(std::move(piece));
  }
  std::vector<Class> order{kNoClass};
  std::map<Class, bool> reached;
  for (std::size_t next = 0; next < order.size(); ++next) {
    for (const Piece& piece : by_head.at(order[next])) {
      for (const auto& place : terms_[piece.term].places) {
        if (by_head.contains(place.first) && !std::exchange(reached[place.first], true)) order.push_back(place.first);
      }
    }
  }
  if (order.size() < by_head.size()) return std::nullopt;

  for (; order.size() > 1; order.pop_back()) {
    const Class head = order.back();
    std::vector<Piece> stock = without_recursion(head, std::move(by_head.extract(head).mapped()));
    std::vector<Piece> askers;
    for (auto& entry : by_head) {
      std::vector<Piece>& own = entry.second;
      budget_.tick(own.size());
      const auto asking = std::stable_partition(own.begin(), own.end(),
                                                [&](const Piece& piece) { return places(piece.term, head).is_zero(); });
      askers.insert(askers.end(), asking, own.end());
      own.erase(asking, own.end());
    }
    MUTLIN_ASSERT(!askers.empty());
    std::stable_sort(askers.begin(), askers.end(), [](const Piece& a, const Piece& b) { return a.count > b.count; });
    for (const Piece& asker : askers) supply(asker, head, places(asker.term, head), stock, by_head[asker.head]);
  }
  return by_head.at(kNoClass).front().term;
}

}  // namespace mutlin::parikh
