// The search: propagate, learn from a conflict, or decide. Variables that took part in this call's conflicts are
// decided first, so a hard question gets an ordinary CDCL solver. After them, only an option of a rule that is relied
// on is decided, so an easy question is answered by one walk down the circuit.
// Invariant: each relied literal is true, and those before `justified_` have what their rules need among the relied.
// Cost: exponential at worst; without conflicts, linear in the literals that get a value.
#include "kernel/sat/solver.hpp"

#include <algorithm>
#include <utility>

#include "base/assert.hpp"

namespace mutlin::sat {
namespace {

constexpr std::uint64_t kBytesPerVariable = 128;
constexpr std::uint64_t kVisitsPerStep = 12;

}  // namespace

Solver::Solver(Budget& budget) : budget_(budget), memory_(budget) { assign(add_variable(), kNoClause); }

Literal Solver::add_variable() {
  memory_.grow(kBytesPerVariable);
  const std::size_t literals = values_.size() + 2;
  values_.resize(literals);
  watches_.resize(literals);
  rules_.resize(literals);
  is_relied_.resize(literals);
  origins_.emplace_back();
  was_negated_.push_back(1);
  marks_.push_back(kUnseen);
  order_.add_variable();
  return Literal::of(variable_count() - 1);
}

void Solver::assign(Literal literal, Clause reason) {
  values_[literal.code] = 1;
  values_[(!literal).code] = -1;
  origins_[literal.variable()] = {level(), reason};
  trail_.push_back(literal);
}

void Solver::open_level() {
  levels_.push_back(
      {static_cast<std::uint32_t>(trail_.size()), static_cast<std::uint32_t>(relied_.size()), justified_});
}

void Solver::backtrack(std::uint32_t target) {
  if (level() <= target) return;
  const Level then = levels_[target];
  levels_.resize(target);
  for (std::size_t at = then.assigned; at < trail_.size(); ++at) {
    const Literal literal = trail_[at];
    values_[literal.code] = values_[(!literal).code] = 0;
    was_negated_[literal.variable()] = literal.negated() ? 1 : 0;
    order_.restore(literal.variable());
  }
  trail_.resize(then.assigned);
  propagated_ = then.assigned;
  for (std::size_t at = then.relied; at < relied_.size(); ++at) is_relied_[relied_[at].code] = 0;
  relied_.resize(then.relied);
  justified_ = then.justified;
}

// A clause is watched at its first two literals, and is looked at only when one of them becomes false.
Solver::Clause Solver::propagate() {
  Clause conflict = kNoClause;
  while (propagated_ < trail_.size() && conflict == kNoClause) {
    const Literal falsified = !trail_[propagated_++];
    std::vector<Watch>& watches = watches_[falsified.code];
    visits_ += 2 + watches.size();
    Watch* kept = watches.data();
    const Watch* const end = kept + watches.size();
    for (const Watch* next = kept; next != end;) {
      const Watch watch = *kept++ = *next++;
      if (is_true(watch.blocker) || conflict != kNoClause) continue;
      Literal other = watch.blocker;
      if (watch.is_binary == 0) {
        const std::span<Literal> literals = literals_of(watch.clause);
        other = {literals[0].code ^ literals[1].code ^ falsified.code};
        kept[-1].blocker = other;
        if (is_true(other)) continue;
        std::size_t open = 2;
        while (open < literals.size() && is_false(literals[open])) ++open;
        visits_ += 1 + open / 8;
        if (open < literals.size()) {
          literals[0] = other;
          literals[1] = std::exchange(literals[open], falsified);
          watches_[literals[1].code].push_back(*--kept);
          continue;
        }
      }
      if (is_false(other)) {
        conflict = watch.clause;
      } else {
        assign(other, watch.clause);
      }
    }
    watches.resize(static_cast<std::size_t>(kept - watches.data()));
  }
  return conflict;
}

void Solver::rely(Literal literal) {
  MUTLIN_ASSERT(is_true(literal));
  if (std::exchange(is_relied_[literal.code], 1) == 0) relied_.push_back(literal);
}

bool Solver::assume(std::span<const Literal> assumptions) {
  open_level();
  for (const Literal assumption : assumptions) {
    if (is_false(assumption)) {
      find_core({&assumption, 1});
      core_.push_back(assumption);
      return false;
    }
    if (!is_true(assumption)) assign(assumption, kNoClause);
    rely(assumption);
    if (const Clause conflict = propagate(); conflict != kNoClause) {
      find_core(literals_of(conflict));
      return false;
    }
  }
  return true;
}

bool Solver::decide_active() {
  while (!order_.empty()) {
    ++visits_;
    const Variable variable = order_.pop();
    if (values_[Literal::of(variable).code] != 0) continue;
    open_level();
    assign(Literal::of(variable).negated_if(was_negated_[variable] != 0), kNoClause);
    return true;
  }
  return false;
}

// An option that is relied on already adds nothing, and one that is true needs no decision.
bool Solver::decide_needed() {
  for (; justified_ < relied_.size(); ++justified_) {
    const Rule rule = rules_[relied_[justified_].code];
    const std::span<const Literal> operands(operands_.data() + rule.first, rule.size);
    visits_ += 1 + operands.size();
    if (rule.needs_all != 0 || operands.empty()) {
      for (const Literal operand : operands) rely(operand);
      continue;
    }
    const Literal* holding = nullptr;
    const Literal* open = nullptr;
    for (const Literal& option : operands) {
      if (is_relied_[option.code] != 0 || (holding == nullptr && is_true(option))) holding = &option;
      if (open == nullptr && !is_false(option)) open = &option;
    }
    if (holding == nullptr) {
      open_level();
      assign(*open, kNoClause);
      return true;
    }
    rely(*holding);
  }
  return false;
}

bool Solver::is_justified() const {
  const auto is_relied = [this](Literal literal) { return is_relied_[literal.code] != 0; };
  return std::all_of(relied_.begin(), relied_.end(), [&](Literal literal) {
    const Rule rule = rules_[literal.code];
    const auto first = operands_.begin() + rule.first;
    return is_true(literal) &&
           (rule.needs_all != 0 || rule.size == 0 ? std::all_of(first, first + rule.size, is_relied)
                                                  : std::any_of(first, first + rule.size, is_relied));
  });
}

bool Solver::solve(std::span<const Literal> assumptions) {
  backtrack(0);
  visits_ += kVisitsPerStep;
  order_.clear();
  core_.clear();
  conflicts_at_restart_ = conflicts_;
  while (!is_refuted_) {
    const std::uint64_t steps = visits_ / kVisitsPerStep;
    visits_ %= kVisitsPerStep;
    budget_.tick(steps);
    if (const Clause conflict = propagate(); conflict != kNoClause) {
      is_refuted_ = level() == 0;
      if (level() == kAssumed) find_core(literals_of(conflict));
      if (level() <= kAssumed) return false;
      learn_from(conflict);
    } else if (level() == 0) {
      if (is_cleaning_due()) clean();
      if (!assume(assumptions)) return false;
    } else if (is_restart_due()) {
      conflicts_at_restart_ = conflicts_;
      backtrack(is_cleaning_due() ? 0 : kAssumed);
    } else if (!decide_active() && !decide_needed()) {
      MUTLIN_ASSERT(is_justified());
      return true;
    }
  }
  return false;
}

}  // namespace mutlin::sat
