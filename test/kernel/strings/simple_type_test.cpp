#include <gtest/gtest.h>

#include "base/errors.hpp"
#include "kernel/strings/builders.hpp"

namespace mutlin::strings {
namespace {

void expect_verdicts(const SimpleType& type, const std::vector<const char*>& accepted,
                     const std::vector<const char*>& rejected) {
  for (const char* text : accepted) EXPECT_TRUE(type.accepts(text)) << describe(type) << " on '" << text << "'";
  for (const char* text : rejected) EXPECT_FALSE(type.accepts(text)) << describe(type) << " on '" << text << "'";
}

TEST(SimpleType, KnowsTheBuiltInTypes) {
  expect_verdicts(xs("boolean"), {"true", " 0 "}, {"TRUE", ""});
  expect_verdicts(xs("decimal"), {"+1.", "-.5", "\n1"}, {".", "1e1", "1 1", ""});
  expect_verdicts(xs("byte"), {"-128", "+0127"}, {"128", "1.0"});
  expect_verdicts(xs("unsignedLong"), {"18446744073709551615"}, {"18446744073709551616", "-1"});
  expect_verdicts(xs("double"), {"1e-3", "-INF", "NaN", "1e999999999999999999999"}, {"+INF", "e1", "1e"});
  expect_verdicts(xs("date"), {"2000-02-29", "0004-02-29Z", "12400-02-29", "-0001-12-31+14:00"},
                  {"1900-02-29", "2001-04-31", "0000-01-01", "02000-01-01", "2000-01-01+14:01"});
  expect_verdicts(xs("dateTime"), {"2000-01-01T24:00:00", "2000-01-01T23:59:59.5Z"},
                  {"2000-01-01T24:00:01", "2000-01-01"});
  expect_verdicts(xs("duration"), {"P1Y2M3DT4H5M6.7S", "-PT1M"}, {"P", "P1YT", "P1M1Y", "P1.5D"});
  expect_verdicts(xs("gMonthDay"), {"--02-29"}, {"--02-30"});
  expect_verdicts(xs("base64Binary"), {"", "QQ==", "Q U I =", "QUJD"}, {"QR==", "QUJ"});
  expect_verdicts(xs("anyURI"), {"", "a b", "http://example.org/é?a#b", "./a:b"}, {"%", "a#b#c", "1:a"});
  expect_verdicts(xs("QName"), {"a", "a:b"}, {"a:b:c", ":a"});
  expect_verdicts(xs("language"), {"en-GB"}, {"en_GB", ""});
  expect_verdicts(xs("IDREFS"), {" a  b "}, {"", "a 1"});
  EXPECT_FALSE(SimpleType::builtin("dateTimeStamp"));
  EXPECT_EQ(xs("ID", {{"maxLength", "3"}}).role(), Role::Id);
  EXPECT_EQ(xs("IDREFS").role(), Role::IdRefs);
}

TEST(SimpleType, AppliesFacetsToValues) {
  expect_verdicts(xs("token", {{"length", "3"}}), {" é \n b "}, {"ab"});
  expect_verdicts(xs("normalizedString", {{"pattern", "a b"}}), {"a\tb"}, {"a  b"});
  expect_verdicts(xs("base64Binary", {{"length", "2"}}), {"QUI="}, {"QQ==", "QUJD"});
  expect_verdicts(xs("decimal", {{"totalDigits", "3"}, {"fractionDigits", "1"}}), {"012.30", "100"}, {"1000", "1.25"});
  expect_verdicts(xs("float", {{"maxInclusive", "1"}}), {"1.00000001", "10e-1", "-INF"}, {"1.000001", "NaN"});
  expect_verdicts(xs("dateTime", {{"minExclusive", "2000-01-01T00:00:00Z"}}),
                  {"2000-01-01T14:00:01", "1999-12-31T23:30:00-01:00"},
                  {"2000-01-01T14:00:00", "2000-01-01T01:00:00+01:00"});
  expect_verdicts(xs("duration", {{"maxInclusive", "P1M"}}), {"P27D", "-P1Y", "P0Y1M"}, {"P30D", "P32D"});
  expect_verdicts(xs("string", {{"pattern", "a+"}, {"pattern", "b+"}}).restricted({{"pattern", "."}}), {"a", "b"},
                  {"aa", "c"});
  expect_verdicts(xs("decimal").fixed("1.0"), {"+01"}, {"1.1"});
  expect_verdicts(SimpleType::list_of(xs("int")).fixed("1 2"), {"01  +2"}, {"1", "1 2 3"});
}

TEST(SimpleType, TakesTheValueFromTheFirstMemberOfAUnion) {
  const SimpleType either = SimpleType::union_of({xs("int"), xs("string")});
  expect_verdicts(either.restricted({{"enumeration", "1"}, {"enumeration", "a"}}), {"01", "a"}, {"2", " a"});
  expect_verdicts(either.restricted({{"pattern", " ."}}), {" a"}, {" 1"});
  EXPECT_EQ(either.value_key("01"), xs("decimal").value_key("1.0"));
  EXPECT_NE(either.value_key("1"), xs("string").value_key("1"));
}

TEST(SimpleType, MatchesWordsInOrder) {
  const Words number{Words::Kind::Word, xs("int")};
  const Words pairs{
      Words::Kind::OneOrMore, {}, {{Words::Kind::Sequence, {}, {number, {Words::Kind::Word, xs("NCName")}}}}};
  expect_verdicts(SimpleType::list_of(pairs), {"1 a", " 1 a\n2 b"}, {"", "1", "a 1", "1 a 2"});
}

TEST(SimpleType, IsEqualWhenBuiltAlike) {
  EXPECT_EQ(xs("string", {{"maxLength", "9"}}).restricted({{"minLength", "1"}, {"maxLength", "05"}}),
            xs("string", {{"maxLength", "5"}, {"minLength", "1"}}));
  EXPECT_EQ(SimpleType::union_of({xs("token").fixed("b"), xs("token").fixed(" a ")}), tokens({"a", "b"}));
  EXPECT_NE(xs("ID"), xs("NCName"));
  EXPECT_TRUE(xs("anySimpleType").is_any());
  EXPECT_TRUE(xs("QName").fixed("p:a").depends_on_prefixes());
  EXPECT_FALSE(xs("NCName").depends_on_prefixes());
}

TEST(SimpleType, RefusesWrongFacets) {
  for (const Facet& facet : std::vector<Facet>{{"maxLength", "1"},
                                               {"maxInclusive", "a"},
                                               {"totalDigits", "-1"},
                                               {"enumeration", "1.5"},
                                               {"size", "1"},
                                               {"whiteSpace", "trim"},
                                               {"pattern", "("}}) {
    EXPECT_THROW(xs("int", {facet}), InputError) << facet.name;
  }
  EXPECT_THROW(xs("string", {{"minInclusive", "1"}}), InputError);
}

TEST(SimpleType, RefusesToDoubleWithoutEnd) {
  const auto nest = [](int levels, bool doubling) {
    SimpleType type = xs("int");
    for (int level = 0; level < levels; ++level)
      type = doubling ? type.except(SimpleType::list_of(type)) : SimpleType::list_of(type);
    return type;
  };
  EXPECT_TRUE(nest(100, false).accepts("1"));
  EXPECT_THROW(nest(10000, false), Undecided);
  EXPECT_THROW(nest(45, true), Undecided);
}

TEST(SimpleType, DescribesItselfAndItsChanges) {
  EXPECT_EQ(describe(xs("int", {{"minInclusive", "1"}})), "int with minInclusive 1");
  EXPECT_EQ(describe(SimpleType::union_of({xs("date"), tokens({"a", "b"})})), R"(date, or one of "a", "b")");
  EXPECT_EQ(describe_change(tokens({"a", "b"}), tokens({"a", "c", "d"})),
            R"(the value "b" is dropped; the values "c", "d" are added)");
  EXPECT_EQ(
      describe_change(xs("string", {{"maxLength", "35"}}), xs("string", {{"maxLength", "20"}, {"pattern", "a*"}})),
      R"(maxLength goes from 35 to 20; the pattern "a*" is added)");
  EXPECT_EQ(describe_change(xs("string"), xs("date")), "the type goes from string to date");
}

}  // namespace
}  // namespace mutlin::strings
