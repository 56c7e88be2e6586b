#include "ask/realise/label.hpp"

#include <algorithm>
#include <map>

#include "base/errors.hpp"
#include "witness/shape.hpp"

namespace mutlin::realise {
namespace {

using witness::Label;

// Rebuilds the lists bottom-up, knowing the text of each, unless it is long or has a hole.
class Realiser {
 public:
  Realiser(witness::Witness& witness, const alphabet::Alphabet& alphabet, bool pad, Budget& budget)
      : witness_(witness), alphabet_(alphabet), pad_(pad), budget_(budget) {}

  void run() {
    const Forest source = tidied(witness_);
    for (ListId list = 0; list < source.list_count(); ++list) rebuild(with_attributes_apart(source, list));
    forest_.set_top(lists_[source.top()]);
    witness_.forest = std::move(forest_);
    for (Label& label : witness_.labels) {
      if (label.kind == NodeKind::Element) label.value.clear();
    }
  }

 private:
  using Text = std::optional<std::string>;
  static constexpr std::size_t kLongestText = 4096;
  static constexpr std::int64_t kMostAttributes = 100000;

  Letter add(Label label) {
    witness_.labels.push_back(std::move(label));
    return static_cast<Letter>(witness_.labels.size() - 1);
  }

  bool starts_with_attribute(const Forest& source, ListId list) const {
    while (!source[list].empty() && source[list].front().kind == Item::Kind::Repeat) list = source[list].front().items;
    return !source[list].empty() && source[list].front().kind == Item::Kind::Node &&
           witness_.labels[source[list].front().letter].kind == NodeKind::Attribute;
  }

  // Attributes differ in name, so none can be repeated.
  std::vector<Item> with_attributes_apart(const Forest& source, ListId list) const {
    std::vector<Item> items;
    for (const Item& item : source[list]) {
      if (item.kind != Item::Kind::Repeat || !starts_with_attribute(source, item.items)) {
        items.push_back(item);
        continue;
      }
      const std::vector<Item> once = with_attributes_apart(source, item.items);
      if (item.times * static_cast<std::int64_t>(once.size()) > kMostAttributes) {
        throw Undecided{"a witness needs more than " + std::to_string(kMostAttributes) + " attributes on one element"};
      }
      for (Integer copy; copy < item.times; copy += 1) items.insert(items.end(), once.begin(), once.end());
    }
    return items;
  }

  void rebuild(std::vector<Item> items) {
    Text text = "";
    std::map<QName, unsigned> attributes;
    for (Item& item : items) {
      budget_.tick();
      Text inner = texts_[item.items];
      if (item.kind != Item::Kind::Node && (item.kind != Item::Kind::Repeat || inner != "")) inner.reset();
      item.items = lists_[item.items];
      item.around = lists_[item.around];
      if (item.kind == Item::Kind::Node) inner = rebuild_node(item, inner, attributes);
      text = text && inner && text->size() < kLongestText ? Text(*text + *inner) : std::nullopt;
    }
    texts_.push_back(std::move(text));
    lists_.push_back(forest_.add(std::move(items)));
  }

  Text rebuild_node(Item& item, const Text& inner, std::map<QName, unsigned>& attributes) {
    Label label = witness_.labels[item.letter];
    if (label.kind == NodeKind::Attribute && ++attributes[label.name] > 1) {
      label.name = alphabet_.another_name(label.kind, label.name, attributes[label.name]);
      item.letter = add(label);
    }
    if (label.kind != NodeKind::Element) return label.kind == NodeKind::Text ? label.value : "";
    if (!inner || alphabet_.is(NodeKind::Text) != circuit::kFalse || alike(*inner, label.value)) return inner;
    if (const std::size_t place = label.value.find(*inner); place != std::string::npos) {
      surround(item, label.value.substr(0, place), label.value.substr(place + inner->size()));
      return label.value;
    }
    if (label.value.empty() && !pad_) return inner;
    for (const std::string& extra : {label.value, std::string("0"), std::string("x"), std::string(" ")}) {
      if (!alike(*inner + extra, label.value)) continue;
      surround(item, "", extra);
      return *inner + extra;
    }
    return inner;
  }

  bool alike(const std::string& a, const std::string& b) const {
    const std::vector<strings::Test>& tests = alphabet_.vocabulary().tests;
    return std::all_of(tests.begin(), tests.end(),
                       [&](const auto& test) { return test.passed_by(a) == test.passed_by(b); });
  }

  void surround(Item& element, const std::string& before, const std::string& after) {
    std::vector<Item> children = forest_[element.items];
    const auto content = std::find_if(children.begin(), children.end(), [this](const Item& child) {
      return child.kind != Item::Kind::Node || witness_.labels[child.letter].kind != NodeKind::Attribute;
    });
    if (!before.empty()) children.insert(content, text_node(before));
    if (!after.empty()) children.push_back(text_node(after));
    element.items = forest_.add(std::move(children));
  }

  Item text_node(const std::string& value) {
    const auto [known, added] = text_letters_.emplace(value, 0);
    if (added) known->second = add({.kind = NodeKind::Text, .value = value});
    return Item::node(known->second);
  }

  witness::Witness& witness_;
  const alphabet::Alphabet& alphabet_;
  bool pad_;
  Budget& budget_;
  Forest forest_;
  std::vector<ListId> lists_;
  std::vector<Text> texts_;
  std::map<std::string, Letter> text_letters_;
};

}  // namespace

witness::Witness labelled(const syntax::Question& question, const question::Encoding& encoding,
                          const circuit::Model& model) {
  witness::Witness result{.forest = model.forest, .xml = question.xml, .minimal = model.minimal};
  for (const auto& [prefix, uri] : question.namespaces) {
    if (!encoding.alphabet.vocabulary().prefixes.contains(prefix)) result.prefixes.emplace(uri, prefix);
  }
  for (const circuit::Valuation& valuation : model.letters) {
    Label label = encoding.alphabet.label(valuation);
    label.focus = circuit::holds(valuation, encoding.focus);
    label.context = circuit::holds(valuation, encoding.context);
    const std::optional<std::string> prefix = encoding.alphabet.prefix(valuation);
    if (prefix && !label.name.uri.empty()) result.prefixes[label.name.uri] = *prefix;
    result.labels.push_back(std::move(label));
  }
  result.focus_on_document = question.operands.front().kind == syntax::Operand::Kind::XPath &&
                             result.forest.count([&](Letter letter) { return result.labels[letter].focus; }).is_zero();
  return result;
}

void realise(witness::Witness& witness, const alphabet::Alphabet& alphabet, bool pad, Budget& budget) {
  const alphabet::Vocabulary& vocabulary = alphabet.vocabulary();
  if (vocabulary.tests.empty() && !vocabulary.kinds.contains(NodeKind::Attribute)) return;
  Realiser(witness, alphabet, pad, budget).run();
}

}  // namespace mutlin::realise
