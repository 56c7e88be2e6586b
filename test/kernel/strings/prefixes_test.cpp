#include <gtest/gtest.h>

#include "kernel/strings/finder.hpp"

namespace mutlin::strings {
namespace {

SimpleType built_in(const char* name) { return SimpleType::builtin(name).value(); }

SimpleType names_in(const std::string& uri, const std::vector<std::string>& spellings) {
  std::vector<Facet> facets;
  facets.reserve(spellings.size());
  for (const std::string& name : spellings)
    facets.push_back({"enumeration", name, [uri](std::string_view) { return uri; }});
  return built_in("QName").restricted(facets);
}

TEST(Prefixes, NamesAreComparedByNamespace) {
  Budget budget;
  Finder finder(budget);
  const SimpleType both = names_in("urn:a", {"p:x", "p:y"});
  EXPECT_EQ(both, names_in("urn:a", {"q:y", "x"}));
  EXPECT_EQ(finder.difference(names_in("urn:a", {"q:x"}), both).kind, Found::Kind::None);
  EXPECT_EQ(finder.difference(both, built_in("QName")).kind, Found::Kind::None);
  EXPECT_EQ(finder.difference(SimpleType::list_of(both), SimpleType::list_of(built_in("QName"))).kind,
            Found::Kind::None);
  const Demand moved{{both}, {names_in("urn:b", {"p:x", "p:y"})}};
  const Found found = finder.find(moved);
  ASSERT_EQ(found.kind, Found::Kind::Sample);
  EXPECT_EQ(moved.bind(found.text), (Bindings{{"p", "urn:a"}}));
}

TEST(Prefixes, AnyPrefixMaySpellANameAndNoneNeedBeDeclared) {
  Budget budget;
  Finder finder(budget);
  const SimpleType written = built_in("token").fixed("p:x");
  EXPECT_EQ(finder.difference(names_in("urn:a", {"p:x"}), written).kind, Found::Kind::Sample);
  const Demand undeclared{{written}, {built_in("QName")}};
  EXPECT_EQ(finder.find(undeclared).text, "p:x");
  EXPECT_EQ(undeclared.bind("p:x"), (Bindings{{"p", ""}}));
  EXPECT_EQ(finder.difference(built_in("NCName"), built_in("QName")).kind, Found::Kind::None);
  EXPECT_EQ(finder.difference(built_in("token").fixed("xml:a"), built_in("QName")).kind, Found::Kind::None);
}

TEST(Disputes, SamplesKeepToTheCharactersThatValidatorsAgreeOn) {
  Budget budget;
  Finder finder(budget);
  const SimpleType visible = built_in("token").restricted({{"pattern", R"([^\p{C}\p{Z}]+)"}});
  EXPECT_EQ(finder.difference(built_in("Name"), visible).text, "a\u06DD");
  EXPECT_EQ(finder.disputed_value(built_in("token").fixed("a[1]"), built_in("anyURI")), "a[1]");
  EXPECT_EQ(finder.disputed_value(built_in("token").fixed("a\u2070"), built_in("Name")), "a\u2070");
  EXPECT_EQ(finder.disputed_value(built_in("NCName"), built_in("NMTOKEN")), std::nullopt);
  finder.mind_jing();
  EXPECT_EQ(finder.difference(built_in("Name"), visible).kind, Found::Kind::Undecided);
}

TEST(Supply, IsCountedOrKnownToBeEndless) {
  Budget budget;
  Finder finder(budget);
  const auto matching = [](const char* pattern) { return built_in("ID").restricted({{"pattern", pattern}}); };
  EXPECT_EQ(finder.count_values(matching("[a-c][01]?"), 100), 9U);
  EXPECT_EQ(finder.count_values(matching("a[0-9]{3}"), 100), std::nullopt);
  EXPECT_FALSE(finder.is_endless(matching("a[0-9]{3}")));
  EXPECT_FALSE(finder.is_endless(matching("a{1,500}|b*").restricted({{"pattern", "a*"}})));
  EXPECT_TRUE(finder.is_endless(matching("a[0-9]+")));
}

}  // namespace
}  // namespace mutlin::strings
