// Spells out the signatures of a partition as rules, and replays a derivation on states to find its letters.
// Cost: linear in the rules; and one cofactor of the relation for each state and rule that the derivation combines.
#include "solve/portfolio/quotient.hpp"

#include <algorithm>
#include <functional>
#include <numeric>
#include <utility>

#include "base/errors.hpp"
#include "solve/fixpoint/stages.hpp"
#include "solve/parikh/palette.hpp"
#include "solve/parikh/unfold.hpp"

namespace mutlin::portfolio {

using bdd::Bdd;
using bdd::Variable;
using fixpoint::Side;
using parikh::Class;
using parikh::kNoClass;

namespace {

constexpr std::uint64_t kBytesPerRule = 160;  // with its copies and its variable in a program

/// Calls `visit` with the cofactor for each assignment to `variables` that leaves one, while `chosen` holds those that
/// are true. They are sorted, and no other variable of the function comes before the last.
void for_each_cofactor(const Bdd& function, const std::vector<Variable>& variables, std::size_t next,
                       std::vector<Variable>& chosen, const std::function<void(const Bdd&)>& visit) {
  if (function.is_zero()) return;
  if (next == variables.size()) return visit(function);
  const bool tested = function.top() == variables[next];
  for_each_cofactor(tested ? function.low() : function, variables, next + 1, chosen, visit);
  chosen.push_back(variables[next]);
  for_each_cofactor(tested ? function.high() : function, variables, next + 1, chosen, visit);
  chosen.pop_back();
}

}  // namespace

Quotient::Quotient(fixpoint::Relation& relation, const Partition& partition, Reading reading)
    : relation_(relation),
      manager_(relation.manager()),
      memory_(manager_.budget()),
      reading_(std::move(reading)),
      partition_(partition) {
  const std::vector<Bdd>& signatures = partition_.signatures();
  grammar_.classes = static_cast<Class>(signatures.size());
  for (Class head = 0; head < signatures.size(); ++head) add_rules(head, signatures[head]);
  add_roots();
}

void Quotient::add_rules(Class head, const Bdd& signature) {
  std::vector<Variable> codes = partition_.code_variables(Side::Next);
  for (const Variable variable : partition_.code_variables(Side::Child)) codes.push_back(variable);
  std::vector<Variable> chosen;
  for_each_cofactor(signature, codes, 0, chosen, [&](const Bdd& weights) {
    const parikh::Rule rule{head, partition_.decoded(Side::Child, chosen), partition_.decoded(Side::Next, chosen)};
    if (!reading_.palettes || rule.is_root()) return add_weighted(rule, weights);
    manager_.budget().tick(codes.size());
    memory_.grow(2 * kBytesPerRule);
    add_with_palette(grammar_, rule, palette_for(weights, 0).value_or(kNoClass));
  });
}

void Quotient::add_weighted(parikh::Rule rule, const Bdd& weights) {
  std::vector<Variable> observers(reading_.features.size());
  std::iota(observers.begin(), observers.end(), Partition::kFirstObserver);
  std::vector<Variable> chosen;
  for_each_cofactor(weights, observers, 0, chosen, [&](const Bdd& /*one*/) {
    manager_.budget().tick(8 + observers.size() / 4);
    memory_.grow(kBytesPerRule);
    const auto [known, is_new] = weights_.try_emplace(chosen, grammar_.weights.size());
    if (is_new) {
      parikh::Weight& weight = grammar_.weights.emplace_back();
      for (const Variable observer : chosen) {
        const parikh::Weight& features = reading_.features[observer - Partition::kFirstObserver];
        weight.insert(weight.end(), features.begin(), features.end());
      }
      std::sort(weight.begin(), weight.end());
    }
    rule.weight = known->second;
    rule.source = static_cast<std::uint32_t>(grammar_.rules.size());
    grammar_.rules.push_back(rule);
  });
}

std::optional<Class> Quotient::palette_for(const Bdd& weights, std::uint32_t observer) {
  if (weights.is_zero()) return std::nullopt;
  if (observer == reading_.features.size()) return kNoClass;
  if (const auto known = palettes_.find({weights.id(), observer}); known != palettes_.end()) return known->second;
  manager_.budget().tick(reading_.features.size());
  memory_.grow(2 * kBytesPerRule);
  const bool tested = weights.top() == Partition::kFirstObserver + observer;
  const std::optional<Class> without = palette_for(tested ? weights.low() : weights, observer + 1);
  const std::optional<Class> with = palette_for(tested ? weights.high() : weights, observer + 1);
  const Class palette = with ? add_palette(grammar_, reading_.features[observer], without, *with) : *without;
  return palettes_[{weights.id(), observer}] = palette;
}

Bdd Quotient::observing(const parikh::Weight& weight) const {
  std::vector<bdd::Literal> literals;
  for (const parikh::Weight& features : reading_.features) {
    const bool holds = std::binary_search(weight.begin(), weight.end(), features.front());
    literals.push_back({relation_.observers()[literals.size()], holds});
  }
  return manager_.cube(std::move(literals));
}

void Quotient::add_roots() {
  const std::vector<Variable>& compared = reading_.compared;
  std::vector<Variable> hidden = relation_.variables(Side::Child);
  for (const auto& guess : relation_.guesses()) {
    if (std::find(compared.begin(), compared.end(), guess.second) == compared.end()) hidden.push_back(guess.second);
  }
  const Bdd roots = relation_.accepted(partition_.coded().child).exists(manager_.set(hidden));
  const std::size_t first = grammar_.rules.size();
  add_rules(kNoClass, roots.exists(manager_.set(compared)).rename(partition_.observers_down()) &
                          partition_.code(Side::Next, kNoClass));
  std::vector<Bdd> conditions;  // held, so that their ids stay theirs
  std::map<bdd::Edge, std::uint32_t> known;
  for (std::size_t index = first; index < grammar_.rules.size(); ++index) {
    parikh::Rule& rule = grammar_.rules[index];
    conditions.push_back(
        roots.restrict(partition_.code(Side::Child, rule.child) & observing(grammar_.weights[rule.weight])));
    rule.condition = decision_for(conditions.back(), known);
  }
}

std::uint32_t Quotient::decision_for(const Bdd& condition, std::map<bdd::Edge, std::uint32_t>& known) {
  if (condition.is_zero() || condition.is_one()) return condition.is_one() ? 1 : 0;
  if (const auto found = known.find(condition.id()); found != known.end()) return found->second;
  const auto comparison =
      std::find(reading_.compared.begin(), reading_.compared.end(), condition.top()) - reading_.compared.begin();
  const std::uint32_t low = decision_for(condition.low(), known);
  const std::uint32_t high = decision_for(condition.high(), known);
  decisions_.push_back({static_cast<std::uint32_t>(comparison), low, high});
  return known[condition.id()] = static_cast<std::uint32_t>(decisions_.size() - 1);
}

circuit::Model Quotient::model(const parikh::CountingGrammar& rules, const parikh::Derivations& derivations,
                               parikh::TermId term, const std::vector<bool>& outcomes) {
  std::vector<bdd::Literal> literals;
  for (std::size_t index = 0; index < outcomes.size(); ++index)
    literals.push_back({reading_.compared[index], outcomes[index]});
  Bdd guessed = manager_.cube(std::move(literals));
  std::vector<Variable> guesses;
  for (const auto& guess : relation_.guesses()) guesses.push_back(guess.second);

  circuit::Model model;
  std::map<circuit::Valuation, Letter> letters;
  std::vector<Bdd> own_sides;
  std::map<bdd::Edge, parikh::State> states;
  const auto state_on = [&](Side side, const std::vector<Variable>& solution) {
    const Bdd own = relation_.lowered(side, fixpoint::cube_over(manager_, relation_.variables(side), solution));
    const auto [known, is_new] = states.try_emplace(own.id(), own_sides.size());
    if (is_new) own_sides.push_back(own);
    return known->second;
  };
  const parikh::Stepper step = [&](parikh::State state, std::uint32_t source) {
    const parikh::Rule& rule = rules.rules[source];
    const Bdd fixed = guessed & observing(rules.weights[rule.weight]);
    const Bdd ways = rule.is_root() ? relation_.accepted(partition_.members(Side::Child, rule.child) & fixed)
                                    : fixpoint::nodes_with(relation_, own_sides[state] & fixed,
                                                           {partition_.members(Side::Child, rule.child),
                                                            partition_.members(Side::Next, rule.next)});
    if (ways.is_zero()) throw InternalError{"a state cannot take a rule of its class"};
    const std::vector<Variable> solution = ways.first_solution();
    if (rule.is_root()) {
      guessed = fixpoint::cube_over(manager_, guesses, solution);
      return parikh::Step{0, state_on(Side::Child, solution)};
    }
    const auto [letter, is_new] = letters.try_emplace(relation_.valuation(solution), model.letters.size());
    if (is_new) model.letters.push_back(letter->first);
    return parikh::Step{letter->second, state_on(Side::Child, solution), state_on(Side::Next, solution)};
  };
  manager_.budget().enter("reading the witness");
  model.forest = parikh::unfold(derivations, term, 0, step, manager_.budget());
  return model;
}

}  // namespace mutlin::portfolio
