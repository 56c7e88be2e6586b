// Partial derivatives with counters. The state is a set of terms, each of which says what may still follow; terms that
// differ in one interval only are merged.
#include "verify/semantics/content.hpp"

#include <algorithm>
#include <tuple>

#include "base/errors.hpp"
#include "verify/semantics/nested_repeats.hpp"

namespace mutlin::semantics {
namespace {

using syntax::TypeId;
using TypeKind = syntax::Type::Kind;

/// How many terms may be handled inside repeats before the row is given up.
constexpr std::uint64_t kMostTermsInRepeats = 20'000'000;

template <typename Term>
bool same_shape(const Term& a, const Term& b) {
  return std::equal(a.begin(), a.end(), b.begin(), b.end(),
                    [](auto& x, auto& y) { return x.type == y.type && x.place == y.place; });
}

}  // namespace

ContentMatcher::ContentMatcher(const syntax::File& file, const std::vector<TypeId>& types, Budget& budget)
    : file_(file), budget_(budget) {
  std::multimap<TypeId, TypeId> users;
  std::map<TypeId, std::size_t> missing;  // how many more operands must be nullable
  std::vector<TypeId> found;
  for (const TypeId id : types) {
    const syntax::Type& type = file.types[id];
    if (type.kind == TypeKind::Any || type.kind == TypeKind::Element || type.kind == TypeKind::Schema) continue;
    for (const TypeId operand : type.operands) users.emplace(operand, id);
    missing[id] = type.kind == TypeKind::Sequence                         ? type.operands.size()
                  : type.kind == TypeKind::Repeat && type.least.is_zero() ? 0
                                                                          : 1;
    if (missing[id] == 0) found.push_back(id);
  }
  while (!found.empty()) {
    const TypeId id = found.back();
    found.pop_back();
    nullable_.insert(id);
    for (auto [user, end] = users.equal_range(id); user != end; ++user) {
      if (missing[user->second] != 0 && --missing[user->second] == 0) found.push_back(user->second);
    }
  }
}

const std::vector<ContentMatcher::Opening>& ContentMatcher::openings(TypeId type) {
  const auto [known, added] = openings_.try_emplace(type);
  if (!added) return known->second;
  std::set<std::vector<std::uint32_t>> seen;
  for (std::vector<Opening> pending{{type}}; !pending.empty();) {
    Opening next = std::move(pending.back());
    pending.pop_back();
    budget_.tick(4 + next.rest.size());
    std::vector<std::uint32_t> key{next.tree};
    for (const Frame& frame : next.rest) key.insert(key.end(), {frame.type, frame.place});
    if (!seen.insert(std::move(key)).second) continue;
    if (next.rest.size() > file_.types.size()) throw InternalError{"a type is not regular"};
    const syntax::Type& part = file_.types[next.tree];
    if (part.kind == TypeKind::Choice || part.kind == TypeKind::Reference) {
      for (const TypeId operand : part.operands) pending.push_back({operand, next.rest});
    } else if (part.kind == TypeKind::Sequence) {
      for (std::uint32_t place = 0; place < part.operands.size(); ++place) {
        pending.push_back({part.operands[place], next.rest});
        if (place + 1 < part.operands.size()) pending.back().rest.push_back({next.tree, place + 1});
        if (!nullable_.contains(part.operands[place])) break;
      }
    } else if (part.kind != TypeKind::Repeat) {
      known->second.push_back(std::move(next));
    } else if (part.most != Integer(0)) {
      const Integer least = nullable_.contains(next.tree) ? 0 : part.least - 1;
      if (part.most != Integer(1)) next.rest.push_back({next.tree, 0, {least}, {part.most.value_or(1) - 1}});
      pending.push_back({part.operands.front(), std::move(next.rest)});
    }
  }
  return known->second;
}

bool ContentMatcher::may_end(const Frame& frame) {
  const syntax::Type& type = file_.types[frame.type];
  if (frame.place == Frame::kWhole) return nullable_.contains(frame.type);
  if (type.kind == TypeKind::Repeat) return !exceeds(frame.least, {});
  return std::all_of(type.operands.begin() + frame.place, type.operands.end(),
                     [&](TypeId id) { return nullable_.contains(id); });
}

void ContentMatcher::derive(const Term& term, const Symbol& symbol, State& into) {
  for (auto frame = term.end(); frame != term.begin();) {
    --frame;
    const auto open = [&](TypeId type, const std::optional<Frame>& then) {
      for (const Opening& opening : openings(type)) {
        if (!std::binary_search(symbol.begin(), symbol.end(), opening.tree)) continue;
        Term& derived = into.emplace_back(term.begin(), frame);
        if (then) derived.push_back(*then);
        derived.insert(derived.end(), opening.rest.begin(), opening.rest.end());
      }
      budget_.tick(1 + openings(type).size());
    };
    const syntax::Type& type = file_.types[frame->type];
    if (frame->place == Frame::kWhole) {
      open(frame->type, std::nullopt);
    } else if (type.kind == TypeKind::Repeat) {
      Frame fewer = *frame;
      if (exceeds(fewer.least, {})) fewer.least.value -= 1;
      if (type.most) fewer.most.value -= 1;
      open(type.operands.front(), !type.most || exceeds(fewer.most, {}) ? std::optional(fewer) : std::nullopt);
    } else {
      for (std::uint32_t place = frame->place; place < type.operands.size(); ++place) {
        open(type.operands[place],
             place + 1 < type.operands.size() ? std::optional(Frame{frame->type, place + 1}) : std::nullopt);
        if (!nullable_.contains(type.operands[place])) break;
      }
    }
    if (!may_end(*frame)) return;
  }
}

// Makes `kept` the union of two terms of one shape, if one term can say that. Terms that stay apart are right whatever
// their counters do, so only a merge limits the jumps.
bool ContentMatcher::absorb(Term& kept, const Term& other) {
  const std::vector<Integer> turns = jumper_.turns;
  const auto within = [&](const Term& inner, const Term& outer) {
    jumper_.turns = turns;
    return std::equal(inner.begin(), inner.end(), outer.begin(), [&](const Frame& a, const Frame& b) {
      return !exceeds(b.least, a.least) && !exceeds(a.most, b.most);
    });
  };
  if (within(other, kept)) return true;
  if (within(kept, other)) return kept = other, true;
  jumper_.turns = turns;
  const auto [a, b] = std::mismatch(kept.begin(), kept.end(), other.begin());
  if (std::equal(a + 1, kept.end(), b + 1) && !exceeds(a->least, b->most, 1) && !exceeds(b->least, a->most, 1)) {
    if (exceeds(a->least, b->least)) a->least = b->least;
    if (exceeds(b->most, a->most)) a->most = b->most;
    return true;
  }
  jumper_.turns = turns;
  return false;
}

void ContentMatcher::simplify(State& state) {
  const auto by_shape = [](const Frame& a, const Frame& b) {
    return std::tie(a.type, a.place) < std::tie(b.type, b.place);
  };
  const auto by_counters = [](const Frame& a, const Frame& b) {
    return a.most.value != b.most.value ? a.most.value < b.most.value : a.least.value < b.least.value;
  };
  const auto before = [&](const Term& a, const Term& b) {
    if (same_shape(a, b)) return std::lexicographical_compare(a.begin(), a.end(), b.begin(), b.end(), by_counters);
    return std::lexicographical_compare(a.begin(), a.end(), b.begin(), b.end(), by_shape);
  };
  for (std::size_t size = 0; state.size() > 1 && size != state.size();) {
    size = state.size();
    std::sort(state.begin(), state.end(), before);
    State kept;
    for (Term& term : state) {
      bool absorbed = false;
      for (auto other = kept.rbegin(); !absorbed && other != kept.rend() && same_shape(*other, term); ++other) {
        budget_.tick(term.size());
        ++effort_;
        absorbed = absorb(*other, term);
      }
      if (!absorbed) kept.push_back(std::move(term));
    }
    state = std::move(kept);
  }
}

struct ContentMatcher::Copies {
  ContentMatcher& matcher;
  const Piece& repeat;

  void read(State& state) {
    if (matcher.effort_ > kMostTermsInRepeats) {
      throw Undecided{"a row of " + repeat.times.to_grouped_string() +
                      " copies could not be checked against a type without writing it out"};
    }
    matcher.read(repeat.body, state);
  }
  static bool same_shape(const State& a, const State& b) {
    return std::equal(a.begin(), a.end(), b.begin(), b.end(), semantics::same_shape<Term>);
  }
  template <typename Terms>
  static auto counters(Terms& state) {
    std::vector<decltype(&state[0][0].least)> all;
    for (auto& term : state) {
      for (auto& frame : term) all.insert(all.end(), {&frame.least, &frame.most});
    }
    return all;
  }
};

void ContentMatcher::read(const Row& row, State& state) {
  for (const Piece& piece : row) {
    if (piece.symbol == nullptr) {
      Copies copies{*this, piece};
      jumper_.read_copies(state, piece.times, copies);
      continue;
    }
    State next;
    for (const Term& term : state) derive(term, *piece.symbol, next);
    effort_ += 4 * next.size();
    simplify(next);
    state = std::move(next);
  }
}

bool ContentMatcher::matches(TypeId type, const Row& row) {
  if (const std::optional<bool> known = matches_nested_repeats(file_, type, row, budget_)) return *known;
  effort_ = 0;
  State state{{Frame{type}}};
  read(row, state);
  return std::any_of(state.begin(), state.end(), [&](const Term& term) {
    return std::all_of(term.begin(), term.end(), [&](const Frame& frame) { return may_end(frame); });
  });
}

}  // namespace mutlin::semantics
