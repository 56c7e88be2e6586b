#include "kernel/sat/solver.hpp"

#include <gtest/gtest.h>
#include <sys/wait.h>

#include <algorithm>
#include <cstdio>
#include <random>

#include "base/effort.hpp"

namespace mutlin::sat {
namespace {

using Clauses = std::vector<std::vector<Literal>>;

/// Debian's CaDiCaL is the judge.
bool is_satisfiable(const Clauses& clauses, const std::vector<Literal>& units, std::uint32_t variables) {
  std::FILE* judge = popen("cadical -q -n > /dev/null", "w");
  std::fprintf(judge, "p cnf %u %zu\n", variables, clauses.size() + units.size());
  const auto print = [&](const std::vector<Literal>& clause) {
    for (const Literal literal : clause) std::fprintf(judge, "%s%u ", literal.negated() ? "-" : "", literal.variable());
    std::fputs("0\n", judge);
  };
  std::for_each(clauses.begin(), clauses.end(), print);
  for (const Literal unit : units) print({unit});
  const int status = pclose(judge);
  EXPECT_TRUE(WEXITSTATUS(status) == 10 || WEXITSTATUS(status) == 20) << "cadical did not answer";
  return WEXITSTATUS(status) == 10;
}

/// Clauses that an answer must satisfy: each is the rule of a literal that is assumed.
struct Formula {
  explicit Formula(std::uint32_t variables) : variables(variables) {
    while (solver.variable_count() <= variables) solver.add_variable();
  }

  void add(std::vector<Literal> clause) {
    solver.needs_one(switches.emplace_back(solver.add_variable()), clause);
    clauses.push_back(std::move(clause));
  }

  bool solve(std::vector<Literal> assumptions) {
    assumptions.insert(assumptions.end(), switches.begin(), switches.end());
    return solver.solve(assumptions);
  }

  std::uint32_t variables;
  Budget budget;
  Solver solver{budget};
  Clauses clauses;
  std::vector<Literal> switches;
};

void add_pigeons(Formula& formula, std::uint32_t holes) {
  const auto sits = [&](std::uint32_t pigeon, std::uint32_t hole) { return Literal::of(1 + pigeon * holes + hole); };
  for (std::uint32_t pigeon = 0; pigeon <= holes; ++pigeon) {
    std::vector<Literal> somewhere;
    for (std::uint32_t hole = 0; hole < holes; ++hole) {
      somewhere.push_back(sits(pigeon, hole));
      for (std::uint32_t other = 0; other < pigeon; ++other) formula.add({!sits(pigeon, hole), !sits(other, hole)});
    }
    formula.add(somewhere);
  }
}

TEST(Sat, AgreesWithCadicalAsClausesAreAdded) {
  unsigned satisfiable = 0;
  unsigned unsatisfiable = 0;
  for (int seed = 0; seed < testing::cases(12); ++seed) {
    SCOPED_TRACE(seed);
    std::mt19937 random(seed);
    Formula formula(10 + random() % 110);
    const auto literals = [&](std::size_t count) {
      std::vector<Literal> drawn(count);
      for (Literal& literal : drawn) literal = {static_cast<std::uint32_t>(2 + random() % (2 * formula.variables))};
      return drawn;
    };
    for (const double density : {3.0, 3.6, 3.9, 4.2, 4.5}) {
      while (static_cast<double>(formula.clauses.size()) < density * formula.variables) formula.add(literals(3));
      const std::vector<Literal> assumptions = literals(random() % 4);
      const bool found = formula.solve(assumptions);
      ASSERT_EQ(found, is_satisfiable(formula.clauses, assumptions, formula.variables));
      ++(found ? satisfiable : unsatisfiable);
      const auto is_relied = [&](Literal literal) { return formula.solver.relies_on(literal); };
      const auto in_core = [&](Literal literal) {
        return std::count(formula.solver.core().begin(), formula.solver.core().end(), literal) > 0;
      };
      Clauses blamed;
      for (std::size_t index = 0; index < formula.clauses.size(); ++index) {
        ASSERT_TRUE(!found || std::any_of(formula.clauses[index].begin(), formula.clauses[index].end(), is_relied));
        if (!found && in_core(formula.switches[index])) blamed.push_back(formula.clauses[index]);
      }
      std::vector<Literal> units;
      std::copy_if(assumptions.begin(), assumptions.end(), std::back_inserter(units), in_core);
      ASSERT_TRUE(found || !is_satisfiable(blamed, units, formula.variables));
      for (const Literal literal : formula.solver.relied()) ASSERT_FALSE(is_relied(!literal));
    }
  }
  EXPECT_GT(satisfiable, 10U);
  EXPECT_GT(unsatisfiable, 10U);
}

TEST(Sat, GoesOnAfterInterruptionsAndCleanings) {
  Formula formula(8 * 7);
  add_pigeons(formula, 7);
  bool found = true;
  unsigned interruptions = 0;
  while (!formula.budget.within(20'000, [&] { found = formula.solve({}); })) ++interruptions;
  EXPECT_FALSE(found);
  EXPECT_GT(interruptions, 3U);
  EXPECT_GT(formula.solver.conflicts(), 2000U);
  formula.switches.pop_back();
  EXPECT_TRUE(formula.solve({}));
}

TEST(Sat, LooksOnlyAtWhatTheAssumptionsNeed) {
  Formula formula(1000);
  for (std::uint32_t variable = 1; variable < 1000; ++variable)
    formula.add({Literal::of(variable), Literal::of(variable + 1)});
  ASSERT_TRUE(formula.solver.solve(std::vector{formula.switches[500]}));
  EXPECT_EQ(formula.solver.relied(), (std::vector{formula.switches[500], Literal::of(501)}));
}

}  // namespace
}  // namespace mutlin::sat
