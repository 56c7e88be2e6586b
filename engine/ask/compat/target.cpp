#include "ask/compat/target.hpp"

#include <algorithm>
#include <set>

#include "ask/compat/route.hpp"

namespace mutlin::compat {
namespace {

constexpr std::size_t kMostSiblingStates = 20'000;

}  // namespace

Targets::Targets(Sides& sides, const std::vector<schema::ElementId>& carriers)
    : sides_(sides), speller_(sides.terms, [&sides](content::Symbol symbol) { return sides.left.price(symbol); }) {
  std::vector<std::vector<FormId>> parents(sides.left.size());
  std::vector<FormId> reached;
  for (FormId form = 1; form < sides.left.size(); ++form) {
    if (!sides.left[form].price) continue;
    sides.terms.budget().tick(1 + carriers.size() / 8);
    for (const FormId child : sides.terms.alphabet(sides.left[form].children)) parents[child].push_back(form);
    if (std::find(carriers.begin(), carriers.end(), sides.left[form].element) == carriers.end()) continue;
    towards_.emplace(form, form);
    reached.push_back(form);
  }
  for (std::size_t index = 0; index < reached.size(); ++index) {
    for (const FormId parent : parents[reached[index]]) {
      if (towards_.emplace(parent, reached[index]).second) reached.push_back(parent);
    }
  }
}

std::optional<std::vector<Item>> Targets::beside(FormId parent, FormId form, const Item& child) {
  Forest words;
  std::optional<std::vector<Item>> word = word_with_both(sides_.left[parent].children, form, words);
  if (!word) return std::nullopt;
  return sides_.draft.spell(words, words.add(std::move(*word)), [&](FormId sibling) {
    if (sibling == form) return child;
    return towards_.contains(sibling) ? tree_with_target(sibling) : sides_.draft.smallest(sibling);
  });
}

std::optional<std::vector<Item>> Targets::word_with_both(content::Term siblings, FormId form, Forest& words) {
  constexpr unsigned kBoth = 3;
  struct Visit {
    content::Term rest;
    unsigned met;  // 1 for the form, and 2 for a way to a target
    std::size_t from;
    FormId letter;
  };
  std::vector<Visit> visits{{siblings, 0, 0, 0}};
  std::set<std::pair<content::Term, unsigned>> seen;
  std::size_t index = 0;
  for (; visits[index].met != kBoth; ++index) {
    for (const content::Step& step : sides_.stepper.steps(visits[index].rest)) {
      for (const FormId letter : sides_.terms[step.symbols].operands) {
        sides_.terms.budget().tick();
        const unsigned met = visits[index].met | (letter == form ? 1U : towards_.contains(letter) ? 2U : 0U);
        if (seen.emplace(step.next, met).second) visits.push_back({step.next, met, index, letter});
      }
    }
    if (index + 1 == std::min(visits.size(), kMostSiblingStates)) return std::nullopt;
  }
  std::vector<Item> word;
  for (std::size_t at = index; at > 0; at = visits[at].from) word.push_back(Item::node(visits[at].letter));
  std::reverse(word.begin(), word.end());
  content::append(word, words, speller_.cheapest(visits[index].rest, words));
  return word;
}

Item Targets::tree_with_target(FormId form) {
  Route route{{form, schema::sample_name(sides_.left.names(form))}};
  for (FormId at = form; towards_[at] != at;) {
    at = towards_[at];
    route.push_back({at, schema::sample_name(sides_.left.names(at))});
  }
  realise::Drafter& draft = sides_.draft;
  const Parts content([&] { return draft.smallest_content(route.back().form); });
  const std::vector<Item> children = draft.forest()[build_along(sides_, route, content)];
  return draft.element(form, route[0].name,
                       draft.join(draft.missing_attributes(sides_.left[form].attributes), children));
}

}  // namespace mutlin::compat
