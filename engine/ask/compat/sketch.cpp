// The children of a sketched node are found by a search of its content model, breadth first, whose state is what is
// left of the model and which of the wanted children have been placed.
#include "ask/compat/sketch.hpp"

#include <algorithm>
#include <set>

namespace mutlin::compat {
namespace {

constexpr std::size_t kMostSketchStates = 20'000;
constexpr std::size_t kMostWantedChildren = 12;

class Drawing {
 public:
  Drawing(Sides& sides, const Pairing& pairing)
      : sides_(sides),
        pairing_(pairing),
        draft_(sides.draft),
        speller_(sides.terms, [&sides](content::Symbol symbol) { return sides.left.price(symbol); }) {}

  std::optional<std::vector<Item>> children(const Sketch& sketch) {
    struct Visit {
      content::Term rest = content::kNothing;
      unsigned placed = 0;
      std::size_t from = 0;
      FormId form = 0;
      const Sketch* wanted = nullptr;
    };
    if (sketch.children.empty()) return draft_.smallest_content(form_of(sketch));
    if (sketch.children.size() > kMostWantedChildren) return std::nullopt;
    std::vector<Visit> visits{{sides_.left[form_of(sketch)].children}};
    std::set<std::pair<content::Term, unsigned>> seen;
    std::size_t index = 0;
    for (; visits[index].placed + 1 != 1U << sketch.children.size(); ++index) {
      for (const content::Step& step : sides_.stepper.steps(visits[index].rest)) {
        const std::vector<FormId> forms = sides_.terms[step.symbols].operands;
        sides_.terms.budget().tick(forms.size());
        const unsigned placed = visits[index].placed;
        for (std::size_t child = 0; child < sketch.children.size(); ++child) {
          const FormId form = form_of(sketch.children[child]);
          if ((placed >> child) % 2 == 1 || std::find(forms.begin(), forms.end(), form) == forms.end()) continue;
          if (!seen.emplace(step.next, placed | 1U << child).second) continue;
          visits.push_back({step.next, placed | 1U << child, index, form, &sketch.children[child]});
        }
        const auto cheaper = [this](FormId a, FormId b) { return *sides_.left.price(a) < *sides_.left.price(b); };
        if (!seen.emplace(step.next, placed).second) continue;
        visits.push_back({step.next, placed, index, *std::min_element(forms.begin(), forms.end(), cheaper)});
      }
      if (index + 1 == std::min(visits.size(), kMostSketchStates)) return std::nullopt;
    }
    Forest words;
    const ListId tail = speller_.cheapest(visits[index].rest, words);
    std::vector<Item> items = draft_.spell(words, tail, [this](FormId form) { return draft_.smallest(form); });
    for (; index > 0; index = visits[index].from) {
      const Visit& visit = visits[index];
      const std::optional<Item> item = visit.wanted != nullptr ? element(*visit.wanted) : draft_.smallest(visit.form);
      if (!item) return std::nullopt;
      items.insert(items.begin(), *item);
    }
    return items;
  }

 private:
  FormId form_of(const Sketch& sketch) const { return pairing_[sketch.node.to].left; }

  /// One that the right side takes too, if there is one.
  std::string sample(const Pairing::Value& value) const {
    strings::Found both = sides_.left.store().finder().find({{value.left.type, value.right.type}});
    return both.kind == strings::Found::Kind::Sample ? std::move(both.text) : draft_.sample(value.left.type);
  }

  std::optional<Item> element(const Sketch& sketch) {
    const FormId form = form_of(sketch);
    std::optional<std::vector<Item>> content = children(sketch);
    if (!content) return std::nullopt;
    witness::Label label{.name = sketch.node.name};
    std::vector<schema::AttributeId> present;
    std::vector<Item> attributes;
    std::set<QName> names;
    for (const Pairing::Value& value : sketch.values) {
      if (!names.insert(value.name).second || (value.is_text() && !sketch.children.empty())) continue;
      if (value.is_text()) {
        label.marks = {kSketchedMark};
        content = draft_.text({{value.left.type}}, sample(value));
        continue;
      }
      present.push_back(value.left_id);
      attributes.push_back(draft_.node({NodeKind::Attribute, value.name, {kSketchedMark}, sample(value)},
                                       {schema::kDocument, value.left_id, {{value.left.type}}}));
    }
    content::sort_unique(present);
    for (const Item& missing : draft_.missing_attributes(sides_.left[form].attributes, present))
      attributes.push_back(missing);
    return draft_.node(std::move(label), {form}, draft_.join(std::move(attributes), *content));
  }

  Sides& sides_;
  const Pairing& pairing_;
  realise::Drafter& draft_;
  content::Speller speller_;
};

}  // namespace

void Sketch::extend(const Pairing::Path& path, Sketch end) {
  for (auto edge = path.rbegin(); edge != path.rend(); ++edge) {
    end.node = *edge;
    end = {{}, {}, {std::move(end)}};
  }
  merge(end, SIZE_MAX);
}

void Sketch::merge(const Sketch& other, std::size_t shared_levels) {
  values.insert(values.end(), other.values.begin(), other.values.end());
  for (const Sketch& child : other.children) {
    const auto same = std::find_if(children.begin(), children.end(), [&](const Sketch& own) {
      return own.node.to == child.node.to && own.node.name == child.node.name;
    });
    if (same == children.end() || shared_levels == 0) {
      children.push_back(child);
    } else {
      same->merge(child, shared_levels - 1);
    }
  }
}

std::size_t Sketch::height() const {
  std::size_t below = 0;
  for (const Sketch& child : children) below = std::max(below, 1 + child.height());
  return below;
}

std::optional<ListId> draw(Sides& sides, const Pairing& pairing, const Sketch& document) {
  std::optional<std::vector<Item>> top = Drawing(sides, pairing).children(document);
  return top ? std::optional(sides.draft.forest().add(std::move(*top))) : std::nullopt;
}

}  // namespace mutlin::compat
