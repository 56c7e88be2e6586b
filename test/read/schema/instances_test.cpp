#include "read/schema/folder.hpp"

namespace mutlin::schema {
namespace {

std::string typed(const std::string& type, const std::string& rest = "/>") {
  return "<r xmlns:xs='http://www.w3.org/2001/XMLSchema' xmlns:xsi='http://www.w3.org/2001/XMLSchema-instance' "
         "xsi:type='" +
         type + "'" + rest;
}

Folder with_family(const std::string& element, const std::string& base_attributes = "") {
  return {
      {"s.xsd", xsd_file(element + "<xs:complexType name='Base' " + base_attributes +
                         "><xs:attribute name='a'/></xs:complexType>"
                         "<xs:complexType name='Wide'><xs:complexContent><xs:extension base='Base'><xs:attribute "
                         "name='b'/></xs:extension></xs:complexContent></xs:complexType>"
                         "<xs:complexType name='Narrow'><xs:complexContent><xs:restriction base='Wide'><xs:attribute "
                         "name='b' use='required'/></xs:restriction></xs:complexContent></xs:complexType>"
                         "<xs:complexType name='Other'/><xs:simpleType name='Either'><xs:union memberTypes='xs:int "
                         "xs:date'/></xs:simpleType>")}};
}

TEST(InstanceTypes, FollowTheThreeSettings) {
  Folder folder = with_family("<xs:element name='r' type='Base'/>");
  folder.accepts({"<r/>", typed("Wide", " b=''/>"), typed("Narrow", " b=''/>")});
  folder.rejects({"<r b=''/>", typed("Narrow"), typed("Other"), typed("Base"), typed("xs:Wide"), typed("p:Wide")});
  folder.request.xsi_type = XsiType::All;
  folder.accepts({typed("Base"), typed(" Wide ")});
  folder.rejects({typed("Other")});
  folder.request.xsi_type = XsiType::None;
  folder.rejects({typed("Wide")});
}

TEST(InstanceTypes, RespectAbstractAndBlock) {
  const Folder abstract = with_family("<xs:element name='r' type='Base'/>", "abstract='true'");
  abstract.accepts({typed("Wide")});
  abstract.rejects({"<r/>"});
  const Folder blocked = with_family("<xs:element name='r' type='Base' block='restriction'/>");
  blocked.accepts({typed("Wide")});
  blocked.rejects({typed("Narrow", " b=''/>")});
  with_family("<xs:element name='r' type='Base'/>", "block='extension'").rejects({typed("Wide")});
}

TEST(InstanceTypes, IncludeSimpleTypesOnlyOnRequest) {
  Folder folder = with_family("<xs:element name='r' type='Either'/>");
  folder.rejects({typed("xs:byte", ">1</r>")});
  folder.request.xsi_type = XsiType::All;
  folder.accepts({typed("xs:byte", ">1</r>")});
  folder.rejects({typed("xs:byte", ">300</r>"), typed("xs:long", ">1</r>")});
}

TEST(Closed, LeavesOutWhatWildcardsTake) {
  Folder folder =
      xsd_type("<xs:sequence><xs:element name='free'/><xs:any processContents='skip' minOccurs='0'/></xs:sequence>");
  folder.accepts({"<r><free><x/></free><y/></r>"});
  folder.request.closed = true;
  folder.accepts({"<r><free a=''>text</free></r>"});
  folder.rejects({"<r><free><x/></free></r>", "<r><free/><y/></r>"});
}

TEST(Values, AreQualifiedNamesByNamespace) {
  const Folder xsd{{"s.xsd", xsd_file("<xs:element name='r' type='xs:QName' fixed='p:a'/>", "xmlns:p='urn:p'")}};
  const Folder rnc{{"s.rnc", "namespace p = 'urn:p'\nelement r { xsd:QName 'p:a' }"}};
  for (const Folder& folder : {xsd, rnc}) {
    folder.accepts({"<r xmlns:q='urn:p'>q:a</r>"});
    folder.rejects({"<r xmlns:p='urn:q'>p:a</r>", "<r>p:a</r>", "<r>a</r>"});
  }
}

TEST(Values, AreIdsInUnionsAndLists) {
  const Folder folder = xsd_type(
      "<xs:sequence><xs:element name='u' minOccurs='0' maxOccurs='9'><xs:simpleType><xs:union memberTypes='xs:int "
      "xs:ID'/></xs:simpleType></xs:element>"
      "<xs:element name='l' minOccurs='0'><xs:simpleType><xs:list "
      "itemType='xs:ID'/></xs:simpleType></xs:element></xs:sequence>");
  folder.accepts({"<r><u>1</u><u>1</u><u>a</u><l>b c</l></r>"});
  folder.rejects({"<r><u>a</u><u>a</u></r>", "<r><u>a</u><l>b a</l></r>"});
}

TEST(Attributes, ThroughGroupsAndWildcards) {
  xsd_type(
      "<xs:complexContent><xs:restriction base='B'><xs:attributeGroup ref='G'/></xs:restriction></xs:complexContent>",
      "<xs:complexType name='B'><xs:attribute name='a'/></xs:complexType>"
      "<xs:attributeGroup name='G'><xs:attribute name='a' use='prohibited'/></xs:attributeGroup>")
      .accepts({"<r a=''/>"});
  const Folder ids = xsd_type("<xs:anyAttribute notQName='c' processContents='lax'/>",
                              "<xs:attribute name='a' type='xs:ID'/><xs:attribute name='b' type='xs:ID'/>");
  ids.accepts({"<r a='x' d=''/>", "<r b='x'/>"});
  ids.rejects({"<r a='x' b='y'/>", "<r c=''/>"});
}

TEST(Faults, AreThoseThatKeepValidatorsFromLoading) {
  const auto ambiguity = [](const std::string& model) {
    return xsd_type("<xs:sequence>" + model + "</xs:sequence>").audit();
  };
  const std::string a = "<xs:element name='a'/>";
  EXPECT_EQ(ambiguity("<xs:element name='a' minOccurs='0'/>" + a), "the content of r is ambiguous at a");
  EXPECT_EQ(ambiguity("<xs:element name='a' maxOccurs='2'/><xs:any/>"), "the content of r is ambiguous at a");
  EXPECT_NE(ambiguity("<xs:sequence maxOccurs='9'>" + a + "<xs:element name='a' minOccurs='0'/></xs:sequence>"), "");
  EXPECT_EQ(ambiguity("<xs:element name='a' minOccurs='2' maxOccurs='2'/>" + a), "");
  EXPECT_EQ(ambiguity("<xs:choice maxOccurs='9'><xs:element name='a' maxOccurs='9'/></xs:choice>"), "");
  EXPECT_EQ(ambiguity(a + "<xs:element name='a' type='xs:int'/>"), "the element a has two types in one content model");
  EXPECT_EQ(xsd_type("", "<xs:attribute name='a' type='nope'/>").audit(), "the type nope is not defined");
  const std::string either = "><xs:simpleType><xs:union memberTypes='xs:int xs:ID'/></xs:simpleType></xs:attribute>";
  EXPECT_EQ(xsd_type("<xs:attribute name='a' type='xs:ID'/><xs:attribute name='b'" + either).audit(),
            "the attribute b is a second ID of its element");
  EXPECT_EQ((Folder{{"s.dtd", "<!ELEMENT r ((r, r) | r)?>"}}.audit()), "the content of r is ambiguous at r");
  EXPECT_EQ((Folder{{"s.rnc", "start = element r { empty }\nunused = gone"}}.audit()), "gone is not defined");
}

TEST(RelaxNg, TakesAnEntityOnlyIfItIsDeclared) {
  const Folder folder{{"s.rnc", "element r { element a { xsd:ENTITY } | element a { 'x' } }"}};
  folder.accepts({"<r><a>x</a></r>", "<!DOCTYPE r [<!ENTITY y SYSTEM 'y' NDATA n>]><r><a>y</a></r>"});
  folder.rejects({"<r><a>y</a></r>"});
}

TEST(RelaxNg, MayBreakARestrictionWhereNotAllowedRemovesIt) {
  const Folder folder{
      {"s.rnc", "element r { empty | (notAllowed, element b { token, token }, attribute c { element d { empty } }) }"}};
  folder.accepts({"<r/>"});
  EXPECT_NE((Folder{{"s.rnc", "element r { attribute c { element d { empty } }? }"}}.fault()), "no error");
}

}  // namespace
}  // namespace mutlin::schema
