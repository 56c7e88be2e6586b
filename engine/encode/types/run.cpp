#include "encode/types/run.hpp"

#include <map>

#include "base/assert.hpp"

namespace mutlin::types {
namespace {

using circuit::Move;
using circuit::Signal;

class RunEncoder {
 public:
  RunEncoder(const Automaton& automaton, circuit::Circuit& circuit) : automaton_(automaton), circuit_(circuit) {
    run_.blocks = merge_states(automaton, circuit.budget());
    states_.resize(*std::max_element(run_.blocks.begin(), run_.blocks.end()) + 1);
    for (std::size_t state = 0; state < run_.blocks.size(); ++state) {
      states_[run_.blocks[state]] = &automaton.states[state];
    }
    run_.state = circuit.word(static_cast<std::uint32_t>(states_.size()));
    run_.action = circuit.word(static_cast<std::uint32_t>(automaton.actions.size()));
  }

  Run encode() {
    std::vector<Signal> cases{circuit_.both(circuit::kDocument, leads(Move::Child, run_.blocks[0]))};
    for (std::uint32_t block = 1; block < states_.size(); ++block) {
      cases.push_back(circuit_.all({!circuit::kDocument, circuit_.equals(run_.state, block), takes_an_edge(block)}));
    }
    circuit_.require(circuit_.any(std::move(cases)));
    for (std::uint32_t action = 0; action < automaton_.actions.size(); ++action) require_bounds(action);
    return std::move(run_);
  }

 private:
  // No node has the state 0, so it stands for a missing neighbour.
  Signal leads(Move move, std::uint32_t block) {
    std::vector<std::uint32_t> unknown;
    std::uint32_t known = block;
    for (; known != 0 && !leads_.contains({move, known}); known = fall_of(known)) unknown.push_back(known);
    Signal result = known == 0 ? circuit::kFalse : leads_.at({move, known});
    for (auto at = unknown.rbegin(); at != unknown.rend(); ++at) {
      const Signal own = circuit_.among(circuit_.at(move, run_.state), {*at, states_[*at]->accepting ? 0 : *at});
      result = leads_[{move, *at}] = circuit_.either(own, result);
    }
    return result;
  }

  std::uint32_t fall_of(std::uint32_t block) const {
    return states_[block]->fall ? run_.blocks[*states_[block]->fall] : 0;
  }

  Signal takes_an_edge(std::uint32_t block) {
    std::map<std::pair<std::uint32_t, std::uint32_t>, std::vector<Signal>> trees;  // by next state and action
    for (const Automaton::Edge& edge : states_[block]->edges) {
      trees[{run_.blocks[edge.next], edge.action}].push_back(
          circuit_.both(edge.label, leads(Move::Child, run_.blocks[edge.child])));
    }
    std::vector<Signal> cases;
    cases.reserve(trees.size());
    for (const auto& [effect, alternatives] : trees) {
      cases.push_back(circuit_.all(
          {circuit_.any(alternatives), leads(Move::Next, effect.first), circuit_.equals(run_.action, effect.second)}));
    }
    return circuit_.any(std::move(cases));
  }

  circuit::Number later_rounds(std::size_t depth, std::uint32_t count) {
    const auto [known, is_new] = numbers_.try_emplace({depth, count});
    if (!is_new) return known->second;
    std::vector<std::uint32_t> continuing;
    std::vector<std::uint32_t> adding;
    for (std::uint32_t index = 0; index < automaton_.actions.size(); ++index) {
      const Action& action = automaton_.actions[index];
      if (action.size() <= depth || action[depth].first) continue;
      continuing.push_back(index);
      if (action[depth].count == count) adding.push_back(index);
    }
    // The first action is that of a node outside all loops.
    MUTLIN_ASSERT(automaton_.actions.front().empty() && (continuing.empty() || continuing.front() != 0));
    const circuit::Number number = circuit_.declare_number();
    circuit_.define(
        number, {{circuit_.among(run_.action, adding)}, {circuit_.among(run_.action, continuing), number, Move::Next}});
    return known->second = number;
  }

  void require_bounds(std::uint32_t index) {
    const Action& action = automaton_.actions[index];
    for (std::size_t depth = 0; depth < action.size(); ++depth) {
      for (std::uint32_t count = 0; count < action[depth].bounds.size(); ++count) {
        const content::Bounds& bounds = action[depth].bounds[count];
        if (bounds.is_star()) continue;
        const circuit::Number later = circuit_.sum({{circuit::kTrue, later_rounds(depth, count), Move::Next}});
        const Integer here = action[depth].count == count ? 1 : 0;
        const Signal enough = circuit_.at_least(later, bounds.least - here);
        const Signal too_many = bounds.most ? circuit_.at_least(later, *bounds.most + 1 - here) : circuit::kFalse;
        circuit_.require(circuit_.implies(circuit_.equals(run_.action, index), circuit_.both(enough, !too_many)));
      }
    }
  }

  const Automaton& automaton_;
  circuit::Circuit& circuit_;
  Run run_;
  std::vector<const Automaton::State*> states_;  // one of each block
  std::map<std::pair<Move, std::uint32_t>, Signal> leads_;
  std::map<std::pair<std::size_t, std::uint32_t>, circuit::Number> numbers_;
};

}  // namespace

std::optional<std::uint32_t> Run::state_in(const Automaton& automaton, std::uint32_t state, std::uint32_t block) const {
  std::optional<std::uint32_t> at = state;
  while (at && blocks[*at] != block) at = automaton.states[*at].fall;
  return at;
}

Run require_run(const Automaton& automaton, circuit::Circuit& circuit) {
  return RunEncoder(automaton, circuit).encode();
}

}  // namespace mutlin::types
