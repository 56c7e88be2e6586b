// Idea: forget the labels, and merge the states that have the same rules (features, class of the first child, class of
// the next sibling). Features and class numbers get variables below all others, so the states with one set of rules
// are those that lead to one node of a diagram (signature refinement, after Wimmer and others).
// Invariant: once no class splits, every member of a class can take each of its rules, so any derivation of the
// grammar can be replayed on states, from the root down.
// Cost: two relational products a round, and as many rounds as the height of a tree that tells two classes apart.
#include "solve/portfolio/partition.hpp"

#include <algorithm>
#include <bit>
#include <functional>
#include <unordered_map>
#include <utility>

#include "base/assert.hpp"
#include "solve/fixpoint/fixpoint.hpp"
#include "solve/fixpoint/product.hpp"

namespace mutlin::portfolio {

using bdd::Bdd;
using bdd::Variable;
using fixpoint::Edges;
using fixpoint::Side;
using parikh::Class;
using parikh::kNoClass;

namespace {

std::vector<Variable> merged(std::vector<Variable> variables, const std::vector<Variable>& more) {
  variables.insert(variables.end(), more.begin(), more.end());
  std::sort(variables.begin(), variables.end());
  return variables;
}

/// The distinct functions that `signatures` leaves once the state is fixed, numbered in the order met.
void collect_signatures(const Bdd& signatures, std::unordered_map<bdd::Edge, Class>& seen, std::vector<Bdd>& found) {
  for (std::vector<Bdd> todo{signatures}; !todo.empty();) {
    const Bdd at = std::move(todo.back());
    todo.pop_back();
    if (at.is_zero() || !seen.try_emplace(at.id(), found.size()).second) continue;
    if (at.top() >= Partition::kFirstCode) {
      found.push_back(at);
    } else {
      todo.push_back(at.high());
      todo.push_back(at.low());
    }
  }
}

Bdd with_leaves(bdd::Manager& manager, const Bdd& at, const std::function<Bdd(const Bdd&)>& leaf,
                std::unordered_map<bdd::Edge, Bdd>& done) {
  if (at.is_zero()) return at;
  if (const auto known = done.find(at.id()); known != done.end()) return known->second;
  if (at.top() >= Partition::kFirstCode) return done[at.id()] = leaf(at);
  const Bdd low = with_leaves(manager, at.low(), leaf, done);
  const Bdd high = with_leaves(manager, at.high(), leaf, done);
  return done[at.id()] = manager.variable(at.top()).ite(high, low);
}

}  // namespace

Partition::Partition(fixpoint::Relation& relation)
    : relation_(relation),
      manager_(relation.manager()),
      step_(fixpoint::Product::upwards(relation)),
      states_(relation.absent()) {
  std::vector<std::pair<Variable, Variable>> moves;
  for (const Variable observer : relation.observers()) moves.emplace_back(observer, kFirstObserver + moves.size());
  observers_down_ = manager_.renaming(moves);
}

void Partition::complete(std::uint64_t& rounds) {
  if (!has_all_states_) fixpoint::grow_to_all_states(relation_, step_, states_, rounds);
  has_all_states_ = true;
  if (!featured_.is_set()) {
    Edges states = states_;
    featured_ = useful_nodes(states).rename(observers_down_);
    states_ = std::move(states);
  }
  if (!is_stable_) refine();
  is_stable_ = true;
}

std::vector<Variable> Partition::code_variables(Side side) const {
  std::vector<Variable> variables(code_width_, kFirstCode + (side == Side::Child ? kCodeBits : 0));
  for (unsigned bit = 0; bit < code_width_; ++bit) variables[bit] += kCodeBits - code_width_ + bit;
  return variables;
}

// The code is the class plus one, so that `kNoClass` is zero.
Bdd Partition::code(Side side, Class member) const {
  std::vector<bdd::Literal> literals;
  for (const Variable variable : code_variables(side)) {
    literals.push_back({variable, (((member + 1) >> (kCodeBits - 1 - variable % kCodeBits)) & 1U) != 0});
  }
  return manager_.cube(std::move(literals));
}

Class Partition::decoded(Side side, const std::vector<Variable>& true_variables) const {
  Class member = kNoClass;
  for (const Variable variable : code_variables(side)) {
    if (!std::binary_search(true_variables.begin(), true_variables.end(), variable)) continue;
    member += 1U << (kCodeBits - 1 - variable % kCodeBits);
  }
  return member;
}

Bdd Partition::members(Side side, Class member) const { return coded_[side].restrict(code(side, member)); }

/// Narrows `states` to those that occur in an accepted tree, and gives the nodes of such trees, over the three sides
/// and the observers.
Bdd Partition::useful_nodes(Edges& states) {
  const std::vector<Variable>& child = relation_.variables(Side::Child);
  const std::vector<Variable>& next = relation_.variables(Side::Next);
  const std::vector<Variable>& own = relation_.variables(Side::Own);
  const Bdd observers = manager_.set(relation_.observers());
  Edges useful{relation_.accepted(states.child).exists(observers), manager_.zero()};
  if (useful.child.is_zero()) {
    states = useful;
    return manager_.zero();
  }
  const auto product = fixpoint::Product::upwards(relation_, merged(merged(child, next), relation_.observers()));
  const Bdd nodes = product.apply(product.pairs(states));
  const Bdd above = manager_.set(merged(own, relation_.observers()));
  const auto own_sides = [&](const Edges& edges) {
    return relation_.lowered(Side::Child, edges.child) | relation_.lowered(Side::Next, edges.next);
  };
  std::uint64_t round = 0;
  for (Edges fresh = useful; !fresh.child.is_zero() || !fresh.next.is_zero();) {
    manager_.budget().enter("useful states", ++round);
    const Bdd below = nodes.and_exists(own_sides(fresh), above);
    fresh = {below.exists(manager_.set(next)) & !useful.child, below.exists(manager_.set(child)) & !useful.next};
    useful = {useful.child | fresh.child, useful.next | fresh.next};
  }
  states = useful;
  return nodes & own_sides(useful);
}

// The codes of the last round stay good for the next, even if their width has grown in between.
void Partition::refine() {
  const Edges& states = states_;
  const Edges sides{manager_.set(relation_.variables(Side::Child)), manager_.set(relation_.variables(Side::Next))};
  const auto absent = [&](Side side) { return states[side] & relation_.absent()[side] & code(side, kNoClass); };
  const auto at_first = [&](Side side) {
    return absent(side) | (states[side] & !relation_.absent()[side] & code(side, 0));
  };
  if (!coded_.child.is_set()) coded_ = {at_first(Side::Child), at_first(Side::Next)};
  for (std::uint64_t round = 1;; ++round) {
    manager_.budget().enter("quotient", round);
    const Edges all =
        relation_.lifted(featured_.and_exists(coded_.child, sides.child).and_exists(coded_.next, sides.next));
    std::unordered_map<bdd::Edge, Class> numbers;
    signatures_.clear();
    collect_signatures(all.child, numbers, signatures_);
    collect_signatures(all.next, numbers, signatures_);
    manager_.budget().tick(numbers.size());
    MUTLIN_ASSERT(signatures_.size() >= classes_ || classes_ == 1);
    // A stable partition has the same shape as the last one, so its classes are met in the same order.
    if (signatures_.size() <= classes_) return;
    code_width_ = static_cast<unsigned>(std::bit_width(signatures_.size()));
    const auto recoded = [&](Side side) {
      std::unordered_map<bdd::Edge, Bdd> done;
      const auto leaf = [&](const Bdd& signature) { return code(side, numbers.at(signature.id())); };
      return absent(side) | with_leaves(manager_, all[side], leaf, done);
    };
    coded_ = {recoded(Side::Child), recoded(Side::Next)};
    classes_ = signatures_.size();
  }
}

}  // namespace mutlin::portfolio
