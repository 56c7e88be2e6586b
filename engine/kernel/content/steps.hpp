#pragma once

#include <array>
#include <functional>
#include <unordered_map>
#include <vector>

#include "kernel/content/terms.hpp"

// Terms as the states of an automaton, by Antimirov's partial derivatives. A repeat is either taken one copy at a
// time, or counted: then it becomes a loop, whose size does not depend on its bounds, and each step says what it
// does to the counts. An interleave of repeated symbols can be counted too, with a count for each member.
// Cost: without interleaving and plain bounds, a term has at most one state for each set of symbols in it.
namespace mutlin::content {

struct Step {
  Term symbols = kNothing;
  Term next = kNothing;
  std::uint32_t begun = 0;   ///< how many of the innermost loops of `next` begin a round with this symbol
  bool resumed = false;      ///< the outermost of those is not in its first round
  std::uint32_t member = 0;  ///< if the innermost of those is an interleave, the member that is counted
};

/// What a step does to one loop that its symbol is in.
struct Round {
  enum class Kind : std::uint8_t { First, Another, Same };

  Term counted = kNothing;
  Kind kind = Kind::Same;
};

class Stepper {
 public:
  /// `is_counted` is asked about repeats and interleaves. Without it, none is counted.
  explicit Stepper(Terms& terms, std::function<bool(Term)> is_counted = {})
      : terms_(terms), is_counted_(std::move(is_counted)), memory_(terms.budget()) {}

  const std::vector<Step>& steps(Term state) { return steps(state, static_cast<bool>(is_counted_)); }
  /// Those in which the head of a sequence takes the symbol, even if it could be left out.
  std::vector<Step> steps_of_head(Term state) {
    return find_steps(state, static_cast<bool>(is_counted_), terms_.tail(state));
  }
  /// The repeats and interleaves that a state is in the middle of, outermost first.
  std::vector<Term> loops(Term state) const;
  /// One for each loop of the step's target.
  std::vector<Round> rounds(const Step& step) const;
  Terms& terms() const { return terms_; }

 private:
  const std::vector<Step>& steps(Term state, bool counting);
  std::vector<Step> find_steps(Term state, bool counting, Term left_out);
  void add_round(Term counted, bool resumed, Term rest, std::vector<Step>& found);
  void add_copy(Term repeat, bool counting, Term rest, std::vector<Step>& found);
  void add_interleaved(Term interleave, Term rest, std::vector<Step>& found);
  std::vector<Step> merged(std::vector<Step> found);

  Terms& terms_;
  std::function<bool(Term)> is_counted_;
  Reservation memory_;
  std::array<std::unordered_map<Term, std::vector<Step>>, 2> known_;
  unsigned depth_ = 0;
};

/// Whether every member of an interleave is a set of symbols, or a repeat of one, so that it can be counted.
bool is_bag(const Terms& terms, Term term);

}  // namespace mutlin::content
