#include <gtest/gtest.h>

#include <algorithm>

#include "read/xml/reader.hpp"
#include "witness/forests.hpp"
#include "witness/shape.hpp"
#include "witness/write.hpp"

namespace mutlin::witness {
namespace {

using testing::Notation;

std::string forest_json(const Witness& witness) {
  const std::string json = to_json(witness, false);
  const std::size_t from = json.find("\"forest\":") + 9;
  return json.substr(from, json.size() - 1 - from);
}

Witness compressed(Witness witness) {
  Budget budget;
  compress(witness, budget);
  return witness;
}

Witness chain(std::size_t depth) {
  Witness witness = Notation::read("a b");
  std::mt19937 random(1);
  ListId list = kEmptyList;
  while (depth-- > 0) list = witness.forest.add({Item::node(random() % 2, list)});
  witness.forest.set_top(list);
  return witness;
}

TEST(Json, Items) {
  EXPECT_EQ(to_json(Notation::read("a![b*3]", false)),
            R"({"nodes":"4","minimal":false,"forest":[{"labels":["a"],"focus":true,"children":[)"
            R"({"repeat":"3","items":[{"labels":["b"]}]}]}]})");
  EXPECT_EQ(
      to_json(Notation::read("a+m?[@k=1! '\"\n' #c]")),
      R"({"nodes":"1","minimal":false,"forest":[{"labels":["a","m"],"context":true,"focus_attribute":"k",)"
      R"("attributes":{"k":"1"},"children":[{"text":"\"\n"},{"comment":"c"}]}],"xml":"<a k=\"1\">\"\n<!--c--></a>"})");
  EXPECT_EQ(forest_json(Notation::read("{a[_]}^9<b>")),
            R"([{"nest":"9","around":[{"labels":["a"],"children":[{"hole":true}]}],"items":[{"labels":["b"]}]}])");
}

TEST(Json, AttributesJoinTheirElementAcrossANest) {
  EXPECT_EQ(forest_json(Notation::read("r[{@k=1 a[_]}^9<@k=2>]")),
            forest_json(Notation::read("r[@k=1 {a[@k=1 _]}^8<a[@k=2]>]")));
}

TEST(Json, SharedListsAreWrittenOnce) {
  Witness witness = Notation::read("a b");
  ListId list = kEmptyList;
  for (int depth = 0; depth < 100; ++depth) list = witness.forest.add({Item::node(0, list), Item::node(1, list)});
  witness.forest.set_top(list);
  const std::string json = to_json(witness);
  EXPECT_LT(json.size(), 100'000);
  EXPECT_NE(json.find(R"("use":"d1")"), std::string::npos);
  EXPECT_NE(json.find(R"("no_xml":"it has 2,535,301,200,456,458,802,993,406,410,750 elements)"), std::string::npos);
}

std::size_t json_depth(const std::string& json) {
  std::size_t depth = 0;
  std::size_t deepest = 0;
  for (const char c : json)
    deepest = std::max(deepest, c == '[' || c == '{' ? ++depth : c == ']' || c == '}' ? --depth : 0);
  return deepest;
}

TEST(Writers, TakeVeryDeepTrees) {
  const Witness witness = chain(20'000);
  EXPECT_LT(json_depth(to_json(witness)), 120);
  EXPECT_EQ(to_xml(witness).size(), 7 * 20'000 - 3);
  EXPECT_TRUE(to_text(witness).ends_with("… (20,000 nodes in all)\n"));
  EXPECT_EQ(to_xml(compressed(witness)), to_xml(witness));
}

TEST(Json, AVeryDeepHoleStaysShallow) {
  Witness witness = Notation::read("a[@k=1]");
  ListId list = witness.forest.add({Item::hole()});
  for (int depth = 0; depth < 5'000; ++depth) list = witness.forest.add({Item::node(1), Item::node(0, list)});
  witness.forest.set_top(witness.forest.add({Item::node(0, witness.forest.add({Item::nest(3, list, kEmptyList)}))}));
  EXPECT_LT(json_depth(to_json(witness, false)), 250);
  Witness cut = witness;
  cut.forest = tidied(witness, 48);
  EXPECT_EQ(to_xml(cut), to_xml(witness));
}

TEST(Text, ShowsEachRepeatedPartOnce) {
  EXPECT_EQ(to_text(Notation::read("r?[@k=1 a[b]*999999 (a 'x\x1b')*2 {n[_ c]}^1000<d+m!>]")), R"(r  ← context
  @k="1"
  a × 999,999
    b
  × 2, in a row:
    a
    "x\u001b"
  × 1,000, each inside the last:
    n
      (the next copy), and in the innermost:
        d {m}  ← focus
      c
)");
  EXPECT_EQ(to_text(Notation::read("")), "(the empty forest)\n");
}

TEST(Xml, ValuesSurviveAParser) {
  const std::string value = " <a>&amp; \"q\" 'p' ]]> \t\r\n é ";
  Witness witness = Notation::read("a[@k=v 'v']");
  witness.labels[1].value = witness.labels[2].value = value;
  Budget budget;
  const xml::Document document = xml::read(to_xml(witness), "", budget);
  EXPECT_EQ(document.attribute(document.root, "k"), value);
  EXPECT_EQ(document.string_value(document.root), value);
}

TEST(Xml, Namespaces) {
  Witness witness = Notation::read("r[@k=1 @lang=en a b[c]]");
  const std::vector<std::string> uris{"urn:d", "urn:d", std::string(kXmlNamespace), "urn:p", "", "urn:d"};
  for (std::size_t letter = 0; letter < uris.size(); ++letter) witness.labels[letter].name.uri = uris[letter];
  witness.prefixes = {{"urn:d", ""}, {"urn:p", "p"}, {"urn:unused", "ns1"}};
  EXPECT_EQ(to_xml(witness), R"(<r xmlns="urn:d" xmlns:ns2="urn:d" xmlns:p="urn:p" ns2:k="1" xml:lang="en">)"
                             R"(<p:a/><b xmlns=""><c xmlns="urn:d"/></b></r>)");
}

TEST(Xml, Refusals) {
  EXPECT_EQ(xml_refusal(Notation::read("#c r[a*999999]")), std::nullopt);
  EXPECT_EQ(xml_refusal(Notation::read("r[a*1000000]")),
            "it has 1,000,001 elements, and at most 1,000,000 are written");
  for (const char* tree : {"", "a a", "a*2", "'x' a", "1a", "a&b", "a[#x--y]", "a['\x01']", "a[#c*99999999]"}) {
    EXPECT_NE(xml_refusal(Notation::read(tree)), std::nullopt) << tree;
  }
  EXPECT_NE(xml_refusal(Notation::read("a", false)), std::nullopt);
}

TEST(Compress, FoldsRowsAndChains) {
  for (const char* tree : {"r[a a]", "r[a*3 b!]", "r[c (a b)*4 a]", "r[(a*9 b)*7]", "{a[_]}^50<b!>",
                           "r[{a[c b[_]]}^20]", "r[g[a*30]*2]"}) {
    const Witness folded = Notation::read(tree);
    EXPECT_EQ(to_text(compressed(testing::expanded(folded))), to_text(folded)) << tree;
  }
  EXPECT_EQ(to_text(compressed(Notation::read("r[a a*7 a a*2]"))), to_text(Notation::read("r[a*11]")));
  EXPECT_EQ(to_text(compressed(Notation::read("r[a[{a[_]}^70<a[a[b]]>]]"))),
            to_text(Notation::read("r[{a[_]}^73<b>]")));
}

TEST(Compress, KeepsTheTree) {
  for (unsigned seed = 0; seed < 200; ++seed) {
    std::mt19937 random(seed);
    const std::string tree = testing::RandomTrees(random, {true, seed % 2 == 0, 8, 3}).tree();
    const Witness witness = Notation::read(tree);
    if (witness.elements() > 2000) continue;
    const Witness plain = testing::expanded(witness);
    const std::string expected = to_xml(plain);
    ASSERT_EQ(to_xml(witness), expected) << tree;
    ASSERT_EQ(to_xml(compressed(witness)), expected) << tree;
    ASSERT_EQ(to_xml(compressed(plain)), expected) << tree;
  }
}

}  // namespace
}  // namespace mutlin::witness
