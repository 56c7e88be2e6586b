#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "base/budget.hpp"
#include "kernel/sat/literal.hpp"
#include "kernel/sat/order.hpp"

// An incremental SAT solver that learns from conflicts (CDCL), for very many small questions about one large circuit.
// A literal may have a *rule*: it needs all of some literals, or one of them. The solver assigns only as much as it
// takes to *justify* the assumptions by their rules, down to literals that have none. So a call costs what it looks at,
// not what the solver holds, and its answer says which literals the assumptions rely on.
namespace mutlin::sat {

class Solver {
 public:
  explicit Solver(Budget& budget);

  Literal add_variable();
  /// Each gives a literal its one rule. Of `options`, the earlier ones are tried first.
  void needs_all(Literal literal, std::span<const Literal> operands);
  void needs_one(Literal literal, std::span<const Literal> options);
  /// No answer will make all of these false. It may leave them unassigned, unless they are also a rule's options.
  void add_clause(std::span<const Literal> literals);
  void add_clause(std::initializer_list<Literal> literals) { add_clause({literals.begin(), literals.size()}); }

  /// Whether the assumptions can be justified. False means that no assignment meets them, all rules and all clauses.
  /// The solver stays sound, and keeps what it has learned, when a limit interrupts it.
  bool solve(std::span<const Literal> assumptions);
  /// After true: the assumptions, and for each member with a rule, all or one of the literals that it needs.
  const std::vector<Literal>& relied() const { return relied_; }
  bool relies_on(Literal literal) const { return is_relied_[literal.code] != 0; }
  /// After false: some of the assumptions, which cannot hold together. Earlier ones are preferred.
  const std::vector<Literal>& core() const { return core_; }

  std::uint32_t variable_count() const { return static_cast<std::uint32_t>(origins_.size()); }
  std::uint64_t conflicts() const { return conflicts_; }

 private:
  /// A clause is its size, its glue (0 unless it was learned) and its literals, in a row in the arena.
  using Clause = std::uint32_t;
  static constexpr Clause kNoClause = ~0U;
  static constexpr std::uint32_t kHeader = 2;
  /// All assumptions are made on this level.
  static constexpr std::uint32_t kAssumed = 1;

  struct Watch {
    Literal blocker;  // if it is true, so is the clause
    Clause clause : 31;
    std::uint32_t is_binary : 1;
  };
  struct Origin {
    std::uint32_t level = 0;
    Clause reason = kNoClause;
  };
  struct Rule {
    std::uint32_t first = 0;
    std::uint32_t size : 31 = 0;
    std::uint32_t needs_all : 1 = 0;
  };
  /// How things stood when a level was opened.
  struct Level {
    std::uint32_t assigned;
    std::uint32_t relied;
    std::uint32_t justified;
  };
  enum Mark : std::uint8_t { kUnseen, kSeen, kImplied, kNotImplied };

  bool is_true(Literal literal) const { return values_[literal.code] > 0; }
  bool is_false(Literal literal) const { return values_[literal.code] < 0; }
  std::uint32_t level() const { return static_cast<std::uint32_t>(levels_.size()); }
  std::span<Literal> literals_of(Clause clause) { return {&arena_[clause + kHeader], arena_[clause].code}; }
  std::uint32_t& glue_of(Clause clause) { return arena_[clause + 1].code; }

  // In solver.cpp.
  void assign(Literal literal, Clause reason);
  void open_level();
  void backtrack(std::uint32_t target);
  Clause propagate();
  bool assume(std::span<const Literal> assumptions);
  bool decide_active();
  bool decide_needed();
  void rely(Literal literal);
  bool is_justified() const;

  // In clauses.cpp.
  void set_rule(Literal literal, std::span<const Literal> operands, bool needs_all);
  Clause store(std::span<const Literal> literals, std::uint32_t glue);
  void watch(Clause clause);
  bool is_cleaning_due() const;
  void clean();

  // In conflicts.cpp.
  void learn_from(Clause conflict);
  void find_asserting_clause(Clause conflict);
  bool is_implied(Variable variable, unsigned depth);
  std::uint32_t count_levels(std::span<const Literal> literals);
  void find_core(std::span<const Literal> falsified);
  bool is_restart_due() const;

  Budget& budget_;
  Reservation memory_;
  bool is_refuted_ = false;

  std::vector<std::int8_t> values_;          // by literal
  std::vector<std::vector<Watch>> watches_;  // by literal: the clauses to visit when it becomes false
  std::vector<Rule> rules_;                  // by literal
  std::vector<std::uint8_t> is_relied_;      // by literal
  std::vector<Origin> origins_;              // by variable
  std::vector<std::uint8_t> was_negated_;    // by variable: its last value
  std::vector<Mark> marks_;                  // by variable
  std::vector<Literal> operands_;
  std::vector<Literal> arena_;
  std::vector<Clause> learned_;
  Order order_;

  std::vector<Literal> trail_;
  std::vector<Level> levels_;
  std::uint32_t propagated_ = 0;
  std::vector<Literal> relied_;
  std::uint32_t justified_ = 0;
  std::vector<Literal> core_;

  std::vector<Literal> clause_;   // the one that is being added or learned
  std::vector<Variable> marked_;  // those whose mark is to be cleared
  std::vector<std::uint64_t> level_stamps_;
  std::uint64_t stamp_ = 0;
  std::uint64_t visits_ = 0;  // not yet charged to the budget

  std::uint64_t conflicts_ = 0;
  std::uint64_t conflicts_at_restart_ = 0;
  std::uint64_t conflicts_at_cleaning_ = 0;
  std::uint64_t cleanings_ = 0;
  std::size_t units_at_cleaning_ = 0;
  double recent_glue_ = 0;
  double usual_glue_ = 0;
};

}  // namespace mutlin::sat
