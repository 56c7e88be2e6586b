#include "ask/explain/explain.hpp"

#include <algorithm>

#include "ask/decide/decide.hpp"
#include "base/allowances.hpp"
#include "read/syntax/parse.hpp"

namespace mutlin::explain {
namespace {

template <typename Term>
class Truncation {
 public:
  explicit Truncation(std::vector<Term>& table) : table_(table), size_(table.size()) {}
  Truncation(const Truncation&) = delete;
  Truncation& operator=(const Truncation&) = delete;
  ~Truncation() { table_.resize(size_); }

 private:
  std::vector<Term>& table_;
  std::size_t size_;
};

}  // namespace

Prober::Prober(syntax::File& file, const Options& options, Budget& budget)
    : file_(file),
      options_(options),
      budget_(budget),
      steps_(
          std::max(budget.allowances().least_probe_steps, budget.allowances().probe_steps_per_step * budget.work())) {
  options_.smallest = false;
  options_.alternative = 0;
}

std::optional<bool> Prober::has_witness(const std::function<syntax::Question()>& edit) {
  if (is_spent()) return std::nullopt;
  const Truncation formulas(file_.formulas);
  const Truncation cpaths(file_.cpaths);
  const Truncation xpaths(file_.xpaths);
  decide::Verdict verdict;
  if (!budget_.within(steps_, [&] { verdict = decide::decide(file_, edit(), options_, budget_); })) ++failures_;
  if (verdict.answer == Answer::Unknown) return std::nullopt;
  return verdict.witness.has_value();
}

bool Prober::is_spent() {
  const bool late = options_.timeout_seconds > 0 && budget_.seconds() >= options_.timeout_seconds;
  return late || failures_ >= budget_.allowances().most_failed_probes || (options_.stop && options_.stop());
}

std::optional<Cause> explain(syntax::File& file, const syntax::Question& question, const Options& options,
                             Budget& budget) {
  // `sat` of a path has no witness for the same reason that `empty` has none.
  syntax::Question as_empty = question;
  if (question.kind == syntax::Question::Kind::Sat && question.under) {
    as_empty.kind = syntax::Question::Kind::Empty;
    as_empty.operands = {syntax::as_operand(file, question.operands[0].id, question.operands[0].span)};
  }
  const syntax::Operand::Kind kind = as_empty.operands.front().kind;
  const bool is_path = kind == syntax::Operand::Kind::XPath || kind == syntax::Operand::Kind::CPath;
  Prober prober(file, options, budget);
  if (is_path && as_empty.kind == syntax::Question::Kind::Empty && question.under) {
    if (auto explanation = find_dead_step(as_empty, prober, options, budget)) return explanation;
  }
  std::optional<Cause> cause = options.explain == Explain::Everything ? find_conflict(question, prober) : std::nullopt;
  if (cause && question.under) cause->suggestion = suggest_names(file, question, cause->spans, options, budget);
  return cause;
}

}  // namespace mutlin::explain
