// Answers about schemas that have no witness, or whose witness needs more than names and values.
#include <gtest/gtest.h>

#include <map>

#include "mutlin/mutlin.hpp"

namespace mutlin {
namespace {

using SchemaTexts = std::map<std::string, std::string>;

std::string xsd_of(const std::string& body) {
  return "<xs:schema xmlns:xs='http://www.w3.org/2001/XMLSchema'>" + body + "</xs:schema>";
}

std::string root_with(const std::string& children, const std::string& constraints = "",
                      const std::string& others = "") {
  return xsd_of("<xs:element name='r'><xs:complexType><xs:sequence>" + children + "</xs:sequence></xs:complexType>" +
                constraints + "</xs:element>" + others);
}

std::string rows_of(const std::string& name, const std::string& attribute) {
  return "<xs:element name='" + name + "' minOccurs='0' maxOccurs='unbounded'><xs:complexType><xs:attribute name='k' " +
         attribute + "/></xs:complexType></xs:element>";
}

std::string constraint_on(const std::string& kind, const std::string& name, const std::string& selector,
                          const std::string& more = "") {
  return "<xs:" + kind + " name='" + name + "' " + more + "><xs:selector xpath='" + selector +
         "'/><xs:field xpath='@k'/></xs:" + kind + ">";
}

Result asked_with(const std::string& text, const SchemaTexts& files) {
  Options options;
  options.cross_check = true;
  options.read_file = [&](const std::string& path) {
    return files.contains(path) ? std::optional(files.at(path)) : std::nullopt;
  };
  const Report report = solve(text, options);
  for (const Diagnostic& diagnostic : report.diagnostics)
    EXPECT_EQ(diagnostic.severity, Diagnostic::Severity::Warning) << diagnostic.message;
  return report.results.at(0);
}

Result containment(const std::string& older, const std::string& newer, SchemaTexts others = {}) {
  others.insert({{"old", older}, {"new", newer}});
  return asked_with(R"(schema Old = "old"; schema New = "new"; contained Old in New)", others);
}

/// The answer, and "?" for each caveat.
std::string verdict_on(const Result& result) { return result.answer + std::string(result.caveats.size(), '?'); }

TEST(Certainty, DerivedTypesCountButTheNamesOfDeclaredOnesDoNot) {
  const auto version = [](const std::string& base, const std::string& use) {
    return root_with("<xs:element name='pay' type='" + base + "'/>", "",
                     "<xs:complexType name='" + base +
                         "'/><xs:complexType name='Card'><xs:complexContent><xs:extension base='" + base +
                         "'><xs:attribute name='cvc' use='" + use +
                         "'/></xs:extension></xs:complexContent></xs:complexType>");
  };
  const Result broken = containment(version("Payment", "optional"), version("Payment", "required"));
  ASSERT_EQ(broken.answer, "no");
  EXPECT_NE(broken.witness->xml->find("xsi:type=\"Card\""), std::string::npos);
  EXPECT_EQ(verdict_on(containment(version("Payment", "optional"), version("Means", "optional"))), "yes");
  const SchemaTexts files{{"old", version("Payment", "optional")}, {"new", version("Means", "required")}};
  EXPECT_EQ(asked_with(R"(schema A = "old" xsi-type none; schema B = "new"; contained A in B)", files).answer, "yes");
  EXPECT_EQ(asked_with(R"(schema A = "old"; empty `//*[@cvc]` under A)", files).answer, "no");
}

TEST(Certainty, AKeyrefNeedsTheSameKeyAndTheSameTyping) {
  const auto version = [](const std::string& key, const std::string& type) {
    return root_with(rows_of("a", "type='xs:string'") + rows_of("b", "type='xs:string'") + rows_of("use", type),
                     constraint_on("unique", "as", "a") + constraint_on("unique", "bs", "b") +
                         constraint_on("keyref", "link", "use", "refer='" + key + "'"));
  };
  const std::string older = version("as", "type='xs:string'");
  for (const std::string& newer :
       {version("bs", "type='xs:string'"), version("as", ""), version("as", "type='xs:string' default='x'")}) {
    const Result result = containment(older, newer);
    EXPECT_EQ(result.answer, "no") << newer;
    EXPECT_NE(result.sentence.find("the keyref link"), std::string::npos) << result.sentence;
  }
  EXPECT_EQ(verdict_on(containment(older, older + "<!-- -->")), "yes");
}

TEST(Certainty, AChangeThatCannotTouchAKeyLeavesNoDoubt) {
  const std::string unique = constraint_on("unique", "u", "a");
  EXPECT_EQ(verdict_on(containment(root_with(rows_of("a", "") + rows_of("b", "type='xs:int'"), unique),
                                   root_with(rows_of("a", "") + rows_of("b", "type='xs:string' default='x'"), unique))),
            "yes");
  const std::string ids = rows_of("a", "type='xs:ID' use='required'");
  EXPECT_EQ(verdict_on(containment(root_with(ids), root_with(ids, constraint_on("key", "u", "a")))), "yes");
  EXPECT_EQ(containment(root_with(rows_of("a", "type='xs:string'"), unique),
                        root_with(rows_of("a", "type='xs:token'"), unique))
                .answer,
            "no");
}

TEST(Certainty, AnUntypedValueEqualsNoString) {
  const auto version = [](const std::string& type) {
    return root_with(rows_of("a", "type='xs:string'") + rows_of("b", type), constraint_on("unique", "u", "a|b"));
  };
  EXPECT_EQ(containment(version(""), version("type='xs:string'")).answer, "no");
  EXPECT_EQ(containment(version("type='xs:string'"), version("")).answer, "yes");
}

TEST(Certainty, IdsCanRunOut) {
  const auto most = [](const std::string& pattern) {
    const std::string type = "<xs:simpleType name='Id'><xs:restriction base='xs:ID'><xs:pattern value='" + pattern +
                             "'/></xs:restriction></xs:simpleType>";
    return asked_with(R"(schema S = "s"; max count(a) under S)",
                      {{"s", root_with(rows_of("a", "type='Id' use='required'"), "", type)}})
        .answer;
  };
  EXPECT_EQ(most("[a-e]"), "5");
  EXPECT_EQ(most("a[0-9]{9}"), "unknown");
  EXPECT_EQ(most("a[0-9]+"), "unbounded");
}

TEST(Certainty, WitnessesDeclareWhatTheirValuesNeed) {
  const Result name = asked_with(R"(schema S = "s"; empty `/r[. = "p:a"]` under S)",
                                 {{"s", xsd_of("<xs:element name='r' type='xs:QName'/>")}});
  EXPECT_EQ(name.witness.value().xml, R"(<r xmlns:p="urn:other">p:a</r>)");
  const Result entity = asked_with(R"(schema S = "s"; empty `//img` under S)",
                                   {{"s", "<!ELEMENT img EMPTY><!ATTLIST img src ENTITY #REQUIRED>"}});
  EXPECT_TRUE(entity.witness.value().xml.value().starts_with("<!DOCTYPE img [<!NOTATION"));
  const Result fixed =
      containment("<!ELEMENT r EMPTY><!ATTLIST r xmlns CDATA #FIXED 'urn:x'>", xsd_of("<xs:element name='r'/>"));
  EXPECT_EQ(fixed.witness.value().xml, R"(<r xmlns="urn:x"/>)");
}

TEST(Caveats, AreGivenOnlyWhereWhatIsLeftOutCouldMatter) {
  const std::string a = "<xs:element name='a' type='xs:int'/>";
  const std::string any = "<xs:any namespace='##other' minOccurs='0'/>";
  EXPECT_EQ(verdict_on(containment(root_with(a + any), root_with(a))), "yes?");
  EXPECT_EQ(verdict_on(containment(root_with(a + any), root_with("<xs:element name='a' type='xs:long'/>" + any))),
            "yes");
  const SchemaTexts files{{"s", root_with(a + any)}};
  EXPECT_EQ(verdict_on(asked_with(R"(schema S = "s"; empty `/r/*[2]` under S)", files)), "yes?");
  EXPECT_EQ(verdict_on(asked_with(R"(schema S = "s"; empty `/r/a[2]` under S)", files)), "yes");
  EXPECT_EQ(verdict_on(asked_with(R"(schema S = "s" closed; empty `//@*` under S)", files)), "yes?");
  EXPECT_EQ(verdict_on(containment(
                root_with("<xs:choice>" + a + "<xs:element name='b' minOccurs='0' maxOccurs='0'/></xs:choice>"),
                root_with(a))),
            "yes?");
}

TEST(Caveats, NameWhatReadingHadToGuess) {
  const auto caveat = [](const Result& result) {
    return result.caveats.size() == 1 ? result.caveats[0] : verdict_on(result);
  };
  const auto expect_about = [&](const Result& result, const std::string& words) {
    EXPECT_NE(caveat(result).find(words), std::string::npos) << caveat(result);
  };
  const auto with_types = [](const std::string& url) {
    return xsd_of("<xs:include schemaLocation='" + url + "/t.xsd'/><xs:element name='r' type='T'/>");
  };
  expect_about(containment(with_types("https://example.org/1"), with_types("https://example.org/2"),
                           {{"t.xsd", xsd_of("<xs:complexType name='T'/>")}}),
               "one file t.xsd");
  expect_about(containment("<!ELEMENT r ANY><!ENTITY dash '-'>", "<!ELEMENT r ANY>"), "&dash;");
  expect_about(containment(xsd_of("<xs:complexType name='T'/>"), xsd_of("")), "no element of its own");
  expect_about(containment(root_with(""), root_with("", "", "<xs:attribute name='a' type='nope'/>")), "refuse to load");
  expect_about(containment(xsd_of("<xs:element name='r' type='xs:token' fixed='a[1]'/>"),
                           xsd_of("<xs:element name='r' type='xs:anyURI'/>")),
               "a[1]");
  expect_about(containment(xsd_of("<xs:element name='r' type='xs:string'/>"), "element r { text }"),
               "xsi:schemaLocation");
  expect_about(
      containment(root_with(""), xsd_of("<xs:import namespace='urn:b' schemaLocation='b.xsd'/><xs:element name='r'/>")),
      "b.xsd");
}

TEST(Caveats, KnowThatXmllintTakesOneSpellingOfAFixedValue) {
  const auto fixed = [](const std::string& value) {
    return xsd_of("<xs:element name='r' type='xs:int' fixed='" + value + "'/>");
  };
  EXPECT_EQ(verdict_on(containment(fixed("1"), fixed("01"))), "yes?");
  EXPECT_EQ(asked_with(R"(schema S = "s"; empty `/r[. = "01"]` under S)", {{"s", fixed("1")}}).answer, "unknown");
}

TEST(Comparison, GivesItsBreaksAsValues) {
  const SchemaTexts files{{"old", root_with("<xs:element name='a' minOccurs='0'/>")},
                          {"new", root_with("<xs:element name='a'/>")}};
  Options options;
  options.read_file = [&](const std::string& path) { return std::optional(files.at(path)); };
  const Compatibility found = compare({"old", "r"}, {"new", "r"}, options);
  ASSERT_EQ(found.backward_breaks.size(), 1U);
  EXPECT_EQ(found.backward_breaks[0].kind, "too-few");
  EXPECT_EQ(found.backward_breaks[0].path, "/r");
  EXPECT_EQ(found.backward_breaks[0].witness.xml, "<r/>");
  EXPECT_TRUE(found.forward_breaks.empty());
}

}  // namespace
}  // namespace mutlin
