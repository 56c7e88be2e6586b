// The circuit speaks of first children and next siblings, and has a document node. Any of its moves can be written
// with the four steps, but the usual closures are recognised, so that "at the first child, or after it" reads <down>.
// When the document node is left out, each signal has two terms: one for elements, and one for the document node that
// is evaluated at the root. Each gate is lowered once for each, and becomes a variable only if it is met in a cycle.
#include "ask/export/lowering.hpp"

#include <algorithm>

#include "ask/export/limits.hpp"
#include "encode/circuit/tree.hpp"

namespace mutlin::exports {
namespace {

using circuit::Gate;
using circuit::Move;
using circuit::Signal;
using syntax::Direction;

constexpr std::int64_t kLargestInUnary = 8;

constexpr unsigned move_bit(Move move) { return 1U << static_cast<unsigned>(move); }

void check_unfoldable(const Integer& bound) {
  if (bound > kLargestUnfolded + 1) {
    throw Undecided{"a count is unfolded only if its constant is at most " + std::to_string(kLargestUnfolded)};
  }
}

}  // namespace

Lowering::Lowering(question::Encoding& encoding, FormulaGraph& terms, Names& names, Style style)
    : circuit_(encoding.circuit),
      terms_(terms),
      names_(names),
      style_(style),
      counters_(circuit_, style.unfold ? kLargestUnfolded + 1 : kLargestInUnary) {}

Literal Lowering::below_document(Signal signal) {
  return at_node(style_.keep_document ? circuit_.both(signal, !circuit::kDocument) : signal);
}

Literal Lowering::somewhere(Literal operand) {
  if (terms_[operand].uniform) return operand;
  if (!style_.unfold) return terms_.count_above({operand}, {1}, 0);
  return terms_.eventually(Direction::Up, terms_.eventually(Direction::Down, operand));
}

Literal Lowering::lower(Signal signal, bool document) {
  const Descent descent(depth_);
  circuit_.budget().tick(4);
  if (circuit_.gate(signal).kind == Gate::Kind::Total && !style_.unfold) document = false;
  const auto [entry, added] = memo_.try_emplace({signal.gate(), document});
  Memo& memo = entry->second;
  if (added) {
    memo.result = lower_gate(Signal::of(signal.gate()), document);
    if (memo.variable) {
      terms_.define(*memo.variable, *memo.result);
      if (!terms_[*memo.result].operands.empty()) memo.result = memo.variable;
    }
  } else if (!memo.result && !memo.variable) {
    memo.variable = terms_.declare();
  }
  return memo.result.value_or(memo.variable.value_or(kNever)).negated_if(signal.negated());
}

Literal Lowering::lower_gate(Signal signal, bool document) {
  if (const auto& classes = names_.classes_of(signal)) return by_class(*classes, document);
  const Gate gate = circuit_.gate(signal);  // a copy, since the circuit grows
  switch (gate.kind) {
    case Gate::Kind::Input:
      return document ? kNever : names_.input(signal);
    case Gate::Kind::At:
      return step(gate.move, gate.operands[0], document);
    case Gate::Kind::Alias:
      if (const auto above = as_parent(signal)) return document ? kNever : from_parent(*above);
      return lower(gate.operands[0], document);
    case Gate::Kind::AtLeast:
      if (style_.unfold) check_unfoldable(gate.bound);
      return lower(counters_.at_least({gate.index}, gate.bound), document);
    case Gate::Kind::Total:
      if (!style_.unfold) return total(gate);
      if (document) return lower(counted(gate), true);
      return terms_.eventually(Direction::Up, terms_.all({terms_.root(), at_document(counted(gate))}));
    case Gate::Kind::Rooted:
      if (document) return lower(gate.operands[0], true);
      return somewhere(terms_.all({terms_.root(), at_document(gate.operands[0])}));
    default:
      return conjunction(gate.operands, document);
  }
}

Literal Lowering::by_class(const Names::Classes& classes, bool document) {
  if (document) return kNever.negated_if(classes.back());
  const Literal named = names_.among(classes);
  if (!style_.keep_document || classes.back() == names_.holds_unnamed(classes)) return named;
  return classes.back() ? terms_.any({named, terms_.root()}) : terms_.all({named, !terms_.root()});
}

/// A conjunction may hold the parts of "not at the parent". They give way to the whole.
void Lowering::refold(std::vector<Signal>& operands) {
  for (const Signal operand : std::vector(operands)) {
    if (!operand.negated() || circuit_.gate(operand).kind != Gate::Kind::At) continue;
    const Signal closure = circuit_.gate(operand).operands[0];
    if (!as_parent(closure)) continue;
    const std::vector<Signal> parts = circuit::conjuncts_of(circuit_, !closure);
    const auto is_part = [&](Signal signal) { return std::count(parts.begin(), parts.end(), signal) > 0; };
    if (static_cast<std::size_t>(std::count_if(operands.begin(), operands.end(), is_part)) < parts.size()) continue;
    std::erase_if(operands, is_part);
    operands.push_back(!closure);
  }
}

/// The circuit writes a move to a negation as "it exists, and not there". That is put back together.
Literal Lowering::conjunction(std::vector<Signal> operands, bool document) {
  if (!document) refold(operands);
  unsigned existing = 0;
  unsigned merged = 0;
  for (const Signal operand : operands) {
    const Gate& gate = circuit_.gate(operand);
    if (gate.kind == Gate::Kind::At && !operand.negated() && gate.operands[0] == circuit::kTrue)
      existing |= move_bit(gate.move);
  }
  std::vector<Literal> parts;
  std::vector<Move> bare;
  for (const Signal operand : operands) {
    const bool moves = circuit_.gate(operand).kind == Gate::Kind::At;
    const Move move = circuit_.gate(operand).move;
    const Signal inner = moves ? circuit_.gate(operand).operands[0] : circuit::kFalse;
    if (inner == circuit::kTrue && !operand.negated()) {
      bare.push_back(move);
    } else if (moves && operand.negated() && (existing & move_bit(move)) != 0 && !as_closure(inner)) {
      merged |= move_bit(move);
      parts.push_back(step(move, !inner, document));
    } else {
      parts.push_back(lower(operand, document));
    }
    if (!parts.empty() && parts.back() == kNever) return kNever;
  }
  for (const Move move : bare) {
    if ((merged & move_bit(move)) == 0) parts.push_back(step(move, circuit::kTrue, document));
  }
  return terms_.all(std::move(parts));
}

Literal Lowering::from_parent(Signal operand) {
  const Literal element = terms_.step(Direction::Up, at_node(operand));
  if (style_.keep_document) return element;
  return terms_.any({element, terms_.all({terms_.root(), at_document(operand)})});
}

Literal Lowering::step(Move move, Signal operand, bool document) {
  const Literal first = !terms_.step(Direction::Left, kAlways);
  if (document && move != Move::Child) return kNever;
  if (move == Move::Parent) return terms_.all({first, from_parent(operand)});
  if (move != Move::Child)
    return terms_.step(move == Move::Next ? Direction::Right : Direction::Left, at_node(operand));

  const std::optional<Closure> closure = as_closure(operand);
  Literal child = kAlways;
  if (closure && closure->moves == move_bit(Move::Next)) {
    child = at_node(closure->operand);
  } else if (closure && closure->moves == (move_bit(Move::Next) | move_bit(Move::Child))) {
    child = terms_.eventually(Direction::Down, at_node(closure->operand));
  } else if (operand != circuit::kTrue) {
    child = document ? at_node(operand) : terms_.all({first, at_node(operand)});
  }
  return document ? child : terms_.step(Direction::Down, child);
}

std::optional<Signal> Lowering::as_parent(Signal signal) {
  const std::optional<Closure> closure = as_closure(signal);
  if (!closure || closure->moves != move_bit(Move::Previous)) return std::nullopt;
  return as_step(closure->operand, Move::Parent);
}

std::optional<Lowering::Closure> Lowering::as_closure(Signal signal) {
  if (signal.negated() || circuit_.gate(signal).kind != Gate::Kind::Alias) return std::nullopt;
  const Signal definition = circuit_.gate(signal).operands[0];
  if (!definition.negated() || circuit_.gate(definition).kind != Gate::Kind::And) return std::nullopt;
  unsigned moves = 0;
  std::vector<Signal> others;
  for (const Signal operand : circuit_.gate(definition).operands) {
    const Gate& gate = circuit_.gate(operand);
    if (operand.negated() && gate.kind == Gate::Kind::At && gate.operands[0] == signal) {
      moves |= move_bit(gate.move);
    } else {
      others.push_back(!operand);
    }
  }
  if (moves == 0) return std::nullopt;
  return Closure{moves, circuit_.any(std::move(others))};
}

std::optional<Signal> Lowering::as_step(Signal signal, Move move) const {
  const auto operand_of = [&](Signal step) -> std::optional<Signal> {
    const Gate& gate = circuit_.gate(step);
    if (step.negated() || gate.kind != Gate::Kind::At || gate.move != move) return std::nullopt;
    return gate.operands[0];
  };
  const Gate& gate = circuit_.gate(signal);
  if (signal.negated() || gate.kind != Gate::Kind::And || gate.operands.size() != 2) return operand_of(signal);
  for (std::size_t i = 0; i < 2; ++i) {
    const std::optional<Signal> denied = operand_of(!gate.operands[1 - i]);
    if (denied && operand_of(gate.operands[i]) == circuit::kTrue) return !*denied;
  }
  return std::nullopt;
}

Literal Lowering::total(const Gate& gate) {
  std::vector<Literal> operands;
  std::vector<Integer> coefficients;
  for (const circuit::Tally& tally : circuit_.tallies(gate)) {
    operands.push_back(below_document(tally.counted));
    coefficients.push_back(tally.coefficient);
  }
  return terms_.count_above(std::move(operands), std::move(coefficients), gate.bound - 1);
}

/// A signal that has the truth of a total at the document node.
Signal Lowering::counted(const Gate& gate) {
  std::vector<circuit::Addend> addends;
  for (const circuit::Tally& tally : circuit_.tallies(gate)) {
    if (tally.coefficient.sign() < 0) {
      throw Undecided{"the plain μ-calculus cannot compare counts with each other"};
    }
    check_unfoldable(gate.bound);
    const circuit::Number below = circuit_.count_along({Move::Child, Move::Next}, tally.counted);
    for (Integer copy; copy < tally.coefficient && copy < gate.bound; copy += 1)
      addends.push_back({circuit::kTrue, below, Move::Child});
  }
  return circuit_.at_least(circuit_.sum(std::move(addends)), gate.bound);
}

}  // namespace mutlin::exports
