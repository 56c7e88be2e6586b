#include "encode/circuit/circuit.hpp"

#include <algorithm>

#include "base/hash.hpp"

namespace mutlin::circuit {
namespace {

// Wider conjunctions stay shared, or a chain of them would grow quadratically.
constexpr std::size_t kWidestToFlatten = 8;
constexpr std::uint64_t kBytesPerGate = 160;

unsigned mask_of(const std::vector<Move>& moves) {
  unsigned mask = 0;
  for (const Move move : moves) mask |= 1U << static_cast<unsigned>(move);
  return mask;
}

}  // namespace

Circuit::Circuit(Budget& budget) : budget_(&budget), memory_(budget) {
  append({.kind = Gate::Kind::True});
  append({.kind = Gate::Kind::Document});
}

Signal Circuit::append(Gate gate) {
  budget_->tick(4 + gate.operands.size());
  memory_.grow(kBytesPerGate + sizeof(Signal) * gate.operands.size());
  gates_.push_back(std::move(gate));
  return Signal::of(gate_count() - 1);
}

Signal Circuit::intern(Gate gate) {
  budget_->tick();
  std::size_t hash = hash_combine(static_cast<unsigned>(gate.kind) * 4 + static_cast<unsigned>(gate.move), gate.index);
  hash = hash_combine(hash, gate.bound.hash());
  for (const Signal operand : gate.operands) hash = hash_combine(hash, operand.code);
  for (auto [known, end] = gates_by_hash_.equal_range(hash); known != end; ++known) {
    if (gates_[known->second] == gate) return Signal::of(known->second);
  }
  const Signal made = append(std::move(gate));
  gates_by_hash_.emplace(hash, made.gate());
  return made;
}

Signal Circuit::input() { return append({.kind = Gate::Kind::Input, .index = gate_count()}); }

Signal Circuit::all(std::vector<Signal> operands) {
  for (std::size_t i = 0, given = operands.size(); i < given; ++i) {
    const Gate& inner = gate(operands[i]);
    if (operands[i].negated() || inner.kind != Gate::Kind::And || inner.operands.size() > kWidestToFlatten) continue;
    operands[i] = kTrue;
    operands.insert(operands.end(), inner.operands.begin(), inner.operands.end());
  }
  std::erase(operands, kTrue);
  std::sort(operands.begin(), operands.end());
  operands.erase(std::unique(operands.begin(), operands.end()), operands.end());
  if (operands.empty()) return kTrue;
  const auto clash = [](Signal a, Signal b) { return a == !b; };
  if (operands.front() == kFalse || std::adjacent_find(operands.begin(), operands.end(), clash) != operands.end()) {
    return kFalse;
  }
  if (operands.size() == 1) return operands.front();
  return intern({.kind = Gate::Kind::And, .operands = std::move(operands)});
}

Signal Circuit::any(std::vector<Signal> operands) {
  for (Signal& operand : operands) operand = !operand;
  return !all(std::move(operands));
}

Signal Circuit::choose(Signal condition, Signal then, Signal otherwise) {
  if (then == otherwise) return then;
  if (condition == then) return either(condition, otherwise);
  if (condition == !then) return both(!condition, otherwise);
  return either(both(condition, then), both(!condition, otherwise));
}

Signal Circuit::at(Move move, Signal operand) {
  if (operand == kFalse || (operand == kDocument && move != Move::Parent)) return kFalse;
  // A signal and its negation cross an edge as one bit.
  if (operand.negated()) return both(has(move), !at(move, !operand));
  if (gate(operand).is_uniform()) return both(has(move), operand);
  return intern({.kind = Gate::Kind::At, .move = move, .operands = {operand}});
}

Signal Circuit::rooted(Signal operand) {
  if (operand.negated()) return !rooted(!operand);
  if (operand == kTrue || operand == kDocument) return kTrue;
  return gate(operand).is_uniform() ? operand : intern({.kind = Gate::Kind::Rooted, .operands = {operand}});
}

Signal Circuit::declare() { return append({.kind = Gate::Kind::Alias, .operands = {kFalse}}); }

void Circuit::define(Signal declared, Signal definition) { gates_[declared.gate()].operands = {definition}; }

void Circuit::replace(Signal gate, Signal by) { gates_[gate.gate()] = {.kind = Gate::Kind::Alias, .operands = {by}}; }

Signal Circuit::reachable(const std::vector<Move>& moves, Signal operand) {
  if (operand == kTrue || operand == kFalse || gate(operand).is_uniform()) return operand;
  const unsigned mask = mask_of(moves);
  if (const auto known = reachables_.find({mask, operand}); known != reachables_.end()) return known->second;
  const Signal result = declare();
  std::vector<Signal> ways{operand};
  for (const Move move : moves) ways.push_back(at(move, result));
  define(result, any(std::move(ways)));
  reachables_[{mask, result}] = result;
  return reachables_[{mask, operand}] = result;
}

Signal Circuit::above(Signal parent, Signal previous) {
  if (parent == kFalse && previous == kFalse) return kFalse;
  if (parent == kTrue || parent == kDocument) return !kDocument;
  if (const auto known = aboves_.find({parent, previous}); known != aboves_.end()) return known->second;
  const Signal result = declare();
  define(result, either(at(Move::Parent, either(parent, result)), at(Move::Previous, either(previous, result))));
  return aboves_[{parent, previous}] = result;
}

Number Circuit::count_along(const std::vector<Move>& moves, Signal counted) {
  if (counted == kFalse) return sum({});
  const unsigned mask = mask_of(moves);
  if (const auto known = counts_along_.find({mask, counted}); known != counts_along_.end()) return known->second;
  const Number result = declare_number();
  std::vector<Addend> addends{{counted}};
  for (const Move move : moves) addends.push_back({kTrue, result, move});
  define(result, std::move(addends));
  return counts_along_[{mask, counted}] = result;
}

void Circuit::require(Signal constraint) {
  if (constraint != kTrue) requirements_.push_back(constraint);
}

}  // namespace mutlin::circuit
