// Idea: states flow down from the root, and each step is a function of its state and rule. So a loop is unrolled only
// until a state recurs: that period repeats. It is a `repeat` if it runs along siblings, and otherwise a `nest`.
// Cost: each closed term is built once for each state that reaches it.
#include "solve/parikh/unfold.hpp"

#include <algorithm>
#include <map>
#include <utility>

namespace mutlin::parikh {
namespace {

class Unfolder {
 public:
  Unfolder(const Derivations& derivations, const Stepper& step, Budget& budget)
      : terms_(derivations), step_(step), budget_(budget), memory_(budget) {}

  Forest run(TermId root, State start) {
    forest_.set_top(closed(terms_[root].first, step(start, terms_[root].symbol).child));
    return std::move(forest_);
  }

 private:
  /// Siblings from last to first, since lists are built from their end.
  using Reversed = std::vector<Item>;

  /// The states at the top of each turn of a loop. Those from `recurring` on repeat, if the loop is long enough.
  struct Orbit {
    std::vector<State> states;
    std::size_t recurring = 0;
    Integer periods;
    std::size_t last = 0;  ///< the state below the last turn
  };

  Step step(State state, std::uint32_t source) {
    budget_.tick();
    const auto [known, is_new] = steps_.try_emplace({state, source});
    if (is_new) known->second = step_(state, source);
    return known->second;
  }

  bool is_open(TermId term) const { return !terms_[term].places.empty(); }

  Orbit orbit(const Term& loop, State state) {
    Orbit orbit;
    std::map<State, std::size_t> turns;
    for (; !turns.contains(state); state = state_at_place(loop.first, state)) {
      turns[state] = orbit.last = orbit.recurring = orbit.states.size();
      orbit.states.push_back(state);
      if (loop.times == static_cast<std::int64_t>(orbit.last)) return orbit;
    }
    orbit.recurring = turns[state];
    const Integer period = static_cast<std::int64_t>(orbit.states.size() - orbit.recurring);
    const Integer rest = loop.times - static_cast<std::int64_t>(orbit.recurring);
    orbit.periods = rest / period;
    orbit.last = orbit.recurring + static_cast<std::size_t>((rest % period).to_int64().value_or(0));
    return orbit;
  }

  State state_at_place(TermId id, State state) {
    while (terms_[id].kind != Term::Kind::Open) {
      const Term& term = terms_[id];
      if (term.kind == Term::Kind::Loop) {
        const Orbit turns = orbit(term, state);
        state = turns.states[turns.last];
        id = term.second;
      } else {
        const Step taken = step(state, term.symbol);
        state = is_open(term.first) ? taken.child : taken.next;
        id = is_open(term.first) ? term.first : term.second;
      }
    }
    return state;
  }

  ListId store(Reversed items) {
    std::reverse(items.begin(), items.end());
    memory_.grow(sizeof(Item) * (items.size() + 1));
    return forest_.add(std::move(items));
  }

  ListId closed(TermId term, State state) {
    if (term == kNoTerm) return kEmptyList;
    if (const auto known = lists_.find({term, state}); known != lists_.end()) return known->second;
    const ListId list = store(build(term, state, {}));
    return lists_[{term, state}] = list;
  }

  /// The siblings that the term stands for, with `inner` in its place if it is open.
  Reversed build(TermId id, State state, Reversed inner) {
    const Term& term = terms_[id];
    if (term.kind == Term::Kind::None || term.kind == Term::Kind::Open) return inner;
    if (term.kind == Term::Kind::Loop) return build_loop(term, state, std::move(inner));
    const Step taken = step(state, term.symbol);
    const ListId children = is_open(term.first) ? store(build(term.first, taken.child, std::exchange(inner, {})))
                                                : closed(term.first, taken.child);
    Reversed items = build(term.second, taken.next, std::move(inner));
    items.push_back(Item::node(taken.letter, children));
    return items;
  }

  Reversed build_loop(const Term& loop, State state, Reversed inner) {
    const Orbit turns = orbit(loop, state);
    const auto wrap = [&](std::size_t from, std::size_t to, Reversed items) {
      for (; to > from; --to) items = build(loop.first, turns.states[to - 1], std::move(items));
      return items;
    };
    Reversed items = wrap(turns.recurring, turns.last, build(loop.second, turns.states[turns.last], std::move(inner)));
    if (!turns.periods.is_zero()) {
      Reversed around = wrap(turns.recurring, turns.states.size(), {Item::hole()});
      if (around.front().kind == Item::Kind::Hole) {
        around.erase(around.begin());
        items.push_back(Item::repeat(turns.periods, store(std::move(around))));
      } else {
        const ListId innermost = store(std::move(items));
        items = {Item::nest(turns.periods, store(std::move(around)), innermost)};
      }
    }
    return wrap(0, turns.recurring, std::move(items));
  }

  const Derivations& terms_;
  const Stepper& step_;
  Budget& budget_;
  Reservation memory_;
  Forest forest_;
  std::map<std::pair<State, std::uint32_t>, Step> steps_;
  std::map<std::pair<TermId, State>, ListId> lists_;
};

}  // namespace

Forest unfold(const Derivations& derivations, TermId root, State start, const Stepper& step, Budget& budget) {
  return Unfolder(derivations, step, budget).run(root, start);
}

}  // namespace mutlin::parikh
