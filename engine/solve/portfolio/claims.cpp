// Idea: guess the outcome of each large test, and check a guess only where the answer relies on it. Reliance flows
// from the goal and the requirements towards the tests: to every operand of a true conjunction, to one false operand
// of a false one, and to nothing that is sure, that is, has its value whatever the tests say.
// Invariant: a signal is relied on only where it holds under the guesses; if all claims are true, it really holds.
// Cost: two more signals for each signal, and each of its two values, that depends on a large test.
#include "solve/portfolio/claims.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "base/assert.hpp"
#include "encode/circuit/terms.hpp"

namespace mutlin::portfolio {

using circuit::Addend;
using circuit::Circuit;
using circuit::Gate;
using circuit::Number;
using circuit::Signal;

namespace {

class Claimer {
 public:
  Claimer(Circuit& circuit, const circuit::Query& query, Features& features)
      : circuit_(circuit), query_(query), features_(features), requirements_(circuit.requirements()) {}

  Claims run(const Integer& largest_counted) {
    move_tests_to_their_sums(largest_counted);
    for (const Signal test : gates_of_kind(circuit_, query_, Gate::Kind::AtLeast)) {
      if (circuit_.gate(test).bound > largest_counted) tests_.emplace(test, circuit_.gate(test));
    }
    for (const auto& test : tests_) route_through({test.second.index});
    find_dependents();
    guess_tests();

    rely(query_.goal, circuit::kDocument);
    for (const Signal requirement : requirements_) rely(requirement, circuit::kTrue);
    for (const circuit::Tally& tally :
         query_.objective ? query_.objective->minimised() : std::vector<circuit::Tally>{}) {
      rely_on_count(tally.counted, tally.coefficient.sign() < 0, circuit::kTrue);
    }
    for (std::size_t next = 0; next < relied_order_.size(); ++next) pass_on(relied_order_[next]);
    for (auto& [signal, reliance] : relied_) {
      MUTLIN_ASSERT(depends(signal) && !reliance.reasons.empty());
      circuit_.define(reliance.holds, circuit_.both(circuit_.any(std::move(reliance.reasons)), !sure(signal)));
    }
    for (std::size_t next = 0; next < sure_order_.size(); ++next) define_sure(sure_order_[next]);
    return std::move(claims_);
  }

 private:
  struct Reliance {
    Signal holds;
    std::vector<Signal> reasons;
  };

  // A count of children is then claimed by the first child, and its token stays within one row of siblings.
  void move_tests_to_their_sums(const Integer& largest_counted) {
    std::map<std::pair<Number, Integer>, Signal> known;
    std::vector<Signal> todo = gates_of_kind(circuit_, query_, Gate::Kind::AtLeast);
    for (const Signal test : todo) known[{{circuit_.gate(test).index}, circuit_.gate(test).bound}] = test;
    while (!todo.empty()) {
      const Signal test = todo.back();
      todo.pop_back();
      const Gate gate = circuit_.gate(test);
      const std::vector<Addend>& addends = circuit_.addends({gate.index});
      if (gate.bound <= largest_counted || addends.size() != 1 || !addends.front().number) continue;
      const Addend only = addends.front();
      const auto [inner, is_new] = known.try_emplace({*only.number, gate.bound});
      if (is_new) {
        inner->second = circuit_.at_least(*only.number, gate.bound);
        if (tests_number(inner->second, *only.number)) todo.push_back(inner->second);
      }
      circuit_.replace(test,
                       circuit_.both(only.guard, only.move ? circuit_.at(*only.move, inner->second) : inner->second));
    }
  }

  bool tests_number(Signal signal, Number number) const {
    return circuit_.gate(signal).kind == Gate::Kind::AtLeast && circuit_.gate(signal).index == number.id;
  }

  // A part that spells out all the addends of the number adds the number instead, so that nested claims meet there.
  void route_through(Number number) {
    const std::vector<Addend> own = circuit_.addends(number);
    for (const Number part : parts_of(circuit_, number)) {
      std::vector<Addend> rest = circuit_.addends(part);
      const auto take = [&](const Addend& addend) {
        const auto found = std::find(rest.begin(), rest.end(), addend);
        if (found == rest.end()) return false;
        rest.erase(found);
        return true;
      };
      if (part == number || own.size() < 2 || !std::all_of(own.begin(), own.end(), take) || rest.empty()) continue;
      rest.push_back({circuit::kTrue, number});
      circuit_.define(part, std::move(rest));
    }
  }

  void find_dependents() {
    std::vector<std::vector<circuit::Term>> readers(term_count(circuit_));
    for (const circuit::Term term : cone_of_query(circuit_, query_)) {
      for_each_operand(circuit_, term, [&](circuit::Term operand, auto) { readers[operand.code].push_back(term); });
      if (term.is_number()) continue;
      const Gate& gate = circuit_.gate(term.signal());
      if (gate.kind == Gate::Kind::Rooted) readers[circuit::Term::of(gate.operands.front()).code].push_back(term);
      if (gate.kind != Gate::Kind::Total) continue;
      for (const circuit::Tally& tally : circuit_.tallies(gate))
        readers[circuit::Term::of(tally.counted).code].push_back(term);
    }
    depends_.resize(readers.size());
    std::vector<circuit::Term> todo;
    for (const auto& test : tests_) todo.push_back(circuit::Term::of(test.first));
    while (!todo.empty()) {
      const circuit::Term term = todo.back();
      todo.pop_back();
      if (depends_[term.code]) continue;
      depends_[term.code] = true;
      todo.insert(todo.end(), readers[term.code].begin(), readers[term.code].end());
    }
  }

  bool depends(Signal signal) const { return depends_[circuit::Term::of(signal).code]; }

  void guess_tests() {
    std::map<std::pair<std::uint32_t, Integer>, Signal> in_order;
    for (const auto& [test, gate] : tests_) {
      claims_.choices.push_back(circuit_.total_at_least({{1, circuit_.input()}}, 1));
      circuit_.replace(test,
                       circuit_.either(circuit_.both(circuit::kDocument, claims_.choices.back()), circuit_.input()));
      in_order[{gate.index, gate.bound}] = test;
    }
    // What reaches a bound reaches the smaller ones.
    for (auto lower = in_order.begin(); lower != in_order.end(); ++lower) {
      const auto higher = std::next(lower);
      if (higher != in_order.end() && higher->first.first == lower->first.first) {
        circuit_.require(circuit_.implies(higher->second, lower->second));
      }
    }
  }

  /// `signal` holds wherever `reason` does, and is relied on there.
  void rely(Signal signal, Signal reason) {
    if (!depends(signal)) return;
    const auto [known, is_new] = relied_.try_emplace(signal);
    if (is_new) {
      known->second.holds = circuit_.declare();
      relied_order_.push_back(signal);
    }
    known->second.reasons.push_back(reason);
  }

  void rely_if_true(Signal signal, Signal reason) {
    if (depends(signal)) rely(signal, circuit_.both(reason, signal));
  }

  /// A count that must be large relies on what it counts, and one that must be small on what it leaves out.
  void rely_on_count(Signal counted, bool large, Signal reason) {
    rely_if_true(counted.negated_if(!large), circuit_.both(reason, !circuit::kDocument));
  }

  void pass_on(Signal signal) {
    const Signal relied = relied_.at(signal).holds;
    const bool negated = signal.negated();
    const auto test = tests_.find(Signal::of(signal.gate()));
    const Gate gate = test == tests_.end() ? circuit_.gate(signal) : test->second;
    switch (gate.kind) {
      case Gate::Kind::And: {
        Signal unexplained = relied;
        for (const Signal operand : gate.operands) {
          if (!depends(operand)) continue;
          rely_if_true(operand.negated_if(negated), unexplained);
          if (negated) unexplained = circuit_.both(unexplained, operand);
        }
        return;
      }
      case Gate::Kind::At:
        return rely(gate.operands.front().negated_if(negated), circuit_.at(opposite(gate.move), relied));
      case Gate::Kind::Alias:
        return rely(gate.operands.front().negated_if(negated), relied);
      case Gate::Kind::Rooted:
        return rely_if_true(gate.operands.front().negated_if(negated), circuit::kDocument);
      case Gate::Kind::Total:
        for (const circuit::Tally& tally : circuit_.tallies(gate)) {
          rely_on_count(tally.counted, (tally.coefficient.sign() > 0) != negated, signal);
        }
        return;
      default:
        rely_on_guards({gate.index}, negated, relied);
        if (test == tests_.end()) return;
        claims_.quotas.push_back(quota_for(circuit_, {gate.index}, !negated, gate.bound, relied, features_));
    }
  }

  void rely_on_guards(Number number, bool negated, Signal relied) {
    if (!depends_[circuit::Term::of(number).code]) return;
    for (const auto& [part, token] : Tokens(circuit_, number, relied).present) {
      for (const Addend& addend : circuit_.addends(part)) rely_if_true(addend.guard.negated_if(negated), token);
    }
  }

  Signal sure(Signal signal) {
    if (!depends(signal)) return signal;
    const Gate& gate = circuit_.gate(signal);
    if (tests_.contains(Signal::of(signal.gate())) || gate.is_uniform() || gate.kind == Gate::Kind::AtLeast) {
      return circuit::kFalse;
    }
    const auto [known, is_new] = sure_.try_emplace(signal);
    if (is_new) {
      known->second = circuit_.declare();
      sure_order_.push_back(signal);
    }
    return known->second;
  }

  void define_sure(Signal signal) {
    const Gate gate = circuit_.gate(signal);
    std::vector<Signal> operands;
    operands.reserve(gate.operands.size() + 1);
    for (const Signal operand : gate.operands) operands.push_back(sure(operand.negated_if(signal.negated())));
    if (gate.kind == Gate::Kind::At) {
      operands.front() = circuit_.at(gate.move, operands.front());
      if (signal.negated()) operands.push_back(!circuit_.has(gate.move));
    }
    circuit_.define(sure_.at(signal), signal.negated() ? circuit_.any(operands) : circuit_.all(operands));
  }

  Circuit& circuit_;
  const circuit::Query& query_;
  Features& features_;
  std::vector<Signal> requirements_;
  std::map<Signal, Gate> tests_;  // the large ones, as they were
  std::vector<bool> depends_;     // on a large test, by term
  std::map<Signal, Reliance> relied_;
  std::vector<Signal> relied_order_;
  std::map<Signal, Signal> sure_;
  std::vector<Signal> sure_order_;
  Claims claims_;
};

}  // namespace

std::vector<circuit::Term> cone_of_query(const Circuit& circuit, const circuit::Query& query) {
  std::vector<Signal> roots{query.goal};
  if (query.objective) {
    for (const circuit::Tally& tally : query.objective->minimised()) roots.push_back(tally.counted);
  }
  return cone_of(circuit, roots);
}

std::vector<Signal> gates_of_kind(const Circuit& circuit, const circuit::Query& query, Gate::Kind kind) {
  std::vector<Signal> gates;
  for (const circuit::Term term : cone_of_query(circuit, query)) {
    if (!term.is_number() && circuit.gate(term.signal()).kind == kind) gates.push_back(term.signal());
  }
  return gates;
}

Claims claim_large_bounds(Circuit& circuit, const circuit::Query& query, const Integer& largest_counted,
                          Features& features) {
  return Claimer(circuit, query, features).run(largest_counted);
}

}  // namespace mutlin::portfolio
