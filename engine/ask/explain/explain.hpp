#pragma once

#include <optional>
#include <string>

#include "base/budget.hpp"
#include "mutlin/options.hpp"
#include "read/syntax/ast.hpp"

// Why a question has no witness. Each explanation asks the solver edited copies of the question.
namespace mutlin::explain {

struct Cause {
  std::string sentence;
  std::vector<Span> spans;  ///< the parts that conflict, or the step at which a path selects nothing any more
  bool minimal = false;     ///< whether each of them is known to be needed
  std::string suggestion;
};

/// Asks edited copies, each with a bound on its work: a part of a question can be far harder than the whole.
class Prober {
 public:
  Prober(syntax::File& file, const Options& options, Budget& budget);

  syntax::File& file() { return file_; }
  /// Whether the question that `edit` makes has a witness, or nothing if that is not found out. The terms that `edit`
  /// adds to the file are dropped afterwards.
  std::optional<bool> has_witness(const std::function<syntax::Question()>& edit);
  /// Whether the time is up, a stop was asked for, or too many probes were in vain.
  bool is_spent();

 private:
  syntax::File& file_;
  Options options_;
  Budget& budget_;
  std::uint64_t steps_;
  unsigned failures_ = 0;
};

/// For a question that was found to have no witness, as far as `options.explain` asks.
std::optional<Cause> explain(syntax::File& file, const syntax::Question& question, const Options& options,
                             Budget& budget);

/// A set of conjuncts that have no witness together, and from which none can be left out.
std::optional<Cause> find_conflict(const syntax::Question& question, Prober& prober);

/// For `empty` on a path: the first step or predicate after which it selects nothing.
std::optional<Cause> find_dead_step(const syntax::Question& question, Prober& prober, const Options& options,
                                    Budget& budget);

/// For the names within the spans that the question's type or schema does not have: what may have been meant.
std::string suggest_names(const syntax::File& file, const syntax::Question& question, const std::vector<Span>& spans,
                          const Options& options, Budget& budget);

}  // namespace mutlin::explain
