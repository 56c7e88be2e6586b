#include <random>
#include <set>

#include "read/schema/folder.hpp"
#include "witness/write.hpp"

namespace mutlin::schema {
namespace {

const Integer kBillion = 1'000'000'000;

struct Drawing {
  Item node(const std::string& name, std::vector<Item> children = {}) {
    witness.labels.push_back({NodeKind::Element, {"", name}});
    return Item::node(static_cast<Letter>(witness.labels.size() - 1), witness.forest.add(std::move(children)));
  }
  Item attribute(const QName& name, const std::string& value) {
    witness.labels.push_back({NodeKind::Attribute, name, {}, value});
    return Item::node(static_cast<Letter>(witness.labels.size() - 1));
  }
  Item repeat(const Integer& times, std::vector<Item> items) {
    return Item::repeat(times, witness.forest.add(std::move(items)));
  }
  Item nest(const Integer& times, const Item& around, std::vector<Item> items) {
    return Item::nest(times, witness.forest.add({around}), witness.forest.add(std::move(items)));
  }
  bool valid(const Schema& schema, const Item& root) {
    witness.xml = true;
    witness.forest.set_top(witness.forest.add({root}));
    Budget budget;
    return !validate::find_failure(schema, witness, budget);
  }

  witness::Witness witness;
};

std::string bounds(const std::string& least, const std::string& most) {
  return " minOccurs='" + least + "' maxOccurs='" + most + "'";
}

TEST(Compressed, MeetsLargeBoundsExactly) {
  const Schema schema =
      xsd_type("<xs:sequence><xs:element name='a'" + bounds("1000000000", "3000000000") + "/></xs:sequence>").read();
  Drawing d;
  const auto with = [&](const Integer& copies) {
    return d.valid(schema, d.node("r", {d.repeat(copies, {d.node("a")})}));
  };
  EXPECT_FALSE(with(kBillion - 1));
  EXPECT_TRUE(with(kBillion));
  EXPECT_TRUE(with(kBillion * 3));
  EXPECT_FALSE(with(kBillion * 3 + 1));
}

TEST(Compressed, FollowsCountsInsideCounts) {
  const std::string exactly = bounds("1000000000", "1000000000");
  const Schema schema = xsd_type("<xs:sequence" + exactly + "><xs:element name='a'" + exactly +
                                 "/><xs:element name='b' minOccurs='0'/></xs:sequence>")
                            .read();
  Drawing d;
  const Item a = d.node("a");
  EXPECT_TRUE(d.valid(schema, d.node("r", {d.repeat(kBillion * kBillion, {a})})));
  EXPECT_FALSE(d.valid(schema, d.node("r", {d.repeat(kBillion * kBillion + 1, {a})})));
  EXPECT_TRUE(d.valid(schema, d.node("r", {d.repeat(kBillion, {d.repeat(kBillion, {a}), d.node("b")})})));
  EXPECT_FALSE(d.valid(schema, d.node("r", {d.repeat(kBillion - 1, {d.repeat(kBillion, {a}), d.node("b")})})));
}

TEST(Compressed, KeepsTheParityOfRepeatsAndNests) {
  const Schema schema =
      Folder{
          {"s.rnc", "start = odd odd = element a { even? | (b, b)+ } even = element a { odd } b = element b { empty }"}}
          .read();
  Drawing d;
  EXPECT_TRUE(d.valid(schema, d.node("a", {d.repeat(kBillion, {d.node("b")})})));
  EXPECT_FALSE(d.valid(schema, d.node("a", {d.repeat(kBillion + 1, {d.node("b")})})));
  EXPECT_TRUE(d.valid(schema, d.nest(kBillion + 1, d.node("a", {Item::hole()}), {})));
  EXPECT_FALSE(d.valid(schema, d.nest(kBillion, d.node("a", {Item::hole()}), {})));
  EXPECT_FALSE(d.valid(schema, d.repeat(2, {d.node("a")})));
}

TEST(Compressed, SeesThatCopiesShareTheirIds) {
  const Schema schema = Folder{{"s.dtd", "<!ELEMENT r (r*)><!ATTLIST r id ID #IMPLIED to IDREF #IMPLIED>"}}.read();
  Drawing d;
  const Item id = d.attribute({"", "id"}, "x");
  const Item to = d.attribute({"", "to"}, "x");
  EXPECT_TRUE(d.valid(schema, d.nest(kBillion, d.node("r", {to, Item::hole()}), {d.node("r", {id})})));
  EXPECT_FALSE(d.valid(schema, d.nest(kBillion, d.node("r", {id, Item::hole()}), {})));
  EXPECT_FALSE(d.valid(schema, d.node("r", {d.repeat(2, {d.node("r", {id})})})));
  EXPECT_FALSE(d.valid(schema, d.node("r", {d.repeat(kBillion, {d.node("r", {d.node("r", {id})})})})));
  Item doubled = d.node("r", {to});
  for (int level = 0; level < 100; ++level) doubled = d.node("r", {doubled, doubled});
  EXPECT_TRUE(d.valid(schema, d.node("r", {id, doubled})));
  EXPECT_FALSE(d.valid(schema, doubled));
}

TEST(Compressed, DeclaresPrefixesWhereTheDtdAllows) {
  const Schema schema = Folder{{"s.dtd",
                                "<!ELEMENT r (a*)><!ELEMENT a (a?)><!ATTLIST r p:x CDATA #IMPLIED>"
                                "<!ATTLIST a p:x CDATA #IMPLIED xmlns:p CDATA #FIXED 'urn:p'>"}}
                            .read();
  Drawing d;
  const Item x = d.attribute({"urn:p", "x"}, "");
  EXPECT_FALSE(d.valid(schema, d.node("r", {x})));
  EXPECT_TRUE(d.valid(schema, d.node("r", {d.node("a", {d.node("a", {x})}), d.node("a", {x})})));
  validate::adopt_prefixes(schema, d.witness);
  EXPECT_EQ(witness::to_xml(d.witness), R"(<r><a xmlns:p="urn:p"><a p:x=""/></a><a xmlns:p="urn:p" p:x=""/></r>)");
}

/// A random content model, with its meaning as sets of positions in a word.
struct Model {
  char kind = 'a';  // a name, ',' or '|'
  unsigned least = 1;
  std::optional<unsigned> most = 1;
  std::vector<Model> parts;

  static Model random(std::mt19937& random, int depth) {
    Model model{depth == 0 ? "ab"[random() % 2] : ",|"[random() % 2]};
    if (random() % 4 != 0) {
      model.least = random() % 2 == 0 ? random() % 2 : random() % 9;
      model.most = random() % 5 == 0 ? std::nullopt : std::optional<unsigned>(model.least + 1 + random() % 25);
    }
    for (unsigned i = depth == 0 ? 0 : 1 + random() % 2; i > 0; --i) {
      model.parts.push_back(Model::random(random, static_cast<int>(random() % depth)));
    }
    return model;
  }

  std::string written() const {
    const std::string occurs = bounds(std::to_string(least), most ? std::to_string(*most) : "unbounded");
    if (parts.empty()) return std::string("<xs:element ref='") + kind + "'" + occurs + "/>";
    const std::string tag = kind == ',' ? "xs:sequence" : "xs:choice";
    std::string text = '<' + tag + occurs + '>';
    for (const Model& part : parts) text += part.written();
    return text + "</" + tag + '>';
  }

  using Positions = std::set<std::size_t>;
  Positions once(const std::string& word, Positions from) const {
    Positions to;
    for (const std::size_t at : from) {
      if (word[at] == kind) to.insert(at + 1);
    }
    for (const Model& part : parts) {
      if (kind == '|') to.merge(part.ends(word, from));
      if (kind == ',') to = from = part.ends(word, from);
    }
    return to;
  }

  Positions ends(const std::string& word, Positions from) const {
    for (unsigned round = 0; round < least; ++round) from = once(word, from);
    Positions all = from;
    for (unsigned round = least; !from.empty() && round != most; ++round) {
      from = once(word, from);
      std::erase_if(from, [&](std::size_t at) { return !all.insert(at).second; });
    }
    return all;
  }
};

std::vector<Item> random_items(Drawing& d, std::mt19937& random, int depth, std::string& word) {
  std::vector<Item> items;
  for (unsigned i = 1 + random() % 2; i > 0; --i) {
    std::string part;
    if (depth == 0 || random() % 4 == 0) {
      word += part = "ab"[random() % 3 / 2];
      items.push_back(d.node(part));
      continue;
    }
    const unsigned times = 1 + random() % (depth == 1 ? 20 : 8);
    items.push_back(d.repeat(times, random_items(d, random, depth - 1, part)));
    for (unsigned copy = 0; copy < times; ++copy) word += part;
  }
  return items;
}

TEST(Compressed, AgreesWithTheExpandedWord) {
  std::mt19937 random(6);
  int valid = 0;
  for (int round = 0; round < 150; ++round) {
    const Model model = Model::random(random, 2);
    const Schema schema = xsd_type(model.written(), "<xs:element name='a'/><xs:element name='b'/>").read();
    for (int attempt = 0; attempt < 10; ++attempt) {
      Drawing d;
      std::string word;
      const Item root = d.node("r", random_items(d, random, 1 + attempt % 2, word));
      const bool expected = model.ends(word, {0}).contains(word.size());
      ASSERT_EQ(d.valid(schema, root), expected) << model.written() << '\n' << witness::to_text(d.witness);
      valid += expected ? 1 : 0;
    }
  }
  EXPECT_GT(valid, 150);
  EXPECT_LT(valid, 1350);
}

}  // namespace
}  // namespace mutlin::schema
