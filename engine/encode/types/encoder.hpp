#pragma once

#include <deque>
#include <functional>
#include <map>

#include "encode/alphabet/alphabet.hpp"
#include "encode/circuit/circuit.hpp"
#include "encode/types/counting.hpp"
#include "encode/types/definitions.hpp"

// Whether siblings match a term, by signals that flow up and to the left. Nothing is guessed, so each may be negated.
// Invariant: the signal of a state holds at a node iff that node and its later siblings match the state, leaving
// aside the bounds of the loops that the state is in. Those are tested at a loop's first node.
// Cost: one bit across an edge for each state, and one number for each large repeat, or at worst each state in it.
namespace mutlin::types {

class Encoder {
 public:
  Encoder(Definitions& definitions, circuit::Circuit& circuit, alphabet::Alphabet& alphabet);

  circuit::Signal children_match(content::Term content);
  /// The node, as a forest of one tree, matches.
  circuit::Signal alone_fits(content::Term term);
  /// The node has the name and meets the counts of a definition, whatever its content.
  circuit::Signal label_fits(content::Symbol symbol);
  /// Defines the signals that the others have handed out.
  void finish();

 private:
  struct State {
    std::size_t counting = 0;  // into countings_
    content::Term term = content::kNothing;
    auto operator<=>(const State&) const = default;
  };

  std::size_t counting_for(content::Term content);
  circuit::Signal named(content::Term symbols);
  circuit::Signal tree_fits(content::Term symbols);
  circuit::Signal beyond(circuit::Move move, State state);
  circuit::Signal from_here(State state);
  circuit::Signal takes(std::size_t counting, const content::Step& step);
  circuit::Signal within_bounds(State next, std::size_t depth, const content::Bounds& bounds);
  circuit::Number later_rounds(State state, std::size_t depth);
  circuit::Signal counts_by(State state, const content::Step& step, std::size_t depth);

  Definitions& definitions_;
  content::Terms& terms_;
  circuit::Circuit& circuit_;
  alphabet::Alphabet& alphabet_;
  circuit::Signal element_;
  std::deque<Counting> countings_;  // each unrolls more than the last
  std::map<content::Term, std::size_t> chosen_;
  std::map<content::Symbol, circuit::Signal> labels_;
  std::map<State, circuit::Signal> states_;
  std::map<std::pair<State, std::size_t>, circuit::Number> numbers_;
  std::deque<std::function<void()>> pending_;
};

}  // namespace mutlin::types
