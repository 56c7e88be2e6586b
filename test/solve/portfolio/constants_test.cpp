#include <gtest/gtest.h>

#include <fstream>
#include <iterator>

#include "ask/decide/decide.hpp"
#include "read/syntax/parse.hpp"

namespace mutlin::portfolio {
namespace {

struct Cost {
  std::uint64_t steps = 0;
  std::uint64_t bytes = 0;
};

/// Checks each answer, and gives what it cost. The driver confirms each witness.
std::vector<Cost> solve_all(const std::string& path) {
  std::ifstream stream(std::string(MUTLIN_SOURCE_DIR) + "/test/" + path);
  const std::string text(std::istreambuf_iterator<char>(stream), {});
  const syntax::File file = syntax::parse(text);
  std::vector<Cost> costs;
  for (const syntax::Question& question : file.questions) {
    const std::string source = text.substr(question.span.begin, question.span.end - question.span.begin);
    Budget budget;
    const decide::Verdict verdict = decide::decide(file, question, {}, budget);
    EXPECT_TRUE(source.ends_with("expect " + verdict.answer.to_string()))
        << source << ": " << verdict.answer.to_string() << verdict.reason;
    EXPECT_LT(verdict.witness ? verdict.witness->forest.list_count() : 0, 50U) << source;
    costs.push_back({budget.work(), budget.peak_bytes()});
  }
  return costs;
}

/// The file starts with the same `count` questions at three sizes.
void expect_flat_cost(const std::string& path, std::size_t count) {
  const std::vector<Cost> costs = solve_all(path);
  ASSERT_GE(costs.size(), 3 * count);
  Cost small;
  Cost large;
  for (std::size_t index = 0; index < count; ++index) {
    small = {small.steps + costs[index].steps, std::max(small.bytes, costs[index].bytes)};
    large = {large.steps + costs[2 * count + index].steps, std::max(large.bytes, costs[2 * count + index].bytes)};
  }
  EXPECT_LT(large.steps, 2 * small.steps);
  EXPECT_LT(large.bytes, 2 * small.bytes);
}

TEST(Constants, TotalsCostTheirDigits) { expect_flat_cost("cases/large.mut", 22); }

TEST(Constants, BoundsAtEachNodeCostTheirDigits) { expect_flat_cost("cases/bounds.mut", 16); }

TEST(Constants, UnitsAreSharedOutAmongManyNodes) { EXPECT_GT(solve_all("solve/portfolio/nested.mut").size(), 40U); }

}  // namespace
}  // namespace mutlin::portfolio
