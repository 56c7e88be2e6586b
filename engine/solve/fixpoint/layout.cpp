// The variable order. A slot's variables should sit just below those that its equation reads, so the order is a
// depth-first walk of "reads", with two amendments: a slot is pulled up as soon as all that it reads has a place,
// which keeps together the slots that test one name or sit at one depth; and the bits of wide counters interleave,
// because such counters usually move together.
// Cost: one walk of the same-node cone of each slot.
#include "solve/fixpoint/layout.hpp"

#include <algorithm>

namespace mutlin::fixpoint {
namespace {

using circuit::Gate;
using circuit::Signal;
using circuit::Term;

constexpr unsigned kWideCounterBits = 5;
constexpr std::size_t kMostInterleaved = 8;
constexpr std::size_t kMostUnnamedTests = 12;
constexpr std::uint32_t kUnseen = 0;
constexpr std::uint32_t kMixed = 1;

// The items of the order are terms: inputs, tests of one word, totals, and terms that cross an edge.
class Arranger {
 public:
  Arranger(const circuit::Circuit& circuit, const Lean& lean)
      : circuit_(circuit), lean_(lean), facts_(term_count(circuit)), reads_(facts_.size()), readers_(facts_.size()) {
    for (const Slot& slot : lean.slots()) facts_[slot.term.code].crosses = true;
    for (const Term term : lean.terms()) find_word(term);
    for (const Term term : lean.terms()) {
      if (facts_[term.code].crosses || is_uniform(term)) link(term);
    }
    for (const Term term : lean.terms()) wait_for_reads(term);
  }

  void place_below(Term root) {
    for (const Term item : items_read_by(root, false)) walk(item);
  }
  const std::vector<Term>& order() const { return order_; }

  std::map<Signal, std::uint32_t> tests_to_name() const {
    std::map<Signal, std::uint32_t> words;
    std::map<std::uint32_t, std::size_t> tests;
    for (const Term item : order_) {
      if (facts_[item.code].word == kMixed || kind(item) == Gate::Kind::Input) continue;
      ++tests[words[item.signal()] = facts_[item.code].word];
    }
    // A word that crosses edges, like the state of an automaton, needs its bits.
    for (const Slot& slot : lean_.slots()) {
      if (kind(slot.term) == Gate::Kind::Input) tests.erase(facts_[slot.term.code].word);
    }
    std::erase_if(words, [&](const auto& test) { return tests[test.second] <= kMostUnnamedTests; });
    return words;
  }

 private:
  struct Facts {
    std::uint32_t word = kUnseen;  // the first input of the one word that the term depends on
    std::uint32_t stamp = 0;
    std::uint32_t waiting = 0;  // for so many of the items that it reads
    bool crosses = false;
    bool entered = false;
    bool placed = false;
  };

  Gate::Kind kind(Term term) const {
    return term.is_number() ? Gate::Kind::AtLeast : circuit_.gate(term.signal()).kind;
  }
  bool is_uniform(Term term) const { return !term.is_number() && circuit_.gate(term.signal()).is_uniform(); }

  void find_word(Term start) {
    const auto is_done = [&](Term term) { return facts_[term.code].word != kUnseen; };
    finish_in_order(circuit_, start, is_done, [&](Term term) {
      std::uint32_t word = kMixed;
      if (kind(term) == Gate::Kind::Input) word = circuit_.gate(term.signal()).index;
      if (kind(term) == Gate::Kind::And || kind(term) == Gate::Kind::Alias) {
        const std::vector<Signal>& operands = circuit_.gate(term.signal()).operands;
        word = facts_[Term::of(operands.front()).code].word;
        for (const Signal operand : operands) word = facts_[Term::of(operand).code].word == word ? word : kMixed;
      }
      facts_[term.code].word = word;
    });
  }

  std::vector<Term> items_read_by(Term start, bool is_item) {
    std::vector<Term> items;
    std::vector<std::pair<Term, bool>> pending{{start, false}};
    ++stamp_;
    for (bool open = is_item; !pending.empty(); open = false) {
      circuit_.budget().tick();
      const auto [term, across] = pending.back();
      pending.pop_back();
      Facts& facts = facts_[term.code];
      if (std::exchange(facts.stamp, stamp_) == stamp_) continue;
      if (!open && (across || facts.crosses || facts.word != kMixed || is_uniform(term))) {
        if (term != Term::of(circuit::kTrue)) items.push_back(term);
        continue;
      }
      const auto first = static_cast<std::ptrdiff_t>(pending.size());
      for_each_operand(circuit_, term,
                       [&](Term operand, auto move) { pending.emplace_back(operand, move.has_value()); });
      std::reverse(pending.begin() + first, pending.end());
    }
    return items;
  }

  void link(Term item) {
    std::vector<Term>& reads = reads_[item.code];
    if (!is_uniform(item)) {
      if (facts_[item.code].word == kMixed) reads = items_read_by(item, true);
    } else if (const auto counter = lean_.counters().find(item.signal()); counter != lean_.counters().end()) {
      reads = items_read_by(Term::of(counter->second), false);
    }
    // Labels come last, so that each lands beside the slots that test it.
    std::stable_partition(reads.begin(), reads.end(), [this](Term read) { return facts_[read.code].word == kMixed; });
  }

  // An item does not wait for one that only hands its value back.
  void wait_for_reads(Term item) {
    for (const Term read : reads_[item.code]) {
      if (reads_[item.code].size() > 1 && reads_[read.code] == std::vector{item}) continue;
      ++facts_[item.code].waiting;
      readers_[read.code].push_back(item);
    }
  }

  bool enter(Term item) { return !std::exchange(facts_[item.code].entered, true); }

  void walk(Term start) {
    if (!enter(start)) return;
    std::vector<std::pair<Term, std::size_t>> stack{{start, 0}};
    while (!stack.empty()) {
      const auto [item, next] = stack.back();
      if (next == reads_[item.code].size()) {
        stack.pop_back();
        place(item);
        continue;
      }
      ++stack.back().second;
      if (enter(reads_[item.code][next])) stack.emplace_back(reads_[item.code][next], 0);
    }
  }

  void place(Term first) {
    if (std::exchange(facts_[first.code].placed, true)) return;
    std::vector<Term> ready{first};
    if (const std::uint32_t word = facts_[first.code].word; word != kMixed) {
      if (kind(first) == Gate::Kind::Input) ready.clear();
      const auto rest = static_cast<std::ptrdiff_t>(ready.size());
      for (std::uint32_t gate = word; gate < circuit_.gate_count(); ++gate) {
        const Term bit = Term::of(Signal::of(gate));
        if (kind(bit) != Gate::Kind::Input || circuit_.gate(bit.signal()).index != word) break;
        if (enter(bit) || bit == first) ready.insert(ready.begin() + rest, bit);
      }
    }
    std::reverse(ready.begin(), ready.end());
    for (std::size_t next = 0; next < ready.size(); ++next) {
      order_.push_back(ready[next]);
      for (const Term reader : readers_[ready[next].code]) {
        Facts& facts = facts_[reader.code];
        if (--facts.waiting > 0 || std::exchange(facts.placed, true)) continue;
        facts.entered = true;
        ready.push_back(reader);
      }
    }
  }

  const circuit::Circuit& circuit_;
  const Lean& lean_;
  std::vector<Facts> facts_;
  std::vector<std::vector<Term>> reads_;
  std::vector<std::vector<Term>> readers_;
  std::vector<Term> order_;
  std::uint32_t stamp_ = 0;
};

// Turns the order of items into variables.
class Numberer {
 public:
  Numberer(const circuit::Circuit& circuit, const Lean& lean, std::map<Signal, std::uint32_t> named_tests)
      : circuit_(circuit), lean_(lean), layout_{.named_tests = std::move(named_tests)} {
    layout_.slots.resize(lean.slots().size());
    layout_.gates.assign(circuit.gate_count(), bdd::kNoVariable);
    for (std::uint32_t slot = 0; slot < lean.slots().size(); ++slot) {
      slots_of_.emplace(lean.slots()[slot].term, slot);
      if (lean.slots()[slot].width >= kWideCounterBits) wide_.push_back(slot);
    }
    if (wide_.size() > kMostInterleaved) wide_.clear();
  }

  Layout number(std::vector<Term> order, const std::vector<Signal>& observed) {
    order.insert(order.begin(), Term::of(circuit::kTrue));
    const std::vector<std::size_t> last_read = last_reads(order);
    std::vector<std::vector<bdd::Variable*>> after(order.size());
    for (const Term term : lean_.terms()) {
      if (term.is_number() || circuit_.gate(term.signal()).kind != Gate::Kind::And) continue;
      if (layout_.named_tests.contains(term.signal())) continue;
      after[last_read[term.code]].push_back(&layout_.gates[term.signal().gate()]);
    }
    layout_.observers.resize(observed.size());
    for (std::size_t i = 0; i < observed.size(); ++i) {
      after[last_read[Term::of(observed[i]).code]].push_back(&layout_.observers[i]);
    }
    for (std::size_t place = 0; place < order.size(); ++place) {
      number_item(order[place]);
      for (bdd::Variable* variable : after[place]) *variable = layout_.count++;
    }
    if (in_use_ > bdd::kMostVariables) {
      throw Undecided{"the question needs " + std::to_string(in_use_) + " Boolean variables, and the limit is " +
                      std::to_string(bdd::kMostVariables)};
    }
    return std::move(layout_);
  }

 private:
  // For each term, the last place in the order that its value at a node depends on.
  std::vector<std::size_t> last_reads(const std::vector<Term>& order) const {
    std::vector<std::size_t> place(term_count(circuit_));
    for (std::size_t i = 0; i < order.size(); ++i) place[order[i].code] = i;
    std::vector<std::size_t> last(place.size());
    std::vector<bool> done(place.size());
    const auto finish = [&](Term term) {
      last[term.code] = place[term.code];
      for_each_operand(circuit_, term, [&](Term operand, auto move) {
        last[term.code] = std::max(last[term.code], move ? place[operand.code] : last[operand.code]);
      });
      done[term.code] = true;
    };
    const auto is_done = [&](Term term) -> bool { return done[term.code]; };
    for (const Term term : lean_.terms()) finish_in_order(circuit_, term, is_done, finish);
    return last;
  }

  void number_item(Term item) {
    if (!item.is_number() && !lean_.followers().contains(item.signal())) {
      const Gate& gate = circuit_.gate(item.signal());
      if (gate.kind == Gate::Kind::Input || gate.is_uniform() || layout_.named_tests.contains(item.signal()))
        layout_.gates[item.signal().gate()] = take(1);
    }
    for (auto [slot, end] = slots_of_.equal_range(item); slot != end; ++slot) {
      if (std::find(wide_.begin(), wide_.end(), slot->second) == wide_.end()) {
        interleave({slot->second});
      } else if (++wide_met_ == wide_.size()) {
        interleave(wide_);
      }
    }
  }

  void interleave(const std::vector<std::uint32_t>& slots) {
    unsigned widest = 0;
    for (const std::uint32_t slot : slots) {
      layout_.slots[slot].resize(lean_.slots()[slot].width);
      widest = std::max(widest, lean_.slots()[slot].width);
    }
    for (unsigned bit = widest; bit-- > 0;) {
      for (const std::uint32_t slot : slots) {
        if (bit < layout_.slots[slot].size()) layout_.slots[slot][bit] = take(3);
      }
    }
  }

  bdd::Variable take(bdd::Variable count) {
    in_use_ += count;
    return std::exchange(layout_.count, layout_.count + count);
  }

  const circuit::Circuit& circuit_;
  const Lean& lean_;
  Layout layout_;
  std::multimap<Term, std::uint32_t> slots_of_;
  std::vector<std::uint32_t> wide_;
  std::size_t wide_met_ = 0;
  std::size_t in_use_ = 0;
};

}  // namespace

Layout lay_out(const circuit::Circuit& circuit, const Specification& specification, const Lean& lean) {
  Arranger arranger(circuit, lean);
  for (const Signal requirement : circuit.requirements()) arranger.place_below(Term::of(requirement));
  arranger.place_below(Term::of(specification.goal));
  for (const Signal signal : specification.observed) arranger.place_below(Term::of(signal));
  for (const Term term : lean.terms()) {
    if (term.is_number() || circuit.gate(term.signal()).kind != Gate::Kind::Total) continue;
    for (const circuit::Tally& tally : circuit.tallies(circuit.gate(term.signal()))) {
      arranger.place_below(Term::of(tally.counted));
    }
  }
  return Numberer(circuit, lean, arranger.tests_to_name()).number(arranger.order(), specification.observed);
}

}  // namespace mutlin::fixpoint
