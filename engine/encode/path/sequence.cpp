// For each predicate the state counts the nodes that it has seen, and guesses how many are still to come, both up to
// the largest constant that it asks about. Only the true guess ends with nothing to come.
// Cost: the product of those constants, which is why they must be small.
#include "encode/path/sequence.hpp"

#include <algorithm>
#include <set>
#include <utility>

namespace mutlin::path {
namespace {

using circuit::Signal;

constexpr std::int64_t kMostSequenceStates = 64;
constexpr std::int64_t kMostStatesBesideCounters = 9;

// The values that a predicate tells apart are 0 to these.
struct Extent {
  Integer before;
  Integer after;
};

Extent extent_of(const Predicate& predicate) {
  Extent extent;
  const auto note = [&extent](bool before, bool after) {
    return [&extent, before, after](const Integer& bound) {
      if (before) extent.before = std::max(extent.before, bound);
      if (after) extent.after = std::max(extent.after, bound);
      return circuit::kTrue;
    };
  };
  predicate({note(true, false), note(false, true), note(true, true)});
  return extent;
}

class SequenceBuilder {
 public:
  SequenceBuilder(circuit::Circuit& circuit, const std::vector<Predicate>& predicates)
      : circuit_(circuit), predicates_(predicates) {
    for (const Predicate& predicate : predicates) {
      const Extent extent = extent_of(predicate);
      digits_.push_back({states_, static_cast<std::size_t>(*extent.before.to_int64()) + 1});
      states_ *= digits_.back().values;
      digits_.push_back({states_, static_cast<std::size_t>(*extent.after.to_int64()) + 1});
      states_ *= digits_.back().values;
    }
  }

  Sequence build() {
    Matrix passes(states_);
    Matrix selects(states_);
    for (std::size_t state = 0; state < states_; ++state) read_node(state, passes[state], selects[state]);

    std::set<std::size_t> early;
    std::set<std::size_t> late;
    for (std::size_t state = 0; state < states_; ++state) {
      if (!selects[state].empty()) early.insert(state);
      for (const auto& way : selects[state]) late.insert(way.first);
    }
    for (std::size_t round = 0; round < states_; ++round) {
      for (std::size_t state = 0; state < states_; ++state) {
        for (const auto& way : passes[state]) {
          if (early.contains(way.first)) early.insert(state);
          if (late.contains(state)) late.insert(way.first);
        }
      }
    }

    Sequence result{part(passes, early, early), part(selects, early, late), part(passes, late, late),
                    with_zeros(early, 0), with_zeros(late, 1)};
    if (!guesses()) forget_after(result);
    return result;
  }

 private:
  struct Digit {
    std::size_t weight;
    std::size_t values;

    std::size_t of(std::size_t state) const { return state / weight % values; }
    std::size_t set(std::size_t state, std::size_t value) const { return state - of(state) * weight + value * weight; }
  };

  bool guesses() const {
    for (std::size_t i = 1; i < digits_.size(); i += 2) {
      if (digits_[i].values > 1) return true;
    }
    return false;
  }

  void add(std::map<std::size_t, Signal>& row, std::size_t state, Signal guard) {
    if (guard == circuit::kFalse) return;
    Signal& entry = row.emplace(state, circuit::kFalse).first->second;
    entry = circuit_.either(entry, guard);
  }

  // The node meets the predicates in turn, until one rejects it.
  void read_node(std::size_t start, std::map<std::size_t, Signal>& passes, std::map<std::size_t, Signal>& selects) {
    selects = {{start, circuit::kTrue}};
    for (std::size_t i = 0; i < predicates_.size(); ++i) {
      const Digit& seen = digits_[2 * i];
      const Digit& to_come = digits_[2 * i + 1];
      for (const auto& [state, guard] : std::exchange(selects, {})) {
        for (std::size_t after = 0; after < to_come.values; ++after) {
          if (std::min(after + 1, to_come.values - 1) != to_come.of(state)) continue;
          const std::size_t before = seen.of(state);
          const Signal holds = predicates_[i]({known(before), known(after), known(before + after)});
          const std::size_t next = to_come.set(seen.set(state, std::min(before + 1, seen.values - 1)), after);
          add(selects, next, circuit_.both(guard, holds));
          add(passes, next, i + 1 == predicates_.size() ? guard : circuit_.both(guard, !holds));
        }
      }
    }
    if (predicates_.empty()) passes = selects;
  }

  static Place::AtLeast known(std::size_t count) {
    return
        [count](const Integer& bound) { return circuit::kTrue.negated_if(bound > static_cast<std::int64_t>(count)); };
  }

  static Matrix part(const Matrix& whole, const std::set<std::size_t>& rows, const std::set<std::size_t>& columns) {
    Matrix result;
    for (const std::size_t row : rows) {
      result.emplace_back();
      for (const auto& [column, guard] : whole[row]) {
        const auto place = columns.find(column);
        if (place != columns.end())
          result.back()[static_cast<std::size_t>(std::distance(columns.begin(), place))] = guard;
      }
    }
    return result;
  }

  // The places in `states` of those that have seen nothing (0), or have nothing to come (1).
  std::vector<std::size_t> with_zeros(const std::set<std::size_t>& states, std::size_t which) const {
    std::vector<std::size_t> places;
    std::size_t place = 0;
    for (const std::size_t state : states) {
      bool zero = true;
      for (std::size_t i = which; i < digits_.size(); i += 2) zero = zero && digits_[i].of(state) == 0;
      if (zero) places.push_back(place);
      ++place;
    }
    return places;
  }

  void forget_after(Sequence& sequence) {
    for (auto& row : sequence.selected) {
      for (const auto& way : std::exchange(row, {})) add(row, 0, way.second);
    }
    sequence.after = identity(1);
    sequence.final = {0};
  }

  circuit::Circuit& circuit_;
  const std::vector<Predicate>& predicates_;
  std::vector<Digit> digits_;
  std::size_t states_ = 1;
};

}  // namespace

Matrix identity(std::size_t states) {
  Matrix result(states);
  for (std::size_t state = 0; state < states; ++state) result[state][state] = circuit::kTrue;
  return result;
}

Matrix multiply(circuit::Circuit& circuit, const Matrix& first, const Matrix& second) {
  Matrix result(first.size());
  for (std::size_t from = 0; from < first.size(); ++from) {
    std::map<std::size_t, std::vector<Signal>> ways;
    for (const auto& [middle, guard] : first[from]) {
      for (const auto& [to, onward] : second[middle]) ways[to].push_back(circuit.both(guard, onward));
    }
    for (auto& [to, guards] : ways) {
      if (const Signal guard = circuit.any(std::move(guards)); guard != circuit::kFalse) result[from][to] = guard;
    }
  }
  return result;
}

bool fits_sequence(const std::vector<Predicate>& predicates, bool could_count) {
  Integer states = 1;
  for (const Predicate& predicate : predicates) {
    const Extent extent = extent_of(predicate);
    states *= (extent.before + 1) * (extent.after + 1);
    if (states > (could_count ? kMostStatesBesideCounters : kMostSequenceStates)) return false;
  }
  return true;
}

Sequence sequence_of(circuit::Circuit& circuit, const std::vector<Predicate>& predicates) {
  if (!fits_sequence(predicates)) throw NotModelled{};
  return SequenceBuilder(circuit, predicates).build();
}

}  // namespace mutlin::path
