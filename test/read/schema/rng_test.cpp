#include "read/schema/folder.hpp"

namespace mutlin::schema {
namespace {

Folder compact(const std::string& text) { return {{"s.rnc", text}}; }

TEST(RelaxNg, InterleavesAndMixes) {
  const Folder folder =
      compact("element r { (element a { empty }, element b { text })+ & mixed { element c { empty }? } }");
  folder.accepts({"<r><a> </a>t<c/><b/></r>", "<r><a/><b/><a/><b>t</b></r>"});
  folder.rejects({"<r><b/><a/></r>", "<r><c/><a/><b/><c/></r>", "<r><a>t</a><b/></r>"});
}

TEST(RelaxNg, LetsAttributesDependOnEachOther) {
  const Folder folder = compact(
      "element r { (attribute k { 'a' }, attribute x { text }) | (attribute k { 'b' | empty }, "
      "(attribute y { text } | element y { empty })) }");
  folder.accepts({"<r x='' k=' a '/>", "<r k='b' y=''/>", "<r k=''><y/></r>"});
  folder.rejects({"<r k='a' y=''/>", "<r k='b' y=''><y/></r>", "<r k='b'/>", "<r k='a' x='' y=''/>"});
}

TEST(RelaxNg, ReadsNameClasses) {
  const Folder folder = compact(
      "default namespace d = 'urn:d' namespace none = '' "
      "element r | s { attribute * - (none:* | d:no) { text }+, element d:* - r { empty }* }");
  folder.accepts({"<s xmlns='urn:d' xml:lang='' xml:base=''><x/><s/></s>"});
  folder.rejects({"<r xmlns='urn:d'/>", "<r xmlns='urn:d' a=''/>", "<r xmlns='urn:d' xml:lang=''><r/></r>"});
}

TEST(RelaxNg, ReadsDataAndLists) {
  const Folder folder = compact(
      "element n { xsd:int { minInclusive = '0' } - ('7' | '8') } | element l { list { string, (xsd:int, 'px')* } } | "
      "element p { xsd:string { pattern = 'a.*' pattern = '.*' ~ \"\"\"\\x{7A}\"\"\" }? }");
  folder.accepts({"<n> 1 </n>", "<n>07</n>", "<l>w 1 px 2 px</l>", "<p>az</p>", "<p> </p>"});
  folder.rejects({"<n>7</n>", "<n>-1</n>", "<l/>", "<l>w w</l>", "<p>a</p>", "<p>z</p>"});
}

TEST(RelaxNg, SkipsAnnotations) {
  compact(
      "namespace a = 'urn:a'\n## text\na:note [ x = ']' a:inner [ '#' ] ]\n"
      "[ a:x = '1' ] start = \\element >> a:y [ ] \ndiv { \\element = element [ ] element { [ ] empty } # end\n}")
      .accepts({"<element/>"});
}

TEST(RelaxNg, GivesTheSameInBothSyntaxes) {
  const std::string ns = " xmlns='http://relaxng.org/ns/structure/1.0' ";
  const Folder in_xml{
      {"s.rng", "<grammar ns='urn:d'" + ns +
                    "><include href='lib/b.rng'><define name='old'><externalRef href='e.rng' ns=''/></define></include>"
                    "<define name='more' combine='interleave'><attribute name='x'><data type='int' datatypeLibrary="
                    "'http://www.w3.org/2001/XMLSchema-datatypes'/></attribute></define></grammar>"},
      {"lib/b.rng",
       "<grammar" + ns +
           "><start><element name='r'><ref name='old'/><grammar><start><parentRef name='more'/></start>"
           "</grammar></element></start><div><define name='old'><notAllowed/></define></div>"
           "<define name='more'><optional><element name='m'><text/></element></optional></define></grammar>"},
      {"e.rng", "<element" + ns + "><name>e</name><value>v</value><note xmlns='urn:a'/></element>"}};
  const Folder in_compact{
      {"s.rnc",
       "default namespace = 'urn:d' namespace none = '' include 'lib/b.rnc' { old = external 'e.rnc' inherit = none } "
       "more &= attribute x { xsd:int }"},
      {"lib/b.rnc",
       "start = element r { old, grammar { start = parent more } } old = notAllowed more = element m { text }?"},
      {"e.rnc", "element e { 'v' }"}};
  for (Folder folder : {in_xml, in_compact}) {
    folder.accepts({"<r xmlns='urn:d' x='1'><e xmlns=''> v</e><m/></r>"});
    folder.rejects({"<r xmlns='urn:d' x='1'><e>v</e></r>", "<r xmlns='urn:d'><e xmlns=''>v</e></r>"});
    folder.request.as_namespace = "urn:e";
    folder.accepts({"<r xmlns='urn:e' x='1'><e xmlns=''>v</e><m/></r>"});
  }
}

TEST(RelaxNg, NarrowsTheRoot) {
  Folder folder = compact("start = e e = element a | b { e? }");
  folder.request.root = "a";
  folder.accepts({"<a><b><a/></b></a>"});
  folder.rejects({"<b/>"});
}

TEST(RelaxNg, NamesWhatItDoesNotModel) {
  const Folder folder =
      compact("datatypes d = 'urn:own' start = element r { element a { v }?, element b { v }? }\nv = d:x");
  folder.accepts({"<r/>"});
  EXPECT_EQ(folder.verdict("<r><b/></r>"), "unknown: the datatype library urn:own at s.rnc:2:5 is not modelled");
}

TEST(RelaxNg, PlacesFaults) {
  EXPECT_EQ(compact("start =\u00A0x").fault(),
            "s.rnc:1: the character U+00A0 may stand only in a literal or a comment");
  EXPECT_EQ(compact("start = element r {\n x }").fault(), "s.rnc:2: x is not defined");
  EXPECT_EQ(compact("start = element r { x }\nx = x, text").fault(), "s.rnc:2: x refers to itself outside any element");
  EXPECT_EQ(compact("start = x x = text\nx = empty").fault(), "s.rnc:2: x is defined already, at s.rnc:1:11");
  EXPECT_EQ(compact("include 's.rnc'").fault(), "s.rnc:1: s.rnc includes itself, which RELAX NG does not allow");
  EXPECT_EQ(compact("element r { element a { empty } & element * { empty } }").fault(),
            "s.rnc:1: two interleaved parts share a");
  EXPECT_EQ(compact("element r { attribute a { text }, attribute a { text }? }").fault(),
            "s.rnc:1: an attribute may occur twice in this element: a");
  EXPECT_EQ(compact("element r { xsd:int, element a { empty } }").fault(),
            "s.rnc:1: data or a value must be all of an element's content; use a list for several");
  EXPECT_EQ(compact(std::string(100'000, '(')).fault(),
            "s.rnc:1: the schema nests deeper than the limit of 500 levels");
  std::string doubling = "start = element r { d60 } d0 = element a { empty }";
  for (int i = 0; i < 60; ++i) {
    doubling += " d" + std::to_string(i + 1) + " = d" + std::to_string(i) + ", d" + std::to_string(i);
  }
  EXPECT_EQ(compact(doubling).fault(), "unknown: a content model has more than the limit of 1,000,000 parts");
}

}  // namespace
}  // namespace mutlin::schema
