// Feeds a run of children to the matcher without expanding its repeats.
#include <algorithm>

#include "base/errors.hpp"
#include "verify/validate/tree.hpp"

namespace mutlin::validate {
namespace {

constexpr std::uint64_t kMostSingleCopies = 2'000'000;

struct Copies {
  Tree& tree;
  RunId run = 0;
  const Tree::Watcher* watcher = nullptr;
  std::uint64_t fed = 0;

  void read(State& state) {
    if (++fed == kMostSingleCopies) throw Undecided{"the witness is too long to check against an ambiguous count"};
    state = tree.feed(std::move(state), run, tree.matcher.jumper.is_trying() ? nullptr : watcher);
  }
  static bool same_shape(const State& a, const State& b) {
    return std::equal(a.begin(), a.end(), b.begin(), b.end(),
                      [](const Way& x, const Way& y) { return x.rest == y.rest; });
  }
  template <typename Ways>
  static auto counters(Ways& state) {
    std::vector<decltype(&state[0].counters[0].count)> all;
    for (auto& way : state) {
      for (auto& counter : way.counters) all.push_back(&counter.count);
    }
    return all;
  }
};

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
  Copies copies{*this, repeat.id, watcher};
  matcher.jumper.read_copies(state, repeat.times, copies, watcher != nullptr ? 2 : 0);
  return state;
}

}  // namespace mutlin::validate
