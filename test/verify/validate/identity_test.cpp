#include "read/schema/folder.hpp"

namespace mutlin::schema {
namespace {

Folder items(const std::string& constraints, const std::string& attribute = "") {
  return xsd_type(
      "<xs:choice maxOccurs='unbounded'><xs:element ref='i'/><xs:element name='use' type='xs:int'/></xs:choice>",
      "<xs:element name='i'><xs:complexType><xs:sequence><xs:element ref='i' minOccurs='0'/>"
      "<xs:element name='t' type='xs:string' minOccurs='0' maxOccurs='2'/></xs:sequence>"
      "<xs:attribute name='n' type='xs:decimal' " +
          attribute + "/></xs:complexType></xs:element>",
      constraints);
}

std::string constraint(const std::string& kind, const std::string& selector, const std::vector<std::string>& fields) {
  std::string text = "<xs:" + kind + (kind == "keyref" ? " name='link' refer='c'>" : " name='c'>");
  text += "<xs:selector xpath='" + selector + "'/>";
  for (const std::string& field : fields) text += "<xs:field xpath='" + field + "'/>";
  return text + "</xs:" + kind + '>';
}

TEST(Identity, ChecksIdsAndReferences) {
  const Folder folder{{"s.dtd", "<!ELEMENT r (r*)><!ATTLIST r id ID #IMPLIED to IDREFS #IMPLIED>"}};
  EXPECT_EQ(folder.verdict("<r to='a b'><r id='a'/><r id='b'/></r>"), "valid");
  EXPECT_EQ(folder.verdict("<r><r id='a'/><r id='a'/></r>"), "/r/r[2]: the ID \"a\" is used twice");
  EXPECT_EQ(folder.verdict("<r id='a'><r to='a b'/></r>"), "/r/r: no element has the ID \"b\"");
}

TEST(Identity, ComparesTypedValues) {
  const Folder folder = items(constraint("unique", "i", {"@n"}));
  folder.accepts({"<r><i n='1'><i n='1'/></i><i n='2'/><i/><i/></r>"});
  EXPECT_EQ(folder.verdict("<r><i n='1'/><i n='01.0'/></r>"), "/r/i[2]: two elements have the same value for c");
  items(constraint("unique", ".//i", {"@n"})).rejects({"<r><i n='1'><i n='1'/></i></r>"});
  items(constraint("unique", "i", {"@n"}), "default='1'").rejects({"<r><i/><i/></r>"});
}

TEST(Identity, WantsOneValueForEachFieldOfAKey) {
  const Folder folder = items(constraint("key", "./i | i/i", {"@n", "t"}));
  folder.accepts({"<r><i n='1'><t>a</t></i><i n='1'><t>b</t></i></r>"});
  EXPECT_EQ(folder.verdict("<r><i n='1'/></r>"), "/r/i: a field of the key c is missing");
  EXPECT_EQ(folder.verdict("<r><i n='1'><t/><t/></i></r>"), "/r/i: a field of c has several values");
}

TEST(Identity, ResolvesKeyrefs) {
  const Folder folder = items(constraint("keyref", "use", {"."}) + constraint("key", "i", {"@n"}));
  folder.accepts({"<r><use>1</use><i n='1.0'/><use>1</use></r>"});
  EXPECT_EQ(folder.verdict("<r><use>2</use><i n='1'/></r>"), "/r/use: the keyref link finds no key");
}

TEST(Failures, SayWhereAndWhy) {
  const Folder folder{
      {"s.dtd", "<!ELEMENT r (a+, b)><!ELEMENT a (a?)><!ELEMENT b EMPTY><!ATTLIST b k CDATA #REQUIRED>"}};
  EXPECT_EQ(folder.verdict("<r><a/></r>"), "/r: the content ends too soon; expected a or b");
  EXPECT_EQ(folder.verdict("<r><a/><a><b/></a></r>"), "/r/a[2]: the element b is not allowed there; expected a");
  EXPECT_EQ(folder.verdict("<r><a/><b/></r>"), "/r/b: the attribute k is missing");
  EXPECT_EQ(folder.verdict("<r><a z=''/></r>"), "/r/a: the attribute z is not allowed");
  EXPECT_EQ(folder.verdict("<r><a>x</a></r>"), "/r/a: the text \"x\" is not allowed");
  EXPECT_EQ(folder.verdict("<b k=''> </b>"), "/b: the element must be empty");
}

}  // namespace
}  // namespace mutlin::schema
