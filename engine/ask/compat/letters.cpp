#include "ask/compat/letters.hpp"

#include <map>
#include <unordered_map>

namespace mutlin::compat {

// The right forms that can stand among the children, found by name.
class Candidates {
 public:
  Candidates(Sides& sides, const std::vector<FormId>& rights) : right_(sides.right) {
    std::vector<FormId> forms;
    for (const FormId right : rights) {
      const std::vector<FormId>& children = sides.terms.alphabet(right_[right].children);
      forms.insert(forms.end(), children.begin(), children.end());
    }
    content::sort_unique(forms);
    std::erase(forms, schema::kTextSymbol);
    for (const FormId form : forms) {
      const schema::NameClass& names = right_.names(form);
      classes_.push_back(&names);
      if (names.finite() && names.names.size() == 1) {
        by_local_.emplace(names.names[0].local, form);
      } else {
        others_.push_back(form);
      }
    }
  }

  const std::vector<const schema::NameClass*>& classes() const { return classes_; }
  std::vector<FormId> named(const QName& name) const {
    std::vector<FormId> result = others_;
    for (auto [entry, end] = by_local_.equal_range(name.local); entry != end; ++entry) result.push_back(entry->second);
    std::erase_if(result, [&](FormId form) { return !right_.names(form).contains(name); });
    std::sort(result.begin(), result.end());
    return result;
  }

 private:
  const schema::Grammar& right_;
  std::vector<const schema::NameClass*> classes_;
  std::unordered_multimap<std::string_view, FormId> by_local_;
  std::vector<FormId> others_;
};

namespace {

// Of the definitions that differ in their xsi:type, only those with the left's can accept. If there is none, one stays
// for the break to be told against.
void keep_same_type(const Sides& sides, FormId left, std::vector<FormId>& rivals) {
  const schema::Element& own = sides.left.element(left);
  if (rivals.size() < 2 || own.skipped || sides.left.schema().language != schema::Schema::Language::XmlSchema ||
      sides.right.schema().language != schema::Schema::Language::XmlSchema) {
    return;
  }
  const FormId first = rivals[0];
  std::erase_if(rivals, [&](FormId right) {
    return !sides.right.element(right).skipped && sides.right.element(right).instance_type != own.instance_type;
  });
  if (rivals.empty()) rivals = {first};
}

}  // namespace

Letters::Letters(Sides& sides, FormId left, const std::vector<FormId>& rights, const ChildOutcomes& outcomes)
    : sides_(sides) {
  content::Terms& terms = sides.terms;
  std::vector<content::Term> right_terms;
  right_terms.reserve(rights.size());
  for (const FormId right : rights) right_terms.push_back(sides.right[right].children);
  std::shared_ptr<const Candidates>& known = sides.candidates[right_terms];
  if (!known) known = std::make_shared<Candidates>(sides, rights);
  const Candidates& candidates = *known;
  using Images = std::unordered_map<FormId, std::vector<content::Symbol>>;
  Images of_left{{schema::kTextSymbol, {schema::kTextSymbol}}};
  Images of_right = of_left;
  for (const FormId form : terms.alphabet(sides.left[left].children)) {
    if (form == schema::kTextSymbol) continue;
    const schema::NameClass& names = sides.left.names(form);
    const bool has_one_name = names.finite() && names.names.size() == 1;
    for (const QName& name : has_one_name ? names.names : schema::telling_names(names, candidates.classes())) {
      terms.budget().tick(8);
      std::vector<FormId> rivals = candidates.named(name);
      keep_same_type(sides, form, rivals);
      for (const Outcome& outcome : outcomes(form, name, rivals)) {
        const auto letter = static_cast<content::Symbol>(trees_->size());
        trees_->push_back({form, name, outcome.parts});
        of_left[form].push_back(letter);
        for (std::size_t index = 0; index < rivals.size(); ++index) {
          if (outcome.accepting[index]) of_right[rivals[index]].push_back(letter);
        }
      }
    }
  }
  content::Substitution spell_left(terms, [&](FormId form) { return terms.symbols(of_left[form]); });
  // A right form that accepts no left tree keeps a letter of its own, so that a fault can name it.
  content::Substitution spell_right(terms, [&](FormId form) {
    if (of_right[form].empty()) {
      of_right[form].push_back(static_cast<content::Symbol>(trees_->size()));
      trees_->push_back({form, schema::sample_name(sides.right.names(form))});
    }
    return terms.symbols(of_right[form]);
  });
  // Text is left out where it cannot tell the sides apart.
  const bool all_mixed =
      std::all_of(rights.begin(), rights.end(), [&](FormId right) { return sides.right[right].mixed; });
  const bool has_text = sides.left[left].mixed || (!terms.alphabet(sides.left[left].children).empty() &&
                                                   terms.alphabet(sides.left[left].children)[0] == schema::kTextSymbol);
  if (all_mixed) of_left[schema::kTextSymbol].clear();
  const content::Term texts = has_text && !all_mixed ? terms.star(terms.symbol(schema::kTextSymbol)) : content::kEmpty;
  left_ = terms.interleave({spell_left(sides.left[left].children), sides.left[left].mixed ? texts : content::kEmpty});
  for (const FormId right : rights) {
    const schema::Form& form = sides.right[right];
    const content::Node& body = terms[terms.body(form.children)];
    const bool is_free = terms.bounds(form.children).is_star() && body.kind == content::Node::Kind::Symbols;
    // Children in any order and number require none, so only the left trees matter, which may be far fewer.
    std::vector<content::Symbol> letters;
    for (const auto& [child, images] : of_right) {
      if (!is_free || !std::binary_search(body.operands.begin(), body.operands.end(), child)) continue;
      letters.insert(letters.end(), images.begin(), images.end());
    }
    const content::Term children = is_free ? terms.star(terms.symbols(letters)) : spell_right(form.children);
    rights_.push_back(terms.interleave({children, form.mixed ? texts : content::kEmpty}));
  }
}

Parts Letters::parts(Forest words, ListId word) const {
  return Parts([&draft = sides_.draft, trees = trees_, words = std::move(words), word] {
    return draft.spell(words, word, [&](content::Symbol letter) {
      const Tree& tree = (*trees)[letter];
      if (tree.form == schema::kTextSymbol) return draft.smallest(schema::kTextSymbol);
      return draft.element(tree.form, tree.name, draft.forest().add(tree.content()));
    });
  });
}

}  // namespace mutlin::compat
