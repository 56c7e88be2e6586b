#include <gtest/gtest.h>

#include "ask/compat/compat.hpp"
#include "ask/decide/random_schema.hpp"
#include "base/effort.hpp"

namespace mutlin::compat {
namespace {

using Lines = std::vector<std::string>;

Report compare_texts(const std::string& extension, const std::string& older, const std::string& newer) {
  Budget budget;
  return compare({"old." + extension, "r"}, {"new." + extension, "r"},
                 options_with({{"old." + extension, older}, {"new." + extension, newer}}), budget);
}

Report compare_types(const std::string& older, const std::string& newer, const std::string& new_constraints = "") {
  return compare_texts("xsd", schema::xsd_type(older).files.at("s.xsd"),
                       schema::xsd_type(newer, "", new_constraints).files.at("s.xsd"));
}

Lines listed(const Report::Direction& direction) {
  Lines result = direction.doubts;
  for (const mutlin::Break& found : direction.breaks)
    result.push_back(found.path + ' ' + found.kind + ' ' + found.subject);
  std::sort(result.begin(), result.end());
  return result;
}

std::string leaf(const std::string& name, const std::string& rest = "") {
  return "<xs:element name='" + name + "' type='xs:string' " + rest + "/>";
}

TEST(Compat, ListsEachBreakOnce) {
  const Report report =
      compare_texts("dtd",
                    "<!ELEMENT r (a*, b?, c?)> <!ELEMENT a (#PCDATA)> <!ELEMENT b (c, a)> <!ELEMENT c EMPTY>"
                    "<!ATTLIST r x CDATA #IMPLIED y CDATA #IMPLIED z (u | v) #IMPLIED>",
                    "<!ELEMENT r (a?, b)> <!ELEMENT a EMPTY> <!ELEMENT b (a, c)> <!ELEMENT c EMPTY>"
                    "<!ATTLIST r y CDATA #REQUIRED z (u) #IMPLIED>");
  EXPECT_EQ(listed(report.backward),
            (Lines{"/r attribute x", "/r attribute-value z", "/r element c", "/r missing-attribute y", "/r too-few b",
                   "/r too-many a", "/r/a text ", "/r/b order c"}));
  EXPECT_EQ(listed(report.forward), Lines{"/r/b order a"});
  EXPECT_EQ(compatibility_of(report), "neither");
}

TEST(Compat, FindsAChangedBoundWithoutCountingUpToIt) {
  const auto with_bound = [](const std::string& most) {
    return "<xs:sequence minOccurs='0' maxOccurs='" + most + "'>" + leaf("a") + leaf("b", "minOccurs='0'") +
           "</xs:sequence>";
  };
  const Report report = compare_types(with_bound("1000000000"), with_bound("1000000001"));
  EXPECT_EQ(compatibility_of(report), "backward");
  ASSERT_FALSE(report.forward.breaks.empty());
  EXPECT_EQ(report.forward.breaks[0].sentence,
            "The new schema allows r with more than 1,000,000,000 a children; the old one does not.");
  EXPECT_EQ(report.forward.breaks.size(), 1);
}

TEST(Compat, ComparesAWideAllByItsMembers) {
  std::string members;
  for (int index = 0; index < 60; ++index) members += leaf("m" + std::to_string(index), "minOccurs='0'");
  const std::string all = "<xs:all>" + members + "</xs:all>";
  const Report wider = compare_types(all, "<xs:all>" + leaf("n", "minOccurs='0'") + members + "</xs:all>");
  EXPECT_EQ(compatibility_of(wider), "backward");
  EXPECT_EQ(listed(wider.forward), Lines{"/r element n"});
  const Report ordered = compare_types(all, "<xs:sequence>" + members + "</xs:sequence>");
  EXPECT_EQ(compatibility_of(ordered), "forward");
  EXPECT_EQ(listed(ordered.backward), Lines{"/r order "});
}

TEST(Compat, FindsANewIdOrKey) {
  const std::string items = "<xs:sequence>" + leaf("a", "maxOccurs='unbounded'") + "</xs:sequence>";
  const Report unique =
      compare_types(items, items, "<xs:unique name='u'><xs:selector xpath='.//a'/><xs:field xpath='.'/></xs:unique>");
  EXPECT_EQ(listed(unique.backward), Lines{"/r identity u"});
  EXPECT_EQ(compatibility_of(unique), "forward");
  const auto with_role = [](const std::string& role) {
    return "<!ELEMENT r (a*)> <!ELEMENT a EMPTY> <!ATTLIST a x " + role + " #IMPLIED>";
  };
  EXPECT_EQ(listed(compare_texts("dtd", with_role("IDREF"), with_role("ID")).forward), Lines{"/r/a identity x"});
  EXPECT_EQ(listed(compare_texts("dtd", with_role("NMTOKEN"), with_role("ID")).backward),
            (Lines{"/r/a attribute-value x", "/r/a identity x"}));
}

TEST(Compat, ContainmentPrefersABreakThatNoIdMakes) {
  const auto with = [](const std::string& role, const std::string& content) {
    return "<!ELEMENT r (a*)> <!ELEMENT a (b?)> <!ELEMENT b " + content + "> <!ATTLIST a x " + role + " #IMPLIED>";
  };
  const std::string question = R"(schema L = "l.dtd" root r; schema R = "r.dtd" root r; contained L in R)";
  const Result both = ask(question, {{"l.dtd", with("ID", "ANY")}, {"r.dtd", with("IDREF", "EMPTY")}});
  EXPECT_NE(both.witness.value().xml.value().find("<b>"), std::string::npos);
  EXPECT_EQ(answer(question, {{"l.dtd", with("ID", "ANY")}, {"r.dtd", with("IDREF", "ANY")}}), "no");
}

TEST(Compat, GivesAReferenceWithABreakItsTarget) {
  const auto with = [](const std::string& kinds) {
    return "<!ELEMENT r (head?, body)> <!ELEMENT head (meta*, at?)> <!ELEMENT body (to*)> <!ELEMENT meta EMPTY>"
           "<!ELEMENT at EMPTY> <!ELEMENT to EMPTY> <!ATTLIST at id ID #IMPLIED>"
           "<!ATTLIST to ref IDREF #REQUIRED kind (" +
           kinds + ") #IMPLIED>";
  };
  const Report report = compare_texts("dtd", with("a | b"), with("a"));
  EXPECT_EQ(listed(report.backward), Lines{"/r/body/to attribute-value kind"});
  EXPECT_EQ(report.backward.breaks.at(0).witness.nodes, "5");
}

TEST(Compat, KnowsThatAFieldNeedsASimpleType) {
  const auto with = [](const std::string& field) {
    return schema::xsd_type("<xs:sequence>" + field + "</xs:sequence>", "",
                            "<xs:unique name='u'><xs:selector xpath='.'/><xs:field xpath='a'/></xs:unique>")
        .files.at("s.xsd");
  };
  const Report report =
      compare_texts("xsd", with(leaf("a")), with("<xs:element name='a'><xs:complexType mixed='true'/></xs:element>"));
  EXPECT_EQ(listed(report.backward), Lines{"/r identity u"});
}

TEST(Compat, IsInDoubtWhereAKeyCannotBeTested) {
  const std::string one = "<xs:sequence>" + leaf("a") + "</xs:sequence>";
  const Report report =
      compare_types(one, one, "<xs:unique name='u'><xs:selector xpath='a'/><xs:field xpath='.'/></xs:unique>");
  EXPECT_EQ(report.backward.answer, Answer::Unknown);
  EXPECT_EQ(report.forward.answer, Answer::Yes);
}

TEST(Compat, MapsAChangedNamespaceAndSaysSo) {
  const auto in_namespace = [](const std::string& uri) {
    return schema::xsd_file(leaf("r"), "targetNamespace='" + uri + "'");
  };
  const Report report = compare_texts("xsd", in_namespace("urn:1"), in_namespace("urn:2"));
  EXPECT_EQ(
      to_json(report),
      R"({"compatibility":"both","summary":"The change is backward and forward compatible.",)"
      R"("namespace":{"old":"urn:1","new":"urn:2"},"backward":{"answer":"yes","breaks":[],"doubts":[],"changes":[]},)"
      R"("forward":{"answer":"yes","breaks":[],"doubts":[],"changes":[]},"caveats":[],"passes":"yes"})");
  EXPECT_NE(to_text(report.review, false).find("changes from urn:1 to urn:2"), std::string::npos);
  const Report gained = compare_texts("xsd", schema::xsd_file(leaf("r")), in_namespace("urn:2"));
  EXPECT_EQ(compatibility_of(gained), "both");
  EXPECT_NE(to_text(gained.review, false).find("changes from none to urn:2"), std::string::npos);
}

TEST(Compat, ComparesASchemaWithAType) {
  const Files files{{"s.dtd", "<!ELEMENT r (a+)> <!ELEMENT a (#PCDATA)>"}};
  const std::string declaration = "schema S = \"s.dtd\" root r; ";
  EXPECT_EQ(answer(declaration + "contained S in type(r[a*])", files), "yes");
  EXPECT_EQ(answer(declaration + "contained S in type(r[a{1,10^6}])", files), "no");
  EXPECT_EQ(answer(declaration + "contained type(r[a]) in S", files), "no");
  EXPECT_EQ(answer(declaration + "contained type(r[a]) in S under S", files), "yes");
  EXPECT_EQ(answer(declaration + "equivalent S, type(r[a+])", files), "no");
  EXPECT_EQ(answer(declaration + "empty S under r[b]", files), "yes");
  EXPECT_EQ(ask(declaration + "empty S", files).witness.value().nodes, "2");
}

const std::string kLeftInRight = "schema L = \"l.rnc\"; schema R = \"r.rnc\"; contained L in R";

TEST(Compat, AgreesWithTheSameGrammarsAsTypes) {
  std::mt19937 random(1);
  for (int round = 0; round < testing::cases(60); ++round) {
    const RandomGrammar left(random);
    RandomGrammar right = left;
    content::Expression& content = right.contents[random() % right.contents.size()];
    content = content.changed(random, RandomGrammar::kShape);
    EXPECT_EQ(answer(kLeftInRight, {{"l.rnc", left.text("L", true)}, {"r.rnc", right.text("R", true)}}),
              answer(left.text("L", false) + right.text("R", false) + "contained L0 in R0"))
        << left.text("L", true) << right.text("R", true);
  }
}

TEST(Compat, MissesNoSmallDocument) {
  const std::vector<SmallDocument> documents = small_documents();
  std::mt19937 random(1);
  int proofs = 0;
  for (int round = 0; round < testing::cases(60);) {
    const RandomElement left{content::Expression::draw(random, RandomElement::kShape, 3)};
    const RandomElement right{left.content.changed(random, RandomElement::kShape)};
    const std::optional<schema::Schema> inner = left.read();
    const std::optional<schema::Schema> outer = right.read();
    if (!inner || !outer) continue;
    ++round;
    Files files = left.files("l.rnc");
    files.merge(right.files("r.rnc"));
    SCOPED_TRACE(files["l.rnc"] + '\n' + files["r.rnc"]);
    const std::string found = answer(kLeftInRight, files);
    if (found == "no") continue;
    EXPECT_EQ(found, "yes");
    ++proofs;
    for (const SmallDocument& document : documents) {
      EXPECT_TRUE(!is_valid(*inner, document.xml) || is_valid(*outer, document.xml)) << document.xml;
    }
  }
  EXPECT_GT(proofs, 5);
}

}  // namespace
}  // namespace mutlin::compat
