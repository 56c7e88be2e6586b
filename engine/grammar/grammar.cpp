#include "grammar/grammar.hpp"

#include "base/errors.hpp"
#include "grammar/split.hpp"

namespace mutlin::grammar {
namespace {

using regular::kEmpty;
using regular::kNothing;
using regular::Term;

constexpr std::int64_t kPriceOfElement = std::int64_t{1} << 32;
constexpr std::int64_t kPriceOfTrouble = 1000;

std::int64_t price_of_value(values::Role role) {
  return role == values::Role::None || role == values::Role::Id ? 1 : kPriceOfTrouble;
}

// The term without its text, if text may stand anywhere in it.
std::optional<Term> without_free_text(regular::Terms& terms, Term children) {
  const auto is_free_text = [&](Term term) {
    const regular::Node& body = terms[terms.body(term)];
    return terms.bounds(term).is_star() && body.kind == regular::Node::Kind::Symbols && body.operands[0] == kText;
  };
  const std::vector<Term> members =
      terms.is(children, regular::Node::Kind::Interleave) ? terms.parts(children) : std::vector{children};
  if (std::none_of(members.begin(), members.end(), is_free_text)) return std::nullopt;
  return regular::Substitution(
      terms, [&](regular::Symbol symbol) { return symbol == kText ? kEmpty : terms.symbol(symbol); })(children);
}

}  // namespace

const values::SimpleType& white_space() {
  static const values::SimpleType type = values::SimpleType().restricted({{"pattern", "\\s*"}});
  return type;
}

void with_type_checks(const std::function<void(bool check_types)>& work) {
  try {
    work(false);
  } catch (const EmptyType&) {
    try {
      work(true);
    } catch (const EmptyType&) {
      throw InternalError{"a simple type has no value, though it was checked"};
    }
  }
}

Grammar::Grammar(const schema::Schema& schema, Store& store, bool check_types) : schema_(schema), store_(store) {
  Splitter split(schema, store, [&](const values::SimpleType& type) {
    return check_types && store.finder().sample(type).kind == values::Found::Kind::None;
  });
  const std::vector<Split>& roots = split(schema.start);
  forms_.push_back({.children = roots.empty() ? kNothing : roots[0].content});
  for (schema::ElementId element = 0; element < schema.elements.size(); ++element) {
    if (schema.names[schema.elements[element].names].empty()) continue;
    for (const Split& way : split(schema.elements[element].content)) add_forms(element, way.attributes, way.content);
  }
  link_children();
  find_prices();
  regular::Terms& terms = store.terms();
  regular::Substitution keep_finite(terms, [&](regular::Symbol id) { return price(id) ? terms.symbol(id) : kNothing; });
  for (Form& form : forms_) {
    form.children = keep_finite(form.children);
    const std::optional<Term> elements = without_free_text(terms, form.children);
    form.mixed = elements.has_value();
    form.children = elements.value_or(form.children);
  }
}

// Data stands beside nothing else, so each data pattern is a form of its own.
void Grammar::add_forms(schema::ElementId element, Term attributes, Term content) {
  regular::Terms& terms = store_.terms();
  if (schema_[schema_.elements[element].content].has_data) {
    const auto is_data = [&](schema::PatternId id) { return schema_[id].kind == schema::Pattern::Kind::Data; };
    for (const schema::PatternId id : terms.alphabet(content)) {
      if (!is_data(id)) continue;
      forms_.push_back({element, attributes, kNothing, schema_.types[schema_[id].type], schema_[id].role});
    }
    content = regular::Substitution(
        terms, [&](schema::PatternId id) { return is_data(id) ? kNothing : terms.symbol(id); })(content);
  }
  if (content != kNothing) forms_.push_back({element, attributes, content});
}

void Grammar::link_children() {
  std::vector<std::vector<FormId>> forms_of(schema_.elements.size());
  for (FormId form = 1; form < size(); ++form) forms_of[forms_[form].element].push_back(form);
  regular::Terms& terms = store_.terms();
  regular::Substitution link(terms, [&](schema::PatternId id) {
    return id == schema::kText ? terms.symbol(kText) : terms.symbols(forms_of[schema_[id].element]);
  });
  for (Form& form : forms_) form.children = link(form.children);
}

regular::Price Grammar::attribute_price(AttributeId id) const { return price_of_value(store_.attribute(id).role); }

// Bellman and Ford: after n rounds, the forms whose smallest tree is n levels deep have their price.
void Grammar::find_prices() {
  regular::Speller attributes(store_.terms(), [this](AttributeId id) { return attribute_price(id); });
  for (bool changed = true; changed;) {
    changed = false;
    regular::Speller children(store_.terms(), [this](regular::Symbol symbol) { return price(symbol); });
    for (FormId id = size(); id-- > 0;) {
      Form& form = forms_[id];
      const regular::Price content = form.value ? price_of_value(form.role) : children.price(form.children);
      if (!content) continue;
      const Integer total = *content + *attributes.price(form.attributes) + kPriceOfElement +
                            (id != kDocument && element(id).gap ? kPriceOfTrouble : 0);
      if (form.price && *form.price <= total) continue;
      form.price = total;
      changed = true;
    }
  }
}

values::SimpleType Grammar::lone_text(FormId id) const {
  static const values::SimpleType no_text = values::SimpleType().fixed("");
  const Form& form = forms_[id];
  if (form.value) return *form.value;
  regular::Terms& terms = store_.terms();
  if (!terms.nullable(form.children)) return values::SimpleType::nothing();
  const Term texts = regular::Substitution(
      terms, [&](regular::Symbol symbol) { return symbol == kText ? terms.symbol(kText) : kNothing; })(form.children);
  if (form.mixed || texts != kEmpty) return {};
  return element(id).filler == schema::Element::Filler::Any ? white_space() : no_text;
}

}  // namespace mutlin::grammar
