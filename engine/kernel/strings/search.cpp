#include "kernel/strings/search.hpp"

#include <algorithm>
#include <queue>
#include <tuple>
#include <unordered_map>
#include <unordered_set>

#include "base/text/utf8.hpp"

namespace mutlin::strings {
namespace {

Count character_cost(char32_t c) {
  if (c > ' ' && c <= '~') return 1;
  if (c == ' ') return 4;
  return obscurity(c) < obscurity('\n') ? 6 : 8;
}

// While the end is far, any step towards it beats every cheaper detour: a long sample need not be the most readable.
Count estimate(Count characters) {
  constexpr Count kNear = 64;
  return characters <= kNear ? characters
                             : kNear + (std::min(characters, kUnbounded / 32) - kNear) * character_cost('\t');
}

struct SearchStep {
  Term term;
  std::uint32_t previous;
  char32_t read;
  Count cost;
};

std::string spelled_path(const std::vector<SearchStep>& steps, std::uint32_t last) {
  std::vector<char32_t> backwards;
  for (; last != 0; last = steps[last].previous) backwards.push_back(steps[last].read);
  std::string value;
  for (auto c = backwards.rbegin(); c != backwards.rend(); ++c) text::append_utf8(value, *c);
  return value;
}

using Layer = std::unordered_set<Term>;

// Offers the members of one length. `live[n]` has the states after n characters from which that length is reached.
bool each_of_length(Regexes& terms, Term start, const std::vector<Layer>& live,
                    const std::function<bool(const std::string&)>& take) {
  struct Frame {
    std::vector<std::pair<const CharSet*, Term>> moves;
    std::size_t move = 0;
    char32_t next = 0;
    std::size_t bytes = 0;
  };
  std::vector<Frame> stack;
  std::string value;
  const auto enter = [&](Term term) {
    if (stack.size() + 1 == live.size()) return take(value);
    Frame frame{{}, 0, 0, value.size()};
    for (const Regexes::Letters& letters : terms.letters(term)) {
      const Term next = terms.after(term, letters.best);
      if (live[stack.size() + 1].contains(next)) frame.moves.emplace_back(&letters.all, next);
    }
    stack.push_back(std::move(frame));
    return true;
  };
  if (!enter(start)) return false;
  while (!stack.empty()) {
    terms.budget().tick();
    Frame& frame = stack.back();
    if (frame.move == frame.moves.size()) {
      stack.pop_back();
    } else if (const std::optional<char32_t> c = frame.moves[frame.move].first->first_from(frame.next)) {
      frame.next = *c + 1;
      value.resize(frame.bytes);
      text::append_utf8(value, *c);
      if (!enter(frame.moves[frame.move].second)) return false;
    } else {
      ++frame.move;
      frame.next = 0;
    }
  }
  return true;
}

}  // namespace

// A* over the automaton, guided by each state's least length, and deepest first among equals. A state that differs from
// an earlier one only in having less room under a maximum length is skipped, so a large maxLength costs nothing.
std::optional<std::string> readable_member(Regexes& terms, Term term) {
  using Entry = std::tuple<Count, Count, std::uint32_t>;  // the estimate, the part of it still ahead, the step
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> open;
  std::vector<SearchStep> steps{{term, 0, 0, 0}};
  std::unordered_map<Term, Count> room_seen;
  Reservation memory(terms.budget());
  open.emplace(0, 0, 0);
  while (!open.empty()) {
    const std::uint32_t index = std::get<2>(open.top());
    const SearchStep step = steps[index];
    open.pop();
    if (terms.nullable(step.term)) return spelled_path(steps, index);
    const Regexes::Capped state = terms.capped(step.term);
    const auto [seen, fresh] = room_seen.emplace(state.rest, state.room);
    if (!fresh && seen->second >= state.room) continue;
    seen->second = state.room;
    const std::size_t first = steps.size();
    for (const Regexes::Letters& letters : terms.letters(step.term)) {
      const Term next = terms.after(step.term, letters.best);
      const auto same = [&](const SearchStep& other) { return other.term == next; };
      if (next == Regexes::kNothing || std::any_of(steps.begin() + first, steps.end(), same)) continue;
      const Count ahead = estimate(terms.shortest(next));
      steps.push_back({next, index, letters.best, step.cost + character_cost(letters.best)});
      open.emplace(steps.back().cost + ahead, ahead, steps.size() - 1);
      memory.grow(sizeof(SearchStep) + sizeof(Entry));
    }
  }
  return std::nullopt;
}

// Finds the states that each length reaches. Where one accepts, it prunes the layers backwards and walks what is left,
// which has no dead end. If more lengths in a row have no member than there are states, no longer one has any.
void each_member(Regexes& terms, Term term, const std::function<bool(const std::string&)>& take) {
  std::vector<Layer> layers{{term}};
  Layer seen;
  Reservation memory(terms.budget());
  for (std::size_t barren = 0; !layers.back().empty() && barren <= seen.size(); ++barren) {
    Layer accepting = layers.back();
    std::erase_if(accepting, [&](Term state) { return !terms.nullable(state); });
    if (!accepting.empty()) {
      std::vector<Layer> live = layers;
      live.back() = std::move(accepting);
      for (std::size_t depth = live.size() - 1; depth-- > 0;) {
        std::erase_if(live[depth], [&](Term state) {
          const std::vector<Regexes::Letters>& moves = terms.letters(state);
          return std::none_of(moves.begin(), moves.end(), [&](const Regexes::Letters& letters) {
            return live[depth + 1].contains(terms.after(state, letters.best));
          });
        });
      }
      if (!each_of_length(terms, term, live, take)) return;
      barren = 0;
    }
    Layer next;
    for (const Term state : layers.back()) {
      seen.insert(state);
      for (const Regexes::Letters& letters : terms.letters(state)) next.insert(terms.after(state, letters.best));
    }
    next.erase(Regexes::kNothing);
    memory.grow(2 * (sizeof(Layer) + 32 * next.size()));
    layers.push_back(std::move(next));
  }
}

}  // namespace mutlin::strings
