#include <gtest/gtest.h>

#include <set>

#include "cli/fake_host.hpp"

namespace mutlin::cli {
namespace {

const std::map<std::string, std::string> kShop{
    {"shop.xsd", R"(<xs:schema xmlns:xs='http://www.w3.org/2001/XMLSchema' xmlns:p='urn:parts'>
<xs:import namespace='urn:parts' schemaLocation='parts.xsd'/>
<xs:element name='note' type='xs:string'/>
<xs:element name='shop'><xs:complexType><xs:sequence>
  <xs:element name='item' type='Item' maxOccurs='unbounded'/>
  <xs:element ref='note' minOccurs='0'/>
  <xs:element name='more' minOccurs='0'><xs:complexType><xs:sequence>
    <xs:any processContents='lax'/></xs:sequence></xs:complexType></xs:element>
</xs:sequence></xs:complexType>
<xs:key name='codes'><xs:selector xpath='item'/><xs:field xpath='@code'/></xs:key></xs:element>
<xs:complexType name='Item'><xs:choice>
  <xs:element name='sold' type='xs:date'/><xs:element name='price' type='xs:decimal'/></xs:choice>
  <xs:attribute name='code' type='xs:token' use='required'/><xs:attribute name='new' type='xs:boolean'/></xs:complexType>
<xs:complexType name='Book'><xs:complexContent><xs:extension base='Item'>
  <xs:sequence><xs:element name='title' type='xs:string'/></xs:sequence></xs:extension></xs:complexContent></xs:complexType>
</xs:schema>)"},
    {"parts.xsd",
     "<xs:schema xmlns:xs='http://www.w3.org/2001/XMLSchema' targetNamespace='urn:parts'><xs:element "
     "name='Any'/></xs:schema>"}};

TEST(ValidateCommand, ListsEachErrorWithItsPlace) {
  FakeHost host;
  host.files = kShop;
  host.files["good.xml"] =
      "<shop xmlns:xsi='http://www.w3.org/2001/XMLSchema-instance' xsi:noNamespaceSchemaLocation='x'><item code='a' "
      "xsi:type='Book'><price>1</price><title/></item></shop>";
  host.files["bad.xml"] =
      "<shop>\n<item new='maybe'><sold>soon</sold></item>\n<item code='b'/>\n<other/>\n<item "
      "code='c'><price>x</price></item></shop>";
  host.files["twice.xml"] =
      "<shop><item code='a'><price>1</price></item>\n<item code='a'><price>1</price></item></shop>";
  EXPECT_EQ(host.call({"validate", "shop.xsd", "good.xml"}), 0) << host.out << host.error;
  EXPECT_EQ(host.call({"validate", "shop.xsd", "good.xml", "--xsi-type", "none"}), 1);
  EXPECT_EQ(host.call({"validate", "shop.xsd", "good.xml", "bad.xml", "twice.xml"}), 1);
  for (const char* line :
       {"good.xml: valid\n",
        "bad.xml:2:7: error: in /shop/item[1], the attribute new is \"maybe\", not boolean (shop.xsd:5:3)",
        "bad.xml:2:1: error: in /shop/item[1], the attribute code is missing",
        "bad.xml:2:19: error: in /shop/item[1]/sold, the text is \"soon\"",
        "bad.xml:3:1: error: in /shop/item[2], the content ends too soon; expected price or sold",
        "bad.xml:4:1: error: in /shop, the element other is not allowed", "bad.xml:5:16: error: in /shop/item[3]/price",
        "bad.xml: invalid, with 6 errors\n", "twice.xml:2:"}) {
    EXPECT_TRUE(host.wrote(line)) << line << '\n' << host.out;
  }
  host.input = "<shop>";
  EXPECT_EQ(host.call({"validate", "shop.xsd", "-", "missing.xml", "good.xml"}), 2);
  EXPECT_TRUE(host.complained("missing.xml") && host.wrote("good.xml: valid"));
}

TEST(ValidateCommand, KnowsTheEntitiesOfADtd) {
  FakeHost host;
  host.files = {{"s.dtd", "<!ELEMENT r (#PCDATA)> <!ENTITY dash '&#x2013;'>"},
                {"d.xml", "<!DOCTYPE r SYSTEM 's.dtd'><r>&dash;</r>"}};
  EXPECT_EQ(host.call({"validate", "s.dtd", "d.xml"}), 0) << host.error;
}

TEST(SampleCommand, TakesTheRootThatNothingUses) {
  FakeHost host;
  host.files = kShop;
  EXPECT_EQ(host.call({"sample", "shop.xsd"}), 0);
  EXPECT_TRUE(host.out.starts_with("<shop")) << host.out;
  EXPECT_EQ(host.call({"sample", "shop.xsd", "--where", "/note"}), 0);
  EXPECT_TRUE(host.out.starts_with("<note")) << host.out;
}

TEST(SampleCommand, WarnsOfAPathThatMatchesOnlyThroughAWildcard) {
  FakeHost host;
  host.files = kShop;
  EXPECT_EQ(host.call({"sample", "shop.xsd", "--where", "//prize"}), 0);
  EXPECT_TRUE(host.complained("only through a wildcard") && host.complained("did you mean 'price'")) << host.error;
  EXPECT_EQ(host.call({"sample", "shop.xsd", "--where", "//price"}), 0);
  EXPECT_EQ(host.error, "");
  EXPECT_EQ(host.call({"sample", "shop.xsd", "--where", "//prize", "--closed"}), 1);
}

TEST(SampleCommand, UsesEverythingInAFullDocument) {
  FakeHost host;
  host.files = kShop;
  ASSERT_EQ(host.call({"sample", "shop.xsd", "--full"}), 0) << host.error;
  for (const char* part : {"\n    <sold>2024-05-17</sold>\n", "<price>12.50</price>", "<title>Sample title</title>",
                           "new=\"true\"", "<note>", "<more>"}) {
    EXPECT_TRUE(host.wrote(part)) << part << '\n' << host.out;
  }
  host.input = host.out;
  EXPECT_EQ(host.call({"validate", "shop.xsd", "-"}), 0) << host.out;
  EXPECT_EQ(host.call({"sample", "shop.xsd", "--full", "--random", "1"}), 2);
}

TEST(SampleCommand, GivesEachSeedItsOwnValidDocument) {
  FakeHost host;
  host.files = kShop;
  std::set<std::string> documents;
  for (int seed = 0; seed < 10; ++seed) {
    ASSERT_EQ(host.call({"sample", "shop.xsd", "--random", std::to_string(seed)}), 0) << host.error;
    documents.insert(host.input = host.out);
    EXPECT_EQ(host.call({"validate", "shop.xsd", "-"}), 0) << host.input;
  }
  host.call({"sample", "shop.xsd", "--random", "9"});
  EXPECT_EQ(host.out, host.input);
  EXPECT_EQ(documents.size(), 10);
}

}  // namespace
}  // namespace mutlin::cli
