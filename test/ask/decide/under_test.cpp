#include <gtest/gtest.h>

#include "ask/decide/random_schema.hpp"
#include "base/effort.hpp"

namespace mutlin {
namespace {

const Files kShop{{"s.dtd", R"(<!ELEMENT shop (item+, note?)> <!ELEMENT item (name, see*)> <!ELEMENT name (#PCDATA)>
      <!ELEMENT note (#PCDATA | note)*> <!ELEMENT see EMPTY>
      <!ATTLIST item id ID #REQUIRED kind (new | used) #REQUIRED colour CDATA #IMPLIED>
      <!ATTLIST see item IDREF #REQUIRED>)"}};

std::string under_shop(const std::string& question) {
  return answer("schema S = \"s.dtd\" root shop; " + question + " under S", kShop);
}

std::string under_type(const std::string& question, const std::string& type, const std::string& constraints = "") {
  return answer("schema S = \"s.xsd\"; " + question + " under S", schema::xsd_type(type, "", constraints).files);
}

std::string child(const std::string& name, const std::string& rest) {
  return "<xs:element name='" + name + "' " + rest + "/>";
}

TEST(UnderSchema, SeesAttributesAndTheirValues) {
  EXPECT_EQ(under_shop("empty `//item[not(@kind)]`"), "yes");
  EXPECT_EQ(under_shop("empty `//item[@kind = 'old']`"), "yes");
  EXPECT_EQ(under_shop("empty `//item[@kind = 'used'][@colour = 'red']`"), "no");
  EXPECT_EQ(under_shop("empty `//item[count(@*) = 3]`"), "no");
  EXPECT_EQ(under_shop("empty `//item[count(@*) > 3]`"), "yes");
  EXPECT_EQ(under_shop("empty `//*[@* = 'old'][self::item][not(@colour)][@id != 'old']`"), "yes");
}

TEST(UnderSchema, SeesTextAndComments) {
  EXPECT_EQ(under_shop("empty `//item/text()`"), "no");
  EXPECT_EQ(under_shop("empty `//item[text() = 'x']`"), "yes");
  EXPECT_EQ(under_shop("empty `//name[. = 'x']`"), "no");
  EXPECT_EQ(under_shop("empty `//see/node()`"), "yes");
  EXPECT_EQ(under_shop("empty `//see[. = 'x']`"), "yes");
}

TEST(UnderSchema, SeesTheTypesOfElements) {
  const std::string type = "<xs:sequence>" + child("n", "type='xs:unsignedByte'") + "</xs:sequence>";
  EXPECT_EQ(under_type("empty `//n[. > 254]`", type), "no");
  EXPECT_EQ(under_type("empty `//n[. > 255]`", type), "yes");
  EXPECT_EQ(under_type("empty `/r/*[. > 255]`", type), "yes");
  EXPECT_EQ(under_type("empty `//n[text() = 7]`", type), "no");
  EXPECT_EQ(under_type("empty `//n[not(text())]`", type), "yes");
  EXPECT_EQ(under_type("empty `//n[text() = '256']`", type), "yes");
  EXPECT_EQ(under_type("empty `//n[text() = '(1']`", type), "yes");
  // As in <n>+<!---->1</n>.
  EXPECT_NE(under_type("empty `//n[text() = '+']`", type), "yes");
}

TEST(UnderSchema, LeavesOutAnElementWhoseTypeIsEmpty) {
  const std::string type =
      "<xs:sequence><xs:element name='n' minOccurs='0'><xs:simpleType><xs:restriction base='xs:integer'>"
      "<xs:pattern value='x'/></xs:restriction></xs:simpleType></xs:element></xs:sequence>";
  EXPECT_EQ(under_type("empty `//n`", type), "yes");
}

TEST(UnderSchema, GivesIdsAndTheirTargets) {
  EXPECT_EQ(under_shop("empty `/shop[count(item) = 30]/item/see`"), "no");
  const Files files{{"s.dtd",
                     "<!ELEMENT r (to | at)*> <!ELEMENT to EMPTY> <!ELEMENT at EMPTY>"
                     "<!ATTLIST to ref IDREF #REQUIRED> <!ATTLIST at id ID #IMPLIED>"}};
  EXPECT_EQ(answer("schema S = \"s.dtd\" root r; empty `//to` under S", files), "no");
  EXPECT_EQ(answer("schema S = \"s.dtd\" root r; max count(to) under S", files), "unbounded");
  EXPECT_TRUE(
      answer("schema S = \"s.dtd\" root r; max count(to) where count(at) = 0 under S", files).starts_with("unknown"));
}

TEST(UnderSchema, GivesALiteralToOneIdAtMost) {
  EXPECT_EQ(under_shop("empty `/shop[count(item[@id = 'x']) = 2]`"), "yes");
  EXPECT_EQ(under_shop("empty `/shop[item/@id = 'x'][item/@id = 'y']`"), "no");
  EXPECT_EQ(under_shop("max count(`self::item[@id = 'x']`)"), "1");
}

TEST(UnderSchema, IsNeverCertainWhereAReferenceOrAKeyDecides) {
  EXPECT_TRUE(under_shop("empty `/shop[not(item/@id = 'x')]//see[@item = 'x']`").starts_with("unknown"));
  const std::string flags =
      "<xs:sequence>" + child("flag", "type='xs:boolean' maxOccurs='unbounded'") + "</xs:sequence>";
  const std::string unique = "<xs:unique name='u'><xs:selector xpath='flag'/><xs:field xpath='.'/></xs:unique>";
  EXPECT_EQ(under_type("sat count(flag) = 2", flags, unique), "yes");
  const std::string texts = "<xs:sequence>" + child("flag", "type='xs:string' maxOccurs='50'") + "</xs:sequence>";
  EXPECT_EQ(under_type("max count(flag)", texts, unique), "50");
  EXPECT_TRUE(under_type("sat count(flag) = 3", flags, unique).starts_with("unknown"));
  EXPECT_TRUE(under_type("max count(flag)", flags, unique).starts_with("unknown"));
}

TEST(UnderSchema, CountsWithoutUnrolling) {
  const std::string type = "<xs:sequence><xs:element name='g' maxOccurs='1000'><xs:complexType><xs:sequence>" +
                           child("a", "type='xs:string' minOccurs='2' maxOccurs='20000'") +
                           "</xs:sequence></xs:complexType></xs:element></xs:sequence>";
  EXPECT_EQ(under_type("max count(a)", type), "20000000");
  EXPECT_EQ(under_type("max count(`self::a[. = 'x']`)",
                       "<xs:sequence>" + child("a", "type='xs:string' maxOccurs='30'") + "</xs:sequence>"),
            "30");
  EXPECT_EQ(under_type("min count(g) where count(a) > 50000", type), "3");
  EXPECT_EQ(under_type("empty `//g[count(a) > 20000]`", type), "yes");
  EXPECT_EQ(under_shop("sat count(note & <up>note) > 10^12 & count(note & <right>true) = 0"), "yes");
  EXPECT_EQ(under_shop("max count(name)"), "unbounded");
}

TEST(UnderSchema, KeepsAWideAllAsCounts) {
  std::string members;
  for (int index = 0; index < 40; ++index) {
    members += child("m" + std::to_string(index), index < 6 ? "type='xs:string'" : "type='xs:string' minOccurs='0'");
  }
  const std::string type = "<xs:all>" + members + "</xs:all>";
  EXPECT_EQ(under_type("empty `/r[count(m7) > 1]`", type), "yes");
  EXPECT_EQ(under_type("empty `/r[not(m3)]`", type), "yes");
  EXPECT_EQ(under_type("empty `/r/m39/following-sibling::m0`", type), "no");
  EXPECT_EQ(under_type("min count(true)", type), "7");
  EXPECT_EQ(under_type("max count(m9)", type), "1");
}

TEST(Sample, KnowsThePrefixesOfTheSchemaAndWarnsOfANameThatOnlyAWildcardAdmits) {
  Options options = options_with(
      {{"s.xsd", schema::xsd_file("<xs:element name='r'/><xs:element name='label'/><xs:element name='table'/>",
                                  "xmlns:t='urn:t' targetNamespace='urn:t' elementFormDefault='qualified'")}});
  options.explain = Explain::EmptyPaths;
  const Report meant = sample({"s.xsd", "r"}, "`//t:table`", options);
  EXPECT_TRUE(meant.diagnostics.at(0).message.starts_with("this matches only through a wildcard"));
  EXPECT_EQ(meant.results.at(0).witness.value().nodes, "2");
  const Report misspelt = sample({"s.xsd", "r"}, "`//t:tabel`", options);
  EXPECT_EQ(misspelt.results.at(0).answer, "yes");
  EXPECT_TRUE(misspelt.diagnostics.at(0).message.ends_with("did you mean 't:table'?"));
}

TEST(UnderSchema, AgreesWithTheSameGrammarAsAType) {
  const std::vector<std::string> questions{"empty `//b/a[c]`",
                                           "contained `//a[b]` in `//a[c or a]`",
                                           "empty `//c/following-sibling::*[2][self::b]`",
                                           "min count(true) where count(b) > 1",
                                           "max count(c)",
                                           "sat count(a) > 1000 & count(b) < 3",
                                           "sat count(b & <up+>b) > 1000 & count(c) < 1000"};
  std::mt19937 random(1);
  for (int round = 0; round < testing::cases(28); ++round) {
    const RandomGrammar grammar(random);
    const std::string& question = questions[round % questions.size()];
    EXPECT_EQ(answer("schema S = \"s.rnc\"; " + question + " under S", {{"s.rnc", grammar.text("T", true)}}),
              answer(grammar.text("T", false) + question + " under T0"))
        << grammar.text("T", true) << question;
  }
}

TEST(UnderSchema, AgreesWithTheValidatorOnSmallDocuments) {
  const std::vector<SmallDocument> documents = small_documents();
  std::mt19937 random(1);
  for (int round = 0; round < testing::cases(28);) {
    const RandomElement element{content::Expression::draw(random, RandomElement::kShape, 3)};
    const std::optional<schema::Schema> schema = element.read();
    if (!schema) continue;
    const bool valid = ++round % 2 == 0;
    std::size_t index = random() % documents.size();
    for (std::size_t left = documents.size(); left > 0 && is_valid(*schema, documents[index].xml) != valid; --left) {
      index = (index + 1) % documents.size();
    }
    const Files files = element.files("s.rnc");
    // An attribute that the path does not name is never required, so it cannot help.
    EXPECT_EQ(answer("schema S = \"s.rnc\"; empty `" + documents[index].path + "` under S", files),
              is_valid(*schema, documents[index].xml) ? "no" : "yes")
        << files.at("s.rnc") << '\n'
        << documents[index].xml;
  }
}

}  // namespace
}  // namespace mutlin
