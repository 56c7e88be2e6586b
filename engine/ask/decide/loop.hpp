#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "ask/decide/alternatives.hpp"
#include "ask/decide/decide.hpp"
#include "ask/decide/inquiry.hpp"
#include "encode/question/encoding.hpp"
#include "solve/portfolio/solve.hpp"

// The one way from a question to its verdict: encode, solve, realise, confirm, and refine if the checker says no.
// This is counterexample-guided abstraction refinement (CEGAR).
// Invariant: the solver is given all the trees that count, and perhaps more. So if it has no model there is no witness,
// and a model that the checker confirms is a witness, and an optimal one.
// Cost: one run of the solver for each refinement. Without a schema there is none.
namespace mutlin::decide {

class Loop;

/// The trees that count for a question, and what can be added about them when a model turns out to be none of them.
class Domain {
 public:
  Domain() = default;
  Domain(const Domain&) = delete;
  Domain& operator=(const Domain&) = delete;
  virtual ~Domain() = default;

  /// Adds what is known of the trees so far to a fresh encoding.
  virtual void constrain(question::Encoding& /*encoding*/) {}
  /// Makes trees of the loop's model and offers them to it. Returns why none was taken, or nothing if one was.
  virtual std::optional<std::string> realise(Loop& loop) = 0;
  /// Adds what the last model may have got wrong. Says whether there was anything.
  virtual bool refine(Loop& /*loop*/) { return false; }
  /// Looks for a witness among fewer trees. To find none there proves nothing.
  virtual bool finds_stricter(Loop& /*loop*/) { return false; }
  /// Whether the ever better models are real trees. False if it has refined instead. Throws `Undecided`.
  virtual bool is_unbounded(Loop& loop) = 0;
  /// Makes the confirmed witness easier to read.
  virtual void polish(Loop& /*loop*/) {}
};

class Loop {
 public:
  Loop(Inquiry& inquiry, const syntax::Question& question, Domain& domain, Verdict& verdict)
      : inquiry(inquiry), question(question), verdict(verdict), domain_(domain) {}

  /// Fills in the verdict. Throws `Undecided`, and may leave a candidate in it.
  void run();

  /// Encodes afresh and solves, into `outcome`. `amend` may change the query in between.
  void solve(const std::function<void(question::Encoding&)>& amend = {});
  /// The one test for a witness. A tree that passes it becomes the verdict's; for any other, this says what is wrong.
  std::optional<std::string> offer(const witness::Witness& tree);

  question::Encoding& encoding() const { return *encoding_; }
  /// The model, with a label for each letter.
  witness::Witness labelled(const circuit::Model& model) const;

  Inquiry& inquiry;
  const syntax::Question& question;
  Verdict& verdict;
  portfolio::Outcome outcome;

 private:
  portfolio::Outcome outcome_of(const syntax::Question& asked,
                                const std::function<void(question::Encoding&)>& amend = {});
  portfolio::Outcome outcome_of_both_directions();
  class Listing;
  void list_alternatives();

  Domain& domain_;
  std::unique_ptr<question::Encoding> encoding_;
  Region region_;  // where the next model must lie
};

}  // namespace mutlin::decide
