// A loop through a neighbour is a move, any loops there that avoid this node, and the opposite move. Each such signal
// reads only nodes farther from this one, so the equations have one solution.
// Cost: at most four signals for each pair of states; only those that the automaton's shape allows are made.
#include "encode/path/loops.hpp"

#include <algorithm>

namespace mutlin::path {

using circuit::Move;
using circuit::Signal;

std::vector<Move> onward_moves(Arrival arrival) {
  if (arrival == Move::Child) return {Move::Child, Move::Next};
  std::vector<Move> moves{Move::Child, Move::Next, Move::Parent, Move::Previous};
  if (arrival) std::erase(moves, opposite(*arrival));
  return moves;
}

Loops::Loops(circuit::Circuit& circuit, const Walker& walker) : circuit_(circuit), walker_(walker) {
  for (const std::vector<Walker::Edge>& edges : walker.edges()) {
    for (const Walker::Edge& edge : edges) {
      if (edge.move) returns_[{*edge.move, edge.to}];
    }
  }
  for (bool grew = true; grew;) {
    grew = false;
    for (auto& [entry, returns] : returns_) {
      const auto [move, state] = entry;
      for (const auto& [back, condition] : after_move(closure({state}, arrival_by(move)), opposite(move))) {
        if (!returns.contains(back)) {
          returns[back] = circuit.declare();
          grew = true;
        }
        circuit.define(returns[back], condition);
      }
    }
  }
}

Loops::States Loops::closure(const std::vector<State>& states, Arrival arrival) const {
  const std::vector<Move> moves = onward_moves(arrival);
  std::map<State, std::vector<Signal>> ways;
  for (const State state : states) ways[state].push_back(circuit::kTrue);
  States result;
  // Loops and stays lead to later states, which this loop meets in their turn.
  for (const auto& [state, conditions] : ways) {
    const Signal here = circuit_.any(conditions);
    if (here == circuit::kFalse) continue;
    result[state] = here;
    for (const auto& [guard, move, to] : walker_.edges()[state]) {
      if (!move) ways[to].push_back(circuit_.both(here, guard));
      if (!move || std::find(moves.begin(), moves.end(), *move) == moves.end()) continue;
      for (const auto& [back, returns] : returns_.at({*move, to})) {
        ways[back].push_back(circuit_.all({here, guard, circuit_.at(*move, returns)}));
      }
    }
  }
  return result;
}

Loops::States Loops::after_move(const States& here, Move move) const {
  States result;
  for (const auto& [state, condition] : here) {
    for (const Walker::Edge& edge : walker_.edges()[state]) {
      const Signal way = edge.move == move ? circuit_.both(condition, edge.guard) : circuit::kFalse;
      if (way == circuit::kFalse) continue;
      Signal& known = result.emplace(edge.to, circuit::kFalse).first->second;
      known = circuit_.either(known, way);
    }
  }
  return result;
}

}  // namespace mutlin::path
