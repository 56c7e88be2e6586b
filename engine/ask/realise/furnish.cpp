#include "ask/realise/furnish.hpp"

namespace mutlin::realise {
namespace {

strings::Demand not_empty(strings::Demand demand) {
  demand.fails.push_back({strings::Test::Kind::Equals, ""});
  return demand;
}

}  // namespace

bool Furnisher::is_mixed(content::Symbol sort) const {
  if (sort == types::Automaton::kFiller) return false;
  const schema::Source source = projection_.sort(sort).source;
  return source.first == NodeKind::Element && grammar_[source.second].mixed;
}

Integer Furnisher::trouble(content::Symbol sort) const {
  const auto [kind, id] = projection_.sort(sort).source;
  if (kind == NodeKind::Element) return *grammar_.price(id);
  return kind == NodeKind::Attribute ? *grammar_.attribute_price(id) : 0;
}

Integer Furnisher::count(const std::vector<content::Symbol>& sorts) const {
  std::set<Letter> letters;
  for (const auto& [letter, sort] : sorts_) {
    if (std::binary_search(sorts.begin(), sorts.end(), sort)) letters.insert(letter);
  }
  return letters.empty() ? 0 : draft_.forest().count([&](Letter letter) { return letters.contains(letter); });
}

// A value of the model's class if the type has one. If not, the question may well not look at it.
Furnisher::Value Furnisher::value_of(Letter letter, strings::Demand typed) const {
  const alphabet::Alphabet& alphabet = projection_.alphabet();
  const strings::Class& wanted =
      alphabet.value_classes()[circuit::value_of(model_.letters[letter], alphabet.value_word())];
  strings::Demand tested = typed;
  for (std::size_t test = 0; test < wanted.passes.size(); ++test) {
    (wanted.passes[test] ? tested.passes : tested.fails).push_back(alphabet.vocabulary().tests[test]);
  }
  for (strings::Demand* demand : {&tested, &typed}) {
    strings::Found found = grammar_.store().finder().find(*demand);
    if (found.kind == strings::Found::Kind::Sample) return {std::move(*demand), std::move(found.text)};
  }
  return {typed, draft_.sample(typed.in[0])};
}

Item Furnisher::leaf(Letter letter, content::Symbol sort, bool in_mixed) {
  witness::Label label = labelled_.labels[letter];
  Drafter::Origin origin;
  if (label.kind == NodeKind::Attribute) {
    origin.attribute = projection_.sort(sort).source.second;
    origin.demand = {{grammar_.store().attribute(origin.attribute).type}};
    label.name = projection_.sort(sort).name;
  } else if (label.kind == NodeKind::Text) {
    origin.demand =
        not_empty({{in_mixed || sort != types::Automaton::kFiller ? strings::SimpleType() : schema::white_space()}});
  } else {
    return draft_.node(std::move(label), {});
  }
  Value value = value_of(letter, std::move(origin.demand));
  label.value = std::move(value.text);
  origin.demand = std::move(value.demand);
  return draft_.node(std::move(label), std::move(origin));
}

Item Furnisher::node(Letter letter, content::Symbol sort, bool in_mixed, ListId children) {
  const bool is_element = labelled_.labels[letter].kind == NodeKind::Element;
  const auto [known, is_new] = letters_.try_emplace({letter, sort, in_mixed && !is_element});
  if (is_new && is_element) {
    witness::Label label = labelled_.labels[letter];
    label.name = projection_.sort(sort).name;
    label.value.clear();
    known->second = draft_.node(std::move(label), {projection_.sort(sort).source.second}).letter;
  } else if (is_new) {
    known->second = leaf(letter, sort, in_mixed).letter;
  }
  sorts_[known->second] = sort;
  return Item::node(known->second,
                    is_element ? content(letter, projection_.sort(sort).source.second, children) : kEmptyList);
}

ListId Furnisher::content(Letter letter, schema::FormId form, ListId children) {
  if (const auto known = contents_.find({letter, form, children}); known != contents_.end()) return known->second;
  std::vector<Item> attributes;
  std::vector<Item> others;
  std::vector<schema::AttributeId> present;
  std::map<QName, unsigned> uses;
  for (Item item : std::vector(draft_.forest()[children])) {
    if (item.kind != Item::Kind::Node || draft_.label(item.letter).kind != NodeKind::Attribute) {
      others.push_back(item);
      continue;
    }
    witness::Label label = draft_.label(item.letter);
    present.push_back(draft_.origin(item.letter).attribute);
    // The attributes of one wildcard need a name each.
    if (const unsigned use = ++uses[label.name];
        use > 1 && !grammar_.store().attribute(present.back()).names.finite()) {
      label.name.local += '-' + std::to_string(use);
      item = draft_.node(std::move(label), draft_.origin(item.letter));
    }
    attributes.push_back(item);
  }
  content::sort_unique(present);
  for (const Item& item : draft_.missing_attributes(grammar_[form].attributes, present)) attributes.push_back(item);
  const bool sees_text = projection_.alphabet().vocabulary().kinds.contains(NodeKind::Text);
  if (grammar_[form].value || (!sees_text && !labelled_.labels[letter].value.empty() && !has_text(children))) {
    give_value(letter, form, others);
  }
  return contents_[{letter, form, children}] = draft_.join(std::move(attributes), others);
}

void Furnisher::give_value(Letter letter, schema::FormId form, std::vector<Item>& children) {
  const auto is_text = [this](const Item& item) {
    return item.kind == Item::Kind::Node && draft_.label(item.letter).kind == NodeKind::Text;
  };
  const strings::SimpleType type =
      grammar_[form].mixed ? strings::SimpleType() : grammar_[form].value.value_or(schema::white_space());
  if (!projection_.alphabet().vocabulary().kinds.contains(NodeKind::Text)) {
    if (grammar_.element(form).filler != schema::Element::Filler::Any && !grammar_[form].value) return;
    Value value = value_of(letter, {{type}});
    const std::vector<Item> text = draft_.text(std::move(value.demand), std::move(value.text));
    children.insert(children.begin(), text.begin(), text.end());
  } else if (std::count_if(children.begin(), children.end(), is_text) == 1) {
    Item& text = *std::find_if(children.begin(), children.end(), is_text);
    Value value = value_of(letter, not_empty({{type}}));
    witness::Label label = draft_.label(text.letter);
    label.value = std::move(value.text);
    text = draft_.node(std::move(label), {schema::kDocument, 0, std::move(value.demand)});
  }
}

bool Furnisher::has_text(ListId list) {
  while (has_text_.size() <= list) {
    const std::vector<Item>& items = draft_.forest()[static_cast<ListId>(has_text_.size())];
    has_text_.push_back(std::any_of(items.begin(), items.end(), [this](const Item& item) {
      return has_text_[item.items] || has_text_[item.around] ||
             (item.kind == Item::Kind::Node && draft_.label(item.letter).kind == NodeKind::Text);
    }));
  }
  return has_text_[list];
}

}  // namespace mutlin::realise
