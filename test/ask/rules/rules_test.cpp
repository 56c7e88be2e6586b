#include "mutlin/rules.hpp"

#include <gtest/gtest.h>

#include "cli/fake_host.hpp"

namespace mutlin {
namespace {

using Files = std::map<std::string, std::string>;

std::string schematron(const std::string& content, const std::string& attributes = "queryBinding='xslt2'") {
  return "<schema xmlns='http://purl.oclc.org/dsdl/schematron' " + attributes + ">" + content + "</schema>";
}

RulesReport checked(const Files& files, const RulesOptions& rules = {}, const std::string& location = "r.sch") {
  const auto read = [&](const std::string& path) {
    return files.contains(path) ? std::optional(files.at(path)) : std::nullopt;
  };
  return check_rules(location, rules, {.read_file = read});
}

/// "id:fires" or "id:finding" for each assertion, and then each diagnostic.
std::string outcomes(const RulesReport& report) {
  std::string text;
  for (const Assertion& each : report.assertions)
    text += each.id + ":" + (each.finding.empty() ? each.fires : each.finding) + " ";
  for (const Diagnostic& diagnostic : report.diagnostics) text += diagnostic.message;
  return text;
}

constexpr const char* kShopFiles =
    "<!ELEMENT shop (item+)> <!ELEMENT item (price, note?)> <!ATTLIST item code CDATA #IMPLIED>"
    "<!ELEMENT price (#PCDATA)> <!ELEMENT note (#PCDATA)>";

TEST(Rules, AnEarlierRuleHidesOnlyInItsOwnPattern) {
  const RulesReport report = checked({{"r.sch", schematron(R"(
    <pattern><rule context="*[ends-with(name(), 'Code')] | a[@k]"><assert id="first" test="b"/></rule>
      <rule context="p/TypeCode"><assert id="all" test="c"/></rule>
      <rule context="a"><assert id="some" test="c"/><report id="where-it-fires" test="@k = 'x'"/></rule></pattern>
    <pattern><rule context="p/TypeCode"><assert id="other" test="c"/></rule></pattern>)")}});
  EXPECT_EQ(outcomes(report), "first:yes all:hidden some:yes where-it-fires:hidden other:yes ");
  EXPECT_EQ(report.assertions[1].hidden_by, std::vector<std::string>{"r.sch:2:14"});
  EXPECT_EQ(report.assertions[2].witness->xml, "<a/>");
  EXPECT_EQ(report.passes, "no");
}

TEST(Rules, ASchemaMakesRulesDeadAndSaysWhy) {
  const RulesReport report = checked({{"shop.dtd", kShopFiles}, {"r.sch", schematron(R"x(<pattern>
    <rule context="item"><assert id="typo" test="not(@cod)"/><assert id="enforced" test="price"/>
      <assert id="always" test="prize"/><assert id="constant" test="note or not(note)"/><report id="banned" test="true()"/></rule>
    <rule context="shop"><assert id="parent" test="not(note)"/><assert id="sum" test="sum(item/price) lt 50"/></rule>
    <rule context="shop/price"><assert id="context" test=". gt '0'"/></rule></pattern>)x")}},
                                     {.under = {{"shop.dtd", "shop"}}});
  EXPECT_EQ(outcomes(report),
            "typo:dead-step enforced:enforced always:always constant:constant banned:yes parent:dead-step sum:yes "
            "context:dead-context ");
  EXPECT_EQ(report.assertions[0].cause, "the step '@cod' matches nothing on 'item'; did you mean '@code'?");
  EXPECT_EQ(report.assertions[5].cause, "the step 'note' matches nothing in 'shop'; it stands in 'item'");
}

TEST(Rules, AnAbsolutePathStaysBelowTheRootOfTheContext) {
  const Files files{
      {"s.dtd", "<!ELEMENT a EMPTY> <!ELEMENT b EMPTY> <!ATTLIST b code CDATA #IMPLIED>"},
      {"r.sch", schematron("<pattern><rule context='a'><assert id='a' test='not(//@code)'/></rule></pattern>")}};
  EXPECT_EQ(outcomes(checked(files, {.under = {{"s.dtd"}}})), "a:dead-step ");
}

TEST(Rules, ADocumentOfAnySchemaCounts) {
  const Files files{
      {"shop.dtd", kShopFiles},
      {"list.dtd", "<!ELEMENT list (item)> <!ELEMENT item EMPTY>"},
      {"r.sch", schematron("<pattern><rule context='item'><assert id='a' test='price'/></rule></pattern>")}};
  EXPECT_EQ(outcomes(checked(files, {.under = {{"shop.dtd"}}})), "a:enforced ");
  EXPECT_EQ(outcomes(checked(files, {.under = {{"list.dtd"}}})), "a:always ");
  EXPECT_EQ(outcomes(checked(files, {.under = {{"shop.dtd"}, {"list.dtd"}}})), "a:yes ");
}

// The name lies where only a wildcard step leads, so no slice has it.
TEST(Rules, WhatASliceLacksIsSoughtInTheWholeSchema) {
  std::string dtd = "<!ELEMENT e150 EMPTY>";
  for (int i = 0; i < 150; ++i) dtd += "<!ELEMENT e" + std::to_string(i) + " (e" + std::to_string(i + 1) + "?)>";
  const Files files{{"s.dtd", dtd}, {"r.sch", schematron(R"x(<pattern><rule context="e2">
    <report id="named" test="e3"/><report id="any" test="*/*"/><report id="dead" test="e4"/></rule></pattern>)x")}};
  EXPECT_EQ(outcomes(checked(files, {.under = {{"s.dtd", "e0"}}})), "named:yes any:yes dead:dead-step ");
}

TEST(Rules, TheQueryBindingSaysWhatAComparisonMeans) {
  const std::string rules = "<pattern><rule context='a[b = false()][b]'><assert id='a' test='c'/></rule></pattern>";
  EXPECT_EQ(outcomes(checked({{"r.sch", schematron(rules)}})), "a:yes ");
  const RulesReport old = checked({{"r.sch", schematron(rules, "")}});
  EXPECT_EQ(outcomes(old), "a:dead-context ");
  EXPECT_NE(old.text.find("queryBinding=\"xslt2\""), std::string::npos) << old.text;
}

TEST(Rules, VariablesHaveTheContextOfTheirPlace) {
  for (const char* binding : {"", "queryBinding='xslt2'"}) {
    EXPECT_EQ(outcomes(checked({{"r.sch", schematron(R"x(<let name="top" value="$root/@k"/><let name="root" value="*"/>
      <pattern><rule context="a"><let name="own" value="@k"/><let name="n" value="count(b)"/>
        <assert id="global" test="boolean($top) = boolean(/*/@k)"/><assert id="local" test="boolean($own) = boolean($top)"/>
        <report id="count" test="$n = 2 and not(b)"/><report id="join" test="../b[@id = current()/@ref]"/>
        <report id="outside" test="$given"/></rule></pattern>)x",
                                                     binding)}})),
              "global:constant local:yes count:constant join:yes outside:unknown ");
  }
}

TEST(Rules, IncludesAbstractPartsAndPhasesAreResolved) {
  const Files files{
      {"sub/base.sch", R"x(<pattern xmlns="http://purl.oclc.org/dsdl/schematron" abstract="true" id="base">
      <rule abstract="true" id="named"><assert id="inherited" test="$t-1"/></rule>
      <rule context="$row"><extends rule="named"/><assert id="own" test="$t"/></rule></pattern>)x"},
      {"r.sch", schematron(R"x(<ns prefix="p" uri="urn:p"/><phase id="one"><active pattern="real"/></phase>
      <include href="sub/base.sch"/>
      <pattern is-a="base" id="real"><param name="row " value="p:row"/><param name="t" value="true()"/><param name="t-1" value="@name"/></pattern>
      <pattern id="more"><rule context="/"><assert id="more" test="p:x"/></rule></pattern>)x",
                           "defaultPhase='one'")}};
  const RulesReport report = checked(files);
  EXPECT_EQ(outcomes(report), "inherited:yes own:constant ");
  EXPECT_EQ(report.assertions[0].witness->xml, "<p:row xmlns:p=\"urn:p\"/>");
  EXPECT_EQ(report.assertions[0].place, "sub/base.sch:2:40");
  EXPECT_EQ(outcomes(checked(files, {.phase = "#ALL"})), "inherited:yes own:constant more:yes ");
  EXPECT_EQ(outcomes(checked(files, {.phase = "two"})), "there is no phase two, only one, #ALL");
}

TEST(Rules, EmbeddedRulesAreFound) {
  const Files files{
      {"g.rng",
       R"x(<element name="a" xmlns="http://relaxng.org/ns/structure/1.0" xmlns:s="http://purl.oclc.org/dsdl/schematron">
      <s:pattern><s:rule context="a"><s:assert id="a" test="@k = ('x', 'y')"/></s:rule></s:pattern>
      <attribute name="k"><value type="string">x</value></attribute></element>)x"}};
  EXPECT_EQ(outcomes(checked(files, {}, "g.rng")), "a:yes ");
  EXPECT_EQ(outcomes(checked(files, {.under = {{"g.rng"}}}, "g.rng")), "a:enforced ");
}

TEST(Rules, BadInputHasItsPlace) {
  for (const auto& [content, words] : Files{{"<include href='r.sch#i' id='i'/>", "leads back to itself"},
                                            {"<include href='gone.sch'/>", "cannot read gone.sch"},
                                            {"<pattern is-a='x'/>", "no abstract pattern x"},
                                            {"<pattern><rule/></pattern>", "needs the attribute context"},
                                            {"<pattern><rule context='q:a'/></pattern>", "not declared by an <ns>"},
                                            {"<pattern><rule abstract='true' id='r'><extends rule='r'/></rule><rule "
                                             "context='a'><extends rule='r'/></rule></pattern>",
                                             "extends itself"}}) {
    const RulesReport report = checked({{"r.sch", schematron("\n" + content)}});
    ASSERT_EQ(report.diagnostics.size(), 1U) << content;
    EXPECT_NE(report.diagnostics[0].message.find(words), std::string::npos) << report.diagnostics[0].message;
    EXPECT_EQ(report.diagnostics[0].line, 2U);
  }
}

TEST(Rules, AnEarlierRuleThatCannotBeReadLeavesTheLaterOnesOpen) {
  const RulesReport report = checked(
      {{"r.sch",
        schematron("<pattern><rule context='a['/><rule context='b'><assert id='a' test='c'/></rule></pattern>")}});
  EXPECT_EQ(report.assertions.at(0).fires, "unknown");
}

TEST(Rules, TheCommandWritesExamplesAndAcceptsFindings) {
  cli::FakeHost host;
  host.files = {{"known", "dead  on purpose\n"},
                {"r.sch", schematron(R"(<pattern><rule context="a"><assert id="../up" test="b"/></rule>
    <rule context="a"><assert id="dead" test="c"/></rule></pattern>)")}};
  EXPECT_EQ(host.call({"rules", "r.sch", "--examples", "out"}), 1);
  EXPECT_TRUE(host.wrote("dead can never fire")) << host.out;
  EXPECT_EQ(host.files["out/___up.xml"], "<a/>");
  EXPECT_EQ(host.call({"rules", "r.sch", "--accept", "known"}), 0);
  EXPECT_EQ(host.call({"rules", "r.sch", "--format", "github"}), 1);
  EXPECT_TRUE(host.wrote("::error file=r.sch,line=2")) << host.out;
  EXPECT_EQ(host.call({"rules", "missing.sch"}), 2);
}

}  // namespace
}  // namespace mutlin
