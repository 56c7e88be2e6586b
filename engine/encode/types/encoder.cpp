#include "encode/types/encoder.hpp"

#include "base/assert.hpp"
#include "encode/circuit/tree.hpp"
#include "encode/types/automaton.hpp"

namespace mutlin::types {
namespace {

// Where the rounds of a repeat cannot be counted, it is unrolled if it has no more than these.
constexpr std::int64_t kMostAmbiguousRounds = 256;

}  // namespace

using circuit::Move;
using circuit::Signal;
using content::Round;
using content::Step;
using content::Term;

Encoder::Encoder(Definitions& definitions, circuit::Circuit& circuit, alphabet::Alphabet& alphabet)
    : definitions_(definitions),
      terms_(definitions.terms()),
      circuit_(circuit),
      alphabet_(alphabet),
      element_(alphabet.is(NodeKind::Element)) {
  const std::set<std::string>& marks = alphabet.vocabulary().marks;
  const auto least_is_unrolled = [this](Term repeat) {
    const content::Bounds bounds = terms_.bounds(repeat);
    return bounds.least > 1 && bounds.least <= kMostAmbiguousRounds;
  };
  countings_.emplace_back(definitions, marks, [this](Term repeat) { return needs_counter(terms_, repeat); });
  countings_.emplace_back(definitions, marks, [=, this](Term repeat) {
    return needs_counter(terms_, repeat) && !least_is_unrolled(repeat);
  });
  countings_.emplace_back(definitions, marks, [=, this](Term repeat) {
    return terms_.bounds(repeat).largest() > kMostAmbiguousRounds && !least_is_unrolled(repeat);
  });
}

void Encoder::finish() {
  for (; !pending_.empty(); pending_.pop_front()) pending_.front()();
}

std::size_t Encoder::counting_for(Term content) {
  if (const auto known = chosen_.find(content); known != chosen_.end()) return known->second;
  std::optional<Term> first_ambiguous;
  for (std::size_t index = 0; index < countings_.size(); ++index) {
    const std::optional<Term> ambiguous = countings_[index].ambiguous_repeat(content);
    if (!ambiguous) return chosen_[content] = index;
    if (!first_ambiguous) first_ambiguous = ambiguous;
  }
  const content::Bounds bounds = terms_.bounds(*first_ambiguous);
  throw Undecided{"the same children can be split into the rounds of the repeat {" + bounds.least.to_string() + ',' +
                  (bounds.most ? bounds.most->to_string() : "") +
                  "} in several ways, and its bound is too large to try each where a type must not match"};
}

Signal Encoder::children_match(Term content) {
  const std::size_t counting = counting_for(content);
  MUTLIN_ASSERT(countings_[counting].stepper().loops(content).empty());  // so no bound is left aside
  return beyond(Move::Child, {counting, content});
}

Signal Encoder::named(Term symbols) {
  std::vector<Signal> names;
  for (const content::Symbol symbol : terms_[symbols].operands) {
    names.push_back(symbol == kAnyTree ? element_ : alphabet_.proposition(definitions_[symbol].name));
  }
  return circuit_.any(std::move(names));
}

Signal Encoder::label_fits(content::Symbol symbol) {
  const Signal name = named(terms_.symbol(symbol));
  if (definitions_[symbol].counts.empty()) return name;
  const auto [known, is_new] = labels_.try_emplace(symbol);
  if (!is_new) return known->second;
  const Signal declared = circuit_.declare();
  pending_.emplace_back([=, this] {
    std::vector<Signal> conditions{name};
    for (const Definition::Count& count : definitions_[symbol].counts) {
      const circuit::Number children = circuit::count_children(circuit_, alone_fits(count.counted));
      conditions.push_back(circuit_.compare(children, count.comparison, count.constant));
    }
    circuit_.define(declared, circuit_.all(std::move(conditions)));
  });
  return known->second = declared;
}

Signal Encoder::tree_fits(Term symbols) {
  std::vector<Signal> alternatives;
  for (const content::Symbol symbol : terms_[symbols].operands) {
    alternatives.push_back(circuit_.both(label_fits(symbol), children_match(definitions_[symbol].content)));
  }
  return circuit_.any(std::move(alternatives));
}

Signal Encoder::alone_fits(Term term) {
  std::vector<Signal> alternatives;
  content::Stepper plain(terms_);
  for (const Step& step : plain.steps(term)) {
    if (terms_.nullable(step.next)) alternatives.push_back(tree_fits(step.symbols));
  }
  return circuit_.any(std::move(alternatives));
}

Signal Encoder::beyond(Move move, State state) {
  const Signal there = from_here(state);
  return terms_.nullable(state.term) ? !circuit_.at(move, !there) : circuit_.at(move, there);
}

Signal Encoder::from_here(State state) {
  if (state.term == definitions_.any_forest()) return circuit::kTrue;
  const bool only_elements = alphabet_.vocabulary().kinds.empty();
  if (state.term == content::kNothing || (state.term == content::kEmpty && only_elements)) return circuit::kFalse;
  const auto [known, is_new] = states_.try_emplace(state);
  if (!is_new) return known->second;
  const Signal declared = circuit_.declare();
  pending_.emplace_back([=, this] {
    std::vector<Signal> ways;
    if (!only_elements) ways.push_back(circuit_.both(!element_, beyond(Move::Next, state)));
    for (const Step& step : countings_[state.counting].stepper().steps(state.term)) {
      ways.push_back(takes(state.counting, step));
    }
    circuit_.define(declared, circuit_.any(std::move(ways)));
  });
  return known->second = declared;
}

Signal Encoder::takes(std::size_t counting, const Step& step) {
  const State next{counting, step.next};
  std::vector<Signal> conditions{tree_fits(step.symbols), beyond(Move::Next, next)};
  const std::vector<Round> rounds = countings_[counting].stepper().rounds(step);
  for (std::size_t depth = 0; depth < rounds.size(); ++depth) {
    if (rounds[depth].kind != Round::Kind::First) continue;
    conditions.push_back(within_bounds(next, depth, terms_.bounds(rounds[depth].counted)));
  }
  return circuit_.all(std::move(conditions));
}

// At the first node of a loop, whose next sibling is to match `next`.
Signal Encoder::within_bounds(State next, std::size_t depth, const content::Bounds& bounds) {
  const std::optional<Term> own = countings_[next.counting].own_symbols(next.term, depth);
  const circuit::Number rounds =
      own ? circuit_.count_along({Move::Next}, named(*own))
          : circuit_.sum({{circuit::kTrue}, {circuit::kTrue, later_rounds(next, depth), Move::Next}});
  const Signal enough = bounds.least > 1 ? circuit_.at_least(rounds, bounds.least) : circuit::kTrue;
  return bounds.most ? circuit_.both(enough, !circuit_.at_least(rounds, *bounds.most + 1)) : enough;
}

// It has a meaning only where the state matches.
circuit::Number Encoder::later_rounds(State state, std::size_t depth) {
  const auto [known, is_new] = numbers_.try_emplace({state, depth});
  if (!is_new) return known->second;
  const circuit::Number declared = circuit_.declare_number();
  pending_.emplace_back([=, this] {
    Counting& counting = countings_[state.counting];
    std::vector<Signal> adding;
    std::map<Term, std::vector<Signal>> leading;
    if (!alphabet_.vocabulary().kinds.empty()) leading[state.term].push_back(!element_);
    for (const Step& step : counting.stepper().steps(state.term)) {
      const Round::Kind effect = counting.effect(step, depth);
      if (effect == Round::Kind::First) continue;
      leading[step.next].push_back(counts_by(state, step, depth));
      if (effect == Round::Kind::Another) adding.push_back(leading[step.next].back());
    }
    std::vector<circuit::Addend> addends{{circuit_.any(adding)}};
    for (const auto& [next, guards] : leading) {
      addends.push_back({circuit_.any(guards), later_rounds({state.counting, next}, depth), Move::Next});
    }
    circuit_.define(declared, std::move(addends));
  });
  return known->second = declared;
}

// Whether the count goes through this step. Under an upper bound, the loop ends as early as it can.
Signal Encoder::counts_by(State state, const Step& step, std::size_t depth) {
  Counting& counting = countings_[state.counting];
  const bool ends_early = terms_.bounds(counting.stepper().loops(state.term)[depth]).most.has_value();
  std::vector<Signal> conditions{named(step.symbols)};
  for (const Step& other : counting.stepper().steps(state.term)) {
    if (!counting.rivals(step, other, depth)) continue;
    conditions.push_back(takes(state.counting, step));
    if (ends_early && counting.effect(other, depth) == Round::Kind::First) {
      conditions.push_back(!takes(state.counting, other));
    }
  }
  return circuit_.all(std::move(conditions));
}

}  // namespace mutlin::types
