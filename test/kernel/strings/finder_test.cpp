#include <gtest/gtest.h>

#include <random>
#include <set>

#include "kernel/strings/builders.hpp"
#include "kernel/strings/languages.hpp"

namespace mutlin::strings {
namespace {

std::string outcome(const Demand& demand) {
  Budget budget;
  const Found found = Finder(budget).find(demand);
  if (found.kind == Found::Kind::Sample) return found.text;
  return found.kind == Found::Kind::None ? "(none)" : "(undecided)";
}

std::string only_in(const SimpleType& left, const SimpleType& right) { return outcome({{left}, {right}}); }
SimpleType between(const char* name, const char* low, const char* high) {
  return xs(name, {{"minInclusive", low}, {"maxInclusive", high}});
}
strings::Test number_is(Comparison comparison, double number) {
  return {strings::Test::Kind::Compares, "", comparison, number};
}

TEST(Finder, FindsWhatAChangeBreaks) {
  EXPECT_EQ(only_in(tokens({"N1", "N2"}), tokens({"N1"})), "N2");
  EXPECT_EQ(only_in(matching("[A-Z]{2,3}"), matching("[A-Z]{2}")), "AAA");
  EXPECT_EQ(only_in(matching(R"(\d)"), matching("[0-9]")), "٠");
  EXPECT_EQ(only_in(xs("token").fixed("a"), xs("string").fixed("a")), "a ");
  EXPECT_EQ(only_in(matching("a*"), matching("a+")), "");
  EXPECT_EQ(only_in(xs("decimal"), xs("decimal", {{"fractionDigits", "2"}})), ".111");
  EXPECT_EQ(only_in(between("double", "0", "2"), between("double", "0", "1")), "2");
  EXPECT_EQ(only_in(xs("date"), xs("date", {{"minInclusive", "1970-01-01"}})), "1111-11-11");
  EXPECT_EQ(only_in(xs("duration", {{"maxExclusive", "P2Y"}}), xs("duration", {{"maxInclusive", "P1Y"}})).substr(0, 1),
            "P");
  EXPECT_EQ(only_in(xs("string"), xs("string", {{"maxLength", "100000"}})).size(), 100001);
}

TEST(Finder, ProvesContainment) {
  EXPECT_EQ(only_in(xs("byte"), xs("decimal", {{"totalDigits", "3"}})), "(none)");
  EXPECT_EQ(only_in(xs("int"), xs("double")), "(none)");
  EXPECT_EQ(only_in(xs("language"), xs("NMTOKENS")), "(none)");
  EXPECT_EQ(only_in(matching("[0-9]{2}"), between("int", "0", "99")), "(none)");
  EXPECT_EQ(only_in(xs("string", {{"pattern", "[a-z]+"}, {"maxLength", "1000000000"}}), matching(R"(\w*)")), "(none)");
  EXPECT_EQ(only_in(matching(".*[0-9]{1,300}"), matching(".*[0-9]")), "(none)");
  const SimpleType narrow = between("double", "-90", "90");
  const SimpleType wide = between("double", "-180", "180");
  EXPECT_EQ(only_in(narrow, wide), "(none)");
  EXPECT_EQ(only_in(SimpleType::list_of(narrow), SimpleType::list_of(wide)), "(none)");
  EXPECT_EQ(only_in(SimpleType::union_of({narrow, xs("date")}), SimpleType::union_of({xs("date"), wide})), "(none)");
  EXPECT_EQ(outcome({{narrow, between("double", "91", "92")}}), "(none)");
  EXPECT_EQ(only_in(between("duration", "P1D", "P2D"), between("duration", "PT1H", "P1M")), "(none)");
}

TEST(Finder, GetsPastLongCounts) {
  EXPECT_EQ(only_in(xs("decimal", {{"totalDigits", "11"}}), matching("[ -~\\s]{1,300}")).size(), 301);
  EXPECT_EQ(only_in(xs("base64Binary", {{"maxLength", "1000000"}}), matching("[^:]*")), "(none)");
  EXPECT_EQ(
      only_in(xs("token", {{"pattern", ".+@.+"}, {"maxLength", "256"}}), xs("string", {{"maxLength", "2000"}})).size(),
      2001);
}

TEST(Finder, JoinsTypesAndXPathTests) {
  EXPECT_EQ(outcome({{between("int", "1", "8")}, {}, {number_is(Comparison::Greater, 8)}}), "(none)");
  EXPECT_EQ(outcome({{xs("int")}, {}, {number_is(Comparison::Greater, 1), number_is(Comparison::Less, 2)}}), "(none)");
  EXPECT_EQ(outcome({{between("int", "1", "8")}, {}, {}, {number_is(Comparison::Greater, 0)}}), "+1");
  EXPECT_EQ(outcome({{between("double", "0", "1")}, {}, {number_is(Comparison::Greater, 1)}}), "(none)");
  EXPECT_EQ(outcome({{xs("long")},
                     {},
                     {number_is(Comparison::Equal, 0x1p53)},
                     {{strings::Test::Kind::Equals, "9007199254740992"}}}),
            "9007199254740993");
}

TEST(Finder, SaysWhenItCannotTell) {
  EXPECT_EQ(outcome({{between("double", "0", "2")}, {between("double", "0", "1"), between("double", "1", "2")}}),
            "(undecided)");
  EXPECT_EQ(outcome({{xs("time"), matching("24.*")}}), "(undecided)");
}

TEST(Finder, GivesDistinctValues) {
  Budget budget;
  Finder finder(budget);
  EXPECT_EQ(finder.distinct({{xs("ID")}}, 3), std::vector<std::string>({"a", "b", "c"}));
  EXPECT_EQ(finder.distinct({{xs("boolean")}}, 3).size(), 2);
  EXPECT_EQ(finder.distinct({{between("int", "-5", "20")}}, 100).size(), 26);
  for (const SimpleType& type :
       {xs("ID"), xs("date"), between("decimal", "0", "1"), matching("X[0-9]{44}"), xs("NMTOKENS")}) {
    std::set<std::string> keys;
    for (const std::string& text : finder.distinct({{type}}, 300)) {
      ASSERT_TRUE(type.accepts(text)) << text;
      keys.insert(type.value_key(text));
    }
    EXPECT_EQ(keys.size(), 300) << describe(type);
  }
}

class RandomTypes {
 public:
  explicit RandomTypes(unsigned seed) : dice_(seed) {}

  SimpleType type(int depth) {
    const unsigned kind = depth == 0 ? 0 : dice_() % 9;
    if (kind < 4) return atomic();
    const SimpleType first = type(depth - 1);
    if (kind == 4)
      return narrowed(
          SimpleType::list_of(first).restricted({{pick({"minLength", "maxLength"}), pick({"0", "1", "2"})}}));
    const SimpleType second = type(depth - 1);
    if (kind == 5) return first.except(second);
    if (kind == 6) {
      const Words more{Words::Kind::OneOrMore, {}, {{Words::Kind::Word, second}}};
      return SimpleType::list_of(
          {dice_() % 2 == 0 ? Words::Kind::Choice : Words::Kind::Sequence, {}, {{Words::Kind::Word, first}, more}});
    }
    return narrowed(SimpleType::union_of({first, second}));
  }

  strings::Test test() {
    if (dice_() % 3 == 0) return {strings::Test::Kind::Equals, pick({"1", "", "e", "01"})};
    return {strings::Test::Kind::Compares, "", static_cast<Comparison>(dice_() % 6), std::stod(number())};
  }

 private:
  std::string pick(const std::vector<const char*>& choices) { return choices[dice_() % choices.size()]; }
  std::string number() { return pick({"1", "-1", "10", "0.1", "-1.1", "11", "2"}); }

  SimpleType narrowed(const SimpleType& base) {
    if (dice_() % 2 == 0) return base;
    if (dice_() % 2 == 0)
      return base.restricted({{"pattern", pick({"[01]*", ".{2,3}", ".* .*", R"(\S*|1 1)", "(0|1.)+", "[^e]*"})}});
    std::vector<Facet> facets;
    for (const char* text : {"1", "0", "10", "1 1", "e", "-1", ".1", "", " 1"}) {
      if (dice_() % 2 == 0 && base.accepts(text)) facets.push_back({"enumeration", text});
    }
    return base.restricted(facets);
  }

  SimpleType atomic() {
    if (dice_() % 2 == 0) {
      const std::string name = pick({"string", "token", "normalizedString", "NMTOKEN", "hexBinary", "anyURI"});
      return narrowed(xs(name, {{pick({"minLength", "maxLength", "length"}), pick({"0", "1", "2", "3"})}}));
    }
    if (dice_() % 3 == 0) return narrowed(xs("decimal", {{pick({"totalDigits", "fractionDigits"}), pick({"1", "2"})}}));
    const std::string name = pick({"decimal", "integer", "float"});
    return narrowed(xs(name, {{pick({"minInclusive", "minExclusive", "maxInclusive", "maxExclusive"}),
                               dice_() % 5 == 0 ? "0" : number()}}));
  }

  std::mt19937 dice_;
};

TEST(Finder, HasACellForEveryShortString) {
  RandomTypes random(3);
  const std::vector<std::string> strings = all_strings("01.- e\n", 3);
  int undecided = 0;
  int all = 0;
  for (int round = 0; round < 25; ++round) {
    const std::vector<SimpleType> types{random.type(2), random.type(1)};
    std::vector<strings::Test> tests;
    if (round % 2 == 0) tests = {random.test(), random.test()};
    const auto row_of = [&](const std::string& text) {
      std::vector<bool> row{types[0].accepts(text), types[1].accepts(text)};
      for (const strings::Test& test : tests) row.push_back(test.passed_by(text));
      return row;
    };
    SCOPED_TRACE(describe(types[0]) + " / " + describe(types[1]));
    Budget budget;
    std::set<std::vector<bool>> rows;
    for (Cell& cell : Finder(budget).cells({}, types, tests)) {
      cell.in.insert(cell.in.end(), cell.passes.begin(), cell.passes.end());
      ASSERT_TRUE(cell.found.kind == Found::Kind::Undecided || row_of(cell.found.text) == cell.in) << cell.found.text;
      ASSERT_TRUE(rows.insert(cell.in).second);
      undecided += static_cast<int>(cell.found.kind == Found::Kind::Undecided);
      ++all;
    }
    for (const std::string& text : strings) ASSERT_TRUE(rows.contains(row_of(text))) << "'" << text << "'";
  }
  EXPECT_LT(undecided * 10, all);
}

void expect_held_between(const Demand& demand, const std::vector<std::string>& strings, bool exact) {
  Budget budget;
  Regexes terms(budget);
  const Language language = Languages(terms).of(demand);
  for (const std::string& text : strings) {
    const bool met = demand.met_by(text);
    const Term bound = met ? language.possible : language.certain;
    ASSERT_EQ(terms.matches(bound, text), met) << describe(demand.in[0]) << " on '" << text << "'";
    if (!exact) continue;
    ASSERT_EQ(terms.matches(language.certain, text), terms.matches(language.possible, text)) << text;
  }
}

TEST(Languages, AgreeWithTheTypesOnShortStrings) {
  RandomTypes random(4);
  const std::vector<std::string> strings = all_strings("01.- e", 4);
  for (int round = 0; round < 40; ++round) {
    Demand demand{{random.type(2)}};
    if (round % 2 == 0) demand.out.push_back(random.type(0));
    if (round % 3 == 0) demand.fails.push_back(random.test());
    expect_held_between(demand, strings, false);
  }
}

TEST(Languages, RoundAsFloatsDo) {
  const std::vector<std::string> strings = {"16777216",
                                            "16777217",
                                            "16777217.0001",
                                            "16777218",
                                            "16777219",
                                            "-16777217",
                                            "-16777219",
                                            "0",
                                            "-0.0",
                                            "0." + std::string(45, '0') + "7",
                                            "0." + std::string(45, '0') + "8",
                                            "340282356779733661637539395458142568447",
                                            "340282356779733661637539395458142568448",
                                            "INF",
                                            "-INF",
                                            "NaN"};
  for (const std::string& bound : strings) {
    for (const char* facet : {"minInclusive", "maxInclusive", "minExclusive", "enumeration"}) {
      expect_held_between({{xs("float", {{facet, bound}})}}, strings, true);
    }
  }
}

TEST(Languages, OrderMomentsOnlyWhereTheTextsTell) {
  std::vector<std::string> moments;
  for (const char* date : {"1999-12-31", "2000-01-01", "2002-01-01", "-0005-01-01", "-0004-01-01", "10000-01-01"}) {
    for (const char* time : {"T00:00:00", "T00:00:00.50", "T24:00:00"}) {
      for (const char* zone : {"", "Z", "-05:00"}) moments.push_back(std::string(date) + time + zone);
    }
  }
  for (const std::string& bound : moments)
    expect_held_between({{xs("dateTime", {{"minExclusive", bound}})}}, moments, false);
}

TEST(Finder, KnowsWhenTwoTypesGiveTheSameKeys) {
  Budget budget;
  Finder finder(budget);
  EXPECT_TRUE(finder.give_same_keys(xs("int"), xs("decimal")));
  EXPECT_TRUE(finder.give_same_keys(matching("a b|c"), xs("token")));
  EXPECT_TRUE(finder.give_same_keys(xs("int"), SimpleType::union_of({xs("long"), xs("date")})));
  EXPECT_FALSE(finder.give_same_keys(matching("a  ?b"), xs("token")));
  EXPECT_FALSE(finder.give_same_keys(matching("a|0?1"), SimpleType::union_of({xs("int"), xs("string")})));
  EXPECT_FALSE(finder.give_same_keys(SimpleType::list_of(xs("token")), SimpleType::list_of(xs("int"))));
}

}  // namespace
}  // namespace mutlin::strings
