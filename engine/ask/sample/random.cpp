// Chooses at random until it has spent its elements. Only the generator's raw numbers are used, since the standard
// fixes those, and not its distributions: a seed gives the same document everywhere.
#include <random>

#include "ask/sample/sample.hpp"
#include "ask/sample/sketch.hpp"

namespace mutlin::samples {
namespace {

/// About so many of an element's optional children, or of its attributes, are taken.
constexpr std::size_t kOptionalsTaken = 3;

class Whim final : public Taste {
 public:
  Whim(const schema::Grammar& grammar, Menu& menu, std::uint32_t seed, std::size_t size)
      : grammar_(grammar), terms_(grammar.store().terms()), menu_(menu), random_(seed), left_(size) {}

  std::optional<std::uint32_t> pick(content::Term term) override {
    std::vector<std::uint32_t> options = terms_[term].operands;
    const bool of_symbols = terms_.is(term, content::Node::Kind::Symbols);
    if (left_ == 0 || (of_symbols && menu_.is_open(term))) return std::nullopt;
    std::erase_if(options, [&](std::uint32_t one) { return of_symbols ? !menu_.offers(one) : !offers_some(one); });
    return options.empty() ? std::nullopt : std::optional(options[random_() % options.size()]);
  }

  bool repeats(content::Term body, std::size_t rounds, FormId parent) override {
    if (left_ == 0 || !offers_some(body)) return false;
    if (rounds > 0) return random_() % (rounds + 1) == 0;
    return takes_one_of(terms_.parts(grammar_[parent].children).size());
  }

  std::vector<schema::AttributeId> adopt(FormId form) override {
    if (left_ == 0) return {};
    --left_;
    const content::Term term = grammar_[form].attributes;
    const std::size_t count = 2 * terms_.alphabet(term).size();
    return menu_.attributes(term, [&](schema::AttributeId /*id*/) { return takes_one_of(count); });
  }

  std::uint32_t variant() override { return static_cast<std::uint32_t>(random_() % 10'000); }

 private:
  bool takes_one_of(std::size_t count) { return random_() % (count + kOptionalsTaken) < kOptionalsTaken; }

  bool offers_some(content::Term term) {
    const std::vector<FormId>& forms = terms_.alphabet(term);
    if (terms_.is(term, content::Node::Kind::Symbols) && menu_.is_open(term)) return false;
    return std::any_of(forms.begin(), forms.end(), [&](FormId form) { return menu_.offers(form); });
  }

  const schema::Grammar& grammar_;
  content::Terms& terms_;
  Menu& menu_;
  std::mt19937 random_;
  std::size_t left_;
};

}  // namespace

realise::Draft random_draft(const schema::Grammar& grammar, Menu& menu, std::uint32_t seed, std::size_t size) {
  Whim whim(grammar, menu, seed, size);
  return Sketch(grammar, whim).draft();
}

}  // namespace mutlin::samples
