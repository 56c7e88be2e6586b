#include "ask/realise/drafter.hpp"

#include <set>

#include "base/errors.hpp"
#include "verify/validate/validate.hpp"
#include "witness/shape.hpp"

namespace mutlin::realise {

using content::Node;
using content::Term;

Drafter::Drafter(const schema::Grammar& grammar, std::function<bool(const QName&)> may_add)
    : grammar_(grammar),
      terms_(grammar.store().terms()),
      may_add_(may_add ? std::move(may_add) : [](const QName&) { return true; }),
      speller_(terms_, [&grammar](content::Symbol symbol) { return grammar.price(symbol); }) {}

Item Drafter::node(witness::Label label, Origin origin, ListId children) {
  terms_.budget().tick(4);
  labels_.push_back(std::move(label));
  origins_.push_back(std::move(origin));
  return Item::node(static_cast<Letter>(labels_.size() - 1), children);
}

Item Drafter::element(schema::FormId form, QName name, ListId content) {
  return node({.name = std::move(name)}, {form}, content);
}

Item Drafter::attribute(schema::AttributeId id, QName name, strings::Demand demand, std::string value) {
  return node({.kind = NodeKind::Attribute, .name = std::move(name), .value = std::move(value)},
              {schema::kDocument, id, std::move(demand)});
}

Item Drafter::attribute(schema::AttributeId id, QName name) {
  const strings::SimpleType& type = grammar_.store().attribute(id).type;
  return attribute(id, std::move(name), {{type}}, sample(type));
}

std::vector<Item> Drafter::text(strings::Demand demand, std::string value) {
  if (value.empty()) return {};
  return {node({.kind = NodeKind::Text, .value = std::move(value)}, {schema::kDocument, 0, std::move(demand)})};
}

std::string Drafter::sample(const strings::SimpleType& type) const {
  strings::Found found = grammar_.store().finder().sample(type);
  if (found.kind == strings::Found::Kind::None) throw schema::EmptyType{};
  if (found.kind == strings::Found::Kind::Undecided) throw Undecided{std::move(found.text)};
  return std::move(found.text);
}

std::optional<QName> Drafter::name_to_add(schema::AttributeId id) const {
  for (QName& name : schema::telling_names(grammar_.store().attribute(id).names, {}, "extra")) {
    if (may_add_(name)) return std::move(name);
  }
  return std::nullopt;
}

// The members of an interleave share no attribute, so each is given its own part of what is present.
Drafter::Choice Drafter::choose_attributes(Term term, const std::vector<schema::AttributeId>& present) {
  const Node& node = terms_[term];
  terms_.budget().tick(1 + present.size());
  if (present.empty() && node.nullable) return std::vector<schema::AttributeId>{};
  const std::vector<schema::AttributeId>& known = terms_.alphabet(term);
  if (!std::includes(known.begin(), known.end(), present.begin(), present.end())) return std::nullopt;
  if (node.kind == Node::Kind::Repeat) {
    return present.empty() || node.bounds.most ? choose_attributes(node.operands[0], present) : Choice(std::in_place);
  }
  if (node.kind == Node::Kind::Interleave) {
    std::vector<schema::AttributeId> all;
    for (const Term member : node.operands) {
      std::vector<schema::AttributeId> own;
      const std::vector<schema::AttributeId>& its = terms_.alphabet(member);
      std::set_intersection(present.begin(), present.end(), its.begin(), its.end(), std::back_inserter(own));
      const Choice chosen = choose_attributes(member, own);
      if (!chosen) return std::nullopt;
      all.insert(all.end(), chosen->begin(), chosen->end());
    }
    return all;
  }
  if (node.kind == Node::Kind::Symbols && !present.empty()) {
    return present.size() == 1 ? Choice(std::in_place) : std::nullopt;
  }
  Choice best;
  Integer lowest;
  for (const std::uint32_t operand : node.operands) {
    Choice other = node.kind == Node::Kind::Choice ? choose_attributes(operand, present)
                   : name_to_add(operand)          ? Choice(std::vector{operand})
                                                   : std::nullopt;
    if (!other) continue;
    Integer price;
    for (const schema::AttributeId id : *other) price += *grammar_.attribute_price(id);
    if (best && lowest <= price) continue;
    best = std::move(other);
    lowest = price;
  }
  return best;
}

std::vector<Item> Drafter::missing_attributes(Term term, const std::vector<schema::AttributeId>& present) {
  std::vector<Item> items;
  // If nothing fits, the validator says what is wrong.
  for (const schema::AttributeId id : choose_attributes(term, present).value_or(std::vector<schema::AttributeId>{})) {
    if (!added_.contains(id)) added_.emplace(id, attribute(id, *name_to_add(id)));
    items.push_back(added_[id]);
  }
  return items;
}

std::vector<Item> Drafter::spell(const Forest& words, ListId word,
                                 const std::function<Item(content::Symbol)>& tree_of) {
  std::vector<Item> items;
  for (const Item& item : words[word]) {
    items.push_back(item.kind == Item::Kind::Node
                        ? tree_of(item.letter)
                        : Item::repeat(item.times, forest_.add(spell(words, item.items, tree_of))));
  }
  return items;
}

ListId Drafter::join(std::vector<Item> first, const std::vector<Item>& second) {
  first.insert(first.end(), second.begin(), second.end());
  return forest_.add(std::move(first));
}

std::vector<Item> Drafter::smallest_content(schema::FormId form) {
  if (const auto& type = grammar_[form].value) return text({{*type}}, sample(*type));
  Forest words;
  const ListId word = speller_.cheapest(grammar_[form].children, words);
  return spell(words, word, [this](content::Symbol symbol) { return smallest(symbol); });
}

Item Drafter::smallest(content::Symbol symbol) {
  if (symbol == schema::kTextSymbol && !smallest_.contains(schema::kTextSymbol))
    smallest_.emplace(schema::kTextSymbol, text({}, "text").front());
  if (!smallest_.contains(symbol)) build_smallest(symbol);
  return smallest_[symbol];
}

// A comparison keeps the parts of all its breaks in one draft, so only those in use are copied.
Draft Drafter::document(ListId top) const {
  std::map<ListId, ListId> lists{{top, kEmptyList}};
  for (std::vector<ListId> pending{top}; !pending.empty();) {
    const std::vector<Item>& items = forest_[pending.back()];
    pending.pop_back();
    for (const Item& item : items) {
      for (const ListId inner : {item.items, item.around}) {
        if (lists.emplace(inner, kEmptyList).second) pending.push_back(inner);
      }
    }
  }
  Draft result{{.xml = true}};
  std::map<Letter, Letter> letters;
  for (auto& [list, copy] : lists) {
    std::vector<Item> items = forest_[list];
    for (Item& item : items) {
      item.items = lists[item.items];
      item.around = lists[item.around];
      if (item.kind != Item::Kind::Node) continue;
      const auto [known, is_new] = letters.try_emplace(item.letter, static_cast<Letter>(letters.size()));
      if (is_new) {
        result.witness.labels.push_back(labels_[item.letter]);
        result.typings.push_back({grammar_[origins_[item.letter].form].element, origins_[item.letter].demand});
      }
      item.letter = known->second;
    }
    copy = result.witness.forest.add(std::move(items));
  }
  result.witness.forest.set_top(lists[top]);
  result.witness.forest = witness::tidied(result.witness);
  validate::adopt_prefixes(grammar_.schema(), result.witness);
  result.may_add = [may_add = may_add_](Letter, const QName& attribute) { return may_add(attribute); };
  return result;
}

// A child is cheaper than its parent, so the order of price needs no recursion.
void Drafter::build_smallest(schema::FormId root) {
  std::vector<schema::FormId> needed{root};
  std::set<schema::FormId> seen{root, schema::kTextSymbol};
  for (std::size_t index = 0; index < needed.size(); ++index) {
    if (grammar_[needed[index]].value) continue;
    Forest words;
    speller_.cheapest(grammar_[needed[index]].children, words);
    for (ListId list = 0; list < words.list_count(); ++list) {
      for (const Item& item : words[list]) {
        const bool is_new = item.kind == Item::Kind::Node && !smallest_.contains(item.letter);
        if (is_new && seen.insert(item.letter).second) needed.push_back(item.letter);
      }
    }
  }
  std::stable_sort(needed.begin(), needed.end(),
                   [this](schema::FormId a, schema::FormId b) { return *grammar_[a].price < *grammar_[b].price; });
  for (const schema::FormId form : needed) {
    std::vector<Item> attributes = missing_attributes(grammar_[form].attributes);
    const ListId content = join(std::move(attributes), smallest_content(form));
    smallest_.emplace(form, element(form, schema::sample_name(grammar_.names(form)), content));
  }
}

}  // namespace mutlin::realise
