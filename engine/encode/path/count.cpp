// Once its loops are signals, a walk runs along the one simple way to its target. The set of states that it can be in
// is then a function of that way, so one counter for each set, summed over the ways onward, meets each target once.
// Invariant: the counter of (set, arrival) at a node counts the targets at it or beyond it.
// Cost: exponential in the walker at worst; a single step needs one to four counters.
#include "encode/path/count.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "base/allowances.hpp"
#include "base/assert.hpp"
#include "encode/circuit/cases.hpp"
#include "encode/circuit/tree.hpp"
#include "encode/path/loops.hpp"
#include "encode/path/reach.hpp"

namespace mutlin::path {
namespace {

using circuit::Move;
using circuit::Number;
using circuit::Signal;

class TargetCounter {
 public:
  TargetCounter(Builder builder, const Route& route)
      : circuit_(builder.circuit), route_(route), walker_(builder, route), loops_(circuit_, walker_), cases_(circuit_) {
    find_useful_states();
  }

  Number count() {
    const Number result = circuit_.sum(addends({{0}, std::nullopt}));
    while (!pending_.empty()) {
      const Key key = std::move(pending_.back());
      pending_.pop_back();
      circuit_.define(counters_.at(key), addends(key));
    }
    return result;
  }

 private:
  using Key = std::pair<std::vector<State>, Arrival>;

  // A state is useful if some target can lie at the node or beyond it.
  void find_useful_states() {
    std::map<Key, Loops::States> closures;
    for (const std::vector<Walker::Edge>& edges : walker_.edges()) {
      for (const Walker::Edge& edge : edges) {
        if (!edge.move) continue;
        const Arrival arrival = arrival_by(*edge.move);
        closures.emplace(Key{{edge.to}, arrival}, loops_.closure({edge.to}, arrival));
      }
    }
    for (std::size_t before = closures.size() + 1; closures.size() < before;) {
      before = closures.size();
      std::erase_if(closures, [this](const auto& entry) {
        const auto& [key, here] = entry;
        return leads_on(here, key.second) && useful_.emplace(key.first.front(), key.second).second;
      });
    }
  }

  bool leads_on(const Loops::States& here, Arrival arrival) const {
    const std::vector<State>& ends = walker_.ends();
    const std::vector<Move> moves = onward_moves(arrival);
    return std::any_of(ends.begin(), ends.end(), [&](State end) { return here.contains(end); }) ||
           std::any_of(moves.begin(), moves.end(), [&](Move move) { return !useful_after(here, move).empty(); });
  }

  Loops::States useful_after(const Loops::States& here, Move move) const {
    Loops::States next = loops_.after_move(here, move);
    std::erase_if(next, [&](const auto& entry) { return !useful_.contains({entry.first, arrival_by(move)}); });
    return next;
  }

  std::vector<circuit::Addend> addends(const Key& key) {
    const Loops::States here = loops_.closure(key.first, key.second);
    std::size_t part = 0;
    std::vector<circuit::Addend> result{{combine(circuit_, route_, [&](const Route&) {
      const auto end = here.find(walker_.ends()[part++]);
      return end == here.end() ? circuit::kFalse : end->second;
    })}};
    for (const Move move : onward_moves(key.second)) {
      std::vector<State> states;
      std::vector<Signal> conditions;
      for (const auto& [state, condition] : useful_after(here, move)) {
        states.push_back(state);
        conditions.push_back(condition);
      }
      for (const std::vector<bool>& values : cases_.of(conditions)) {
        Key next{{}, arrival_by(move)};
        std::vector<Signal> guards;
        for (std::size_t i = 0; i < values.size(); ++i) {
          if (values[i]) next.first.push_back(states[i]);
          guards.push_back(conditions[i].negated_if(!values[i]));
        }
        if (!next.first.empty()) result.push_back({circuit_.all(std::move(guards)), counter(next), move});
      }
    }
    return result;
  }

  Number counter(const Key& key) {
    // One set has one counter, and each of its states can still lead to a target.
    MUTLIN_ASSERT(std::is_sorted(key.first.begin(), key.first.end()) &&
                  std::all_of(key.first.begin(), key.first.end(), [&](State state) {
                    return useful_.contains({state, key.second});
                  }));
    const auto [known, added] = counters_.emplace(key, Number{});
    if (added) {
      known->second = circuit_.declare_number();
      pending_.push_back(key);
    }
    return known->second;
  }

  circuit::Circuit& circuit_;
  const Route& route_;
  Walker walker_;
  Loops loops_;
  circuit::Cases cases_;
  std::set<std::pair<State, Arrival>> useful_;
  std::map<Key, Number> counters_;
  std::vector<Key> pending_;
};

// What follows a node is its next sibling, that one's descendants and what follows that one. Written so, each node's
// count is a part of those of earlier nodes, and of the many claims about a large bound all but one are implied.
// The recursion goes along a row and back, but only to leave it for the parent, so no count depends on itself.
Number count_following(Builder builder, const Step& step) {
  circuit::Circuit& circuit = builder.circuit;
  const Signal counted = circuit.both(step.test, may_end(builder, step.axis));
  const Number following = circuit.declare_number();
  const Number after_parent = circuit.declare_number();
  const Number subtree = circuit.count_along({Move::Child, Move::Next}, counted);
  const Number from_here =
      circuit.sum({{counted}, {circuit::kTrue, subtree, Move::Child}, {circuit::kTrue, following}});
  circuit.define(after_parent,
                 {{circuit::kTrue, after_parent, Move::Previous}, {circuit::kTrue, following, Move::Parent}});
  circuit.define(following, {{circuit::kTrue, from_here, Move::Next}, {!circuit.has(Move::Next), after_parent}});
  return circuit.sum({{may_start(builder, step.axis), following}});
}

bool is_plain_step(const Route& route) {
  return route.kind == Route::Kind::Steps && route.operands.empty() && route.steps.size() == 1 &&
         route.steps.front().predicates.empty();
}

}  // namespace

Signal absolute_sum_at_least(Builder builder, const std::vector<Route>& routes, const std::vector<Integer>& factors,
                             const Integer& bound) {
  circuit::Circuit& circuit = builder.circuit;
  std::vector<circuit::Tally> tallies;
  // A total leaves out the document node. For each amount that it may add: when it does.
  std::map<Integer, Signal> extras{{0, circuit::kTrue}};
  for (std::size_t i = 0; i < routes.size(); ++i) {
    tallies.push_back({factors[i], reached_from(builder, routes[i], circuit::kDocument)});
    if (!may_select_document(routes[i])) continue;
    const Signal selected = circuit.rooted(tallies.back().counted);
    for (const auto& [extra, condition] : std::exchange(extras, {})) {
      for (const bool adds : {false, true}) {
        Signal& known = extras.emplace(adds ? extra + factors[i] : extra, circuit::kFalse).first->second;
        known = circuit.either(known, circuit.both(condition, selected.negated_if(!adds)));
      }
    }
  }
  std::vector<Signal> ways;
  ways.reserve(extras.size());
  for (const auto& [extra, condition] : extras)
    ways.push_back(circuit.both(condition, circuit.total_at_least(tallies, bound - extra)));
  return circuit.any(std::move(ways));
}

Number count_targets(Builder builder, const Route& route) {
  // The commonest counts use the counters that formulas and types have too.
  if (is_plain_step(route)) {
    circuit::Circuit& circuit = builder.circuit;
    const Step& step = route.steps.front();
    const Signal counted = circuit.both(step.test, may_end(builder, step.axis));
    if (step.axis == Axis::Child || step.axis == Axis::Attribute) return count_children(circuit, counted);
    if (step.axis == Axis::PrecedingSibling) return count_siblings(circuit, Move::Previous, counted);
    if (step.axis == Axis::Descendant) {
      return circuit.sum({{circuit::kTrue, circuit.count_along({Move::Child, Move::Next}, counted), Move::Child}});
    }
  }
  return TargetCounter(builder, route).count();
}

Signal reaches_at_least(Builder builder, const Route& route, const Integer& bound) {
  if (bound.sign() <= 0) return circuit::kTrue;
  if (bound == 1 && !has_set_operation(route)) return leads_to(builder, route, circuit::kTrue);
  if (is_absolute(route)) return absolute_sum_at_least(builder, {route}, {1}, bound);
  if (is_plain_step(route) && route.steps.front().axis == Axis::Following &&
      bound > Integer(builder.circuit.budget().allowances().largest_hope_for_counters)) {
    return builder.circuit.at_least(count_following(builder, route.steps.front()), bound);
  }
  if (route.kind != Route::Kind::Steps) return builder.circuit.at_least(count_targets(builder, route), bound);

  // Steps that end at one node at most only say where the counting starts.
  const auto first = route.steps.begin();
  const auto is_root = [](const Step& step) { return step.axis == Axis::Root; };
  auto cut = std::find_if(route.steps.rbegin(), route.steps.rend(), is_root).base();
  if (cut != first) {
    --cut;
  } else if (route.operands.empty()) {
    cut = std::find_if_not(first, route.steps.end(), [](const Step& step) { return is_functional(step.axis); });
    if (cut == route.steps.end()) return circuit::kFalse;
  }
  if (cut == first && (route.steps.empty() || !is_root(*first))) {
    return builder.circuit.at_least(count_targets(builder, route), bound);
  }
  const Signal enough = reaches_at_least(builder, {.steps = {cut, route.steps.end()}}, bound);
  return leads_to(builder, {.operands = route.operands, .steps = {first, cut}}, enough);
}

}  // namespace mutlin::path
