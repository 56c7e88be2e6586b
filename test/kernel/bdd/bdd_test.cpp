#include "kernel/bdd/bdd.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <bitset>
#include <numeric>
#include <random>

#include "base/errors.hpp"

namespace mutlin::bdd {
namespace {

constexpr unsigned kVariables = 7;
constexpr unsigned kRows = 1U << kVariables;
using Table = std::bitset<kRows>;

template <typename Row>
Table tabulate(Row row) {
  Table table;
  for (unsigned bits = 0; bits < kRows; ++bits) table[bits] = row(bits);
  return table;
}

Table table_of(const Bdd& function) {
  return tabulate([&](unsigned bits) {
    Bdd f = function;
    while (f.top() != kNoVariable) f = ((bits >> f.top()) & 1U) != 0 ? f.high() : f.low();
    return f.is_one();
  });
}

Table exists_in(Table table, const std::vector<Variable>& variables) {
  for (const Variable v : variables) table |= tabulate([&](unsigned bits) { return table[bits ^ (1U << v)]; });
  return table;
}

struct Sample {
  Bdd function;
  Table table;
};

Sample renamed(Manager& manager, const Sample& sample, std::mt19937& random) {
  std::vector<std::pair<Variable, Variable>> pairs;
  for (Variable v = 0; v < kVariables; ++v) pairs.emplace_back(v, random() % kVariables);
  return {sample.function.rename(manager.renaming(pairs)), tabulate([&](unsigned bits) {
            unsigned source = 0;
            for (const auto& [from, to] : pairs) source |= ((bits >> to) & 1U) << from;
            return sample.table[source];
          })};
}

TEST(Bdd, AgreesWithTruthTablesAcrossCollections) {
  Budget budget;
  Manager manager(budget);
  std::mt19937 random(7);
  std::vector<Sample> pool;
  for (Variable i = 0; i < 5 * kVariables; ++i) {
    const Variable v = i % kVariables;
    pool.push_back({manager.variable(v), tabulate([&](unsigned bits) { return ((bits >> v) & 1U) != 0; })});
  }
  for (int step = 0; step < 4000; ++step) {
    const Sample a = pool[random() % pool.size()];
    const Sample b = pool[random() % pool.size()];
    const Sample c = pool[random() % pool.size()];
    const std::vector<Variable> some{static_cast<Variable>(random() % kVariables),
                                     static_cast<Variable>(random() % kVariables)};
    const std::vector<Sample> results{
        {a.function & !b.function, a.table & ~b.table},
        {a.function | b.function, a.table | b.table},
        {a.function ^ b.function, a.table ^ b.table},
        {a.function.ite(b.function, c.function), (a.table & b.table) | (~a.table & c.table)},
        {manager.all({a.function, b.function, c.function}), a.table & b.table & c.table},
        {a.function.exists(manager.set(some)), exists_in(a.table, some)},
        {a.function.and_exists(b.function, manager.set(some)), exists_in(a.table & b.table, some)},
        {a.function.restrict(b.function) & b.function, a.table & b.table},
        renamed(manager, a, random)};
    const Sample& made = results[random() % results.size()];
    ASSERT_EQ(table_of(made.function), made.table) << "step " << step;
    ASSERT_EQ(made.function == a.function, made.table == a.table);
    ASSERT_EQ(a.function.meets(b.function), (a.table & b.table).any());
    if (made.table.any() && !made.table.all()) pool[kVariables + random() % (pool.size() - kVariables)] = made;
    if (step % 50 == 0) manager.collect_garbage();
  }
}

TEST(Bdd, ReadsSupportSizeAndASolution) {
  Budget budget;
  Manager manager(budget);
  const Bdd f = manager.variable(900) & (manager.variable(2) | manager.variable(5));
  EXPECT_EQ(f.support(), (std::vector<Variable>{2, 5, 900}));
  EXPECT_EQ(f.size(), 3U);
  EXPECT_EQ(f.first_solution(), (std::vector<Variable>{5, 900}));
  std::vector<std::uint64_t> prices(901, 1);
  prices[5] = 2;
  EXPECT_EQ(f.cheapest_solution(prices), (std::vector<Variable>{2, 900}));
  EXPECT_EQ(f.restrict(manager.cube({{2, false}, {900, true}})), manager.variable(5));
}

// Its diagram has 2^n nodes.
Bdd halves_equal(Manager& manager, Variable n) {
  Bdd f = manager.one();
  for (Variable v = 0; v < n; ++v) f &= manager.variable(v).iff(manager.variable(n + v));
  return f;
}

TEST(Bdd, CollectsWhatNoHandleHolds) {
  Budget budget;
  Manager manager(budget);
  const Bdd kept = halves_equal(manager, 4);
  EXPECT_GT(halves_equal(manager, 12).size(), 4096U);
  manager.collect_garbage();
  EXPECT_EQ(manager.nodes(), kept.size() + 1);
}

TEST(Bdd, StaysSoundAfterALimitInsideAnOperation) {
  bool stop = false;
  Budget budget({.bytes = 1U << 20U, .stop = [&] { return stop; }});
  Manager manager(budget);
  const Bdd kept = halves_equal(manager, 5);
  EXPECT_THROW(halves_equal(manager, 40), Undecided);
  manager.collect_garbage();
  stop = true;
  EXPECT_THROW(halves_equal(manager, 40), Undecided);
  stop = false;
  manager.collect_garbage();
  EXPECT_EQ(halves_equal(manager, 5), kept);
}

TEST(Bdd, ForgetsAWalkThatAQuotaInterrupted) {
  Budget budget;
  Manager manager(budget);
  const Bdd large = halves_equal(manager, 6);
  EXPECT_FALSE(budget.within(1, [&] { large.size(); }));
  EXPECT_EQ(manager.variable(20).support(), std::vector<Variable>{20});
}

}  // namespace
}  // namespace mutlin::bdd
