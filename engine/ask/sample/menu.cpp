#include "ask/sample/menu.hpp"

namespace mutlin::samples {
namespace {

constexpr std::size_t kMostBesideAWildcard = 16;

}  // namespace

Menu::Menu(const schema::Grammar& grammar, const std::set<QName>& own, Caution caution)
    : grammar_(grammar), terms_(grammar.store().terms()), own_(own), caution_(caution) {
  const schema::Schema& schema = grammar.schema();
  for (const schema::Identity& identity : schema.identities) {
    if (caution < (identity.kind == schema::Identity::Kind::KeyRef ? Caution::References : Caution::Keys)) continue;
    for (const std::vector<schema::IdentityPath>& field : identity.fields) {
      for (const schema::IdentityPath& path : field) {
        if (path.attribute) shunned_attributes_ = shunned_attributes_ | schema.names[*path.attribute];
      }
    }
    for (const schema::IdentityPath& path : identity.selector) {
      const bool is_named = !path.steps.empty() && schema.names[path.steps.back()].finite();
      if (is_named) shunned_elements_ = shunned_elements_ | schema.names[path.steps.back()];
    }
  }
}

bool Menu::allows(const strings::SimpleType& type, strings::Role role) const {
  using strings::Role;
  // An entity needs a document type, which few readers of a sample would expect.
  if (role == Role::Entity || role == Role::Entities) return false;
  if (role != Role::None && caution_ >= (role == Role::Id ? Caution::Keys : Caution::References)) return false;
  return grammar_.store().finder().sample(type).kind == strings::Found::Kind::Sample;
}

bool Menu::offers(schema::FormId form) {
  if (form == schema::kTextSymbol) return false;
  const auto [known, is_new] = forms_.try_emplace(form);
  if (!is_new) return known->second;
  const schema::NameClass& names = grammar_.names(form);
  const schema::Form& own = grammar_[form];
  return known->second = names.finite() && own_.contains(names.names[0]) &&
                         !shunned_elements_.contains(names.names[0]) && !grammar_.element(form).gap &&
                         (!own.value || allows(*own.value, own.role));
}

bool Menu::offers_attribute(schema::AttributeId id) {
  const auto [known, is_new] = attributes_.try_emplace(id);
  if (!is_new) return known->second;
  const schema::Attribute& attribute = grammar_.store().attribute(id);
  return known->second = attribute.names.finite() && attribute.names.names[0].uri != schema::kInstanceNamespace &&
                         !shunned_attributes_.contains(attribute.names.names[0]) &&
                         allows(attribute.type, attribute.role);
}

bool Menu::is_open(content::Term symbols) {
  const std::vector<schema::FormId>& forms = terms_[symbols].operands;
  if (forms.size() <= kMostBesideAWildcard) return false;
  const auto [known, is_new] = open_.try_emplace(symbols);
  if (!is_new) return known->second;
  return known->second = std::any_of(forms.begin(), forms.end(), [&](schema::FormId form) {
           return form != schema::kTextSymbol && !grammar_.names(form).finite();
         });
}

std::vector<schema::AttributeId> Menu::attributes(content::Term term,
                                                  const std::function<bool(schema::AttributeId)>& wanted) {
  terms_.budget().tick();
  std::vector<schema::AttributeId> chosen;
  if (terms_.is(term, content::Node::Kind::Symbols)) {
    for (const schema::AttributeId id : terms_[term].operands) {
      if (offers_attribute(id) && wanted(id)) return {id};
    }
    return chosen;
  }
  for (const content::Term part : terms_.parts(term)) {
    std::vector<schema::AttributeId> own = attributes(part, wanted);
    if (!terms_.is(term, content::Node::Kind::Choice)) {
      chosen.insert(chosen.end(), own.begin(), own.end());
    } else if (own.size() > chosen.size()) {
      chosen = std::move(own);
    }
  }
  return chosen;
}

}  // namespace mutlin::samples
