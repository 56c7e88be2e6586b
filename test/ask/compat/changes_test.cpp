#include <gtest/gtest.h>

#include "ask/compat/compat.hpp"
#include "ask/decide/random_schema.hpp"

namespace mutlin::compat {
namespace {

using Words = std::vector<std::string>;

Report compare_edited(const std::string& name, const std::string& text, const std::string& from, const std::string& to,
                      Budget& budget) {
  std::string edited = text;
  edited.replace(edited.find(from), from.size(), to);
  return compare({"1/" + name, "r"}, {"2/" + name, "r"}, options_with({{"1/" + name, text}, {"2/" + name, edited}}),
                 budget);
}

Report compare_edited(const std::string& name, const std::string& text, const std::string& from,
                      const std::string& to) {
  Budget budget;
  return compare_edited(name, text, from, to, budget);
}

/// Each as its definition, the line of the edit in the old version, and how many places it affects.
Words changes_in(const Report::Direction& direction) {
  Words told = direction.doubts;
  for (const Change& change : direction.changes) {
    const std::size_t line = change.old_place.find(':');
    told.push_back(change.definition + change.old_place.substr(line, change.old_place.rfind(':') - line) + " x" +
                   std::to_string(change.paths.size()));
  }
  return told;
}

const std::string kSharedXsd = schema::xsd_file(R"(
<xs:element name='r'><xs:complexType><xs:sequence>
  <xs:element name='buyer' type='Party'/><xs:element name='seller' type='Firm'/><xs:element name='code' type='Code'/>
</xs:sequence></xs:complexType></xs:element>
<xs:complexType name='Party'><xs:group ref='Lines'/><xs:attributeGroup ref='Common'/></xs:complexType>
<xs:complexType name='Firm'><xs:group ref='Lines'/><xs:attributeGroup ref='Common'/></xs:complexType>
<xs:group name='Lines'><xs:sequence>
  <xs:element name='street' type='xs:string' maxOccurs='3'/>
  <xs:element name='city' type='xs:string' minOccurs='0'/></xs:sequence></xs:group>
<xs:attributeGroup name='Common'>
  <xs:attribute name='kind' type='Short'/>
  <xs:attribute name='note'/></xs:attributeGroup>
<xs:simpleType name='Short'><xs:restriction base='Code'/></xs:simpleType>
<xs:simpleType name='Code'><xs:restriction base='xs:string'><xs:maxLength value='9'/></xs:restriction></xs:simpleType>)");

TEST(Changes, HaveThePlaceOfTheEditInAnXmlSchema) {
  const auto changes = [](const std::string& from, const std::string& to) {
    return changes_in(compare_edited("s.xsd", kSharedXsd, from, to).backward);
  };
  EXPECT_EQ(changes("value='9'", "value='8'"), Words{"the type Code:14 x3"});
  EXPECT_EQ(changes("maxOccurs='3'", "maxOccurs='2'"), Words{"the element street in the group Lines:8 x2"});
  EXPECT_EQ(changes("<xs:element name='city' type='xs:string' minOccurs='0'/>", ""), Words{"the group Lines:9 x2"});
  EXPECT_EQ(changes("<xs:attribute name='note'/>", ""), Words{"the attribute group Common:12 x2"});
  EXPECT_EQ(changes("name='note'", "name='note' use='required'"),
            Words{"the attribute note in the attribute group Common:12 x2"});
  EXPECT_EQ(changes("<xs:attributeGroup ref='Common'/>", ""), Words{"the type Party:5 x1"});
}

TEST(Changes, HaveThePlaceOfTheEditInADtdOrRelaxNg) {
  const std::string dtd = R"(<!ENTITY % inline "b | i">
<!ENTITY % sizes "s | m | l">
<!ENTITY % common "size (%sizes;) #IMPLIED
  note CDATA #IMPLIED">
<!ELEMENT r (p, q)> <!ELEMENT b EMPTY> <!ELEMENT i EMPTY>
<!ELEMENT p (#PCDATA | %inline;)*> <!ATTLIST p %common;>
<!ELEMENT q (%inline;)*> <!ATTLIST q %common;>)";
  EXPECT_EQ(changes_in(compare_edited("s.dtd", dtd, "b | i", "b").backward), Words{"the entity %inline;:1 x2"});
  EXPECT_EQ(changes_in(compare_edited("s.dtd", dtd, " | l", "").backward), Words{"the entity %sizes;:2 x2"});
  EXPECT_EQ(changes_in(compare_edited("s.dtd", dtd, "note CDATA #IMPLIED", "").backward),
            Words{"the entity %common;:4 x2"});
  const std::string rnc = R"(start = element r { element p { size, inline* }, element q { size, inline? } }
inline = b | i
b = element b { empty } i = element i { empty }
size = attribute size { sizes }?
sizes = 's' | 'm' | 'l')";
  EXPECT_EQ(changes_in(compare_edited("s.rnc", rnc, "b | i", "b").backward), Words{"the pattern inline:2 x2"});
  EXPECT_EQ(changes_in(compare_edited("s.rnc", rnc, " | 'l'", "").backward), Words{"the pattern sizes:5 x2"});
}

TEST(Changes, KeepTheirIdsUntilTheEditTakesMore) {
  const auto id = [](const std::string& text, const std::string& to) {
    return compare_edited("s.xsd", text, "value='9'", to).backward.changes.at(0).id;
  };
  std::string moved = kSharedXsd;
  moved.insert(moved.find("<xs:element name='buyer'"), "\n\n<xs:element name='first' type='Short'/>");
  EXPECT_EQ(id(kSharedXsd, "value='8'"), id(moved, "value='8'"));
  EXPECT_NE(id(kSharedXsd, "value='8'"), id(kSharedXsd, "value='7'"));
  EXPECT_EQ(report::stable_id("a b", ""), "a-b-1cfb0df4");
}

TEST(Changes, LeaveNothingOut) {
  const std::string dtd =
      "<!ELEMENT r (a, b, c, d)> <!ELEMENT a EMPTY> <!ELEMENT b EMPTY> <!ELEMENT c EMPTY> <!ELEMENT d EMPTY> <!ATTLIST "
      "r x (A|B|C|D|E|F|G|H) #IMPLIED>";
  EXPECT_EQ(compare_edited("s.dtd", dtd, "a, b, c, d", "b, a, d, c").backward.changes.size(), 2);
  EXPECT_EQ(compare_edited("s.dtd", dtd, "a, b, c, d", "b, c, d, a").backward.changes.size(), 1);
  EXPECT_NE(compare_edited("s.dtd", dtd, "|B|C|D|E|F|G|H", "")
                .backward.breaks.at(0)
                .sentence.find("\"G\", \"H\" are dropped"),
            std::string::npos);
  const std::string rnc = "start = element r { element x { id }, element y { id } } id = element id { text }";
  EXPECT_EQ(compare_edited("s.rnc", rnc, "{ id }, element y { id }",
                           "{ element id { xsd:int } }, element y { element id { xsd:date } }")
                .backward.breaks.size(),
            2);
}

TEST(Changes, ExplainALongPatternByAValue) {
  const std::string pattern = "[a-c]{2}|first-alternative|second-alternative|third-alternative";
  const Report report =
      compare_edited("s.rnc", "start = element r { xsd:string { pattern = '" + pattern + "' } }", "a-c", "a-b");
  EXPECT_EQ(report.backward.changes.at(0).sentence,
            "The old schema allows r with the value \"ac\" (the pattern changes); the new one does not.");
}

TEST(Changes, TellNewDeclarationsUnderALaxWildcardAsOne) {
  const std::string xsd =
      schema::xsd_type("<xs:sequence><xs:any processContents='lax'/></xs:sequence>", "<!---->").files.at("s.xsd");
  const Report report = compare_edited("s.xsd", xsd, "<!---->",
                                       "<xs:element name='a' type='xs:int'/><xs:element name='b' type='xs:int'/>");
  ASSERT_EQ(report.backward.changes.size(), 1);
  EXPECT_EQ(report.backward.changes[0].subjects, (Words{"a", "b"}));
  EXPECT_EQ(report.backward.breaks.size(), 2);
}

TEST(Changes, MarkTheElementAtFaultOnce) {
  const Report report = compare_edited("s.dtd", "<!ELEMENT r (a, a)> <!ELEMENT a EMPTY> <!ATTLIST a x CDATA #IMPLIED>",
                                       "x CDATA", "y CDATA");
  const Witness& witness = report.backward.breaks.at(0).witness;
  EXPECT_EQ(witness.xml, "<r><a x=\"a\"/><a/></r>");
  EXPECT_NE(witness.json.find("\"focus\""), std::string::npos);
  EXPECT_EQ(witness.json.find("\"focus\""), witness.json.rfind("\"focus\""));
}

TEST(Changes, AreNotSeenWhereAWildcardTakesTheNameBesideIt) {
  const std::string rnc = "start = element r { (attribute * { text } | attribute a { xsd:int })* }";
  EXPECT_EQ(compatibility_of(compare_edited("s.rnc", rnc, " | attribute a { xsd:int }", "")), "both");
}

std::string wide_dtd(int width) {
  std::string model = "first?";
  std::string declarations = "<!ELEMENT first EMPTY> <!ELEMENT last EMPTY>";
  for (int index = 0; index < width; ++index) {
    model += ", e" + std::to_string(index) + '?';
    declarations += "<!ELEMENT e" + std::to_string(index) + " EMPTY>";
  }
  return "<!ELEMENT r (" + model + ", last?)>" + declarations;
}

TEST(Changes, CostStepsInProportionToTheWidth) {
  const auto steps = [](int width, const std::string& from, const std::string& to) {
    Budget budget;
    EXPECT_EQ(compare_edited("s.dtd", wide_dtd(width), from, to, budget).backward.changes.size(), 1);
    return budget.work();
  };
  EXPECT_LT(steps(400, "e20?, e21?", "e21?, e20?"), 30 * steps(40, "e20?, e21?", "e21?, e20?"));
  EXPECT_LT(steps(400, "last?", "last"), 30 * steps(40, "last?", "last"));
}

TEST(Changes, ThatWereFoundOutlastAStop) {
  const std::string dtd = wide_dtd(300);
  const std::string model = dtd.substr(0, dtd.find('>'));
  Budget whole;
  const std::size_t all = compare_edited("s.dtd", dtd, model, "<!ELEMENT r EMPTY", whole).backward.breaks.size();
  bool has_stopped_midway = false;
  for (std::uint64_t tenths = 9; tenths > 0 && !has_stopped_midway; --tenths) {
    const Budget* watched = nullptr;
    Budget budget({.stop = [&] { return watched->work() > whole.work() / 10 * tenths; }});
    watched = &budget;
    const Report::Direction found = compare_edited("s.dtd", dtd, model, "<!ELEMENT r EMPTY", budget).backward;
    has_stopped_midway = !found.breaks.empty() && found.breaks.size() < all;
    if (has_stopped_midway) EXPECT_EQ(found.doubts, Words{"stopped on request"});
  }
  EXPECT_TRUE(has_stopped_midway);
}

}  // namespace
}  // namespace mutlin::compat
