#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "ask/decide/decide.hpp"
#include "base/budget.hpp"
#include "base/text/lines.hpp"
#include "mutlin/mutlin.hpp"
#include "read/syntax/parse.hpp"

namespace mutlin::api {

/// Why something was not done.
struct Failure {
  bool undecided = false;  ///< a limit or something not modelled; otherwise there is a diagnostic
  std::string reason;
};

/// A parsed text. It turns the engine's spans and exceptions into the public values.
class Problem {
 public:
  /// The text's errors and warnings go to `diagnostics`, and so do later faults. The options give the
  /// files that it may include, and the limits for reading it.
  Problem(std::string_view text, std::vector<Diagnostic>& diagnostics, const Options& options = {});
  Problem(const Problem&) = delete;
  Problem& operator=(const Problem&) = delete;

  bool is_sound() const { return sound_; }
  /// Questions that are derived from the user's add terms to its tables.
  syntax::File& file() { return parsed_.file; }
  const std::vector<syntax::Declaration>& declarations() const { return parsed_.declarations; }
  /// The question with this number, or nothing, with a diagnostic.
  const syntax::Question* question(std::size_t index);
  /// The one question, if it is just a formula or a path; else nothing, with a diagnostic.
  const syntax::Question* bare_formula();

  Range range(Span span) const;
  Question describe(const syntax::Question& question) const;
  void report(const InputError& error, Diagnostic::Severity severity = Diagnostic::Severity::Error);

  /// Runs `work`, and lets no exception out. A fault that names no place gets `span`.
  std::optional<Failure> attempt(Span span, const std::function<void()>& work);
  /// The same for work that has no `unknown` to give, so that each failure is a diagnostic. Returns whether it was
  /// done.
  bool complete(Span span, const std::function<void()>& work);

 private:
  std::vector<Diagnostic>& diagnostics_;
  syntax::Parsed parsed_;
  std::optional<text::Places> places_;
  bool sound_ = false;
};

Budget budget_for(const Options& options, std::size_t question = 0);
Witness present(const witness::Witness& witness, const Options& options, Drawing drawing = Drawing::None);

/// A result, without its question and its summary, beside the answer that it spells out.
struct Answered {
  Result result;
  std::optional<Answer> answer;  ///< nothing after an error
  bool may_use_wildcard = false;

  /// For a question that stands in for another: yes if it has a witness, and no if it is known to have none.
  void reword_as_existence();
};

Answered answer(Problem& problem, const syntax::Question& question, const Options& options, Budget& budget,
                const Showing& showing = {});

/// For a question that was found to have no witness, as far as `options.explain` asks.
std::optional<Explanation> explanation(Problem& problem, const syntax::Question& question, const Options& options,
                                       Budget& budget);

}  // namespace mutlin::api
