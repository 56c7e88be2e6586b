// Partition refinement, as in minimising an automaton: assume that all terms read across an edge are equal, and split
// by definition until nothing splits. Equations have one solution, so terms that are never split are equal.
// Cost: a pass over the cone for each step that it takes to tell two terms apart.
#include <algorithm>
#include <unordered_map>

#include "base/allowances.hpp"
#include "base/hash.hpp"
#include "encode/circuit/simplify.hpp"

namespace mutlin::circuit {
namespace {

using Signature = std::vector<std::uint32_t>;

struct SignatureHash {
  std::size_t operator()(const Signature& signature) const {
    std::size_t hash = 0;
    for (const std::uint32_t part : signature) hash = hash_combine(hash, part);
    return hash;
  }
};

}  // namespace

class TwinMerger {
 public:
  explicit TwinMerger(Circuit& circuit) : circuit_(circuit) {}

  // "Some node satisfies it" is read off the counter of such nodes, where there is one.
  void read_counters(const std::vector<Term>& cone) {
    std::vector<bool> in_cone(term_count(circuit_));
    for (const Term term : cone) in_cone[term.code] = true;
    std::map<Signal, Number> counters;
    for (const auto& [key, counter] : circuit_.counts_along_) {
      const auto reach = circuit_.reachables_.find(key);
      if (reach == circuit_.reachables_.end() || reach->second == key.second || !in_cone[Term::of(counter).code])
        continue;
      counters[reach->second] = counter;
    }
    for (const Term term : cone) {
      if (term.is_number() || circuit_.gate(term.signal()).kind != Gate::Kind::At) continue;
      const Gate gate = circuit_.gate(term.signal());
      const auto counter = counters.find(gate.operands.front());
      if (counter == counters.end()) continue;
      circuit_.replace(term.signal(), circuit_.at_least(circuit_.sum({{kTrue, counter->second, gate.move}}), 1));
    }
  }

  void refine(const std::vector<Term>& cone) {
    order_ = operands_first(circuit_, cone);
    classes_.assign(term_count(circuit_), 0);
    for (std::size_t before = 0;; before = leaders_.size()) {
      split();
      if (leaders_.size() == before) return;
    }
  }

  void merge() {
    for (const Term term : order_) {
      if (term.is_number()) {
        for (Addend& addend : circuit_.numbers_[term.number().id]) {
          addend.guard = leader(addend.guard);
          if (addend.number) addend.number = leader(*addend.number);
        }
      } else if (leader(term.signal()) != term.signal()) {
        circuit_.replace(term.signal(), leader(term.signal()));
      } else {
        read_leaders(term.signal());
      }
    }
  }

 private:
  // A class is twice the place of its leader, plus one for the negation.
  static std::uint32_t class_in(const std::vector<std::uint32_t>& classes, Signal signal) {
    return classes[Term::of(signal).code] ^ (signal.negated() ? 1U : 0U);
  }
  Signal leader(Signal signal) const {
    const std::uint32_t found = class_in(classes_, signal);
    return leaders_[found / 2].signal().negated_if((found & 1U) != 0);
  }
  Number leader(Number number) const { return leaders_[classes_[Term::of(number).code] / 2].number(); }

  std::uint32_t id_of(const Integer& value) { return integers_.emplace(value, integers_.size()).first->second; }

  void split() {
    const std::vector<std::uint32_t> before = classes_;
    std::unordered_map<Signature, std::uint32_t, SignatureHash> known;
    leaders_.clear();
    Signature signature;
    for (const Term term : order_) {
      if (!term.is_number() && circuit_.gate(term.signal()).kind == Gate::Kind::Alias) {
        classes_[term.code] = class_in(classes_, circuit_.gate(term.signal()).operands.front());
        continue;
      }
      signature.clear();
      term.is_number() ? describe(term.number(), before, signature) : describe(term.signal(), before, signature);
      circuit_.budget().tick(2 + signature.size() / 2);
      const auto [found, added] = known.try_emplace(signature, 2 * leaders_.size());
      if (added) leaders_.push_back(term);
      classes_[term.code] = found->second;
    }
  }

  void describe(Signal signal, const std::vector<std::uint32_t>& before, Signature& signature) {
    const Gate& gate = circuit_.gate(signal);
    for (const Signal operand : gate.operands)
      signature.push_back(class_in(gate.kind == Gate::Kind::And ? classes_ : before, operand));
    std::sort(signature.begin(), signature.end());
    signature.erase(std::unique(signature.begin(), signature.end()), signature.end());
    if (gate.kind == Gate::Kind::Input) signature.push_back(signal.code);
    if (gate.kind == Gate::Kind::At) signature.push_back(static_cast<std::uint32_t>(gate.move));
    if (gate.kind == Gate::Kind::AtLeast) signature.push_back(classes_[Term::of(Number{gate.index}).code]);
    if (gate.kind == Gate::Kind::Total) {
      for (const Tally& tally : circuit_.tallies(gate))
        signature.insert(signature.end(), {id_of(tally.coefficient), class_in(before, tally.counted)});
    }
    if (gate.kind == Gate::Kind::AtLeast || gate.kind == Gate::Kind::Total) signature.push_back(id_of(gate.bound));
    signature.push_back(1 + static_cast<std::uint32_t>(gate.kind));
  }

  void describe(Number number, const std::vector<std::uint32_t>& before, Signature& signature) {
    for (const auto& [guard, added, move] : circuit_.addends(number)) {
      const std::uint32_t source = added ? 1 + (move ? before : classes_)[Term::of(*added).code] : 0;
      signature.insert(signature.end(),
                       {class_in(classes_, guard), source, move ? 1 + static_cast<std::uint32_t>(*move) : 0});
    }
    signature.push_back(0);
  }

  void read_leaders(Signal signal) {
    Gate& gate = circuit_.gates_[signal.gate()];
    if (gate.kind == Gate::Kind::AtLeast) gate.index = leader(Number{gate.index}).id;
    if (gate.kind == Gate::Kind::At) {
      const Signal operand = gate.operands.front();
      const Signal carrier = carriers_.emplace(leader(operand).gate(), operand).first->second;
      if (leader(carrier) != leader(operand)) return circuit_.replace(signal, circuit_.at(gate.move, !carrier));
      gate.operands = {carrier};
      return;
    }
    for (Signal& operand : gate.operands) operand = leader(operand);
    if (gate.kind != Gate::Kind::Total) return;
    for (Tally& tally : circuit_.tallies_[gate.index]) tally.counted = leader(tally.counted);
  }

  Circuit& circuit_;
  std::vector<Term> order_;
  std::vector<std::uint32_t> classes_;
  std::vector<Term> leaders_;
  // What crosses edges for each class. It keeps the sign that it was written with, which is false at a missing node.
  std::map<std::uint32_t, Signal> carriers_{{kTrue.gate(), kTrue}};
  std::map<Integer, std::uint32_t> integers_;
};

void merge_twins(Circuit& circuit, const std::vector<Signal>& roots) {
  TwinMerger merger(circuit);
  merger.read_counters(cone_of(circuit, roots));
  const std::vector<Term> cone = cone_of(circuit, roots);
  if (circuit.budget().within(circuit.budget().allowances().steps_to_find_twins +
                                  circuit.budget().allowances().twin_steps_per_term * cone.size(),
                              [&] { merger.refine(cone); }))
    merger.merge();
}

}  // namespace mutlin::circuit
