#pragma once

#include <deque>
#include <functional>
#include <map>

#include "core/circuit.hpp"
#include "labels/alphabet.hpp"
#include "types/counting.hpp"
#include "types/definitions.hpp"

// Whether siblings match a term, by signals that flow up and to the left. Nothing is guessed, so each may be negated.
// Invariant: the signal of a state holds at a node iff that node and its later siblings match the state, leaving
// aside the bounds of the loops that the state is in. Those are tested at a loop's first node.
// Cost: one bit across an edge for each state, and one number for each large repeat, or at worst each state in it.
namespace mutlin::types {

class Matcher {
 public:
  Matcher(Definitions& definitions, core::Circuit& circuit, labels::Alphabet& alphabet);

  core::Signal children_match(regular::Term content);
  /// The node has the name and meets the counts of a definition, whatever its content.
  core::Signal label_fits(regular::Symbol symbol);
  /// Defines the signals that the others have handed out.
  void finish();

 private:
  struct State {
    std::size_t counting = 0;  // into countings_
    regular::Term term = regular::kNothing;
    auto operator<=>(const State&) const = default;
  };

  std::size_t counting_for(regular::Term content);
  core::Signal named(regular::Term symbols);
  core::Signal tree_fits(regular::Term symbols);
  core::Signal alone_fits(regular::Term term);
  core::Signal beyond(core::Move move, State state);
  core::Signal from_here(State state);
  core::Signal takes(std::size_t counting, const regular::Step& step);
  core::Signal within_bounds(State next, std::size_t depth, const regular::Bounds& bounds);
  core::Number later_rounds(State state, std::size_t depth);
  core::Signal counts_by(State state, const regular::Step& step, std::size_t depth);

  Definitions& definitions_;
  regular::Terms& terms_;
  core::Circuit& circuit_;
  labels::Alphabet& alphabet_;
  core::Signal element_;
  std::deque<Counting> countings_;  // each unrolls more than the last
  std::map<regular::Term, std::size_t> chosen_;
  std::map<regular::Symbol, core::Signal> labels_;
  std::map<State, core::Signal> states_;
  std::map<std::pair<State, std::size_t>, core::Number> numbers_;
  std::deque<std::function<void()>> pending_;
};

}  // namespace mutlin::types
