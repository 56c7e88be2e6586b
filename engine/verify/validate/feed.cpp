// Feeds a run of children to the matcher without expanding its repeats. Copies are fed until the state is like an
// earlier one: the same but for counters that have run on all the while. Until such a counter meets one of its bounds,
// every further period does the same again, so those periods are added up. Earlier states are kept as in Brent's cycle
// search, once since the last jump and once since the start, which finds the period of an outer counter.
#include <algorithm>

#include "base/errors.hpp"
#include "verify/validate/tree.hpp"

namespace mutlin::validate {
namespace {

constexpr std::uint64_t kMostSingleCopies = 2'000'000;

struct Checkpoint {
  State state;
  Integer left;
  std::uint64_t clock = 0;
  std::uint64_t doubts = 0;
  std::uint64_t patience = 1;
  std::uint64_t age = 0;
};

/// Skips the periods that are sure to repeat the one since `then`, but for `spared`. Returns whether there were any.
bool skip_periods(const Tree& tree, const Checkpoint& then, int spared, State& state, Integer& left) {
  if (state.size() != then.state.size() || left == then.left) return false;
  const Integer length = then.left - left;
  Integer periods = left / length;
  for (std::size_t way = 0; way < state.size(); ++way) {
    if (state[way].rest != then.state[way].rest) return false;
    for (std::size_t i = 0; i < state[way].counters.size(); ++i) {
      const Counter& now = state[way].counters[i];
      const Integer& before = then.state[way].counters[i].count;
      if (now.count == before) continue;
      if (state.size() > 1 || now.birth > then.clock || tree.matcher.doubts() != then.doubts) return false;
      const schema::Pattern& repeat = tree.schema[now.repeat];
      const Integer& bound = before < repeat.least || !repeat.most ? repeat.least : *repeat.most;
      periods = std::min(periods, (bound - 1 - now.count) / (now.count - before));
    }
  }
  periods -= spared;
  if (periods <= 0) return false;
  for (std::size_t i = 0; i < state[0].counters.size(); ++i) {
    Integer& count = state[0].counters[i].count;
    count += periods * (count - then.state[0].counters[i].count);
  }
  left -= periods * length;
  return true;
}

}  // namespace

State Tree::feed(State state, RunId run, const Watcher* watcher) {
  for (const Entry& entry : runs[run].entries) {
    if (state.empty()) break;
    if (entry.is_run) {
      state = feed_copies(std::move(state), entry, watcher);
      continue;
    }
    const witness::Label& child = label(entry.id);
    if (child.kind != NodeKind::Element && (child.kind != NodeKind::Text || is_blank(child.value))) continue;
    std::vector<schema::ElementId> used;
    State next = matcher.step(state, nodes[entry.id].definitions, watcher != nullptr ? &used : nullptr);
    if (watcher != nullptr) (*watcher)(entry.id, state, used);
    state = std::move(next);
  }
  return state;
}

State Tree::feed_copies(State state, const Entry& repeat, const Watcher* watcher) {
  if (repeat.times == 1) return feed(std::move(state), repeat.id, watcher);
  Integer left = repeat.times;
  const int spared = watcher != nullptr ? 1 : 0;
  const auto here = [&](std::uint64_t patience) {
    return Checkpoint{state, left, matcher.clock(), matcher.doubts(), patience};
  };
  Checkpoint near = here(1);
  Checkpoint far = near;
  for (std::uint64_t fed = 0; left > 0 && !state.empty(); ++fed) {
    if (fed == kMostSingleCopies) throw Undecided{"the witness is too long to check against an ambiguous count"};
    state = feed(std::move(state), repeat.id, watcher);
    left -= 1;
    if (state.empty()) break;
    if (skip_periods(*this, far, spared, state, left) || skip_periods(*this, near, spared, state, left)) {
      near = here(1);
    } else if (++near.age == near.patience) {
      near = here(2 * near.patience);
    }
    if (++far.age == far.patience) far = here(2 * far.patience);
  }
  return state;
}

}  // namespace mutlin::validate
