#include "ask/realise/lift.hpp"

#include <tuple>
#include <utility>

#include "ask/realise/drafter.hpp"
#include "ask/realise/furnish.hpp"
#include "base/errors.hpp"
#include "verify/validate/validate.hpp"
#include "witness/shape.hpp"

namespace mutlin::realise {
namespace {

constexpr unsigned kDeepestLift = 1000;

// Where a list stands.
struct Context {
  std::uint32_t state = 0;
  std::uint32_t followed_by = 0;  // the block of the node after it, or 0
  bool mixed = false;
  auto operator<=>(const Context&) const = default;
};

struct Piece {
  ListId list = kEmptyList;
  std::uint32_t state_after = 0;
  std::optional<Context> hole;
};

// Lists that follow each other, `times` times over.
struct Stretch {
  std::vector<ListId> lists;
  Integer times = 1;
};

class Lifter {
 public:
  Lifter(const schema::Projection& projection, const circuit::Model& model, const witness::Witness& labelled)
      : projection_(projection),
        model_(model),
        forest_(witness::tidied(labelled)),
        draft_(projection.grammar(), [&projection](const QName& name) { return !projection.sees(name); }),
        furnisher_(projection, model, labelled, draft_) {}

  Lifted run() {
    const ListId top = lift(forest_.top(), {}, 0).list;
    draft_.forest().set_top(top);
    Lifted result{draft_.document(top)};
    for (const schema::Projection::LooseBound& bound : projection_.loose_bounds()) {
      if (furnisher_.count(bound.sorts) <= bound.most) continue;
      for (const content::Symbol sort : bound.sorts) result.suspects.insert(projection_.sort(sort).source);
    }
    return result;
  }

 private:
  std::uint32_t first_block(ListId list, std::size_t index, std::uint32_t at_end, std::uint32_t in_hole) const {
    if (index == forest_[list].size()) return at_end;
    const Item* item = &forest_[list][index];
    while (item->kind == Item::Kind::Repeat || item->kind == Item::Kind::Nest) {
      item = &forest_[item->kind == Item::Kind::Nest ? item->around : item->items].front();
    }
    return item->kind == Item::Kind::Hole ? in_hole
                                          : circuit::value_of(model_.letters[item->letter], projection_.run().state);
  }

  const types::Automaton::Edge& edge_of(Letter letter, const Context& context, std::uint32_t child_block) const {
    const types::Automaton& automaton = projection_.automaton();
    const circuit::Valuation& inputs = model_.letters[letter];
    const std::uint32_t action = circuit::value_of(inputs, projection_.run().action);
    const std::uint32_t name_class = circuit::value_of(inputs, projection_.alphabet().class_word());
    const std::uint32_t value = circuit::value_of(inputs, projection_.alphabet().value_word());
    const NodeKind kind = projection_.alphabet().classes()[name_class].kind;
    const auto leads = [&](std::uint32_t state, std::uint32_t block) {
      return block == 0 ? automaton.states[state].accepting
                        : projection_.run().state_in(automaton, state, block).has_value();
    };
    const types::Automaton::Edge* best = nullptr;
    const std::uint32_t own_block = circuit::value_of(inputs, projection_.run().state);
    const std::uint32_t own = projection_.run().state_in(automaton, context.state, own_block).value_or(context.state);
    for (const types::Automaton::Edge& edge : automaton.states[own].edges) {
      if (edge.action != action || !leads(edge.child, child_block) || !leads(edge.next, context.followed_by)) continue;
      if (edge.symbol == types::Automaton::kFiller) {
        if (best == nullptr && kind != NodeKind::Element && kind != NodeKind::Attribute) best = &edge;
        continue;
      }
      const schema::Projection::Sort& sort = projection_.sort(edge.symbol);
      if (sort.name_class != name_class || (!sort.values.empty() && !sort.values[value])) continue;
      if (!sort.is_target && circuit::holds(inputs, projection_.target())) continue;
      if (best == nullptr || furnisher_.trouble(edge.symbol) < furnisher_.trouble(best->symbol)) best = &edge;
    }
    if (best == nullptr) throw InternalError{"a model does not follow the automaton of its schema"};
    return *best;
  }

  // Takes `step` so many times, each from the context that the last one gave.
  static std::vector<Stretch> iterate(const Integer& times, Context& context,
                                      const std::function<ListId(Context&)>& step) {
    std::map<Context, std::size_t> seen;
    std::vector<Stretch> result;
    for (Integer left = times; left > 0; left -= 1) {
      const auto [earlier, is_new] = seen.try_emplace(context, result.size());
      if (!is_new) {
        Stretch cycle;
        for (std::size_t i = earlier->second; i < result.size(); ++i) cycle.lists.push_back(result[i].lists[0]);
        const Integer period = static_cast<std::int64_t>(cycle.lists.size());
        cycle.times += left / period;
        result.resize(earlier->second);
        result.push_back(std::move(cycle));
        for (left = left % period; left > 0; left -= 1) result.push_back({{step(context)}});
        break;
      }
      result.push_back({{step(context)}});
    }
    return result;
  }

  static void extend(std::vector<Stretch>& stretches, ListId list) {
    if (!stretches.empty() && stretches.back().lists == std::vector{list}) {
      stretches.back().times += 1;
    } else {
      stretches.push_back({{list}});
    }
  }

  std::uint32_t lift_repeat(const Item& item, Context context, std::vector<Item>& items) {
    const std::uint32_t followed_by = std::exchange(context.followed_by, first_block(item.items, 0, 0, 0));
    const auto step = [&](Context& at) {
      const Piece piece = lift(item.items, at, 0);
      at.state = piece.state_after;
      return piece.list;
    };
    std::vector<Stretch> stretches = iterate(item.times - 1, context, step);
    context.followed_by = followed_by;
    extend(stretches, step(context));
    for (const Stretch& stretch : stretches) {
      std::vector<Item> round;
      for (const ListId list : stretch.lists) content::append(round, draft_.forest(), list);
      content::append(items, draft_.forest(), draft_.forest().add(std::move(round)), stretch.times);
    }
    return context.state;
  }

  Piece lift_nest(const Item& item, Context context, std::uint32_t in_hole) {
    std::optional<std::uint32_t> state_after;
    std::uint32_t inside = first_block(item.around, 0, 0, 0);
    const auto step = [&](Context& at) {
      const Piece piece = lift(item.around, at, inside);
      state_after = state_after.value_or(piece.state_after);
      at = piece.hole.value();
      return piece.list;
    };
    std::vector<Stretch> stretches = iterate(item.times - 1, context, step);
    inside = first_block(item.items, 0, 0, in_hole);
    extend(stretches, step(context));
    Piece result = lift(item.items, context, in_hole);
    result.state_after = state_after.value();
    Forest& forest = draft_.forest();
    std::for_each(stretches.rbegin(), stretches.rend(), [&](const Stretch& stretch) {
      ListId around = stretch.lists.back();
      std::for_each(stretch.lists.rbegin() + 1, stretch.lists.rend(),
                    [&](ListId outer) { around = forest.add({Item::nest(1, outer, around)}); });
      result.list = forest.add({Item::nest(stretch.times, around, result.list)});
    });
    return result;
  }

  // `in_hole` is the block of the first node that will stand in the list's hole.
  Piece lift(ListId list, const Context& context, std::uint32_t in_hole) {
    const auto key = std::tuple(list, context, in_hole);
    if (const auto known = pieces_.find(key); known != pieces_.end()) return known->second;
    if (++depth_ > kDeepestLift) throw Undecided{"the witness is too deep to be made a document of the schema"};
    Piece result{.state_after = context.state};
    std::vector<Item> items;
    for (std::size_t index = 0; index < forest_[list].size(); ++index) {
      projection_.grammar().store().budget().tick(16);
      const Item& item = forest_[list][index];
      const Context here{result.state_after, first_block(list, index + 1, context.followed_by, in_hole), context.mixed};
      Piece inner;
      if (item.kind == Item::Kind::Node) {
        const types::Automaton::Edge& edge = edge_of(item.letter, here, first_block(item.items, 0, 0, in_hole));
        inner = lift(item.items, {edge.child, 0, furnisher_.is_mixed(edge.symbol)}, in_hole);
        inner.state_after = edge.next;
        items.push_back(furnisher_.node(item.letter, edge.symbol, context.mixed, inner.list));
      } else if (item.kind == Item::Kind::Repeat) {
        inner.state_after = lift_repeat(item, here, items);
      } else if (item.kind == Item::Kind::Nest) {
        inner = lift_nest(item, here, in_hole);
        content::append(items, draft_.forest(), inner.list);
      } else {
        // A nest comes from a cycle of first children and next siblings, so its hole takes all the rest of a list.
        if (index + 1 < forest_[list].size()) throw InternalError{"a model has a node after a hole"};
        inner.hole = here;
        items.push_back(item);
      }
      result.state_after = inner.state_after;
      if (inner.hole) result.hole = inner.hole;
    }
    --depth_;
    result.list = draft_.forest().add(std::move(items));
    return pieces_[key] = result;
  }

  const schema::Projection& projection_;
  const circuit::Model& model_;
  Forest forest_;
  Drafter draft_;
  Furnisher furnisher_;
  std::map<std::tuple<ListId, Context, std::uint32_t>, Piece> pieces_;
  unsigned depth_ = 0;
};

}  // namespace

Lifted lift(const schema::Projection& projection, const circuit::Model& model, const witness::Witness& labelled) {
  Lifted result = Lifter(projection, model, labelled).run();
  witness::Witness& document = result.document.witness;
  document.focus_on_document = labelled.focus_on_document;
  document.minimal = labelled.minimal;
  document.prefixes = labelled.prefixes;
  validate::adopt_prefixes(projection.grammar().schema(), document);
  return result;
}

}  // namespace mutlin::realise
