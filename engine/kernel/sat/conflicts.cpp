// Learning. A conflict is resolved back to the first literal of its level that implies it alone, and literals that
// follow from the others are left out. A clause's *glue* is the number of levels in it: the fewer, the more useful it
// is (Audemard and Simon), so the search restarts when recent clauses have more glue than usual.
// Invariant: a learned clause is false, and has exactly one literal of the conflict's level.
// Cost: linear in the clauses that led to the conflict.
#include <algorithm>
#include <utility>

#include "base/assert.hpp"
#include "kernel/sat/solver.hpp"

namespace mutlin::sat {
namespace {

constexpr unsigned kDeepestImplication = 50;
constexpr std::uint64_t kLeastConflictsPerRestart = 50;
constexpr double kRestartMargin = 1.15;
constexpr double kRecentConflicts = 32;
constexpr std::uint64_t kUsualConflicts = 8192;

}  // namespace

std::uint32_t Solver::count_levels(std::span<const Literal> literals) {
  if (level_stamps_.size() <= level()) level_stamps_.resize(level() + 1);
  ++stamp_;
  std::uint32_t count = 0;
  for (const Literal literal : literals) {
    if (std::exchange(level_stamps_[origins_[literal.variable()].level], stamp_) != stamp_) ++count;
  }
  return count;
}

void Solver::find_asserting_clause(Clause conflict) {
  clause_.assign(1, kFalse);
  std::size_t at = trail_.size();
  std::uint32_t open = 0;
  for (Clause reason = conflict;;) {
    visits_ += literals_of(reason).size();
    if (glue_of(reason) > 2) glue_of(reason) = std::min(glue_of(reason), count_levels(literals_of(reason)));
    for (const Literal literal : literals_of(reason)) {
      const Variable variable = literal.variable();
      if (marks_[variable] != kUnseen || origins_[variable].level == 0) continue;
      marks_[variable] = kSeen;
      marked_.push_back(variable);
      order_.bump(variable);
      if (origins_[variable].level == level()) {
        ++open;
      } else {
        clause_.push_back(literal);
      }
    }
    while (marks_[trail_[--at].variable()] == kUnseen) {
    }
    if (--open == 0) break;
    reason = origins_[trail_[at].variable()].reason;
  }
  clause_.front() = !trail_[at];
}

// Whether the variable's value follows from the literals of the clause. `count_levels` has stamped their levels.
bool Solver::is_implied(Variable variable, unsigned depth) {
  const Origin origin = origins_[variable];
  if (origin.level == 0) return true;
  if (depth > 0 && marks_[variable] != kUnseen) return marks_[variable] != kNotImplied;
  if (origin.reason == kNoClause || depth > kDeepestImplication || level_stamps_[origin.level] != stamp_) return false;
  const std::span<const Literal> reason = literals_of(origin.reason);
  visits_ += reason.size();
  const bool implied = std::all_of(reason.begin(), reason.end(), [&](Literal literal) {
    return literal.variable() == variable || is_implied(literal.variable(), depth + 1);
  });
  if (depth > 0) {
    marks_[variable] = implied ? kImplied : kNotImplied;
    marked_.push_back(variable);
  }
  return implied;
}

void Solver::learn_from(Clause conflict) {
  ++conflicts_;
  find_asserting_clause(conflict);
  const std::uint32_t glue = count_levels(clause_);
  const auto implied = [this](Literal literal) { return is_implied(literal.variable(), 0); };
  clause_.erase(std::remove_if(clause_.begin() + 1, clause_.end(), implied), clause_.end());
  visits_ += 4 * marked_.size();
  for (const Variable variable : marked_) marks_[variable] = kUnseen;
  marked_.clear();
  order_.decay();
  recent_glue_ += (glue - recent_glue_) / kRecentConflicts;
  usual_glue_ += (glue - usual_glue_) / static_cast<double>(std::min(conflicts_, kUsualConflicts));

  const auto level_of = [this](Literal literal) { return origins_[literal.variable()].level; };
  MUTLIN_ASSERT(std::all_of(clause_.begin(), clause_.end(), [&](Literal literal) {
    return is_false(literal) && (level_of(literal) == level()) == (literal == clause_.front());
  }));
  if (clause_.size() == 1) {
    backtrack(0);
    return assign(clause_.front(), kNoClause);
  }
  const auto earlier = [&](Literal a, Literal b) { return level_of(a) < level_of(b); };
  std::iter_swap(clause_.begin() + 1, std::max_element(clause_.begin() + 1, clause_.end(), earlier));
  backtrack(level_of(clause_[1]));
  learned_.push_back(store(clause_, glue));
  assign(clause_.front(), learned_.back());
}

// On the level of the assumptions, these are the only literals without a reason.
void Solver::find_core(std::span<const Literal> falsified) {
  const auto visit = [this](Literal literal) {
    const Variable variable = literal.variable();
    if (origins_[variable].level > 0 && std::exchange(marks_[variable], kSeen) == kUnseen) marked_.push_back(variable);
  };
  std::for_each(falsified.begin(), falsified.end(), visit);
  for (std::size_t next = 0; next < marked_.size();) {
    const Variable variable = marked_[next++];
    const Clause reason = origins_[variable].reason;
    if (reason == kNoClause) {
      core_.push_back(Literal::of(variable).negated_if(is_false(Literal::of(variable))));
      continue;
    }
    visits_ += literals_of(reason).size();
    for (const Literal literal : literals_of(reason)) visit(literal);
  }
  for (const Variable variable : marked_) marks_[variable] = kUnseen;
  marked_.clear();
}

bool Solver::is_restart_due() const {
  return conflicts_ - conflicts_at_restart_ >= kLeastConflictsPerRestart &&
         (recent_glue_ > kRestartMargin * usual_glue_ || is_cleaning_due());
}

}  // namespace mutlin::sat
