#include "encode/schema/grammar.hpp"

#include "base/errors.hpp"
#include "encode/schema/split.hpp"

namespace mutlin::schema {
namespace {

using content::kNothing;
using content::Term;

constexpr std::int64_t kPriceOfElement = std::int64_t{1} << 32;
constexpr std::int64_t kPriceOfTrouble = 1000;

std::int64_t price_of_value(strings::Role role) {
  return role == strings::Role::None || role == strings::Role::Id ? 1 : kPriceOfTrouble;
}

// The term without its text, if text may stand anywhere in it.
std::optional<Term> without_free_text(content::Terms& terms, Term children) {
  const auto is_free_text = [&](Term term) {
    const content::Node& body = terms[terms.body(term)];
    return terms.bounds(term).is_star() && body.kind == content::Node::Kind::Symbols && body.operands[0] == kTextSymbol;
  };
  const std::vector<Term> members =
      terms.is(children, content::Node::Kind::Interleave) ? terms.parts(children) : std::vector{children};
  if (std::none_of(members.begin(), members.end(), is_free_text)) return std::nullopt;
  return content::Substitution(terms, [&](content::Symbol symbol) {
    return symbol == kTextSymbol ? content::kEmpty : terms.symbol(symbol);
  })(children);
}

}  // namespace

const strings::SimpleType& white_space() {
  static const strings::SimpleType type = strings::SimpleType().restricted({{"pattern", "\\s*"}});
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

Grammar::Grammar(const Schema& schema, Store& store, bool check_types) : schema_(schema), store_(store) {
  if (schema.language == Schema::Language::RelaxNg) store.finder().mind_jing();
  Splitter split(schema, store, [&](const strings::SimpleType& type) {
    return check_types && store.finder().sample(type).kind == strings::Found::Kind::None;
  });
  const std::vector<Split>& roots = split(schema.start);
  forms_.push_back({.children = roots.empty() ? kNothing : roots[0].content});
  for (ElementId element = 0; element < schema.elements.size(); ++element) {
    if (schema.names[schema.elements[element].names].empty()) continue;
    for (const Split& way : split(schema.elements[element].content)) add_forms(element, way.attributes, way.content);
  }
  link_children();
  find_prices();
  content::Terms& terms = store.terms();
  content::Substitution keep_finite(terms, [&](content::Symbol id) { return price(id) ? terms.symbol(id) : kNothing; });
  for (Form& form : forms_) {
    form.children = keep_finite(form.children);
    const std::optional<Term> elements = without_free_text(terms, form.children);
    form.mixed = elements.has_value();
    form.children = elements.value_or(form.children);
  }
}

// Data stands beside nothing else, so each data pattern is a form of its own.
void Grammar::add_forms(ElementId element, Term attributes, Term content) {
  content::Terms& terms = store_.terms();
  if (schema_[schema_.elements[element].content].has_data) {
    const auto is_data = [&](PatternId id) { return schema_[id].kind == Pattern::Kind::Data; };
    for (const PatternId id : terms.alphabet(content)) {
      if (!is_data(id)) continue;
      forms_.push_back({element, attributes, kNothing, schema_.types[schema_[id].type], schema_[id].role});
    }
    content =
        content::Substitution(terms, [&](PatternId id) { return is_data(id) ? kNothing : terms.symbol(id); })(content);
  }
  if (content != kNothing) forms_.push_back({element, attributes, content});
}

void Grammar::link_children() {
  std::vector<std::vector<FormId>> forms_of(schema_.elements.size());
  for (FormId form = 1; form < size(); ++form) forms_of[forms_[form].element].push_back(form);
  content::Terms& terms = store_.terms();
  content::Substitution link(terms, [&](PatternId id) {
    return id == kText ? terms.symbol(kTextSymbol) : terms.symbols(forms_of[schema_[id].element]);
  });
  for (Form& form : forms_) form.children = link(form.children);
}

content::Price Grammar::attribute_price(AttributeId id) const { return price_of_value(store_.attribute(id).role); }

// Bellman and Ford: after n rounds, the forms whose smallest tree is n levels deep have their price.
void Grammar::find_prices() {
  content::Speller attributes(store_.terms(), [this](AttributeId id) { return attribute_price(id); });
  for (bool changed = true; changed;) {
    changed = false;
    content::Speller children(store_.terms(), [this](content::Symbol symbol) { return price(symbol); });
    for (FormId id = size(); id-- > 0;) {
      Form& form = forms_[id];
      const content::Price content = form.value ? price_of_value(form.role) : children.price(form.children);
      if (!content) continue;
      const Integer total = *content + *attributes.price(form.attributes) + kPriceOfElement +
                            (id != kDocument && element(id).gap ? kPriceOfTrouble : 0);
      if (form.price && *form.price <= total) continue;
      form.price = total;
      changed = true;
    }
  }
}

strings::SimpleType Grammar::lone_text(FormId id) const {
  static const strings::SimpleType no_text = strings::SimpleType().fixed("");
  const Form& form = forms_[id];
  if (form.value) return *form.value;
  content::Terms& terms = store_.terms();
  if (!terms.nullable(form.children)) return strings::SimpleType::nothing();
  const Term texts = content::Substitution(terms, [&](content::Symbol symbol) {
    return symbol == kTextSymbol ? terms.symbol(kTextSymbol) : kNothing;
  })(form.children);
  if (form.mixed || texts != content::kEmpty) return {};
  return element(id).filler == Element::Filler::Any ? white_space() : no_text;
}

}  // namespace mutlin::schema
