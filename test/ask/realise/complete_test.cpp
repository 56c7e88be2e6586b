#include "ask/realise/complete.hpp"

#include <gtest/gtest.h>

#include <random>

#include "read/schema/load.hpp"
#include "read/xml/reader.hpp"
#include "verify/validate/validate.hpp"
#include "witness/write.hpp"

namespace mutlin::realise {
namespace {

// Drafts are written as XML. <repeat n="…"> and <nest n="…"> with its <hole> are loops, and a value that starts with !
// must stay as it is. Each name has one definition.
class Workshop {
 public:
  Workshop(const std::string& file, const std::string& text) {
    Options files;
    files.read_file = [&](const std::string&) { return text; };
    schema_ = schema::load({file, "r"}, files, budget_);
  }

  witness::Witness completed(const std::string& text) {
    const xml::Document document = xml::read(text, "draft.xml", budget_);
    Draft draft;
    draft.witness.xml = true;
    draft.may_add = [&](Letter element, const QName&) { return draft.witness.labels[element].name.local != sealed; };
    draft.witness.forest.set_top(list_below(document, xml::kDocumentNode, draft));
    strings::Finder finder(budget_);
    witness::Witness result = complete(schema_, draft, finder, budget_);
    EXPECT_EQ(result.elements(), draft.witness.elements());
    EXPECT_FALSE(validate::find_failure(schema_, result, budget_)) << text;
    return result;
  }

  // Its values in document order.
  std::string values(const std::string& text) {
    const xml::Document document = xml::read(witness::to_xml(completed(text)), "result.xml", budget_);
    std::string all;
    for (xml::NodeId node = 0; node < document.size(); ++node) {
      if (document.value(node).find_first_not_of(" \n") == std::string_view::npos) continue;
      all.append(all.empty() ? "" : " ").append(document.name(node).local).append("=").append(document.value(node));
    }
    return all;
  }

  std::string refusal(const std::string& text) {
    try {
      completed(text);
      return "";
    } catch (const MissingTarget& missing) {
      std::string names;
      for (const schema::ElementId carrier : missing.carriers) names += " " + schema_.elements[carrier].title;
      return "needs" + names;
    } catch (const Undecided& undecided) {
      return undecided.reason;
    }
  }

  std::string sealed;

 private:
  ListId list_below(const xml::Document& document, xml::NodeId parent, Draft& draft) {
    std::vector<Item> items;
    for (xml::NodeId node = document.first_child(parent); node != xml::kNoNode; node = document.next_sibling(node)) {
      const std::string& name = document.name(node).local;
      if (name == "n") continue;
      const ListId outer_innermost = innermost_;
      const ListId below = list_below(document, node, draft);
      const Integer times = Integer::parse(document.attribute(node, "n").value_or("1"));
      if (name == "repeat") {
        items.push_back(Item::repeat(times, below));
      } else if (name == "nest") {
        items.push_back(Item::nest(times, below, std::exchange(innermost_, outer_innermost)));
      } else if (name == "hole") {
        innermost_ = below;
        items.push_back(Item::hole());
      } else {
        items.push_back(Item::node(letter_for(document, node, draft), below));
      }
    }
    return draft.witness.forest.add(items);
  }

  Letter letter_for(const xml::Document& document, xml::NodeId node, Draft& draft) {
    witness::Label label{document.kind(node), document.name(node), {}, std::string(document.value(node))};
    Draft::Typing& typing = draft.typings.emplace_back();
    if (label.value.starts_with('!'))
      typing.demand.passes.push_back({strings::Test::Kind::Equals, label.value.erase(0, 1)});
    while (label.kind == NodeKind::Element && schema_.elements.at(typing.definition).title != label.name.local)
      ++typing.definition;
    draft.witness.labels.push_back(label);
    return static_cast<Letter>(draft.typings.size() - 1);
  }

  Budget budget_;
  schema::Schema schema_;
  ListId innermost_ = kEmptyList;
};

Workshop with_ids() {
  return {"ids.dtd", R"(
    <!ELEMENT r ANY> <!ELEMENT must ANY> <!ELEMENT may ANY> <!ELEMENT ref ANY>
    <!ATTLIST must id ID #REQUIRED>
    <!ATTLIST may id ID #IMPLIED>
    <!ATTLIST ref to IDREF #IMPLIED all IDREFS #IMPLIED>)"};
}

std::string constraint(const std::string& kind, const std::string& name, const std::string& selector,
                       const std::vector<std::string>& fields, const std::string& refers_to = "") {
  std::string text = "<xs:" + kind + " name='" + name + "'" + (refers_to.empty() ? "" : " refer='" + refers_to + "'") +
                     "><xs:selector xpath='" + selector + "'/>";
  for (const std::string& field : fields) text += "<xs:field xpath='" + field + "'/>";
  return text + "</xs:" + kind + ">";
}

Workshop with_keys(const std::string& at_root, const std::string& at_group = "") {
  return {"keys.xsd", R"(<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">
    <xs:complexType name="node">
      <xs:choice minOccurs="0" maxOccurs="unbounded">
        <xs:element ref="group"/> <xs:element ref="item"/> <xs:element ref="use"/> <xs:element ref="code"/>
      </xs:choice>
      <xs:attribute name="k" type="xs:int"/> <xs:attribute name="b" type="xs:boolean"/>
      <xs:attribute name="c" type="xs:boolean"/> <xs:attribute name="d" type="xs:int" default="1"/>
      <xs:attribute name="picture" type="xs:ENTITY"/>
    </xs:complexType>
    <xs:element name="item" type="node"/> <xs:element name="use" type="node"/> <xs:element name="code" type="xs:int"/>
    <xs:element name="group" type="node">)" +
                          at_group + R"(</xs:element>
    <xs:element name="r" type="node">)" +
                          at_root + "</xs:element></xs:schema>"};
}

TEST(Complete, MakesIdsDiffer) {
  EXPECT_EQ(with_ids().values("<r><repeat n='2'><must id='a'/></repeat><must id='!a'/></r>"), "id=b id=c id=a");
  EXPECT_EQ(with_ids().values("<r><nest n='2'><must id='a'><hole><must id='a'/></hole></must></nest></r>"),
            "id=a id=b id=c");
  EXPECT_EQ(with_ids().completed("<r><nest n='3000'><must id='a'><hole/></must></nest></r>").elements(), 3001);
  EXPECT_EQ(with_ids().refusal("<r><must id='!a'/><must id='!a'/></r>"),
            "the witness needs more different values for its IDs than were found");
}

TEST(Complete, ResolvesReferences) {
  EXPECT_EQ(with_ids().values("<r><ref to='!x'/><must id='a'/><ref to='q'/></r>"), "to=x id=x to=x");
  EXPECT_EQ(with_ids().values("<r><may/><may/><may/><ref all='!x y x'/></r>"), "id=x id=y all=x y x");
  EXPECT_EQ(with_ids().refusal("<r><ref to='a'/></r>"), "needs must may");
  Workshop sealed = with_ids();
  sealed.sealed = "may";
  EXPECT_EQ(sealed.refusal("<r><may/><ref to='a'/></r>"), "needs must may");
}

TEST(Complete, UnfoldsOnlyWhatMustDiffer) {
  const std::string huge = "n='1000000000000'";
  for (const std::string& body : {"<repeat " + huge + "><ref to='q'/><may/></repeat>",
                                  "<nest " + huge + "><ref to='q'><hole><must id='a'/></hole></ref></nest>",
                                  "<nest " + huge + "><may><ref to='q'/><hole/></may></nest>"}) {
    EXPECT_LT(with_ids().completed("<r>" + body + "</r>").forest.list_count(), 30);
  }
  with_keys("", constraint("key", "K", "item", {"@k"}))
      .completed("<r><repeat " + huge + "><group><repeat n='5'><item/></repeat></group></repeat></r>");
  EXPECT_EQ(with_ids().refusal("<r><repeat " + huge + "><must id='a'/></repeat></r>"),
            "the witness needs IDs or keys that differ from copy to copy, in more than 1,000,000 elements");
}

TEST(Complete, KeepsKeysUnique) {
  EXPECT_EQ(with_keys(constraint("key", "K", ".//item", {"@k"})).values("<r><item><item k='!01'/></item></r>"),
            "k=2 k=01");
  EXPECT_EQ(with_keys(constraint("unique", "U", "item", {"@d"})).values("<r><item d='1'/><item/></r>"), "d=2");
  EXPECT_EQ(with_keys(constraint("unique", "U", "item", {"code"}))
                .values("<r><repeat n='3'><item><code>1</code></item></repeat></r>"),
            "=1 =2 =3");
  Workshop pairs = with_keys(constraint("unique", "U", "item", {"@b", "@c"}));
  EXPECT_EQ(pairs.values("<r><repeat n='4'><item b='0' c='0'/></repeat></r>"),
            "b=true c=true b=0 c=true b=true c=0 b=0 c=0");
  EXPECT_EQ(pairs.refusal("<r><repeat n='5'><item b='0' c='0'/></repeat></r>"),
            "the witness needs more different values for U than were found");
}

TEST(Complete, ResolvesKeyrefs) {
  const std::string keyref = constraint("keyref", "R", "use", {"@k"}, "K");
  const std::string key = constraint("unique", "K", "item", {"@k"});
  EXPECT_EQ(with_keys(key + keyref).values("<r><use k='!7'/><item/></r>"), "k=7 k=7");
  EXPECT_EQ(with_keys(keyref, key).values("<r><use k='1'/><group><item k='!7'/></group></r>"), "k=7 k=7");
  EXPECT_EQ(with_keys(key + keyref).refusal("<r><use k='1'/></r>"), "needs item");
  with_keys(key + keyref + constraint("unique", "U", "use", {"@k"}))
      .completed("<r><repeat n='500'><use k='1'/><item/></repeat></r>");
}

TEST(Complete, DeclaresAnEntity) {
  EXPECT_EQ(
      witness::to_xml(with_keys("").completed("<r picture='a'/>")),
      R"(<!DOCTYPE r [<!NOTATION any-data SYSTEM "data"><!ENTITY a SYSTEM "data" NDATA any-data>]><r picture="a"/>)");
}

std::string random_content(std::mt19937& dice, int depth, const std::vector<std::string>& tags) {
  std::string text;
  for (unsigned count = depth == 0 ? 0 : dice() % 3; count > 0; --count) {
    const std::string& tag = tags[dice() % tags.size()];
    const std::string close = "</" + tag.substr(0, tag.find(' ')) + ">";
    const std::string inner = random_content(dice, depth - 1, tags);
    const unsigned shape = dice() % 4;
    if (shape == 0) text += "<repeat n='3'><" + tag + ">" + inner + close + "</repeat>";
    if (shape == 1) text += "<nest n='2'><" + tag + "><hole>" + inner + "</hole>" + close + "</nest>";
    if (shape > 1) text += "<" + tag + ">" + inner + close;
  }
  return text;
}

TEST(Complete, CompletesRandomDrafts) {
  std::mt19937 dice(5);
  Workshop ids = with_ids();
  Workshop keys =
      with_keys(constraint("key", "K", ".//item", {"@k"}) + constraint("keyref", "R", ".//use", {"@k"}, "K"),
                constraint("unique", "U", "item|*/item", {"@d", "@b"}));
  for (int round = 0; round < 60; ++round) {
    const std::string first = random_content(dice, 4, {"must id='a'", "may", "ref to='z'", "ref all='!y'"});
    ASSERT_EQ(ids.refusal("<r>" + first + "<may/></r>"), "") << first;
    const std::string second = random_content(dice, 4, {"group", "item", "item d='2' b='0'", "use k='9'"});
    ASSERT_EQ(keys.refusal("<r>" + second + "<item/></r>"), "") << second;
  }
}

}  // namespace
}  // namespace mutlin::realise
