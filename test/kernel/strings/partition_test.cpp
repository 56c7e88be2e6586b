#include "kernel/strings/partition.hpp"

#include <gtest/gtest.h>

#include <cmath>
#include <limits>
#include <random>
#include <set>

#include "kernel/strings/decimal.hpp"

namespace mutlin::strings {
namespace {

Test equals(const std::string& text) { return {Test::Kind::Equals, text}; }
Test compares(Comparison comparison, double number) { return {Test::Kind::Compares, "", comparison, number}; }

std::vector<std::string> samples_of(const std::vector<Test>& tests) {
  Budget budget;
  std::vector<std::string> samples;
  for (const Class& each : split(tests, budget)) samples.push_back(each.sample);
  return samples;
}

std::vector<bool> results_of(const std::vector<Test>& tests, const std::string& text) {
  std::vector<bool> results(tests.size());
  for (std::size_t i = 0; i < tests.size(); ++i) results[i] = tests[i].passed_by(text);
  return results;
}

using Samples = std::vector<std::string>;

TEST(XPathNumber, ReadsOnlyWhatXPathOneCallsANumber) {
  EXPECT_EQ(xpath_number(" \n-01.50\t"), -1.5);
  EXPECT_EQ(xpath_number(".5"), 0.5);
  EXPECT_EQ(xpath_number("5."), 5);
  EXPECT_EQ(xpath_number("9007199254740993"), 9007199254740992.0);
  EXPECT_TRUE(std::isinf(xpath_number(std::string(400, '9'))));
  for (const char* text : {"", "-", ".", "+1", "1e3", "1 2", "- 1", "1.2.3", "Infinity", "0x1"}) {
    EXPECT_TRUE(std::isnan(xpath_number(text))) << text;
  }
}

TEST(Split, GivesReadableSamples) {
  EXPECT_EQ(samples_of({}), Samples({"x"}));
  EXPECT_EQ(samples_of({equals("x"), equals("")}), Samples({"", "x1", "x"}));
  EXPECT_EQ(samples_of({equals("1"), compares(Comparison::Equal, 1)}), Samples({"x", "1.0", "1"}));
  EXPECT_EQ(samples_of({compares(Comparison::Greater, 5), compares(Comparison::Less, 6)}),
            Samples({"x", "1", "5.5", "6"}));
}

TEST(Split, FindsNothingBetweenAdjacentDoubles) {
  const double next = std::nextafter(1.0, 2.0);
  EXPECT_EQ(samples_of({compares(Comparison::Greater, 1), compares(Comparison::Less, next)}).size(), 3);
  EXPECT_EQ(
      samples_of({compares(Comparison::Greater, 1), compares(Comparison::Less, std::nextafter(next, 2.0))}).size(), 4);
}

TEST(Split, LeavesOutLiteralsThatNoDocumentHolds) { EXPECT_EQ(samples_of({equals("\x01")}), Samples({"x"})); }

TEST(Split, TakesThousandsOfLiterals) {
  std::vector<strings::Test> tests;
  for (int i = 0; i < 2000; ++i) {
    tests.push_back(equals(std::to_string(i)));
    tests.push_back(compares(Comparison::Equal, i));
  }
  EXPECT_EQ(samples_of(tests).size(), 4001);
}

TEST(Split, HasExactlyOneClassForEveryString) {
  using Limits = std::numeric_limits<double>;
  const std::vector<double> numbers = {0,
                                       -0.0,
                                       1,
                                       -1,
                                       0.1,
                                       0.15,
                                       2,
                                       1e15,
                                       1e300,
                                       -1e-300,
                                       Limits::max(),
                                       Limits::infinity(),
                                       -2.5,
                                       1e-20,
                                       100,
                                       std::nan(""),
                                       Limits::denorm_min(),
                                       -Limits::infinity()};
  Samples texts = {"", " ", "x", "x1", "1.0", "01", " 1 ", "-0", ".1", "1e2", "+1", "0.0", "-1.0"};
  for (const double number : numbers) {
    if (std::isnan(number)) continue;
    for (const double near : {number, std::nextafter(number, -HUGE_VAL), std::nextafter(number, HUGE_VAL)}) {
      texts.push_back(Decimal::shortest(near).to_string());
    }
  }
  std::mt19937 random(1);
  for (int round = 0; round < 300; ++round) {
    std::vector<strings::Test> tests(random() % 8);
    for (strings::Test& test : tests) {
      const auto comparison = static_cast<Comparison>(random() % 6);
      test = random() % 3 == 0 ? equals(texts[random() % texts.size()])
                               : compares(comparison, numbers[random() % numbers.size()]);
    }
    Budget budget;
    const std::vector<Class> classes = split(tests, budget);
    std::set<std::vector<bool>> rows;
    for (const Class& each : classes) {
      ASSERT_EQ(each.passes, results_of(tests, each.sample)) << each.sample;
      ASSERT_TRUE(rows.insert(each.passes).second);
    }
    ASSERT_EQ(classes[0].passes, results_of(tests, ""));
    for (const std::string& text : texts) ASSERT_TRUE(rows.contains(results_of(tests, text))) << text;
  }
}

}  // namespace
}  // namespace mutlin::strings
