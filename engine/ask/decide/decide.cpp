#include "ask/decide/decide.hpp"

#include "ask/decide/all_trees.hpp"
#include "ask/decide/schemas.hpp"

namespace mutlin::decide {

Verdict decide(const syntax::File& file, const syntax::Question& question, const Options& options, Budget& budget) {
  Verdict verdict;
  try {
    Inquiry inquiry(file, question, options, budget);
    if (uses_schema(file, question)) {
      decide_with_schemas(inquiry, question, verdict);
    } else {
      AllTrees trees;
      Loop(inquiry, question, trees, verdict).run();
    }
  } catch (const Undecided& undecided) {
    verdict.answer = Answer::Unknown;
    verdict.reason = undecided.reason;
    if (verdict.witness) verdict.witness->minimal = false;
  }
  verdict.statistics.bytes = budget.peak_bytes();
  verdict.statistics.seconds = budget.seconds();
  return verdict;
}

}  // namespace mutlin::decide
