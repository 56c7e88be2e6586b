#include <functional>
#include <random>

#include "read/syntax/show.hpp"

namespace mutlin::syntax {
namespace {

std::string times(std::size_t count, std::string_view text) {
  std::string all;
  while (count-- > 0) all += text;
  return all;
}

std::string first_error(const std::string& text) {
  const Parsed parsed = parse_all(text);
  return parsed.errors.empty() ? "" : parsed.errors.front().message;
}

void expect_limit_of_nesting(const std::function<std::string(std::size_t)>& text, std::size_t far_above) {
  EXPECT_EQ(first_error(text(kMaxNesting)), "") << text(2);
  for (const std::size_t levels : {std::size_t{kMaxNesting} + 1, far_above}) {
    EXPECT_NE(first_error(text(levels)).find("more than 1,000 levels"), std::string::npos) << text(2) << levels;
  }
}

TEST(Limits, EachWayToNestStopsAtAThousand) {
  const std::vector<std::array<std::string, 5>> ways{{"", "(", "a", ")", ""},
                                                     {"", "!", "a", "", ""},
                                                     {"", "[down](a | ", "a", ")", ""},
                                                     {"", "count(", "a", ") > 1", ""},
                                                     {"", "E(a U ", "a", ")", ""},
                                                     {"", "mu x. ", "a", "", ""},
                                                     {"cpath(", "(", "a", ")", ")"},
                                                     {"cpath(", "a[", "a", "]", ")"},
                                                     {"sat a under ", "a[", "a", "]", ""},
                                                     {"sat a under ", "(", "a", ")*", ""},
                                                     {"sat a under ", "", "a", "?", ""},
                                                     {"sat a under ", "a[count(", "a", ") > 1]", ""},
                                                     {"`", "a[", "a", "]", "`"},
                                                     {"`", "not(", "a", ")", "`"},
                                                     {"`", "(", "a", ")", "`"},
                                                     {"`", "-", "1", "", "`"},
                                                     {"`1 + ", "1 + ", "1", "", "`"},
                                                     {"`a except ", "a except ", "a", "", "`"}};
  for (const auto& way : ways) {
    expect_limit_of_nesting(
        [&](std::size_t n) { return way[0] + times(n, way[1]) + way[2] + times(n, way[3]) + way[4]; }, 20'000);
  }
}

TEST(Limits, DefinitionsNestToo) {
  const auto chain = [](std::size_t count, const std::string& start, const std::string& between) {
    std::string text;
    for (std::size_t i = 1; i <= count; ++i) text += start + std::to_string(i) + between + std::to_string(i - 1) + ";";
    return text;
  };
  expect_limit_of_nesting([&](std::size_t n) { return "let x0 = a;" + chain(n, "let x", " = a & x"); }, 3000);
  expect_limit_of_nesting([&](std::size_t n) { return chain(n, "type T", " = a, T") + "type T0 = a;"; }, 3000);
  EXPECT_NE(first_error("let x = " + times(600, "!") + "a; sat " + times(600, "!") + "x"), "");
  EXPECT_NE(first_error(times(600, "!") + "`" + times(600, "-") + "1`"), "");
}

TEST(Limits, AChainIsNoNesting) {
  constexpr std::size_t kLength = 100'000;
  const File file = parse(times(kLength, "a & ") + "a");
  EXPECT_EQ(std::get<formula::Connective>(file.formulas.back().node).operands.size(), kLength + 1);
  const std::vector<std::array<std::string, 3>> chains{{"", "a | ", "a"},
                                                       {"", "a -> ", "a"},
                                                       {"", "a <-> ", "a"},
                                                       {"", "count(a) + ", "1 > 2"},
                                                       {"sat a under ", "a, ", "a"},
                                                       {"cpath(", "a/", "a)"},
                                                       {"cpath(", "a \\ a & ", "a)"},
                                                       {"`", "a/", "a`"},
                                                       {"`", "a or ", "a`"},
                                                       {"`", "a | ", "a`"},
                                                       {"`a", "[b]", "`"}};
  for (const auto& chain : chains) EXPECT_EQ(first_error(chain[0] + times(3000, chain[1]) + chain[2]), "") << chain[1];
}

TEST(Limits, NumbersHaveAHundredDigits) {
  for (const std::string& number :
       {times(100, "9"), std::string("10^99"), "1^" + times(30, "9"), times(200, "0") + "1", std::string("2^332")}) {
    EXPECT_EQ(first_error("a > " + number), "") << number;
  }
  for (const std::string& number :
       {times(101, "9"), times(100'000, "9"), std::string("10^100"), "10^" + times(30, "9"), std::string("2^333")}) {
    EXPECT_NE(first_error("a > " + number).find("100 digits"), std::string::npos);
    EXPECT_NE(first_error("`a[" + number + "]`").find("100 digits"), std::string::npos);
  }
}

TEST(Limits, TheTextHasSixteenMegabytes) {
  std::string text = "a #";
  text.resize(kMaxInputBytes, 'x');
  EXPECT_EQ(first_error(text), "");
  EXPECT_NE(first_error(text + "x").find("16 MB"), std::string::npos);
}

TEST(Limits, DamagedTextGivesLocatedErrors) {
  const std::string sound =
      R"(namespace p = "u"; type T = a[T* where count(b) > 1], c{2,3}; let x = mu y = <down>z, z = y | a in z;
    contained `//p:a[@b = 'c' or not(d)][2]` in cpath(↓*:a[↑ > 1] \ /b) under T expect no; max count(x) where E{>1}(a U 2 * count(b) < 3))";
  ASSERT_EQ(first_error(sound), "");
  std::mt19937 random(7);
  unsigned refused = 0;
  for (int round = 0; round < 2000; ++round) {
    std::string text = sound;
    text.replace(random() % text.size(), random() % 4, sound.substr(random() % sound.size(), random() % 6));
    const Parsed parsed = parse_all(text);
    refused += parsed.errors.empty() ? 0 : 1;
    for (const InputError& error : parsed.errors) {
      ASSERT_TRUE(error.span.begin <= error.span.end && error.span.end <= parsed.file.text.size()) << text;
    }
  }
  EXPECT_GT(refused, 1000U);
}

}  // namespace
}  // namespace mutlin::syntax
