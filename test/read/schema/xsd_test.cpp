#include "read/schema/folder.hpp"

namespace mutlin::schema {
namespace {

const std::string kXsi = " xmlns:xsi='http://www.w3.org/2001/XMLSchema-instance' ";

TEST(Xsd, ReadsParticlesAndBounds) {
  const Folder folder = xsd_type(
      "<xs:sequence><xs:element name='a' minOccurs='2' maxOccurs='3'/><xs:group ref='g' minOccurs='0' maxOccurs='2'/>"
      "</xs:sequence>",
      "<xs:group name='g'><xs:choice><xs:element name='b' type='xs:int'/><xs:element ref='r'/></xs:choice></xs:group>");
  folder.accepts({"<r><a/><a>x<y/></a></r>", "<r><a/><a/><a/> <b> 1 </b><r><a/><a/></r></r>"});
  folder.rejects({"<r><a/></r>", "<r><a/><a/><a/><a/></r>", "<r><a/><a/><b>x</b></r>", "<r><a/><a/>x</r>", "<a/>",
                  "<r><a/><a/><b>1</b><b>1</b><b>1</b></r>", "<r><a><r/></a><a/></r>"});
}

TEST(Xsd, ReadsAllAndEmptyContent) {
  const Folder all = xsd_type("<xs:all><xs:element name='a'/><xs:element name='b' minOccurs='0'/></xs:all>");
  all.accepts({"<r><a/></r>", "<r><b/><a/></r>"});
  all.rejects({"<r><b/></r>", "<r><a/><b/><a/></r>"});
  Folder absent =
      xsd_type("<xs:choice><xs:element name='a' minOccurs='0' maxOccurs='0'/><xs:element name='b'/></xs:choice>");
  absent.rejects({"<r/>"});
  absent.request.admitted = {Omission::AbsentAlternatives};
  absent.accepts({"<r/>"});
  xsd_type("<xs:sequence/>").accepts({"<r><!----></r>"});
  xsd_type("<xs:sequence/>").rejects({"<r> </r>"});
}

TEST(Xsd, DerivesTypes) {
  const std::string base =
      "<xs:complexType name='B' mixed='true'><xs:sequence><xs:element name='a' minOccurs='0'/></xs:sequence>"
      "<xs:attribute name='x'/><xs:attribute name='y' type='xs:int'/><xs:anyAttribute namespace='urn:o' "
      "processContents='skip'/></xs:complexType><xs:complexType name='S'><xs:simpleContent><xs:extension base='xs:int'>"
      "<xs:attribute name='u' use='required'/></xs:extension></xs:simpleContent></xs:complexType>";
  const Folder extended = xsd_type(
      "<xs:complexContent mixed='true'><xs:extension base='B'><xs:sequence><xs:element name='b'/></xs:sequence>"
      "</xs:extension></xs:complexContent>",
      base);
  extended.accepts({"<r x='' o:z='' xmlns:o='urn:o'>t<a/><b/></r>"});
  extended.rejects({"<r><b/><a/></r>", "<r y='z'><b/></r>"});
  const Folder restricted = xsd_type(
      "<xs:complexContent><xs:restriction base='B'><xs:attribute name='x' use='prohibited'/></xs:restriction>"
      "</xs:complexContent>",
      base);
  restricted.accepts({"<r y='1'/>"});
  restricted.rejects({"<r x=''/>", "<r><a/></r>", "<r o:z='' xmlns:o='urn:o'/>"});
  const Folder simple = xsd_type(
      "<xs:simpleContent><xs:restriction base='S'><xs:maxInclusive value='5'/></xs:restriction></xs:simpleContent>",
      base);
  simple.accepts({"<r u=''>5</r>", "<r u=''>-1<!---->0</r>"});
  simple.rejects({"<r u=''>6</r>", "<r>5</r>", "<r u=''/>"});
}

TEST(Xsd, SubstitutesUnlessBlocked) {
  const auto folder = [](const std::string& block) {
    return xsd_type("<xs:sequence><xs:element ref='h'/></xs:sequence>",
                    "<xs:complexType name='H'/><xs:element name='h' type='H' abstract='true' block='" + block +
                        "'/><xs:element name='m' substitutionGroup='h'/><xs:element name='e' substitutionGroup='m'>"
                        "<xs:complexType><xs:complexContent><xs:extension base='H'/></xs:complexContent>"
                        "</xs:complexType></xs:element>");
  };
  folder("").accepts({"<r><m/></r>", "<r><e/></r>"});
  folder("").rejects({"<r><h/></r>", "<h/>", "<r><m>x</m></r>"});
  folder("extension").accepts({"<r><m/></r>"});
  folder("extension").rejects({"<r><e/></r>"});
  folder("substitution").rejects({"<r><m/></r>"});
}

TEST(Xsd, ReadsNilDefaultsAndFixedValues) {
  const Folder folder{{"s.xsd", xsd_file("<xs:element name='n' type='xs:int' nillable='true'/>"
                                         "<xs:element name='d' type='xs:int' default='1'/>"
                                         "<xs:element name='f' type='xs:decimal' fixed='1.5'/>")}};
  folder.accepts({"<n" + kXsi + "xsi:nil='true'/>", "<n" + kXsi + "xsi:nil='0'>1</n>", "<d/>", "<f/>", "<f>1.50</f>",
                  "<d" + kXsi + "xsi:noNamespaceSchemaLocation='s.xsd'/>"});
  folder.rejects(
      {"<n/>", "<n" + kXsi + "xsi:nil='true'>1</n>", "<d" + kXsi + "xsi:nil='false'/>", "<d> </d>", "<f>2</f>"});
}

TEST(Xsd, ProcessesWildcards) {
  const auto folder = [](const std::string& mode) {
    return xsd_type("<xs:sequence><xs:any minOccurs='0' processContents='" + mode +
                        "'/></xs:sequence><xs:anyAttribute processContents='" + mode + "'/>",
                    "<xs:element name='n' type='xs:int'/><xs:attribute name='n' type='xs:int'/>");
  };
  const std::vector<std::string> undeclared = {"<r><z a=''>t<z/></z></r>", "<r z=''/>"};
  const std::vector<std::string> wrong = {"<r><n>x</n></r>", "<r><z><n>x</n></z></r>", "<r n='x'/>"};
  folder("strict").accepts({"<r n='1'><n>1</n></r>"});
  folder("strict").rejects(undeclared);
  folder("lax").accepts(undeclared);
  folder("lax").rejects(wrong);
  folder("skip").accepts(wrong);
}

TEST(Xsd, KeepsNamespacesApartAndRenamesTheTarget) {
  Folder folder{
      {"s.xsd", xsd_file("<xs:include schemaLocation='c.xsd'/><xs:element name='r' type='t:T'/>",
                         "targetNamespace='urn:1' xmlns:t='urn:1'")},
      {"c.xsd", xsd_file("<xs:complexType name='T'><xs:choice><xs:element name='local' type='T'/>"
                         "<xs:element name='q' form='qualified'/>"
                         "<xs:any namespace='##other' processContents='skip'/></xs:choice></xs:complexType>")}};
  folder.accepts({"<t:r xmlns:t='urn:1'><local><t:q/></local></t:r>", "<r xmlns='urn:1'><z xmlns='urn:2'/></r>"});
  folder.rejects({"<r xmlns='urn:1'><z/></r>", "<r xmlns='urn:1'><z xmlns=''/></r>"});
  folder.request.as_namespace = "urn:2";
  folder.accepts({"<r xmlns='urn:2'><q/></r>", "<r xmlns='urn:2'><z xmlns='urn:1'/></r>"});
  folder.rejects({"<r xmlns='urn:1'><q/></r>", "<r xmlns='urn:2'><z/></r>"});
}

TEST(Xsd, Redefines) {
  const Folder folder{
      {"s.xsd", xsd_file("<xs:redefine schemaLocation='o.xsd'><xs:group name='g'><xs:sequence><xs:group ref='g'/>"
                         "<xs:element name='b'/></xs:sequence></xs:group></xs:redefine>")},
      {"o.xsd", xsd_file("<xs:group name='g'><xs:sequence><xs:element name='a'/></xs:sequence></xs:group>"
                         "<xs:element name='r'><xs:complexType><xs:group ref='g'/></xs:complexType></xs:element>")}};
  folder.accepts({"<r><a/><b/></r>"});
  folder.rejects({"<r><a/></r>"});
}

TEST(Xsd, NamesWhatItDoesNotModel) {
  const Folder folder = xsd_type(
      "<xs:sequence><xs:element name='a' minOccurs='0'><xs:complexType>\n<xs:assert test='false()'/></xs:complexType>"
      "</xs:element></xs:sequence>");
  folder.accepts({"<r/>"});
  folder.rejects({"<r><a x=''/></r>"});
  EXPECT_EQ(folder.verdict("<r><a/></r>"), "unknown: xs:assert at s.xsd:2:1 is not modelled");
  EXPECT_EQ(xsd_type("", "\n<xs:override/>").fault(), "unknown: xs:override at s.xsd:2:1 is not modelled");
}

TEST(Xsd, PlacesFaults) {
  const auto in_sequence = [](const std::string& part, const std::string& others = "") {
    return xsd_type("<xs:sequence>\n" + part + "</xs:sequence>", others).fault();
  };
  EXPECT_EQ(in_sequence("<xs:element name='a' type='T'/>"), "s.xsd:2: the type T is not defined");
  EXPECT_EQ(in_sequence("<xs:element name='a' minoccurs='0'/>"),
            "s.xsd:2: minoccurs is not an attribute of XML Schema");
  EXPECT_EQ(in_sequence("<xs:element name='a' minOccurs='2'/>"), "s.xsd:2: minOccurs is greater than maxOccurs");
  EXPECT_EQ(in_sequence("<xs:attribute name='a'/>"), "s.xsd:2: xs:attribute cannot stand here, in xs:sequence");
  EXPECT_EQ(
      in_sequence("<xs:group ref='g'/>", "<xs:group name='g'><xs:choice><xs:group ref='g'/></xs:choice></xs:group>"),
      "s.xsd:2: g is defined in terms of itself");
  std::string deep;
  for (int i = 0; i < 50'000; ++i) deep += "<xs:choice>";
  for (int i = 0; i < 50'000; ++i) deep += "</xs:choice>";
  EXPECT_EQ(in_sequence(deep), "s.xsd:2: the schema nests deeper than the limit of 500 levels");
}

}  // namespace
}  // namespace mutlin::schema
