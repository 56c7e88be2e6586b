#include "ask/compat/route.hpp"

namespace mutlin::compat {
namespace {

Integer words_count(Forest& words, ListId word, FormId form) {
  words.set_top(word);
  return words.count([form](Letter letter) { return letter == form; });
}

// Says whether there was a node of this form. A repeat that holds it gives up one copy.
bool replace_first(realise::Drafter& draft, std::vector<Item>& items, FormId form, const Item& element) {
  for (auto item = items.begin(); item != items.end(); ++item) {
    if (item->kind == Item::Kind::Node) {
      if (draft.origin(item->letter).form != form) continue;
      *item = element;
      return true;
    }
    std::vector<Item> copy = draft.forest()[item->items];
    if (!replace_first(draft, copy, form, element)) continue;
    content::append(copy, draft.forest(), item->items, item->times - 1);
    items.insert(items.erase(item), copy.begin(), copy.end());
    return true;
  }
  return false;
}

}  // namespace

ListId build_along(Sides& sides, const Route& route, const Parts& content, Targets* targets) {
  realise::Drafter& draft = sides.draft;
  content::Speller speller(sides.terms, [&](content::Symbol symbol) { return sides.left.price(symbol); });
  std::vector<Item> children = content();
  for (std::size_t index = route.size() - 1; index > 0; --index) {
    const Link& link = route[index];
    const ListId list = draft.join(
        link.attributes ? (*link.attributes)() : draft.missing_attributes(sides.left[link.form].attributes), children);
    const Item element = draft.node({.name = link.name, .focus = link.marked}, {link.form}, list);
    if (auto both = targets == nullptr ? std::nullopt : targets->beside(route[index - 1].form, link.form, element)) {
      children = std::move(*both);
      targets = nullptr;
      continue;
    }
    const content::Term siblings = sides.left[route[index - 1].form].children;
    content::Occurrences occurrences(sides.terms, {link.form});
    Forest words;
    const ListId word = speller.with_at_least(siblings, occurrences, 1, words);
    // Where the parent needs several, the first is the one on the route, and the others stay unmarked.
    const bool is_repeated = words_count(words, word, link.form) > 1;
    children = draft.spell(
        words, word, [&](FormId form) { return form == link.form && !is_repeated ? element : draft.smallest(form); });
    if (is_repeated) replace_first(draft, children, link.form, element);
  }
  return draft.forest().add(std::move(children));
}

std::string path_of(const Sides& sides, const Route& route) {
  std::string path;
  for (std::size_t index = 1; index < route.size(); ++index) path += '/' + sides.written(route[index].name);
  return path.empty() ? "/" : path;
}

}  // namespace mutlin::compat
