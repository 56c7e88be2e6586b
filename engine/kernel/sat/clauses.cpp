// The store of clauses. From time to time it is rebuilt without those that are satisfied for good, and without the
// less useful half of the learned ones.
// Invariant: a stored clause has two literals or more, and none of the two that it is watched at is false for good.
// Cost: a cleaning is linear in the store, and they are rare enough to be a small part of the search.
#include <algorithm>
#include <utility>

#include "base/assert.hpp"
#include "kernel/sat/solver.hpp"

namespace mutlin::sat {
namespace {

constexpr std::uint64_t kConflictsBeforeCleaning = 2000;
constexpr std::uint64_t kMoreConflictsEachTime = 200;
constexpr std::size_t kUnitsBeforeCleaning = 200;
constexpr std::size_t kLiteralsPerUnit = 500;
constexpr std::uint32_t kGlueAlwaysKept = 2;
constexpr std::uint32_t kDropped = ~0U;
constexpr std::uint64_t kBytesPerLiteral = 8;  // with the room that vectors keep free
constexpr std::uint64_t kBytesPerClause = 40;

}  // namespace

void Solver::set_rule(Literal literal, std::span<const Literal> operands, bool needs_all) {
  MUTLIN_ASSERT(rules_[literal.code].size == 0);
  memory_.grow(kBytesPerLiteral * operands.size());
  rules_[literal.code] = {static_cast<std::uint32_t>(operands_.size()), static_cast<std::uint32_t>(operands.size()),
                          needs_all ? 1U : 0U};
  operands_.insert(operands_.end(), operands.begin(), operands.end());
}

void Solver::needs_all(Literal literal, std::span<const Literal> operands) {
  set_rule(literal, operands, true);
  for (const Literal operand : operands) add_clause({!literal, operand});
}

void Solver::needs_one(Literal literal, std::span<const Literal> options) {
  set_rule(literal, options, false);
  std::vector<Literal> clause(options.begin(), options.end());
  clause.push_back(!literal);
  add_clause(clause);
}

void Solver::add_clause(std::span<const Literal> literals) {
  backtrack(0);
  visits_ += 4 + literals.size();
  clause_.assign(literals.begin(), literals.end());
  std::sort(clause_.begin(), clause_.end());
  clause_.erase(std::unique(clause_.begin(), clause_.end()), clause_.end());
  const auto opposite = [](Literal a, Literal b) { return a == !b; };
  if (std::adjacent_find(clause_.begin(), clause_.end(), opposite) != clause_.end()) return;
  if (std::any_of(clause_.begin(), clause_.end(), [this](Literal literal) { return is_true(literal); })) return;
  std::erase_if(clause_, [this](Literal literal) { return is_false(literal); });
  // Later variables are the more special ones, and are seldom assigned.
  std::reverse(clause_.begin(), clause_.end());
  if (clause_.empty()) {
    is_refuted_ = true;
  } else if (clause_.size() == 1) {
    assign(clause_.front(), kNoClause);
  } else {
    store(clause_, 0);
  }
}

Solver::Clause Solver::store(std::span<const Literal> literals, std::uint32_t glue) {
  memory_.grow(kBytesPerClause + kBytesPerLiteral * literals.size());
  const auto clause = static_cast<Clause>(arena_.size());
  arena_.push_back({static_cast<std::uint32_t>(literals.size())});
  arena_.push_back({glue});
  arena_.insert(arena_.end(), literals.begin(), literals.end());
  watch(clause);
  return clause;
}

void Solver::watch(Clause clause) {
  const std::span<const Literal> literals = literals_of(clause);
  MUTLIN_ASSERT(literals.size() >= 2 && (level() > 0 || (!is_false(literals[0]) && !is_false(literals[1]))));
  const std::uint32_t is_binary = literals.size() == 2 ? 1 : 0;
  watches_[literals[0].code].push_back({literals[1], clause, is_binary});
  watches_[literals[1].code].push_back({literals[0], clause, is_binary});
}

bool Solver::is_cleaning_due() const {
  const std::size_t units = levels_.empty() ? trail_.size() : levels_.front().assigned;
  return conflicts_ - conflicts_at_cleaning_ >= kConflictsBeforeCleaning + kMoreConflictsEachTime * cleanings_ ||
         units - units_at_cleaning_ >= kUnitsBeforeCleaning + arena_.size() / kLiteralsPerUnit;
}

void Solver::clean() {
  if (conflicts_ - conflicts_at_cleaning_ >= kConflictsBeforeCleaning) {
    std::sort(learned_.begin(), learned_.end(),
              [this](Clause a, Clause b) { return glue_of(a) != glue_of(b) ? glue_of(a) < glue_of(b) : a > b; });
    for (std::size_t rank = learned_.size() / 2; rank < learned_.size(); ++rank) {
      if (glue_of(learned_[rank]) > kGlueAlwaysKept) glue_of(learned_[rank]) = kDropped;
    }
    conflicts_at_cleaning_ = conflicts_;
    ++cleanings_;
  }
  units_at_cleaning_ = trail_.size();
  learned_.clear();
  for (std::vector<Watch>& watches : watches_) watches.clear();
  visits_ += arena_.size() + watches_.size();

  Clause kept = 0;
  std::uint64_t freed = 0;
  for (Clause clause = 0; clause < arena_.size();) {
    const std::span<const Literal> literals = literals_of(clause);
    const std::uint32_t glue = glue_of(clause);
    clause += kHeader + static_cast<Clause>(literals.size());
    if (glue == kDropped ||
        std::any_of(literals.begin(), literals.end(), [this](Literal one) { return is_true(one); })) {
      freed += kBytesPerClause + kBytesPerLiteral * literals.size();
      continue;
    }
    std::uint32_t size = 0;
    for (const Literal literal : literals) {
      if (!is_false(literal)) arena_[kept + kHeader + size++] = literal;
    }
    freed += kBytesPerLiteral * (literals.size() - size);
    arena_[kept].code = size;
    glue_of(kept) = glue;
    if (glue > 0) learned_.push_back(kept);
    watch(kept);
    kept += kHeader + size;
  }
  arena_.resize(kept);
  memory_.resize(memory_.bytes() - freed);
}

}  // namespace mutlin::sat
