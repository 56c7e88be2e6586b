#include "ask/compat/route.hpp"

namespace mutlin::compat {

std::optional<ListId> build_along(Sides& sides, const Route& route, const Parts& content, std::size_t twice,
                                  Targets* targets) {
  realise::Drafter& draft = sides.draft;
  content::Speller speller(sides.terms, [&](content::Symbol symbol) { return sides.left.price(symbol); });
  std::vector<Item> children = content();
  for (std::size_t index = route.size() - 1; index > 0; --index) {
    const Link& link = route[index];
    const ListId list = draft.join(
        link.attributes ? (*link.attributes)() : draft.missing_attributes(sides.left[link.form].attributes), children);
    const Item element = draft.element(link.form, link.name, list);
    if (auto both = targets == nullptr ? std::nullopt : targets->beside(route[index - 1].form, link.form, element)) {
      children = std::move(*both);
      targets = nullptr;
      continue;
    }
    const content::Term siblings = sides.left[route[index - 1].form].children;
    content::Occurrences occurrences(sides.terms, {link.form});
    const bool has_twin = index < twice && occurrences(siblings).most != Integer(1);
    if (has_twin) twice = 0;
    Forest words;
    const ListId word = speller.with_at_least(siblings, occurrences, has_twin ? 2 : 1, words);
    children =
        draft.spell(words, word, [&](FormId form) { return form == link.form ? element : draft.smallest(form); });
  }
  return twice == 0 ? std::optional(draft.forest().add(std::move(children))) : std::nullopt;
}

std::string path_of(const Sides& sides, const Route& route) {
  std::string path;
  for (std::size_t index = 1; index < route.size(); ++index) path += '/' + sides.written(route[index].name);
  return path.empty() ? "/" : path;
}

}  // namespace mutlin::compat
