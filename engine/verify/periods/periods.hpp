#pragma once

#include <optional>
#include <vector>

#include "base/assert.hpp"
#include "base/integer.hpp"

// How both checkers read 10^18 copies of some siblings with an automaton that has counters.
//
// Once the state has twice changed by the same amounts over the same number of copies, a *jump* is tried: those copies
// are read once more, with each counter as a linear function of the turn. Every comparison on the way limits the turns
// for which it has the same result. If the state again changes by those amounts, it does so in each of these turns, by
// induction. Long periods are found as in Brent's cycle search.
// Invariant: the automaton looks at its counters only through `exceeds`, and a jump leaves no drift of its own behind.
// Cost: jumps nest, so a bound inside a bound costs its digits too.
namespace mutlin::periods {

/// A number, and by how much it changes with each turn of each jump that is being tried.
struct Counter {
  Integer value;
  std::vector<Integer> drift;

  bool operator==(const Counter&) const = default;
};

class Jumper {
 public:
  /// Whether a > b + margin. It shortens the jumps being tried to the turns for which that stays as it is.
  bool exceeds(const Counter& a, const Counter& b, int margin = 0);
  bool is_trying() const { return !turns.empty(); }

  /// Reads some copies. The `Reader` has `read(State&)` for one copy, `same_shape(a, b)` for states that differ in
  /// their counters alone, and `counters(state)`. The last `spared` periods of each jump are really read.
  template <typename State, typename Reader>
  void read_copies(State& state, const Integer& times, Reader& reader, int spared = 0) {
    struct Moment {
      State state;
      Integer copies;
    };
    std::vector<Moment> history;
    std::optional<Moment> far;
    std::size_t patience = 2 * kLongestPattern;
    std::size_t age = 0;
    for (Integer copies; copies < times && !state.empty();) {
      if (history.size() > 4 * kLongestPattern) history.erase(history.begin(), history.end() - 2 * kLongestPattern);
      history.push_back({state, copies});
      const auto jump_like = [&](const Moment& then, const Amounts& amounts) {
        return jump(state, copies - then.copies, amounts, times - copies, reader, is_trying() ? 0 : spared);
      };
      Integer jumped;
      for (std::size_t back = 1; jumped.is_zero() && back <= kLongestPattern && 2 * back < history.size(); ++back) {
        const Moment& middle = history.rbegin()[back];
        const Moment& first = history.rbegin()[2 * back];
        if (copies - middle.copies != middle.copies - first.copies) continue;
        const Amounts amounts = growth(middle.state, state, reader);
        if (amounts && amounts == growth(first.state, middle.state, reader)) jumped = jump_like(middle, amounts);
      }
      if (const Amounts amounts = far && age > kLongestPattern ? growth(far->state, state, reader) : std::nullopt) {
        if (jumped.is_zero()) jumped = jump_like(*far, amounts);
        far.reset();
      }
      if (++age == patience) {
        far = history.back();
        age = 0;
        patience *= 2;
      }
      if (jumped.is_zero()) reader.read(state);
      copies += jumped.is_zero() ? 1 : jumped;
    }
  }

  /// Of each jump that is being tried, outermost first. Put them back to undo comparisons that had no effect.
  std::vector<Integer> turns;

 private:
  static constexpr std::size_t kLongestPattern = 24;
  using Amounts = std::optional<std::vector<Integer>>;

  /// By how much each counter has grown, if the states are otherwise alike.
  template <typename State, typename Reader>
  static Amounts growth(const State& before, const State& after, Reader& reader) {
    if (!reader.same_shape(before, after)) return std::nullopt;
    const auto old = reader.counters(before);
    std::vector<Integer> amounts;
    for (const Counter* counter : reader.counters(after)) {
      if (counter->drift != old[amounts.size()]->drift) return std::nullopt;
      amounts.push_back(counter->value - old[amounts.size()]->value);
    }
    return amounts;
  }

  /// Returns how many copies it has passed, or 0.
  template <typename State, typename Reader>
  Integer jump(State& state, const Integer& period, const Amounts& amounts, const Integer& copies_left, Reader& reader,
               int spared) {
    if (!amounts || copies_left < period * (2 + spared)) return 0;
    const std::vector<Integer> outer_turns = turns;
    State turning = state;
    auto amount = amounts->begin();
    for (Counter* counter : reader.counters(turning)) {
      if (const Integer& drift = *amount++; !drift.is_zero()) {
        counter->drift.resize(outer_turns.size());
        counter->drift.push_back(drift);
      }
    }
    turns.push_back(copies_left / period);
    State turned = turning;
    read_copies(turned, period, reader);
    const Integer taken = turns.back() - spared;
    turns.pop_back();
    if (taken < 2 || growth(turning, turned, reader) != amounts) {
      turns = outer_turns;
      return 0;
    }
    amount = amounts->begin();
    for (Counter* counter : reader.counters(state)) {
      counter->value += *amount++ * taken;
      MUTLIN_ASSERT(counter->drift.size() <= turns.size());
    }
    return period * taken;
  }
};

}  // namespace mutlin::periods
