#include "kernel/strings/pattern.hpp"

#include <gtest/gtest.h>

#include <random>
#include <set>

#include "base/errors.hpp"
#include "base/text/utf8.hpp"
#include "kernel/strings/builders.hpp"

namespace mutlin::strings {
namespace {

TEST(Pattern, ReadsTheSyntaxOfXmlSchema) {
  struct Case {
    const char* pattern;
    std::vector<const char*> matched;
    std::vector<const char*> unmatched;
  };
  const std::vector<Case> cases = {
      {"", {""}, {"a"}},
      {"^a$|", {"^a$", ""}, {"a"}},
      {".", {"a", "é", "😀", "\t"}, {"\n", "\r", "", "\x01", "\xff"}},
      {"[a-z-[aeiou-[e]]]", {"b", "e"}, {"a", "-"}},
      {"[^a-c-[x]]", {"d", "\n"}, {"a", "x"}},
      {"[-a][a-][+--][a-c-e]", {"--,-", "aa+e"}, {"aa+d"}},
      {R"([\t-\r\]\\])", {"\n", "]", "\\"}, {"t"}},
      {R"(\d\D\s\S)", {"1a x", "٣a\nx"}, {"11 x", "²a x"}},
      {R"(\w\W)", {"é.", "+_"}, {"_.", "aa"}},
      {R"(\i\c\I\C)", {":-1 ", "é·-!"}, {"1a1 "}},
      {R"(\p{Lu}\p{L}\P{N}\p{Sc})", {"Éß.€"}, {"éß.€", "Éß1€"}},
      {R"(\p{IsBasicLatin}\p{IsLatin-1Supplement}\p{IsGreek})", {"~ÿλ"}, {"ÿÿλ", "~Āλ", "~ÿж"}},
      {"a{2}b{1,}c{0,2}d{0}", {"aab", "aabbcc"}, {"ab", "aabccc", "aabd"}},
      {"(a{2,3}){0,2}", {"", "aa", "aaaaaa"}, {"a", "aaaaaaa"}},
      {"(a{1,1000000}b?){1,1000000000000}", {"aaabaab"}, {"abb"}},
  };
  for (const Case& each : cases) {
    const Pattern pattern(each.pattern);
    for (const char* text : each.matched) EXPECT_TRUE(pattern.matches(text)) << each.pattern << " on " << text;
    for (const char* text : each.unmatched) EXPECT_FALSE(pattern.matches(text)) << each.pattern << " on " << text;
  }
}

std::string fault_of(const std::string& source) {
  try {
    return Pattern(source).source();
  } catch (const InputError& error) {
    return error.message;
  }
}

TEST(Pattern, SaysWhatIsWrongAndWhere) {
  EXPECT_EQ(fault_of("é\\b"), R"(the pattern "é\b" is wrong at character 3: XML Schema has no escape \b)");
  EXPECT_EQ(fault_of("(a"), R"(the pattern "(a" is wrong at its end: a ) is missing)");
  for (const char* source : {"a)",      "[a",      "[]",      "[^]",
                             "[b-a]",   "a{2,1}",  "a{",      "a{1",
                             "a{,1}",   "*",       "a*?",     "\\",
                             "\\p",     "\\p{Xx}", "\\p{}",   "\\p{IsNowhere}",
                             "[a-\\d]", "(?:a)",   "a{1}{2}", "a{1234567890123456789012}",
                             "\xff"}) {
    EXPECT_NE(fault_of(source).find("is wrong"), std::string::npos) << source;
  }
  EXPECT_NE(fault_of(std::string(100000, '(')).find("100 levels"), std::string::npos);
  EXPECT_TRUE(Pattern(std::string(100, '(') + "a" + std::string(100, ')')).matches("a"));
}

TEST(CharSet, AgreesWithXmlOnEveryCharacter) {
  for (char32_t c = 0; c <= 0x110000; c += c < 0x10100 ? 1 : 0x100) {
    ASSERT_EQ(CharSet::xml().contains(c), text::is_xml_char(c)) << text::code_point_name(c);
    ASSERT_EQ(CharSet::name_start().contains(c), c == ':' || text::is_xml_name_start(c)) << text::code_point_name(c);
    ASSERT_EQ(CharSet::name_part().contains(c), c == ':' || text::is_xml_name_char(c)) << text::code_point_name(c);
  }
}

// A random pattern, and its members up to a length, worked out on sets of strings.
struct Expression {
  static constexpr std::size_t kLength = 5;
  std::string source;
  std::set<std::string> members;

  Expression followed_by(const Expression& other) const {
    Expression result{source + other.source};
    for (const std::string& a : members) {
      for (const std::string& b : other.members) {
        if (a.size() + b.size() <= kLength) result.members.insert(a + b);
      }
    }
    return result;
  }

  static Expression random(std::mt19937& dice, int depth) {
    const unsigned kind = depth == 0 ? 0 : dice() % 4;
    if (kind == 0)
      return std::vector<Expression>{{"a", {"a"}}, {"b", {"b"}}, {".", {"a", "b"}}, {"()", {""}}}[dice() % 4];
    Expression first = random(dice, depth - 1);
    if (kind == 1) return first.followed_by(random(dice, depth - 1));
    if (kind == 2) {
      Expression second = random(dice, depth - 1);
      first.members.merge(second.members);
      return {"(" + first.source + "|" + second.source + ")", first.members};
    }
    const unsigned least = dice() % 3;
    const unsigned most = dice() % 3 == 0 ? kLength + 1 : least + dice() % 3;
    Expression result{"(" + first.source + "){" + std::to_string(least) + "," +
                      (most > kLength ? "" : std::to_string(most)) + "}"};
    Expression power{"", {""}};
    for (unsigned times = 0; times <= most; ++times, power = power.followed_by(first)) {
      if (times >= least) result.members.insert(power.members.begin(), power.members.end());
    }
    return result;
  }
};

TEST(Pattern, KeepsOneStateForACountThatCanStandAtManyValues) {
  Budget budget;
  Regexes terms(budget);
  const Term words = parse_pattern(terms, R"((.+|\wab|.+\w){500}x?)");
  EXPECT_FALSE(terms.matches(words, std::string(499, 'a')));
  EXPECT_TRUE(terms.matches(words, std::string(500, 'a')));
  EXPECT_LT(budget.work(), 1'000'000);
}

TEST(Pattern, MatchesWhatItsDefinitionSays) {
  std::mt19937 dice(2);
  const std::vector<std::string> strings = all_strings("ab", Expression::kLength);
  for (int round = 0; round < 600; ++round) {
    const Expression expression = Expression::random(dice, 4);
    const Pattern pattern(expression.source);
    for (const std::string& text : strings) {
      ASSERT_EQ(pattern.matches(text), expression.members.contains(text)) << expression.source << " on " << text;
    }
  }
}

}  // namespace
}  // namespace mutlin::strings
