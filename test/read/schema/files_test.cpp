#include "read/schema/catalog.hpp"
#include "read/schema/folder.hpp"

namespace mutlin::schema {
namespace {

std::string catalog_file(const std::string& entries) {
  return "<catalog xmlns='urn:oasis:names:tc:entity:xmlns:xml:catalog'>" + entries + "</catalog>";
}

TEST(Files, ResolvesLocations) {
  EXPECT_EQ(resolve_location("a/b/c.xsd", "../d/./e.xsd"), "a/d/e.xsd");
  EXPECT_EQ(resolve_location("c.xsd", "../../e.xsd"), "../../e.xsd");
  EXPECT_EQ(resolve_location("/a/c.xsd", "sub\\my%20file.xsd"), "/a/sub/my file.xsd");
  EXPECT_EQ(resolve_location("a/c.xsd", "file:///etc/x.xml"), "/etc/x.xml");
  EXPECT_EQ(resolve_location("http://example.org/a/c.xsd", "../e.xsd"), "http://example.org/e.xsd");
}

TEST(Files, FollowsEachKindOfCatalogEntry) {
  for (const char* entry : {"<system systemId='http://example.org/v1/m.mod' uri='../lib/m.mod'/>",
                            "<public publicId='-//Example//M' uri='file:///lib/m.mod'/>",
                            "<group xml:base='/lib/'><uri name='http://example.org/v1/m.mod' uri='m.mod'/></group>",
                            "<rewriteSystem systemIdStartString='http://example.org/' rewritePrefix='/wrong/'/>"
                            "<rewriteSystem systemIdStartString='http://example.org/v1/' rewritePrefix='/lib/'/>",
                            "<rewriteURI uriStartString='http://example.org/v1' rewritePrefix='/lib'/>",
                            "<delegatePublic publicIdStartString='-//Example' catalog='next.xml'/>",
                            "<nextCatalog catalog='absent.xml'/><nextCatalog catalog='catalog.xml'/>"
                            "<nextCatalog catalog='next.xml'/>"}) {
    Folder folder{{"s.dtd", "<!ENTITY % m PUBLIC '-//Example//M' 'http://example.org/v1/m.mod'>%m;"},
                  {"/lib/m.mod", "<!ELEMENT r EMPTY>"},
                  {"/etc/catalog.xml", catalog_file(entry)},
                  {"/etc/next.xml", catalog_file("<public publicId='-//Example//M' uri='/lib/m.mod'/>")}};
    EXPECT_NE(folder.fault(), "no error");
    folder.catalogs = {"file:///etc/catalog.xml"};
    EXPECT_EQ(folder.fault(), "no error") << entry;
  }
}

TEST(Files, FallsBackOnTheSameNameAndNamesWhatIsMissing) {
  Folder folder{{"d/s.xsd", xsd_file("\n<xs:import namespace='urn:b' schemaLocation='https://example.org/x/b.xsd?v=1'/>"
                                     "\n<xs:include schemaLocation='c.xsd'/>")}};
  EXPECT_EQ(folder.fault(), "d/s.xsd:3: cannot read the file d/c.xsd (d/s.xsd asks for it)");
  folder.files["d/c.xsd"] = xsd_file("<xs:include schemaLocation='../d/s.xsd'/>");
  EXPECT_EQ(folder.read().missing_imports.size(), 1U);
  folder.files["d/c.xsd"] = xsd_file(
      "<xs:element name='r'><xs:complexType><xs:all><xs:element ref='b:b'/></xs:all></xs:complexType></xs:element>",
      "xmlns:b='urn:b'");
  EXPECT_TRUE(folder.fault().starts_with("d/s.xsd:2: no local copy of https://example.org/x/b.xsd?v=1 was found"));
  folder.files["d/b.xsd"] = xsd_file("<xs:element name='b'/>", "targetNamespace='urn:b'");
  folder.accepts({"<r><b xmlns='urn:b'/></r>"});
}

TEST(Files, FindsAnImportByItsNamespaceAndAnEntityByAPublicUrn) {
  Folder folder{
      {"s.xsd", xsd_file("<xs:import namespace='urn:b'/><xs:element name='r' type='b:T'/>", "xmlns:b='urn:b'")},
      {"m.dtd", "<!ENTITY % m SYSTEM 'urn:publicid:-:Example:Module+1'>%m;"},
      {"lib/b.xsd", xsd_file("<xs:complexType name='T'/>", "targetNamespace='urn:b'")},
      {"lib/m.mod", "<!ELEMENT m EMPTY>"},
      {"catalog.xml", catalog_file("<nextCatalog catalog='bad.xml'/><nextCatalog catalog='good.xml'/>")},
      {"bad.xml", "<catalog"},
      {"good.xml",
       catalog_file("<uri name='urn:b' uri='lib/b.xsd'/><public publicId='-//Example//Module 1' uri='lib/m.mod'/>")}};
  EXPECT_NE(folder.fault(), "no error");
  folder.catalogs = {"catalog.xml"};
  folder.accepts({"<r/>"});
  folder.request.location = "m.dtd";
  folder.accepts({"<m/>"});
}

TEST(Files, HasTheXmlNamespaceBuiltIn) {
  const Folder folder{{"s.xsd", xsd_file("<xs:import namespace='http://www.w3.org/XML/1998/namespace' "
                                         "schemaLocation='http://www.w3.org/2001/xml.xsd'/><xs:element name='r'>"
                                         "<xs:complexType><xs:attributeGroup ref='xml:specialAttrs'/></xs:complexType>"
                                         "</xs:element>")}};
  folder.accepts({"<r xml:lang='en-GB' xml:space='preserve'/>", "<r xml:lang=''/>"});
  folder.rejects({"<r xml:space='keep'/>", "<r xml:lang='not a language'/>"});
}

TEST(Files, TellsTheLanguageFromTheContent) {
  const auto language = [](const std::string& text) { return Folder{{"schema", text}}.read().language; };
  EXPECT_EQ(language("<?xml version='1.0'?><!-- c --><!ELEMENT r EMPTY>"), Schema::Language::Dtd);
  EXPECT_EQ(language("<!DOCTYPE xs:schema>" + xsd_file("")), Schema::Language::XmlSchema);
  EXPECT_EQ(language("# c\nelement r { empty }"), Schema::Language::RelaxNg);
  EXPECT_EQ((Folder{{"schema", "<html/>"}}.fault()),
            "schema:1: this is not a DTD, an XML Schema or RELAX NG: its root is html, in no namespace");
}

TEST(Files, GivesTheSameInAnyEncoding) {
  for (const std::string_view latin1 : {"<!ELEMENT \xE9 EMPTY>\r\n", "element \xE9 {\r\nempty }"}) {
    std::string utf16 = "\xFE\xFF";
    for (const char c : latin1) utf16 += std::string{'\0', c};
    for (const std::string& bytes : {std::string(latin1), utf16}) Folder{{"schema", bytes}}.accepts({"<é/>"});
  }
}

TEST(Names, CombineAsSets) {
  const std::vector<QName> universe = {{"", "a"}, {"", "b"}, {"u", "a"}, {"u", "b"}, {"v", "a"}};
  const NameClass most = NameClass::any() - NameClass::in_namespace("u") - NameClass::of({"", "a"});
  const std::vector<NameClass> classes = {{},
                                          NameClass::any(),
                                          NameClass::in_namespace(""),
                                          NameClass::of({"u", "a"}),
                                          most,
                                          most | NameClass::of({"u", "a"})};
  for (const NameClass& x : classes) {
    for (const NameClass& y : classes) {
      EXPECT_EQ((x - y) | (x & y), x);
      for (const QName& name : universe) {
        EXPECT_EQ((x | y).contains(name), x.contains(name) || y.contains(name));
        EXPECT_EQ((x & y).contains(name), x.contains(name) && y.contains(name));
      }
    }
  }
}

}  // namespace
}  // namespace mutlin::schema
