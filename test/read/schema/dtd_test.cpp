#include "read/schema/folder.hpp"

namespace mutlin::schema {
namespace {

TEST(Dtd, ReadsContentModels) {
  const Folder folder{{"s.dtd",
                       "<!ELEMENT r (a, (b | c)*, a?)+><!ELEMENT a EMPTY><!ELEMENT b (#PCDATA | a | lost)*>"
                       "<!ELEMENT c ANY>"}};
  folder.accepts({"<r><a/></r>", "<r> <a/><b>x<a/>y</b><!----><c>t<r><a/></r></c> </r>", "<b/>"});
  folder.rejects(
      {"<r/>", "<r><a/>x</r>", "<a> </a>", "<a><!----></a>", "<b><lost/></b>", "<c><z/></c>", "<b><b/></b>"});
}

TEST(Dtd, ReadsAttributeLists) {
  const Folder folder{{"s.dtd",
                       "<!ELEMENT r EMPTY><!NOTATION png PUBLIC 'png'><!ENTITY logo SYSTEM 'l.png' NDATA png>"
                       "<!ATTLIST r k (x|y) #REQUIRED v CDATA #FIXED '1' t NMTOKENS #IMPLIED>"
                       "<!ATTLIST r k CDATA #IMPLIED e ENTITY #IMPLIED xml:lang CDATA 'en'>"}};
  folder.accepts({"<r k='x'/>", "<r k='y' v='1' t='a:b 1' e='logo' xml:lang='fr'/>"});
  folder.rejects({"<r/>", "<r k='z'/>", "<r k=' x'/>", "<r k='x' v='2'/>", "<r k='x' t=''/>", "<r k='x' e='other'/>",
                  "<r k='x' u=''/>"});
}

TEST(Dtd, ExpandsParametersSectionsAndModules) {
  const Folder folder{{"d/s.dtd",
                       "<!ENTITY % on 'INCLUDE'><!ENTITY % kids 'a'><!ENTITY % m SYSTEM 'parts/m.mod'>%m;"
                       "<![%on;[<!ELEMENT r (%all;)><![IGNORE[<![INCLUDE[ junk ]]><!ELEMENT z EMPTY>]]>]]>"},
                      {"d/parts/m.mod",
                       "<?xml version='1.0' encoding='UTF-8'?><!ENTITY % kids 'late'><!ENTITY % all '%kids;, b'>"
                       "<!ENTITY % n SYSTEM '../n.ent'>%n;"},
                      {"d/n.ent", "<!ELEMENT a EMPTY>\n<!ELEMENT b EMPTY>"}};
  folder.accepts({"<r><a/><b/></r>"});
  folder.rejects({"<r><b/></r>", "<z/>"});
  const Schema schema = folder.read();
  EXPECT_EQ(schema.where(schema.elements[1].place), "d/n.ent:2:1");
}

TEST(Dtd, MatchesNamesAsWritten) {
  const Folder folder{{"s.dtd",
                       "<!ELEMENT r (p:a)?><!ATTLIST r xmlns CDATA #FIXED 'urn:r'>"
                       "<!ELEMENT p:a EMPTY><!ATTLIST p:a xmlns:p CDATA #FIXED 'urn:p'>"}};
  folder.accepts({"<r/>", "<r xmlns='urn:r'><p:a xmlns:p='urn:p'/></r>"});
  folder.rejects({"<r><q:a xmlns:q='urn:p'/></r>", "<r><a xmlns='urn:p'/></r>"});
}

TEST(Dtd, FixesTheRoot) {
  Folder folder{{"s.dtd", "<!ELEMENT r (a)><!ELEMENT a EMPTY>"}};
  folder.request.root = "r";
  EXPECT_EQ(folder.verdict("<a/>"), "/a: the element a cannot be the root");
  folder.request.root = "z";
  EXPECT_EQ(folder.fault(), ":0: s.dtd has no element z that can be the root");
}

TEST(Dtd, PlacesFaults) {
  const auto fault = [](const std::string& text) { return Folder{{"s.dtd", text}}.fault(); };
  EXPECT_EQ(fault("\n<!ELEMENT r (a, b | c)>"), "s.dtd:2: expected \",\" or \")\", but found \"|\"");
  EXPECT_EQ(fault("<!ELEMENT r - O EMPTY>"),
            "s.dtd:1: this is SGML, as in the DTDs of HTML 4; only XML DTDs can be read");
  EXPECT_EQ(fault("<!ELEMENT r EMPTY><!ATTLIST r a (- | --) '-'>"), "no error");
  EXPECT_EQ(fault("<!ELEMENT r (%x;)>"), "s.dtd:1: the parameter entity %x; is not declared before this use");
  EXPECT_EQ(fault("<!ENTITY % s SYSTEM 's.dtd'>%s;"), "s.dtd:1: the entity s refers to itself");
  EXPECT_EQ(fault("<!ELEMENT r " + std::string(100'000, '(')), "s.dtd:1: groups nest deeper than the limit of 256");
  EXPECT_EQ(fault("<!ELEMENT r " + std::string(256, '(') + "r?" + std::string(256, ')') + ">"), "no error");
  std::string tower = "<!ENTITY % e0 'aaaaaaaaaa'>";
  for (int level = 1; level < 60; ++level) {
    const std::string lower = "%e" + std::to_string(level - 1) + ';';
    tower += "<!ENTITY % e" + std::to_string(level) + " '" + lower + lower + "'>";
  }
  EXPECT_EQ(fault(tower), "s.dtd:1: entities expand past the limit of 10 MB plus ten times the size of the input");
}

}  // namespace
}  // namespace mutlin::schema
