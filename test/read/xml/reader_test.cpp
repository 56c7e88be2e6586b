#include "read/xml/reader.hpp"

#include <gtest/gtest.h>

#include "base/errors.hpp"

namespace mutlin::xml {
namespace {

Document parse(std::string_view bytes) {
  Budget budget;
  return read(bytes, "in.xml", budget);
}

std::string outline(const Document& document, NodeId node = kDocumentNode) {
  const QName& name = document.name(node);
  const std::string title = name.uri.empty() ? name.local : '{' + name.uri + '}' + name.local;
  const std::string value(document.value(node));
  if (document.kind(node) == NodeKind::Attribute) return '@' + title + '=' + value;
  if (document.kind(node) == NodeKind::Text) return '"' + value + '"';
  if (document.kind(node) == NodeKind::Comment) return '!' + value;
  if (document.kind(node) == NodeKind::Instruction) return '?' + title + ':' + value;
  std::string children;
  for (NodeId child = document.first_child(node); child != kNoNode; child = document.next_sibling(child)) {
    children += (children.empty() ? "" : " ") + outline(document, child);
  }
  return node == kDocumentNode ? children : title + '[' + children + ']';
}

std::string fault(std::string_view bytes) {
  try {
    parse(bytes);
  } catch (const InputError& error) {
    return error.file + ':' + std::to_string(error.line) + ':' + std::to_string(error.column) + ' ' + error.message;
  }
  return "no error";
}

TEST(XmlReader, ReadsEveryKindOfNode) {
  EXPECT_EQ(outline(parse("<?xml version='1.0'?><!--c--><a x='1' y=\"2\">t<b/>u<?p q?></a><?r?>")),
            "!c a[@x=1 @y=2 \"t\" b[] \"u\" ?p:q] ?r:");
}

TEST(XmlReader, JoinsTextAndMakesNoEmptyText) {
  EXPECT_EQ(outline(parse("<a>x&lt;<![CDATA[<&]]>&#x41;&#66;<b>y</b>z<c><![CDATA[]]></c></a>")),
            "a[\"x<<&AB\" b[\"y\"] \"z\" c[]]");
}

TEST(XmlReader, ExpandsNames) {
  const Document document = parse("<a xmlns='u' xmlns:p='v' a='' p:a=''><p:b xmlns:p='w'/><p:b/><a xmlns=''/></a>");
  EXPECT_EQ(outline(document), "{u}a[@a= @{v}a= {w}b[] {v}b[] a[]]");
  EXPECT_EQ(document.namespace_of(4, "p"), "w");
  EXPECT_EQ(document.namespace_of(5, "p"), "v");
  EXPECT_EQ(document.namespace_of(5, "q"), std::nullopt);
}

TEST(XmlReader, NormalisesAttributeValues) {
  EXPECT_EQ(
      outline(parse("<!DOCTYPE a [<!ATTLIST a t NMTOKENS #IMPLIED d CDATA 'no'>]><a x='1\r\n2&#10;' t=' p  q'/>")),
      "a[@x=1 2\n @t=p q]");
}

TEST(XmlReader, ExpandsTheInternalSubset) {
  EXPECT_EQ(outline(parse("<!DOCTYPE a SYSTEM 'absent.dtd' [<!ENTITY % p '<!ENTITY q \"&#34;\">'><!-- ] -->"
                          "<!ENTITY e '<b>&f;</b>'><!ENTITY f \"it's\"><!ENTITY f 'late'>]><a x='&f;'>1&e;2&f;</a>")),
            "a[@x=it's \"1\" b[\"it's\"] \"2it's\"]");
}

TEST(XmlReader, TakesFilesAsPeopleSaveThem) {
  const std::string expected = "é[\"x\ny\"]";
  EXPECT_EQ(outline(parse("\xEF\xBB\xBF<é>x\r\ny</é>")), expected);
  EXPECT_EQ(outline(parse("<?xml version='1.0' encoding='ISO-8859-1'?><\xE9>x\ry</\xE9>")), expected);
  std::string utf16 = "\xFF\xFE";
  for (const char c : std::string_view("<\xE9>x\ny</\xE9>")) utf16 += std::string{c, '\0'};
  EXPECT_EQ(outline(parse(utf16)), expected);
  EXPECT_EQ(fault("<?xml version='1.0' encoding='KOI8-R'?><a>\xE9</a>"),
            "in.xml:1:1 the declared encoding is not one that can be read; save the file as UTF-8");
}

TEST(XmlReader, PlacesFaults) {
  EXPECT_EQ(fault("<a>\n <b>é</c>"), "in.xml:2:8 </c> cannot close <b> of line 2");
  EXPECT_EQ(fault("<a>\n<b/>"), "in.xml:2:5 <a> of line 1 is never closed");
  EXPECT_EQ(fault("<a xmlns:p='u' xmlns:q='u' p:x='' q:x=''/>"), "in.xml:1:35 the attribute q:x is given twice");
  EXPECT_EQ(fault("<p:a/>"), "in.xml:1:1 the prefix of p:a is not declared");
  EXPECT_EQ(fault("<a>\x01</a>"), "in.xml:1:4 XML does not allow the character U+0001");
}

TEST(XmlReader, RefusesWhatIsNotWellFormed) {
  for (const char* text : {"",
                           "x",
                           "<a/><b/>",
                           "<a/>x",
                           "<a x/>",
                           "<a x=1/>",
                           "<a x='<'/>",
                           "<a x='1'y='2'/>",
                           "<a>&b;</a>",
                           "<a>& </a>",
                           "<a>]]></a>",
                           "<a>&#0;</a>",
                           "<a><!-- -- --></a>",
                           "<1/>",
                           " <?xml version='1.0'?><a/>",
                           "<a:b:c xmlns:a='u'/>",
                           "<a xmlns:p=''/>",
                           "<a><![CDATA[</a>",
                           "<!DOCTYPE a [<!ENTITY e '<b>'>]><a>&e;</b></a>",
                           "<!DOCTYPE a [<!ENTITY e '</a>'>]><a>&e;",
                           "<!DOCTYPE a [<!ENTITY e '&e;'>]><a>&e;</a>",
                           "<a xmlns='u' xmlns='u'/>",
                           "<a/ >"}) {
    EXPECT_NE(fault(text), "no error") << text;
  }
}

TEST(XmlReader, RefusesEveryTruncation) {
  const std::string whole =
      "<!DOCTYPE a PUBLIC 'p' 's' [<!ELEMENT a (b|(c,d)?)*><!ATTLIST a x (y|z) 'y'><!ENTITY e 'é'>]>"
      "<a x='&e;'><?p?><!--c--><![CDATA[]]>&#9;</a>";
  EXPECT_EQ(fault(whole), "no error");
  for (std::size_t length = 0; length < whole.size(); ++length) EXPECT_NE(fault(whole.substr(0, length)), "no error");
}

TEST(XmlReader, NeverLoadsAnExternalEntity) {
  EXPECT_EQ(fault("<!DOCTYPE a [<!ENTITY e SYSTEM 'e.xml'>]><a>&e;</a>"),
            "in.xml:1:48 the entity &e; is external, and external entities are never loaded");
}

TEST(XmlReader, LimitsExpansion) {
  const auto tower = [](int levels) {
    std::string text = "<!DOCTYPE a [<!ENTITY e0 '0123456789'>";
    for (int level = 1; level <= levels; ++level) {
      text += "<!ENTITY e" + std::to_string(level) + " '";
      for (int copy = 0; copy < 10; ++copy) text += "&e" + std::to_string(level - 1) + ';';
      text += "'>";
    }
    return text + "]><a>&e" + std::to_string(levels) + ";</a>";
  };
  EXPECT_EQ(parse(tower(5)).values.size(), 1'000'000U);
  EXPECT_NE(fault(tower(30)).find("limit of 10 MB"), std::string::npos);
}

TEST(XmlReader, ReadsAnyDepth) {
  std::string text;
  for (int i = 0; i < 100'000; ++i) text += "<a>";
  for (int i = 0; i < 100'000; ++i) text += "</a>";
  const Document document = parse(text);
  EXPECT_EQ(document.size(), 100'001U);
  EXPECT_EQ(document.nodes.back().parent, 99'999U);
}

}  // namespace
}  // namespace mutlin::xml
