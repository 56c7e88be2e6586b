// Each operator is a few signals, so the translation is linear, but for fixpoints that pass through counts.
// Invariant: equations become plain signals only if they have no cycle at one node, and so one solution.
#include "encode/formula/formulas.hpp"

#include <algorithm>

#include "base/assert.hpp"
#include "encode/alphabet/elements.hpp"
#include "encode/circuit/tree.hpp"
#include "encode/formula/game.hpp"

namespace mutlin::formula {

namespace form = syntax::formula;
using circuit::Move;
using circuit::Signal;
using syntax::FormulaId;

namespace {

bool reads_itself_without_a_step(const circuit::Circuit& circuit, Signal declared) {
  std::set<std::uint32_t> seen;
  for (std::vector<Signal> pending = circuit.gate(declared).operands; !pending.empty();) {
    const Signal next = pending.back();
    pending.pop_back();
    const circuit::Gate& gate = circuit.gate(next);
    if (gate.kind == circuit::Gate::Kind::At || !seen.insert(next.gate()).second) continue;
    pending.insert(pending.end(), gate.operands.begin(), gate.operands.end());
  }
  return seen.contains(declared.gate());
}

}  // namespace

Formulas::Formulas(const syntax::File& file, circuit::Circuit& circuit, alphabet::Alphabet& alphabet, Paths paths)
    : file_(file), circuit_(circuit), alphabet_(alphabet), paths_(std::move(paths)), free_(file, circuit.budget()) {}

Signal Formulas::signal(FormulaId id) {
  circuit_.budget().tick();
  if (const auto known = closed_.find(id); known != closed_.end()) return known->second;
  if (const auto known = open_.find(id); known != open_.end()) return known->second;
  const Signal result = translate(id);
  return (free_.is_closed(id) ? closed_ : open_)[id] = result;
}

Signal Formulas::translate(FormulaId id) {
  const auto& node = file_.formulas[id].node;
  if (const auto* constant = std::get_if<form::Constant>(&node)) return circuit::kFalse.negated_if(constant->value);
  if (const auto* name = std::get_if<form::Name>(&node)) return alphabet_.proposition(name->name);
  if (const auto* use = std::get_if<form::Variable>(&node)) return variables_.at(use->variable);
  if (const auto* reference = std::get_if<form::Reference>(&node)) return signal(reference->formula);
  if (const auto* negation = std::get_if<form::Not>(&node)) return !signal(negation->operand);
  if (const auto* connective = std::get_if<form::Connective>(&node)) return connect(*connective);
  if (const auto* counts = std::get_if<form::Counts>(&node)) return latest_[id] = compare(id, *counts);
  if (const auto* graded = std::get_if<form::Graded>(&node)) return grade(*graded);
  if (const auto* diamond = std::get_if<form::Diamond>(&node)) {
    return alphabet::step(circuit_, alphabet_, diamond->direction, diamond->reach, signal(diamond->operand));
  }
  if (const auto* fixpoint = std::get_if<form::Fixpoint>(&node)) {
    bind(*fixpoint);
    return signal(fixpoint->body);
  }
  return paths_(file_.formulas[id]);
}

Signal Formulas::connect(const form::Connective& connective) {
  std::vector<Signal> operands;
  operands.reserve(connective.operands.size());
  for (const FormulaId operand : connective.operands) operands.push_back(signal(operand));
  if (connective.kind == form::Connective::Kind::And) return circuit_.all(std::move(operands));
  if (connective.kind == form::Connective::Kind::Or) return circuit_.any(std::move(operands));
  // `<->` is associative, so pairing neighbours keeps a long chain shallow.
  for (std::size_t stride = 1; stride < operands.size(); stride *= 2) {
    for (std::size_t i = 0; i + stride < operands.size(); i += 2 * stride) {
      operands[i] = circuit_.iff(operands[i], operands[i + stride]);
    }
  }
  return operands.front();
}

Signal Formulas::compare(FormulaId id, const form::Counts& counts) {
  if (const auto frozen = frozen_.find(id); frozen != frozen_.end()) return frozen->second;
  if (counts.terms.size() == 1 && Remainders::is_small(counts.terms[0].modulus))
    return remainders_.compare(tally(counts.terms[0]), counts.terms[0].modulus, counts.comparison, counts.constant);
  return circuit_.compare(tallies(counts.terms), counts.comparison, counts.constant);
}

circuit::Tally Formulas::tally(const form::Counts::Term& term) {
  return {term.coefficient, circuit_.both(alphabet_.visible(), signal(term.counted))};
}

std::vector<circuit::Tally> Formulas::tallies(const std::vector<form::Counts::Term>& terms) {
  std::vector<circuit::Tally> all;
  all.reserve(terms.size());
  for (const form::Counts::Term& term : terms) {
    if (term.modulus.is_zero()) all.push_back(tally(term));
    if (!term.modulus.is_zero()) remainders_.add_tallies(tally(term), term.modulus, all);
  }
  return all;
}

Signal Formulas::grade(const form::Graded& graded) {
  using Kind = form::Graded::Kind;
  const Signal element = alphabet_.visible();
  const Signal first = signal(graded.first);
  const Signal second = graded.second == graded.first ? first : signal(graded.second);
  const Integer bound = graded.grade + 1;
  if (graded.kind == Kind::Next) {
    const Signal counted = circuit_.both(element, first);
    return bound == 1 ? some_child(circuit_, counted) : circuit_.at_least(count_children(circuit_, counted), bound);
  }
  if (graded.kind == Kind::Until) return count_paths(circuit_.both(element, second), first, bound);
  const Signal leaf = !some_child(circuit_, element);
  if (graded.kind == Kind::Globally) return count_paths(circuit_.all({element, first, leaf}), first, bound);
  return count_paths(circuit_.all({element, !second, circuit_.either(!first, leaf)}), circuit_.both(first, !second),
                     bound);
}

// One counter holds the paths from this node and from its later siblings.
Signal Formulas::count_paths(Signal ends, Signal continues, const Integer& bound) {
  if (continues == circuit::kTrue && bound == 1) return circuit_.either(ends, some_descendant(circuit_, ends));
  const auto [known, added] = path_counters_.emplace(std::pair(ends, continues), circuit::Number{});
  circuit::Number& run = known->second;
  if (added) run = count_ends(circuit_, ends, continues);
  return circuit_.at_least(circuit_.sum({{ends}, {continues, run, Move::Child}}), bound);
}

void Formulas::solve_equations(const form::Fixpoint& fixpoint) {
  const auto is_two_way = [this](syntax::VariableId variable) { return file_.variables[variable].two_way; };
  if (std::any_of(fixpoint.variables.begin(), fixpoint.variables.end(), is_two_way)) return solve_as_game(fixpoint);
  std::vector<Signal> declared;
  declared.reserve(fixpoint.variables.size());
  for (const syntax::VariableId variable : fixpoint.variables)
    declared.push_back(variables_[variable] = circuit_.declare());
  for (std::size_t i = 0; i < declared.size(); ++i) {
    circuit_.define(declared[i], signal(file_.variables[fixpoint.variables[i]].definition));
  }
  MUTLIN_ASSERT(!reads_itself_without_a_step(circuit_, declared.front()));
}

void Formulas::solve_as_game(const form::Fixpoint& fixpoint) {
  const Game game = game_of(file_, fixpoint, free_, circuit_, alphabet_, [this](FormulaId id) { return signal(id); });
  const std::vector<Signal> values = solve(game, circuit_, circuit_.both(alphabet_.visible(), !circuit::kDocument));
  for (std::size_t i = 0; i < fixpoint.variables.size(); ++i)
    variables_[fixpoint.variables[i]] = values[game.solutions[i]];
}

// Equations that pass through a count can have several solutions. To reach the least, start from empty sets (or for the
// greatest, from full ones), and in each round solve them with the comparisons frozen at their truth for the sets of
// the round before. Truths only move one way, so with c comparisons c + 1 rounds are enough.
void Formulas::bind(const form::Fixpoint& fixpoint) {
  std::vector<FormulaId> comparisons = free_.comparisons_in(fixpoint);
  std::erase_if(comparisons, [this](FormulaId id) { return frozen_.contains(id); });
  if (comparisons.empty()) return solve_equations(fixpoint);

  for (const syntax::VariableId variable : fixpoint.variables)
    variables_[variable] = circuit::kFalse.negated_if(file_.variables[variable].greatest);
  open_.clear();
  for (std::size_t round = 0; round <= comparisons.size(); ++round) {
    for (const syntax::VariableId variable : fixpoint.variables) signal(file_.variables[variable].definition);
    for (const FormulaId id : comparisons) frozen_[id] = latest_.at(id);
    open_.clear();
    solve_equations(fixpoint);
    for (const FormulaId id : comparisons) frozen_.erase(id);
    open_.clear();
  }
}

}  // namespace mutlin::formula
