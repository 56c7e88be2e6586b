#include "solve/fixpoint/relation.hpp"

#include <algorithm>

namespace mutlin::fixpoint {

using bdd::Bdd;
using bdd::Variable;

Bdd Relation::accepted(Bdd states) {
  for (const Bdd& group : root_groups_) states &= group;
  return states.exists(private_set_);
}

Bdd Relation::guessed(const std::vector<Variable>& true_variables) {
  std::vector<Variable> variables;
  variables.reserve(guesses_.size());
  for (const auto& guess : guesses_) variables.push_back(guess.second);
  return cube_over(manager_, variables, true_variables);
}

Edges Relation::lifted(const Bdd& own) {
  const Bdd is_first = manager_.variable(Layout::kIsFirst);
  return {own.and_exists(is_first, unused_on_[0]).rename(lift_[0]),
          own.and_exists(!is_first, unused_on_[1]).rename(lift_[1])};
}

Bdd Relation::lowered(Side side, const Bdd& states) {
  return states.rename(lower_[static_cast<std::size_t>(side)]) &
         manager_.cube({{Layout::kIsFirst, side == Side::Child}});
}

circuit::Valuation Relation::valuation(const std::vector<Variable>& true_variables) {
  Bdd hidden = manager_.one();
  for (const auto& [definition, shown] : named_tests_) {
    hidden &= definition.restrict(cube_over(manager_, shown, true_variables));
  }
  std::vector<Variable> all_true = hidden.first_solution();
  all_true.insert(all_true.end(), true_variables.begin(), true_variables.end());
  circuit::Valuation inputs;
  for (const Variable variable : all_true) {
    if (const auto input = inputs_.find(variable); input != inputs_.end()) inputs.push_back(input->second);
  }
  std::sort(inputs.begin(), inputs.end());
  const circuit::Valuation leaders = inputs;
  for (const auto& [follower, leader] : lean_.followers()) {
    if (circuit::holds(leaders, leader)) inputs.push_back(follower);
  }
  std::sort(inputs.begin(), inputs.end());
  return inputs;
}

std::vector<std::uint64_t> Relation::demands() const {
  constexpr unsigned kHighestBit = 40;
  std::vector<std::uint64_t> result(layout_.count);
  for (std::uint32_t slot = 0; slot < lean_.slots().size(); ++slot) {
    for (unsigned bit = 0; lean_.slots()[slot].rises && bit < lean_.slots()[slot].width; ++bit) {
      for (const Side side : {Side::Child, Side::Next}) {
        result[layout_.of(slot, bit, side)] = std::uint64_t{1} << std::min(bit, kHighestBit);
      }
    }
  }
  return result;
}

std::vector<Bdd> grouped(bdd::Manager& manager, std::vector<Bdd> parts) {
  constexpr std::size_t kLargestGroup = 500;
  std::stable_sort(parts.begin(), parts.end(), [](const Bdd& a, const Bdd& b) { return a.top() > b.top(); });
  std::vector<Bdd> groups{manager.one()};
  std::size_t estimate = 0;
  for (const Bdd& part : parts) {
    if (part.is_one()) continue;
    // A part that lies wholly above the group only adds its own nodes.
    const bool is_above = part.is_zero() || part.support().back() < groups.back().top();
    groups.back() &= part;
    estimate = is_above ? estimate + part.size() : groups.back().size();
    if (estimate <= kLargestGroup) continue;
    groups.push_back(manager.one());
    estimate = 0;
  }
  return groups;
}

Bdd cube_over(bdd::Manager& manager, const std::vector<Variable>& variables,
              const std::vector<Variable>& true_variables) {
  std::vector<bdd::Literal> literals;
  literals.reserve(variables.size());
  for (const Variable variable : variables) {
    literals.push_back({variable, std::binary_search(true_variables.begin(), true_variables.end(), variable)});
  }
  return manager.cube(std::move(literals));
}

}  // namespace mutlin::fixpoint
