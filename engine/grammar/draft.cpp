#include "grammar/draft.hpp"

#include <set>

#include "base/errors.hpp"
#include "validate/validate.hpp"
#include "witness/shape.hpp"

namespace mutlin::grammar {

using regular::Node;
using regular::Term;

Draft::Draft(const Grammar& grammar, std::function<bool(const QName&)> may_add)
    : grammar_(grammar),
      terms_(grammar.store().terms()),
      may_add_(may_add ? std::move(may_add) : [](const QName&) { return true; }),
      speller_(terms_, [&grammar](regular::Symbol symbol) { return grammar.price(symbol); }) {}

Item Draft::node(witness::Label label, Origin origin, ListId children) {
  terms_.budget().tick(4);
  labels_.push_back(std::move(label));
  origins_.push_back(std::move(origin));
  return Item::node(static_cast<Letter>(labels_.size() - 1), children);
}

Item Draft::element(FormId form, QName name, ListId content) {
  return node({.name = std::move(name)}, {form}, content);
}

Item Draft::attribute(AttributeId id, QName name, values::Demand demand, std::string value) {
  return node({.kind = NodeKind::Attribute, .name = std::move(name), .value = std::move(value)},
              {kDocument, id, std::move(demand)});
}

Item Draft::attribute(AttributeId id, QName name) {
  const values::SimpleType& type = grammar_.store().attribute(id).type;
  return attribute(id, std::move(name), {{type}}, sample(type));
}

std::vector<Item> Draft::text(values::Demand demand, std::string value) {
  if (value.empty()) return {};
  return {node({.kind = NodeKind::Text, .value = std::move(value)}, {kDocument, 0, std::move(demand)})};
}

std::string Draft::sample(const values::SimpleType& type) const {
  values::Found found = grammar_.store().finder().sample(type);
  if (found.kind == values::Found::Kind::None) throw EmptyType{};
  if (found.kind == values::Found::Kind::Undecided) throw Undecided{std::move(found.text)};
  return std::move(found.text);
}

std::optional<QName> Draft::name_to_add(AttributeId id) const {
  for (QName& name : telling_names(grammar_.store().attribute(id).names, {}, "extra")) {
    if (may_add_(name)) return std::move(name);
  }
  return std::nullopt;
}

// The members of an interleave share no attribute, so each is given its own part of what is present.
Draft::Choice Draft::choose_attributes(Term term, const std::vector<AttributeId>& present) {
  const Node& node = terms_[term];
  terms_.budget().tick(1 + present.size());
  if (present.empty() && node.nullable) return std::vector<AttributeId>{};
  const std::vector<AttributeId>& known = terms_.alphabet(term);
  if (!std::includes(known.begin(), known.end(), present.begin(), present.end())) return std::nullopt;
  if (node.kind == Node::Kind::Repeat) {
    return present.empty() || node.bounds.most ? choose_attributes(node.operands[0], present) : Choice(std::in_place);
  }
  if (node.kind == Node::Kind::Interleave) {
    std::vector<AttributeId> all;
    for (const Term member : node.operands) {
      std::vector<AttributeId> own;
      const std::vector<AttributeId>& its = terms_.alphabet(member);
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
    for (const AttributeId id : *other) price += *grammar_.attribute_price(id);
    if (best && lowest <= price) continue;
    best = std::move(other);
    lowest = price;
  }
  return best;
}

std::vector<Item> Draft::missing_attributes(Term term, const std::vector<AttributeId>& present) {
  std::vector<Item> items;
  // If nothing fits, the validator says what is wrong.
  for (const AttributeId id : choose_attributes(term, present).value_or(std::vector<AttributeId>{})) {
    if (!added_.contains(id)) added_.emplace(id, attribute(id, *name_to_add(id)));
    items.push_back(added_[id]);
  }
  return items;
}

std::vector<Item> Draft::spell(const Forest& words, ListId word, const std::function<Item(regular::Symbol)>& tree_of) {
  std::vector<Item> items;
  for (const Item& item : words[word]) {
    items.push_back(item.kind == Item::Kind::Node
                        ? tree_of(item.letter)
                        : Item::repeat(item.times, forest_.add(spell(words, item.items, tree_of))));
  }
  return items;
}

ListId Draft::join(std::vector<Item> first, const std::vector<Item>& second) {
  first.insert(first.end(), second.begin(), second.end());
  return forest_.add(std::move(first));
}

std::vector<Item> Draft::smallest_content(FormId form) {
  if (const auto& type = grammar_[form].value) return text({{*type}}, sample(*type));
  Forest words;
  const ListId word = speller_.cheapest(grammar_[form].children, words);
  return spell(words, word, [this](regular::Symbol symbol) { return smallest(symbol); });
}

Item Draft::smallest(regular::Symbol symbol) {
  if (symbol == kText && !smallest_.contains(kText)) smallest_.emplace(kText, text({}, "text").front());
  if (!smallest_.contains(symbol)) build_smallest(symbol);
  return smallest_[symbol];
}

// A comparison keeps the parts of all its breaks in one draft, so only those in use are copied.
complete::Draft Draft::document(ListId top) const {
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
  complete::Draft result{{.xml = true}};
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
void Draft::build_smallest(FormId root) {
  std::vector<FormId> needed{root};
  std::set<FormId> seen{root, kText};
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
                   [this](FormId a, FormId b) { return *grammar_[a].price < *grammar_[b].price; });
  for (const FormId form : needed) {
    std::vector<Item> attributes = missing_attributes(grammar_[form].attributes);
    const ListId content = join(std::move(attributes), smallest_content(form));
    smallest_.emplace(form, element(form, sample_name(grammar_.names(form)), content));
  }
}

}  // namespace mutlin::grammar
