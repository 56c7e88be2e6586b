#include <gtest/gtest.h>

#include <array>
#include <random>
#include <set>

#include "solve/parikh/refine.hpp"
#include "solve/parikh/unfold.hpp"

namespace mutlin::parikh {
namespace {

constexpr Feature kNode = 2;
constexpr int kLargestEnumerated = 9;
/// How often features 0 and 1 occur, and the number of nodes.
using Counts = std::array<int, 3>;

CountingGrammar random_grammar(std::mt19937& random) {
  CountingGrammar grammar{
      static_cast<Class>(1 + random() % 5), {}, {{kNode}, {0, kNode}, {1, kNode}, {0, 1, kNode}, {}}};
  const auto some_class = [&] { return static_cast<Class>(random() % grammar.classes); };
  const auto below = [&] { return random() % 5 < 2 ? kNoClass : some_class(); };
  grammar.rules.push_back({kNoClass, 0, kNoClass, 4, 0});
  for (auto left = grammar.classes + 1 + random() % 8; left > 0; --left) {
    const auto weight = static_cast<std::uint32_t>(random() % 2 == 0 ? 0 : random() % 4);
    grammar.rules.push_back({some_class(), below(), below(), weight, static_cast<std::uint32_t>(grammar.rules.size())});
  }
  return grammar;
}

std::set<Counts> enumerate(const CountingGrammar& grammar) {
  std::vector<std::set<Counts>> sets(grammar.classes);
  const auto of = [&](Class member) { return member == kNoClass ? std::set{Counts{}} : sets[member]; };
  for (bool grew = true; grew;) {
    grew = false;
    for (const Rule& rule : grammar.rules) {
      if (rule.is_root()) continue;
      const std::set<Counts> nexts = of(rule.next);
      for (const Counts& child : of(rule.child)) {
        for (const Counts& next : nexts) {
          Counts sum{child[0] + next[0], child[1] + next[1], child[2] + next[2]};
          for (const Feature feature : grammar.weights[rule.weight]) ++sum[feature];
          if (sum[kNode] <= kLargestEnumerated && sets[rule.head].insert(sum).second) grew = true;
        }
      }
    }
  }
  return sets[0];
}

Form random_form(std::mt19937& random) {
  return {{0, static_cast<int>(random() % 7) - 3}, {1, static_cast<int>(random() % 7) - 3}};
}

using Totals = std::array<Integer, 3>;

Integer total(const Form& form, const Totals& totals) {
  Integer sum;
  for (const Summand& summand : form) sum += summand.coefficient * totals[summand.feature];
  return sum;
}

bool admits(const Problem& problem, const Totals& totals) {
  const auto holds = [&](const Inequality& inequality) { return total(inequality.form, totals) >= inequality.bound; };
  std::uint32_t at = problem.grammar.rules.front().condition;
  while (at > 1) {
    const Decision& decision = problem.decisions[at];
    at = holds(problem.comparisons[decision.comparison]) ? decision.high : decision.low;
  }
  return at == 1 && std::all_of(problem.constraints.begin(), problem.constraints.end(), holds);
}

Problem random_problem(std::mt19937& random, const Integer& scale) {
  Problem problem{random_grammar(random)};
  problem.size = {{kNode, 1}};
  const auto inequality = [&] {
    return Inequality{random_form(random),
                      scale * (static_cast<int>(random() % 9) - 3) + static_cast<int>(random() % 3)};
  };
  for (auto left = random() % 3; left > 0; --left) problem.constraints.push_back(inequality());
  if (!problem.constraints.empty() && random() % 2 == 0) {
    problem.constraints.push_back({scaled(problem.constraints[0].form, -1), -problem.constraints[0].bound});
  }
  for (auto count = random() % 4; problem.comparisons.size() < count;) {
    const auto last = static_cast<std::uint32_t>(problem.decisions.size() - 1);
    Decision decision{last - 1, last, static_cast<std::uint32_t>(random() % last)};
    if (random() % 2 == 0) std::swap(decision.low, decision.high);
    problem.decisions.push_back(decision);
    problem.comparisons.push_back(inequality());
    problem.grammar.rules.front().condition = last + 1;
  }
  if (random() % 3 == 0) problem.minimise = random_form(random);
  return problem;
}

/// Unfolds with `phases` states in each class, and checks that each rule is used where its class is asked for.
Forest forest_of(const CountingGrammar& grammar, const Derivations& derivations, TermId term, State phases,
                 Budget& budget) {
  const auto state_of = [&](Class member, State phase) { return (member + 1) * phases + phase % phases; };
  const Stepper step = [&](State state, std::uint32_t source) {
    const Rule& rule = grammar.rules[source];
    EXPECT_EQ(state / phases, rule.head + 1);
    return Step{source, state_of(rule.child, state + 1), state_of(rule.next, state + source)};
  };
  return unfold(derivations, term, 0, step, budget);
}

Totals totals_of(const CountingGrammar& grammar, const Forest& forest) {
  Totals totals;
  for (Feature feature = 0; feature < totals.size(); ++feature) {
    totals[feature] = forest.count([&](Letter letter) {
      return value_of({{feature, 1}}, grammar.weights[grammar.rules[letter].weight]) == 1;
    });
  }
  return totals;
}

/// Reads a list as a tree of class `asked`, and gives the class asked for after it. `hole` reads what fills the hole.
Class parse(const CountingGrammar& grammar, const Forest& forest, ListId list, Class asked,
            const std::function<Class(Class)>& hole) {
  for (const Item& item : forest[list]) {
    if (item.kind == Item::Kind::Node) {
      const Rule& rule = grammar.rules[item.letter];
      EXPECT_EQ(rule.head, asked);
      EXPECT_EQ(parse(grammar, forest, item.items, rule.child, hole), kNoClass);
      asked = rule.next;
    } else if (item.kind == Item::Kind::Repeat) {
      EXPECT_EQ(parse(grammar, forest, item.items, asked, hole), asked);
    } else if (item.kind == Item::Kind::Nest) {
      asked = parse(grammar, forest, item.around, asked, [&](Class inner) {
        EXPECT_EQ(inner, asked);
        return parse(grammar, forest, item.items, inner, hole);
      });
    } else {
      asked = hole(asked);
    }
  }
  return asked;
}

/// The counts of the tree that was derived, which must be one of the grammar and answer the problem.
Totals checked_totals(const Problem& problem, const Derivations& derivations, const Derived& derived, State phases) {
  Budget budget;
  const Forest forest = forest_of(problem.grammar, derivations, derived.term, phases, budget);
  EXPECT_EQ(parse(problem.grammar, forest, forest.top(), 0, {}), kNoClass);
  EXPECT_LT(forest.list_count(), 400U);
  Totals totals = totals_of(problem.grammar, forest);
  EXPECT_TRUE(admits(problem, totals));
  EXPECT_EQ(totals[kNode], value_of(problem.size, derived.found.flow.grammar, derived.found.flow.uses));
  return totals;
}

TEST(CountingGrammar, AgreesWithEnumeration) {
  std::array<int, 3> seen{};
  for (unsigned seed = 0; seed < 400; ++seed) {
    SCOPED_TRACE(seed);
    std::mt19937 random(seed);
    const Problem problem = random_problem(random, 1);
    Budget budget;
    Derivations derivations(budget);
    const Derived derived = derive(problem, {}, 10'000'000, derivations, budget);
    std::optional<std::pair<Integer, Integer>> best;
    const auto rank = [&](const Totals& totals) {
      return std::pair(total(problem.minimise.value_or(Form{}), totals), totals[kNode]);
    };
    for (const Counts& counts : enumerate(problem.grammar)) {
      const Totals totals{counts[0], counts[1], counts[2]};
      if (admits(problem, totals) && (!best || rank(totals) < *best)) best = rank(totals);
    }
    if (derived.status != Derived::Status::Found) {
      EXPECT_EQ(derived.status, Derived::Status::None);
      EXPECT_FALSE(best);
      ++seen[0];
      continue;
    }
    const Totals totals = checked_totals(problem, derivations, derived, 1 + seed % 3);
    ++seen[derived.found.ray.empty() ? 1 : 2];
    if (derived.found.ray.empty()) {
      EXPECT_TRUE(derived.found.minimal);
      EXPECT_TRUE(totals[kNode] <= kLargestEnumerated ? best == rank(totals) : !best || rank(totals) < *best);
    } else {
      Problem lower = problem;
      lower.constraints.push_back({scaled(*std::exchange(lower.minimise, {}), -1), 1'000'000});
      const Derived far = derive(lower, {}, 0, derivations, budget);
      ASSERT_EQ(far.status, Derived::Status::Found);
      checked_totals(lower, derivations, far, 1);
    }
  }
  for (const int count : seen) EXPECT_GT(count, 4);
}

TEST(CountingGrammar, HugeTreesHaveSmallDerivations) {
  int huge = 0;
  for (unsigned seed = 0; seed < 400; ++seed) {
    SCOPED_TRACE(seed);
    std::mt19937 random(seed);
    const Problem problem = random_problem(random, Integer::power(10, 18 + seed % 20));
    Budget budget;
    Derivations derivations(budget);
    const Derived derived = derive(problem, {}, 100'000, derivations, budget);
    if (derived.status != Derived::Status::Found) continue;
    huge += checked_totals(problem, derivations, derived, 1 + seed % 2)[kNode] > 1'000'000 ? 1 : 0;
  }
  EXPECT_GT(huge, 15);
}

TEST(CountingGrammar, ACycleCountsOnlyWhereItIsEntered) {
  // The root has a leaf with feature 1, or else a chain of nodes with feature 0.
  Problem problem{{2, {}, {{}, {0}, {1}}}};
  problem.grammar.rules = {{kNoClass, 0}, {0, kNoClass, kNoClass, 2}, {0, 1}, {1, 1, kNoClass, 1}, {1}};
  problem.constraints = {{{{1, 1}}, 1}};
  problem.minimise = Form{{0, -1}};
  Budget budget;
  const std::optional<Found> found = find_flow(problem, 0, budget);
  ASSERT_TRUE(found);
  EXPECT_TRUE(found->ray.empty());
  EXPECT_EQ(value_of(*problem.minimise, found->flow.grammar, found->flow.uses), 0);
}

}  // namespace
}  // namespace mutlin::parikh
