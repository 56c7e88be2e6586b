// Idea: forget the labels, and merge the states that have the same rules (features, class of the first child, class of
// the next sibling). Features and class numbers get variables below all others, so the states with one set of rules
// are those that lead to one node of a diagram (signature refinement, after Wimmer and others).
// Invariant: once no class splits, every member of a class can take each of its rules, so any derivation of the
// grammar can be replayed on states, from the root down.
// Cost: two relational products a round, and as many rounds as the height of a tree that tells two classes apart.
#include "solve/quotient.hpp"

#include <algorithm>
#include <bit>
#include <unordered_map>
#include <utility>

#include "base/errors.hpp"
#include "counting/unfold.hpp"
#include "symbolic/fixpoint.hpp"
#include "symbolic/product.hpp"
#include "symbolic/stages.hpp"

namespace mutlin::solver {
namespace {

using bdd::Bdd;
using bdd::Variable;
using counting::Class;
using counting::kNoClass;
using symbolic::Edges;
using symbolic::Side;

constexpr Variable kFirstCode = 1U << 30U;
constexpr Variable kCodeBits = 32;
constexpr Variable kFirstFeature = kFirstCode + 2 * kCodeBits;
constexpr std::uint64_t kBytesPerRule = 160;  // with its copies and its variable in a program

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
    if (at.top() >= kFirstCode) {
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
  if (at.top() >= kFirstCode) return done[at.id()] = leaf(at);
  const Bdd low = with_leaves(manager, at.low(), leaf, done);
  const Bdd high = with_leaves(manager, at.high(), leaf, done);
  return done[at.id()] = manager.variable(at.top()).ite(high, low);
}

/// Calls `visit` with the true variables of each solution over `variables`, which are sorted and cover the function.
void for_each_solution(const Bdd& function, const std::vector<Variable>& variables, std::size_t next,
                       std::vector<Variable>& chosen, const std::function<void()>& visit) {
  if (function.is_zero()) return;
  if (next == variables.size()) return visit();
  const bool tested = function.top() == variables[next];
  for_each_solution(tested ? function.low() : function, variables, next + 1, chosen, visit);
  chosen.push_back(variables[next]);
  for_each_solution(tested ? function.high() : function, variables, next + 1, chosen, visit);
  chosen.pop_back();
}

Bdd weight_cube(bdd::Manager& manager, const std::vector<Variable>& observers, const counting::Weight& weight) {
  std::vector<bdd::Literal> literals;
  literals.reserve(observers.size());
  for (const Variable observer : observers) literals.push_back({observer, false});
  for (const counting::Feature feature : weight) literals[feature].value = true;
  return manager.cube(std::move(literals));
}

}  // namespace

Quotient::Quotient(symbolic::Relation& relation, std::vector<Variable> compared, std::uint64_t& rounds)
    : relation_(relation), manager_(relation.manager()), memory_(manager_.budget()), compared_(std::move(compared)) {
  std::vector<std::pair<Variable, Variable>> moves;
  for (const Variable observer : relation.observers()) moves.emplace_back(observer, kFirstFeature + moves.size());
  to_features_ = manager_.renaming(moves);

  Edges states = symbolic::all_states(relation, manager_.one(), rounds);
  const Bdd nodes = useful_nodes(states);
  const std::vector<Bdd> signatures = refine(nodes, states);
  grammar_.classes = static_cast<Class>(signatures.size());
  for (Class head = 0; head < grammar_.classes; ++head) {
    for (counting::Rule rule : rules_in(signatures[head])) {
      rule.head = head;
      grammar_.rules.push_back(rule);
    }
  }
  add_roots();
  for (std::uint32_t index = 0; index < grammar_.rules.size(); ++index) grammar_.rules[index].source = index;
}

std::vector<Variable> Quotient::code_variables(Side side) const {
  std::vector<Variable> variables(code_width_, kFirstCode + (side == Side::Child ? kCodeBits : 0));
  for (unsigned bit = 0; bit < code_width_; ++bit) variables[bit] += kCodeBits - code_width_ + bit;
  return variables;
}

// The code is the class plus one, so that `kNoClass` is zero.
Bdd Quotient::code(Side side, Class member) const {
  std::vector<bdd::Literal> literals;
  for (const Variable variable : code_variables(side)) {
    literals.push_back({variable, (((member + 1) >> (kCodeBits - 1 - variable % kCodeBits)) & 1U) != 0});
  }
  return manager_.cube(std::move(literals));
}

Bdd Quotient::members(Side side, Class member) const { return partition_[side].restrict(code(side, member)); }

/// Narrows `states` to those that occur in an accepted tree, and gives the nodes of such trees, over the three sides
/// and the observers.
Bdd Quotient::useful_nodes(Edges& states) {
  const std::vector<Variable>& child = relation_.variables(Side::Child);
  const std::vector<Variable>& next = relation_.variables(Side::Next);
  const std::vector<Variable>& own = relation_.variables(Side::Own);
  const Bdd observers = manager_.set(relation_.observers());
  Edges useful{relation_.accepted(states.child).exists(observers), manager_.zero()};
  if (useful.child.is_zero()) {
    states = useful;
    return manager_.zero();
  }
  const Bdd nodes = symbolic::Product::upwards(relation_, merged(merged(child, next), relation_.observers()))
                        .apply(states.child & states.next);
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

/// Sets `partition_`, and gives the signature of each class.
std::vector<Bdd> Quotient::refine(const Bdd& nodes, const Edges& states) {
  const Bdd featured = nodes.rename(to_features_);
  const Edges sides{manager_.set(relation_.variables(Side::Child)), manager_.set(relation_.variables(Side::Next))};
  const auto absent = [&](Side side) { return states[side] & relation_.absent()[side] & code(side, kNoClass); };
  const auto at_first = [&](Side side) {
    return absent(side) | (states[side] & !relation_.absent()[side] & code(side, 0));
  };
  partition_ = {at_first(Side::Child), at_first(Side::Next)};
  std::size_t classes = 1;
  for (std::uint64_t round = 1;; ++round) {
    manager_.budget().enter("quotient", round);
    const Edges all =
        relation_.lifted(featured.and_exists(partition_.child, sides.child).and_exists(partition_.next, sides.next));
    std::unordered_map<bdd::Edge, Class> numbers;
    std::vector<Bdd> signatures;
    collect_signatures(all.child, numbers, signatures);
    collect_signatures(all.next, numbers, signatures);
    manager_.budget().tick(numbers.size());
    // A stable partition has the same shape as the last one, so its classes are met in the same order.
    if (signatures.size() <= classes) return signatures;
    classes = signatures.size();
    code_width_ = static_cast<unsigned>(std::bit_width(classes));
    const auto recoded = [&](Side side) {
      std::unordered_map<bdd::Edge, Bdd> done;
      const auto leaf = [&](const Bdd& signature) { return code(side, numbers.at(signature.id())); };
      return absent(side) | with_leaves(manager_, all[side], leaf, done);
    };
    partition_ = {recoded(Side::Child), recoded(Side::Next)};
  }
}

std::vector<counting::Rule> Quotient::rules_in(const Bdd& signature) {
  std::vector<Variable> variables = merged(code_variables(Side::Child), code_variables(Side::Next));
  for (Variable feature = 0; feature < relation_.observers().size(); ++feature) {
    variables.push_back(kFirstFeature + feature);
  }
  std::vector<counting::Rule> rules;
  std::vector<Variable> chosen;
  for_each_solution(signature, variables, 0, chosen, [&] {
    manager_.budget().tick(1 + variables.size() / 4);
    memory_.grow(kBytesPerRule);
    counting::Rule rule;
    counting::Weight weight;
    for (const Variable variable : chosen) {
      if (variable >= kFirstFeature) {
        weight.push_back(variable - kFirstFeature);
      } else {
        (variable < kFirstCode + kCodeBits ? rule.next : rule.child) += 1U << (kCodeBits - 1 - variable % kCodeBits);
      }
    }
    const auto [known, is_new] = weights_.try_emplace(weight, grammar_.weights.size());
    if (is_new) grammar_.weights.push_back(std::move(weight));
    rule.weight = known->second;
    rules.push_back(rule);
  });
  return rules;
}

void Quotient::add_roots() {
  std::vector<Variable> hidden = relation_.variables(Side::Child);
  for (const auto& guess : relation_.guesses()) {
    if (std::find(compared_.begin(), compared_.end(), guess.second) == compared_.end()) hidden.push_back(guess.second);
  }
  const Bdd roots = relation_.accepted(partition_.child).exists(manager_.set(hidden));
  const Bdd signature = roots.exists(manager_.set(compared_)).rename(to_features_) & code(Side::Next, kNoClass);
  std::vector<Bdd> conditions;  // held, so that their ids stay theirs
  std::map<bdd::Edge, std::uint32_t> known;
  for (counting::Rule rule : rules_in(signature)) {
    conditions.push_back(roots.restrict(code(Side::Child, rule.child) &
                                        weight_cube(manager_, relation_.observers(), grammar_.weights[rule.weight])));
    rule.condition = decision_for(conditions.back(), known);
    grammar_.rules.push_back(rule);
  }
}

std::uint32_t Quotient::decision_for(const Bdd& condition, std::map<bdd::Edge, std::uint32_t>& known) {
  if (condition.is_zero() || condition.is_one()) return condition.is_one() ? 1 : 0;
  if (const auto found = known.find(condition.id()); found != known.end()) return found->second;
  const auto comparison = std::find(compared_.begin(), compared_.end(), condition.top()) - compared_.begin();
  const std::uint32_t low = decision_for(condition.low(), known);
  const std::uint32_t high = decision_for(condition.high(), known);
  decisions_.push_back({static_cast<std::uint32_t>(comparison), low, high});
  return known[condition.id()] = static_cast<std::uint32_t>(decisions_.size() - 1);
}

core::Model Quotient::model(const counting::Derivations& derivations, counting::TermId term,
                            const std::vector<bool>& outcomes) {
  std::vector<bdd::Literal> literals;
  for (std::size_t index = 0; index < outcomes.size(); ++index) literals.push_back({compared_[index], outcomes[index]});
  Bdd guessed = manager_.cube(std::move(literals));
  std::vector<Variable> guesses;
  for (const auto& guess : relation_.guesses()) guesses.push_back(guess.second);

  core::Model model;
  std::map<core::Valuation, Letter> letters;
  std::vector<Bdd> own_sides;
  std::map<bdd::Edge, counting::State> states;
  const auto state_on = [&](Side side, const std::vector<Variable>& solution) {
    const Bdd own = relation_.lowered(side, symbolic::cube_over(manager_, relation_.variables(side), solution));
    const auto [known, is_new] = states.try_emplace(own.id(), own_sides.size());
    if (is_new) own_sides.push_back(own);
    return known->second;
  };
  const counting::Stepper step = [&](counting::State state, std::uint32_t source) {
    const counting::Rule& rule = grammar_.rules[source];
    const Bdd fixed = guessed & weight_cube(manager_, relation_.observers(), grammar_.weights[rule.weight]);
    const Bdd ways = rule.is_root()
                         ? relation_.accepted(members(Side::Child, rule.child) & fixed)
                         : symbolic::nodes_with(relation_, own_sides[state] & fixed,
                                                {members(Side::Child, rule.child), members(Side::Next, rule.next)});
    if (ways.is_zero()) throw InternalError{"a state cannot take a rule of its class"};
    const std::vector<Variable> solution = ways.first_solution();
    if (rule.is_root()) {
      guessed = symbolic::cube_over(manager_, guesses, solution);
      return counting::Step{0, state_on(Side::Child, solution)};
    }
    const auto [letter, is_new] = letters.try_emplace(relation_.valuation(solution), model.letters.size());
    if (is_new) model.letters.push_back(letter->first);
    return counting::Step{letter->second, state_on(Side::Child, solution), state_on(Side::Next, solution)};
  };
  manager_.budget().enter("reading the witness");
  model.forest = counting::unfold(derivations, term, 0, step, manager_.budget());
  return model;
}

}  // namespace mutlin::solver
