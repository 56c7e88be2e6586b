// Where the search takes one way to meet an obligation, this lists all ways that differ in what they count or in what
// they ask below. The search weeds out those that ask too much, and what it learns keeps their like from being listed.
// Unlike the quotient of the fixpoint, it never looks at a subtree that the goal has no use for.
// Invariant: every node of every tree that meets a finished class's cube takes one of its ways.
// Cost: a call of the SAT solver for each way. There may be exponentially many.
#include "solve/tableau/expansion.hpp"

#include <algorithm>
#include <array>
#include <set>
#include <utility>

#include "base/assert.hpp"
#include "solve/parikh/unfold.hpp"

namespace mutlin::tableau {

using parikh::Class;
using parikh::kNoClass;

bool Expansion::choose() {
  if (!is_current_) is_current_ = node_.solver().add_variable();
  std::vector<sat::Literal> assumptions = current_ == 0 ? node_.at_document() : node_.elsewhere();
  if (current_ != 0) {
    for (const Bit bit : *cubes_[current_]) assumptions.push_back(node_.own(bit));
  }
  assumptions.insert(assumptions.end(), {node_.in_full(), *is_current_});
  if (!node_.solver().solve(assumptions)) return false;
  choice_ = node_.choice();
  sides_met_ = 0;
  return true;
}

Class Expansion::class_of(const std::optional<Cube>& cube) {
  if (!cube) return kNoClass;
  const auto [known, is_new] = classes_.try_emplace(*cube, cubes_.size());
  if (is_new) {
    cubes_.push_back(&known->first);
    ways_.emplace_back();
  }
  return known->second;
}

void Expansion::add_way() {
  constexpr std::uint64_t kBytesPerWay = 400;  // with its copies and its variable in a program
  memory_.grow(kBytesPerWay + sizeof(circuit::Signal) * choice_->inputs.size());
  if (current_ != 0) choice_->guesses.clear();
  node_.exclude(*choice_, *is_current_);
  const std::uint32_t weight = weights_.try_emplace(choice_->observed, weights_.size()).first->second;
  const Class child = class_of(choice_->below[kChild]);
  const Class next = class_of(choice_->below[kNext]);
  ways_[current_].push_back({child, next, weight, std::move(choice_->inputs), std::move(choice_->guesses)});
}

void Expansion::complete() {
  while (current_ < cubes_.size()) {
    if (!choice_ && !choose()) {
      MUTLIN_ASSERT(current_ == 0 || !ways_[current_].empty());
      node_.solver().add_clause({!*std::exchange(is_current_, std::nullopt)});
      ++current_;
      continue;
    }
    node_.budget().tick(32);
    while (sides_met_ < 2 && (!choice_->below[sides_met_] || search_.meet(*choice_->below[sides_met_]))) ++sides_met_;
    if (sides_met_ == 2) add_way();
    choice_.reset();
  }
  if (merged_.empty()) merge_classes();
}

// Moore's refinement: classes stay together while they have the same ways.
void Expansion::merge_classes() {
  std::vector<Class> blocks(ways_.size());
  const auto block_of = [&](Class member) { return member == kNoClass ? member : blocks[member]; };
  for (std::size_t count = 1;;) {
    std::map<std::vector<std::array<std::uint32_t, 3>>, Class> by_signature;
    std::vector<Class> finer(ways_.size());
    for (Class member = 1; member < ways_.size(); ++member) {
      node_.budget().tick(4 + 2 * ways_[member].size());
      std::vector<std::array<std::uint32_t, 3>> signature;
      for (const Way& way : ways_[member]) signature.push_back({block_of(way.child), block_of(way.next), way.weight});
      std::sort(signature.begin(), signature.end());
      signature.erase(std::unique(signature.begin(), signature.end()), signature.end());
      finer[member] = by_signature.try_emplace(std::move(signature), by_signature.size()).first->second;
    }
    blocks = std::move(finer);
    if (std::exchange(count, by_signature.size()) >= by_signature.size()) break;
  }
  merged_ = std::move(blocks);
}

void Expansion::describe(parikh::Problem& problem, const std::vector<circuit::Signal>& compared) {
  parikh::CountingGrammar& grammar = problem.grammar;
  grammar = {*std::max_element(merged_.begin(), merged_.end()) + 1};
  grammar.weights.resize(weights_.size());
  for (const auto& [observed, index] : weights_) {
    parikh::Weight& weight = grammar.weights[index];
    for (const std::uint32_t place : observed)
      weight.insert(weight.end(), features_[place].begin(), features_[place].end());
    std::sort(weight.begin(), weight.end());
  }
  root_ways_.clear();
  problem.decisions.resize(2);
  std::map<std::array<std::uint32_t, 3>, std::uint32_t> decisions;
  const auto condition_of = [&](std::vector<circuit::Signal> guesses) {
    std::sort(guesses.begin(), guesses.end());
    std::uint32_t rest = 1;
    for (const circuit::Signal guess : guesses) {
      const auto place = static_cast<std::uint32_t>(
          std::find(compared.begin(), compared.end(), circuit::Signal::of(guess.gate())) - compared.begin());
      if (place == compared.size()) continue;
      const parikh::Decision decision{place, guess.negated() ? rest : 0, guess.negated() ? 0 : rest};
      const auto [known, is_new] =
          decisions.try_emplace({place, decision.low, decision.high}, problem.decisions.size());
      if (is_new) problem.decisions.push_back(decision);
      rest = known->second;
    }
    return rest;
  };
  std::set<std::array<std::uint32_t, 5>> seen;
  for (Class member = 0; member < ways_.size(); ++member) {
    node_.budget().tick(4 * ways_[member].size());
    for (const Way& way : ways_[member]) {
      const parikh::Rule rule{
          member == 0 ? kNoClass : merged_[member],         merged(way.child),        merged(way.next), way.weight,
          static_cast<std::uint32_t>(grammar.rules.size()), condition_of(way.guesses)};
      if (!seen.insert({rule.head, rule.child, rule.next, rule.weight, rule.condition}).second) continue;
      grammar.rules.push_back(rule);
      if (member == 0) root_ways_.push_back(&way - ways_[0].data());
    }
  }
}

// A state of the unfolding is a class as it was before the merging. The guesses of a root are in the facts below it.
circuit::Model Expansion::model(const parikh::CountingGrammar& grammar, const parikh::Derivations& derivations,
                                parikh::TermId term) const {
  circuit::Model model;
  std::map<circuit::Valuation, Letter> letters;
  const parikh::Stepper step = [&](parikh::State state, std::uint32_t source) {
    const parikh::Rule& rule = grammar.rules[source];
    const auto takes_rule = [&](const Way& way) {
      return merged(way.child) == rule.child && merged(way.next) == rule.next && way.weight == rule.weight;
    };
    node_.budget().tick(ways_[state].size() / 4);
    const auto way = rule.is_root() ? ways_[0].begin() + root_ways_[source]
                                    : std::find_if(ways_[state].begin(), ways_[state].end(), takes_rule);
    MUTLIN_ASSERT(way != ways_[state].end() && takes_rule(*way));
    if (rule.is_root()) return parikh::Step{0, way->child};
    const auto [letter, is_new] = letters.try_emplace(way->inputs, model.letters.size());
    if (is_new) model.letters.push_back(way->inputs);
    return parikh::Step{letter->second, way->child, way->next};
  };
  node_.budget().enter("reading the witness");
  model.forest = parikh::unfold(derivations, term, 0, step, node_.budget());
  return model;
}

}  // namespace mutlin::tableau
