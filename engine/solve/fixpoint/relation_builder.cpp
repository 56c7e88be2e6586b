// Starts from the goal and the requirements, and adds the equation of a variable only once some part mentions it.
// Invariant: when the worklist is empty, every variable of every part is an input, a guess or has its equation.
// Cost: one BDD for each term that matters.
#include <algorithm>

#include "base/assert.hpp"
#include "encode/circuit/tree.hpp"
#include "solve/fixpoint/equations.hpp"
#include "solve/fixpoint/relation.hpp"

namespace mutlin::fixpoint {

using bdd::Bdd;
using bdd::Variable;
using circuit::Signal;

class RelationBuilder {
 public:
  RelationBuilder(Relation& relation, const circuit::Circuit& circuit, const Specification& specification)
      : relation_(relation),
        manager_(relation.manager_),
        frame_{circuit, specification, relation.lean_, relation.layout_, manager_},
        node_(frame_, false),
        root_(frame_, true),
        meanings_(frame_.layout.count),
        crosses_(frame_.lean.slots().size()) {
    for (std::uint32_t slot = 0; slot < crosses_.size(); ++slot) {
      for (const Variable first : frame_.layout.slots[slot]) {
        for (const Side side : {Side::Child, Side::Next, Side::Own}) {
          meanings_[first + static_cast<Variable>(side)] = {Meaning::Kind::Slot, side, slot};
        }
      }
    }
    for (std::uint32_t gate = 0; gate < frame_.layout.gates.size(); ++gate) {
      const Variable variable = frame_.layout.gates[gate];
      if (variable != bdd::kNoVariable) meanings_[variable] = {Meaning::Kind::Gate, Side::Own, gate};
    }
  }

  void build() {
    const Specification& specification = frame_.specification;
    const std::vector<Signal> goals = conjuncts_of(frame_.circuit, specification.goal);
    for (const Signal goal : goals) {
      const Signal literal = resolved(frame_.circuit, goal);
      if (!frame_.circuit.gate(literal).is_uniform()) continue;
      frame_.settled.emplace(Signal::of(literal.gate()), !literal.negated());
    }
    relation_.settled_ = frame_.settled;
    for (const auto& settled : frame_.settled) tie_to_counter(settled.first);
    for (const Signal goal : goals) add(root_, root_.value(goal));
    for (const Signal requirement : frame_.circuit.requirements()) {
      const bool is_test = frame_.layout.named_tests.contains(Signal::of(requirement.gate()));
      for (const Signal conjunct : is_test ? std::vector{requirement} : conjuncts_of(frame_.circuit, requirement)) {
        add(node_, node_.value(conjunct));
        add(root_, root_.value(conjunct));
      }
    }
    for (std::size_t i = 0; i < specification.observed.size(); ++i) {
      const Bdd observer = manager_.variable(frame_.layout.observers[i]);
      add(node_, observer.iff(node_.value(specification.observed[i])));
      add(root_, observer.iff(root_.value(specification.observed[i])));
    }
    for (const Side side : {Side::Child, Side::Next}) carry(Lean::kPresence, side);
    while (!pending_.empty()) {
      const auto [equations, variable] = pending_.back();
      pending_.pop_back();
      explain(*equations, variable);
    }
    MUTLIN_ASSERT(
        std::all_of(meanings_.begin(), meanings_.end(), [this](const Meaning& one) { return is_explained(one); }));
    for (auto& word : definitions_by_word_) hide_bits(std::move(word.second));
    relation_.root_groups_ = grouped(manager_, relation_.root_parts_);
    describe_edges();
  }

 private:
  struct Meaning {
    enum class Kind : std::uint8_t { None, Slot, Gate };
    Kind kind = Kind::None;
    Side side = Side::Own;
    std::uint32_t index = 0;
    std::array<bool, 2> met{};  // at a node, at the document
  };

  void meet(Equations& equations, Variable variable) {
    if (!std::exchange(meanings_[variable].met[&equations == &root_ ? 1 : 0], true)) {
      pending_.emplace_back(&equations, variable);
    }
  }

  void add(Equations& equations, const Bdd& part) {
    if (part.is_one()) return;
    const bool at_root = &equations == &root_;
    const std::vector<Variable> support = part.support();
    for (const Variable variable : support) meet(equations, variable);
    if (support.size() == 1) forced_[at_root ? 1 : 0] &= part;
    (at_root ? relation_.root_parts_ : relation_.node_parts_).push_back(part);
    const auto is_guess = [this](Variable variable) { return is_guessed(meanings_[variable]); };
    if (at_root && std::all_of(support.begin(), support.end(), is_guess)) assumed_.push_back(part);
  }

  bool is_guessed(const Meaning& meaning) const {
    return meaning.kind == Meaning::Kind::Gate && frame_.circuit.gate(Signal::of(meaning.index)).is_uniform();
  }

  bool is_explained(const Meaning& meaning) const {
    if (!meaning.met[0] && !meaning.met[1]) return true;
    if (is_guessed(meaning)) return relation_.guesses_.contains(Signal::of(meaning.index));
    return meaning.kind != Meaning::Kind::Slot || crosses_[meaning.index][0] || crosses_[meaning.index][1];
  }

  void explain(Equations& equations, Variable variable) {
    const Meaning meaning = meanings_[variable];
    if (meaning.kind == Meaning::Kind::Slot) {
      const Slot& slot = frame_.lean.slots()[meaning.index];
      if (slot.rises && meaning.side != Side::Own) carry(meaning.index, meaning.side);
      if (slot.rises || meaning.side != Side::Own) return;
      if (slot.crosses[0]) carry(meaning.index, Side::Child);
      if (slot.crosses[1]) carry(meaning.index, Side::Next);
    } else if (is_guessed(meaning)) {
      const Signal total = Signal::of(meaning.index);
      if (relation_.guesses_.emplace(total, variable).second) tie_to_counter(total);
    } else if (meaning.kind == Meaning::Kind::Gate) {
      relation_.private_.push_back(variable);
      const auto test = frame_.layout.named_tests.find(Signal::of(meaning.index));
      if (is_input(variable)) {
        relation_.inputs_[variable] = Signal::of(meaning.index);
      } else if (test == frame_.layout.named_tests.end()) {
        add(equations, equations.definition(variable).restrict(forced_[&equations == &root_ ? 1 : 0]));
      } else {
        for (const Variable read :
             definitions_by_word_[test->second].emplace_back(node_.definition(variable)).support()) {
          if (!is_input(read)) meet(node_, read);
        }
      }
    }
  }

  bool is_input(Variable variable) const {
    return frame_.circuit.gate(Signal::of(meanings_[variable].index)).kind == circuit::Gate::Kind::Input;
  }

  // All that is left of a word is which outcomes of its tests go together.
  void hide_bits(std::vector<Bdd> definitions) {
    std::set<Variable> hidden;
    for (const Bdd& definition : definitions) {
      std::vector<Variable> shown;
      for (const Variable variable : definition.support()) {
        if (meanings_[variable].met[0]) {
          shown.push_back(variable);
        } else if (hidden.insert(variable).second) {
          relation_.inputs_[variable] = Signal::of(meanings_[variable].index);
        }
      }
      relation_.named_tests_.emplace_back(definition, std::move(shown));
    }
    add(node_, manager_.all(std::move(definitions)).exists(manager_.set({hidden.begin(), hidden.end()})));
  }

  Bdd equate(Equations& equations, std::uint32_t slot, Side side) {
    const Bits& value = equations.value(frame_.lean.slots()[slot].term);
    Bits bits = equations.variables(slot, side);
    for (std::size_t bit = 0; bit < bits.size(); ++bit) {
      bits[bit] = bit < value.size() ? bits[bit].iff(value[bit]) : !bits[bit];
    }
    Bdd equation = manager_.all(std::move(bits));
    add(equations, equation);
    return equation;
  }

  void carry(std::uint32_t slot, Side side) {
    std::array<bool, 2>& crosses = crosses_[slot];
    const bool first = !crosses[0] && !crosses[1];
    if (std::exchange(crosses[static_cast<std::size_t>(side)], true)) return;
    const Slot& what = frame_.lean.slots()[slot];
    if (what.rises) {
      if (first) equate(node_, slot, Side::Own);
      return;
    }
    Relation::Descent& descent = relation_.descents_[static_cast<std::size_t>(side)];
    descent.node_parts.push_back(equate(node_, slot, side));
    if (side == Side::Child) descent.root_parts.push_back(equate(root_, slot, side));
    for (unsigned bit = 0; bit < what.width; ++bit) descent.variables.push_back(frame_.layout.of(slot, bit, side));
    if (first && what.term.is_number()) {
      add(node_, !reaches(manager_, node_.variables(slot, Side::Own), frame_.lean.cap(what.term.number()) + 1));
    }
  }

  // The guess is checked at the document node. A subtree that already counts too many is cut off at once.
  void tie_to_counter(Signal total) {
    const auto counter = frame_.lean.counters().find(total);
    if (counter == frame_.lean.counters().end()) return;
    add(root_, root_.value(total).iff(root_.value(counter->second)));
    const circuit::Gate& test = frame_.circuit.gate(counter->second);
    if (frame_.circuit.gate(total).kind != circuit::Gate::Kind::Total || test.kind != circuit::Gate::Kind::AtLeast)
      return;
    const circuit::Number below = *frame_.circuit.addends({test.index}).front().number;
    add(node_, node_.value(total) | !reaches(manager_, node_.value(circuit::Term::of(below)), test.bound));
  }

  void describe_edges() {
    std::vector<Variable>& own = relation_.sides_[static_cast<std::size_t>(Side::Own)];
    own.push_back(Layout::kIsFirst);
    for (std::uint32_t slot = 0; slot < crosses_.size(); ++slot) {
      if (!crosses_[slot][0] && !crosses_[slot][1]) continue;
      for (unsigned bit = 0; bit < frame_.lean.slots()[slot].width; ++bit) {
        own.push_back(frame_.layout.of(slot, bit, Side::Own));
      }
    }
    std::sort(own.begin(), own.end());
    const Bdd assumed = manager_.all(assumed_);
    relation_.absent_ = {describe_edge(Side::Child) & assumed, describe_edge(Side::Next) & assumed};
    std::vector<Variable>& hidden = relation_.private_;
    std::sort(hidden.begin(), hidden.end());
    hidden.erase(std::unique(hidden.begin(), hidden.end()), hidden.end());
    relation_.private_set_ = manager_.set(hidden);
  }

  // Returns the states of a missing node.
  Bdd describe_edge(Side side) {
    const auto index = static_cast<std::size_t>(side);
    std::vector<Variable> unused;
    std::vector<bdd::Literal> zeros;
    std::vector<std::pair<Variable, Variable>> lift;
    std::vector<std::pair<Variable, Variable>> lower;
    for (const Variable own : relation_.variables(Side::Own)) {
      const Meaning& meaning = meanings_[own];
      if (meaning.kind != Meaning::Kind::Slot || !crosses_[meaning.index][index]) {
        unused.push_back(own);
        continue;
      }
      const Variable above = own - static_cast<Variable>(Side::Own) + static_cast<Variable>(side);
      relation_.sides_[index].push_back(above);
      lift.emplace_back(own, above);
      lower.emplace_back(above, own);
      if (frame_.lean.slots()[meaning.index].rises) zeros.push_back({above, false});
    }
    relation_.unused_on_[index] = manager_.set(unused);
    relation_.lift_[index] = manager_.renaming(lift);
    relation_.lower_[index] = manager_.renaming(lower);
    return manager_.cube(std::move(zeros));
  }

  Relation& relation_;
  bdd::Manager& manager_;
  Frame frame_;
  Equations node_;
  Equations root_;
  std::vector<Meaning> meanings_;
  std::vector<std::array<bool, 2>> crosses_;
  std::vector<std::pair<Equations*, Variable>> pending_;
  std::vector<Bdd> assumed_;
  // The parts that are literals, at a node and at the document. A required name must not hide what it stands for.
  std::array<Bdd, 2> forced_{manager_.one(), manager_.one()};
  std::map<std::uint32_t, std::vector<Bdd>> definitions_by_word_;
};

Relation::Relation(circuit::Circuit& circuit, const Specification& specification)
    : manager_(circuit.budget()), lean_(circuit, specification), layout_(lay_out(circuit, specification, lean_)) {
  RelationBuilder(*this, circuit, specification).build();
}

}  // namespace mutlin::fixpoint
