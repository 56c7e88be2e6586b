// A sum is at least k if its last addend is at least j and the others are at least k - j, for some j. Unlike the bits
// of a binary counter, such signals are monotone, so what is learned about one bound holds for all that are stricter.
// Invariant: the signal for a number and a bound holds exactly where the number reaches the bound.
// Cost: k gates for a count along one direction, and k * k / 2 for a count in a subtree.
#include "solve/tableau/unary.hpp"

#include <map>
#include <tuple>

#include "base/allowances.hpp"
#include "base/assert.hpp"
#include "encode/circuit/terms.hpp"

namespace mutlin::tableau {
namespace {

using circuit::Addend;
using circuit::Number;
using circuit::Signal;

class Speller {
 public:
  explicit Speller(circuit::Circuit& circuit)
      : circuit_(circuit), most_gates_(circuit.gate_count() + circuit.budget().allowances().most_unary_gates) {}

  void replace(Signal test) {
    const circuit::Gate gate = circuit_.gate(test);
    if (gate.bound > Integer(static_cast<std::int64_t>(most_gates_))) give_up();
    circuit_.replace(test, at_least({gate.index}, *gate.bound.to_int64()));
    while (!pending_.empty()) {
      const auto [number, addends, bound] = pending_.back();
      pending_.pop_back();
      circuit_.define(declared_.at({number, addends, bound}), definition(number, addends, bound));
      if (circuit_.gate_count() > most_gates_) give_up();
    }
  }

  std::vector<Ladder> ladders() const {
    std::map<Number, Ladder> by_number;
    for (const auto& [key, signal] : declared_) {
      const Number number = std::get<0>(key);
      if (std::get<1>(key) == circuit_.addends(number).size()) by_number[number].push_back(signal);
    }
    std::vector<Ladder> result;
    result.reserve(by_number.size());
    for (auto& entry : by_number) result.push_back(std::move(entry.second));
    return result;
  }

 private:
  /// The first so many addends of a number reach a bound.
  using Key = std::tuple<Number, std::size_t, std::int64_t>;

  [[noreturn]] static void give_up() { throw Undecided{"the counts are too large to be searched one by one"}; }

  Signal at_least(Number number, std::int64_t bound) {
    return first_reach(number, circuit_.addends(number).size(), bound);
  }

  /// The most that these addends can add, if that is below `bound`.
  std::int64_t most_of(Number number, std::size_t addends, std::int64_t bound) const {
    const auto first = circuit_.addends(number).begin();
    const auto count = static_cast<std::ptrdiff_t>(addends);
    return std::any_of(first, first + count, [](const Addend& one) { return one.number.has_value(); }) ? bound : count;
  }

  Signal first_reach(Number number, std::size_t addends, std::int64_t bound) {
    if (bound <= 0) return circuit::kTrue;
    if (most_of(number, addends, bound) < bound) return circuit::kFalse;
    const Addend& only = circuit_.addends(number).front();
    if (addends == 1 && !only.number) return only.guard;
    const auto [known, is_new] = declared_.try_emplace({number, addends, bound});
    if (is_new) {
      known->second = circuit_.declare();
      pending_.push_back(known->first);
    }
    return known->second;
  }

  Signal reaches(const Addend& addend, std::int64_t bound) {
    if (bound == 0) return circuit::kTrue;
    if (!addend.number) return addend.guard;
    const Signal there = at_least(*addend.number, bound);
    return circuit_.both(addend.guard, addend.move ? circuit_.at(*addend.move, there) : there);
  }

  Signal definition(Number number, std::size_t addends, std::int64_t bound) {
    MUTLIN_ASSERT(bound > 0 && addends > 0);
    const Addend last = circuit_.addends(number)[addends - 1];
    const std::int64_t least = std::max<std::int64_t>(bound - most_of(number, addends - 1, bound), 0);
    std::vector<Signal> ways;
    for (std::int64_t share = last.number ? bound : 1; share >= least; --share) {
      ways.push_back(circuit_.both(reaches(last, share), first_reach(number, addends - 1, bound - share)));
    }
    return circuit_.any(std::move(ways));
  }

  circuit::Circuit& circuit_;
  std::uint64_t most_gates_;
  std::map<Key, Signal> declared_;
  std::vector<Key> pending_;
};

}  // namespace

std::vector<Ladder> spell_out_numbers(circuit::Circuit& circuit, const std::vector<Signal>& roots) {
  Speller speller(circuit);
  for (const circuit::Term term : cone_of(circuit, roots)) {
    if (!term.is_number() && circuit.gate(term.signal()).kind == circuit::Gate::Kind::AtLeast)
      speller.replace(term.signal());
  }
  return speller.ladders();
}

}  // namespace mutlin::tableau
