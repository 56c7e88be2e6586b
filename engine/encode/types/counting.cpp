#include "encode/types/counting.hpp"

#include <unordered_set>

namespace mutlin::types {

using content::Round;
using content::Step;
using content::Term;

Round::Kind Counting::effect(const Step& step, std::size_t depth) const {
  const std::vector<Round> rounds = stepper_.rounds(step);
  return depth < rounds.size() ? rounds[depth].kind : Round::Kind::First;
}

std::vector<Term> Counting::states_from(Term state, std::optional<std::size_t> within_depth) {
  std::vector<Term> states{state};
  std::unordered_set<Term> seen{state};
  for (std::size_t index = 0; index < states.size(); ++index) {
    for (const Step& step : stepper_.steps(states[index])) {
      stepper_.terms().budget().tick();
      if (within_depth && effect(step, *within_depth) == Round::Kind::First) continue;
      if (seen.insert(step.next).second) states.push_back(step.next);
    }
  }
  return states;
}

bool Counting::overlap(Term symbols, Term others) const {
  const auto has_any_name = [this](content::Symbol symbol) {
    return symbol == kAnyTree || marks_.contains(definitions_[symbol].name);
  };
  const content::Terms& terms = stepper_.terms();
  for (const content::Symbol a : terms[symbols].operands) {
    terms.budget().tick(terms[others].operands.size());
    for (const content::Symbol b : terms[others].operands) {
      if (has_any_name(a) || has_any_name(b) || definitions_[a].name == definitions_[b].name) return true;
    }
  }
  return false;
}

bool Counting::rivals(const Step& a, const Step& b, std::size_t depth) const {
  const Round::Kind kind = effect(a, depth);
  const bool alike = kind == effect(b, depth) && (kind == Round::Kind::First || a.next == b.next);
  return !alike && overlap(a.symbols, b.symbols);
}

// Bounds and contents are left out, so the answer may be yes when the truth is no.
bool Counting::share_a_word(Term a, Term b) {
  const content::Terms& terms = stepper_.terms();
  std::vector<std::pair<Term, Term>> pending{{a, b}};
  std::set<std::pair<Term, Term>> seen{{a, b}};
  while (!pending.empty()) {
    const auto [left, right] = pending.back();
    pending.pop_back();
    if (terms.nullable(left) && terms.nullable(right)) return true;
    for (const Step& x : stepper_.steps(left)) {
      for (const Step& y : stepper_.steps(right)) {
        if (overlap(x.symbols, y.symbols) && seen.emplace(x.next, y.next).second) pending.emplace_back(x.next, y.next);
      }
    }
  }
  return false;
}

std::optional<Term> Counting::own_symbols(Term state, std::size_t depth) {
  const auto [known, is_new] = own_symbols_.try_emplace({state, depth});
  if (!is_new) return known->second;
  std::vector<Term> beginning;
  std::vector<Term> others;
  std::set<Term> exits;
  for (const Term inside : states_from(state, depth)) {
    for (const Step& step : stepper_.steps(inside)) {
      const Round::Kind kind = effect(step, depth);
      (kind == Round::Kind::Another ? beginning : others).push_back(step.symbols);
      if (kind == Round::Kind::First) exits.insert(step.next);
    }
  }
  for (const Term exit : exits) {
    for (const Term outside : states_from(exit, std::nullopt)) {
      for (const Step& step : stepper_.steps(outside)) others.push_back(step.symbols);
    }
  }
  const Term own = stepper_.terms().choice(beginning);
  if (!overlap(own, stepper_.terms().choice(others))) known->second = own;
  return known->second;
}

bool Counting::has_one_count(Term state, std::size_t depth) {
  const std::vector<Term> loops = stepper_.loops(state);
  const content::Bounds bounds = stepper_.terms().bounds(loops[depth]);
  const bool end_may_vary = loops.size() == 1 && (bounds.least <= 1 || !bounds.most);
  const std::vector<Step>& steps = stepper_.steps(state);
  for (const Step& a : steps) {
    if (effect(a, depth) == Round::Kind::First) continue;
    for (const Step& b : steps) {
      if (end_may_vary && effect(b, depth) == Round::Kind::First) continue;
      if (rivals(a, b, depth) && share_a_word(a.next, b.next)) return false;
    }
  }
  return true;
}

std::optional<Term> Counting::ambiguous_repeat(Term content) {
  for (const Term state : states_from(content, std::nullopt)) {
    const std::vector<Term> loops = stepper_.loops(state);
    for (std::size_t depth = 0; depth < loops.size(); ++depth) {
      if (!own_symbols(state, depth) && !has_one_count(state, depth)) return loops[depth];
    }
  }
  return std::nullopt;
}

}  // namespace mutlin::types
