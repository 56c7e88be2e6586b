#include "ask/sample/sketch.hpp"

#include <utility>

#include "base/assert.hpp"
#include "kernel/strings/lookalike.hpp"

namespace mutlin::samples {
namespace {

using content::Term;
using TermKind = content::Node::Kind;

/// Beyond these, what is required is shared and not grown.
constexpr std::size_t kMostGrownNodes = 100'000;
constexpr std::int64_t kMostGrownRounds = 20;
constexpr std::uint64_t kBytesOfANode = 600;

}  // namespace

Sketch::Sketch(const schema::Grammar& grammar, Taste& taste)
    : grammar_(grammar),
      terms_(grammar.store().terms()),
      taste_(taste),
      draft_(grammar),
      speller_(terms_, [&grammar](content::Symbol symbol) { return grammar.price(symbol); }),
      memory_(terms_.budget()),
      nodes_(1) {
  fill_waiting();
}

void Sketch::fill_waiting() {
  for (; filled_ < nodes_.size(); ++filled_) {
    Node& node = nodes_[filled_];
    if (!grammar_[node.form].value) grow(grammar_[node.form].children, node.form, std::move(node.path), node.pieces);
  }
}

bool Sketch::is_full() const { return nodes_.size() >= kMostGrownNodes; }

bool Sketch::has_room(const Repeat& repeat) const {
  const std::optional<Integer>& most = terms_[repeat.term].bounds.most;
  return !is_full() && (!most || Integer(static_cast<std::int64_t>(repeat.rounds)) < *most);
}

void Sketch::extend(std::size_t repeat, const std::vector<FormId>& path) {
  Repeat& open = repeats_[repeat];
  MUTLIN_ASSERT(has_room(open));
  ++open.rounds;
  grow(terms_.body(open.term), open.parent, {path.rbegin(), path.rend()}, open.pieces);
  fill_waiting();
}

bool Sketch::holds(Term term, const Path& path) const {
  if (path.empty()) return false;
  const std::vector<content::Symbol>& symbols = terms_.alphabet(term);
  return std::binary_search(symbols.begin(), symbols.end(), path.back());
}

std::uint32_t Sketch::operand_of(Term term, const Path& path) {
  const std::vector<std::uint32_t>& operands = terms_[term].operands;
  const bool of_symbols = terms_.is(term, TermKind::Symbols);
  if (!path.empty()) {
    return of_symbols ? path.back()
                      : *std::find_if(operands.begin(), operands.end(), [&](Term one) { return holds(one, path); });
  }
  if (const std::optional<std::uint32_t> picked = taste_.pick(term)) return *picked;
  terms_.budget().tick(operands.size());
  const auto price = [&](std::uint32_t operand) {
    return of_symbols ? grammar_.price(operand) : speller_.price(operand);
  };
  return *std::min_element(operands.begin(), operands.end(),
                           [&](std::uint32_t a, std::uint32_t b) { return price(a) < price(b); });
}

void Sketch::grow(Term term, FormId parent, Path path, std::vector<Piece>& pieces) {
  terms_.budget().tick(4);
  MUTLIN_ASSERT(term != content::kNothing);
  if (is_full()) return pieces.push_back({Piece::Kind::Filler, term});
  if (terms_.is(term, TermKind::Repeat)) return grow_repeat(term, parent, std::move(path), pieces);
  if (terms_.is(term, TermKind::Choice)) {
    const Term alternative = operand_of(term, path);
    return grow(alternative, parent, std::move(path), pieces);
  }
  if (!terms_.is(term, TermKind::Symbols)) {
    for (const Term part : terms_.parts(term))
      grow(part, parent, holds(part, path) ? std::exchange(path, {}) : Path(), pieces);
    return;
  }
  const FormId form = operand_of(term, path);
  if (form == schema::kTextSymbol) return pieces.push_back({Piece::Kind::Text});
  if (!path.empty()) path.pop_back();
  memory_.grow(kBytesOfANode);
  pieces.push_back({Piece::Kind::Node, static_cast<std::uint32_t>(nodes_.size())});
  nodes_.push_back({form, taste_.adopt(form), std::move(path)});
}

void Sketch::grow_repeat(Term term, FormId parent, Path path, std::vector<Piece>& pieces) {
  const Term body = terms_.body(term);
  const Integer least = terms_.bounds(term).least;
  if (least > kMostGrownRounds) {
    grow(body, parent, std::move(path), pieces);
    return pieces.push_back({Piece::Kind::Filler, terms_.repeat(body, {least - 1, least - 1})});
  }
  memory_.grow(sizeof(Repeat));
  pieces.push_back({Piece::Kind::Repeat, static_cast<std::uint32_t>(repeats_.size())});
  Repeat& repeat = repeats_.emplace_back(Repeat{term, parent});
  while (!path.empty() || Integer(static_cast<std::int64_t>(repeat.rounds)) < least ||
         (has_room(repeat) && taste_.repeats(body, repeat.rounds, parent))) {
    ++repeat.rounds;
    grow(body, parent, std::exchange(path, {}), repeat.pieces);
  }
}

std::string Sketch::value_for(const strings::SimpleType& type, strings::Role role, const std::string& name) {
  terms_.budget().tick(64);
  const bool is_reference = role == strings::Role::IdRef || role == strings::Role::IdRefs;
  const bool is_id = role == strings::Role::Id || name == "id";
  const std::uint32_t variant = is_id ? ids_++ : taste_.variant();
  const strings::Found found = strings::lookalike(type, is_id || is_reference ? "id" : name, is_reference ? 0 : variant,
                                                  grammar_.store().finder());
  return found.kind == strings::Found::Kind::Sample ? found.text : draft_.sample(type);
}

std::vector<Item> Sketch::attributes_of(const Node& node) {
  std::vector<schema::AttributeId> chosen = node.attributes;
  content::sort_unique(chosen);
  std::vector<std::pair<schema::AttributeId, QName>> all;
  for (const Item& item : draft_.missing_attributes(grammar_[node.form].attributes, chosen)) {
    all.emplace_back(draft_.origin(item.letter).attribute, draft_.label(item.letter).name);
  }
  for (const schema::AttributeId id : chosen) all.emplace_back(id, grammar_.store().attribute(id).names.names[0]);
  std::vector<Item> items;
  for (const auto& [id, name] : all) {
    const schema::Attribute& attribute = grammar_.store().attribute(id);
    memory_.grow(kBytesOfANode);
    items.push_back(
        draft_.attribute(id, name, {{attribute.type}}, value_for(attribute.type, attribute.role, name.local)));
  }
  return items;
}

void Sketch::spell(const std::vector<Piece>& pieces, const std::vector<Item>& nodes, std::vector<Item>& items) {
  for (const Piece& piece : pieces) {
    if (piece.kind == Piece::Kind::Node) items.push_back(nodes[piece.id]);
    if (piece.kind == Piece::Kind::Repeat) spell(repeats_[piece.id].pieces, nodes, items);
    if (piece.kind == Piece::Kind::Text) items.push_back(draft_.smallest(schema::kTextSymbol));
    if (piece.kind != Piece::Kind::Filler) continue;
    Forest words;
    const ListId word = speller_.cheapest(piece.id, words);
    for (const Item& item : draft_.spell(words, word, [this](FormId form) { return draft_.smallest(form); }))
      items.push_back(item);
  }
}

realise::Draft Sketch::draft() {
  // Values are drawn from the top, so that the first ID is near the start.
  std::vector<std::vector<Item>> contents(nodes_.size());
  for (std::size_t id = 1; id < nodes_.size(); ++id) contents[id] = attributes_of(nodes_[id]);
  std::vector<Item> items(nodes_.size());
  for (std::size_t id = nodes_.size() - 1; id > 0; --id) {
    const schema::Form& form = grammar_[nodes_[id].form];
    const QName name = schema::sample_name(grammar_.names(nodes_[id].form));
    std::vector<Item> children;
    spell(nodes_[id].pieces, items, children);
    if (form.value || (form.mixed && children.empty())) {
      const strings::SimpleType type = form.value.value_or(strings::SimpleType());
      children = draft_.text({{type}}, value_for(type, form.role, name.local));
    }
    items[id] = draft_.element(nodes_[id].form, name, draft_.join(std::move(contents[id]), children));
  }
  spell(nodes_[0].pieces, items, contents[0]);
  return draft_.document(draft_.forest().add(std::move(contents[0])));
}

}  // namespace mutlin::samples
