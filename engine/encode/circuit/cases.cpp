#include "encode/circuit/cases.hpp"

#include "encode/circuit/terms.hpp"

namespace mutlin::circuit {

bdd::Bdd Cases::function(Signal signal) {
  functions_.resize(circuit_.gate_count());
  const auto known = [this](Signal operand) {
    return operand.negated() ? !functions_[operand.gate()] : functions_[operand.gate()];
  };
  const auto is_done = [this](Term term) { return term.is_number() || functions_[term.signal().gate()].is_set(); };
  finish_in_order(circuit_, Term::of(signal), is_done, [&](Term term) {
    const Gate& gate = circuit_.gate(term.signal());
    std::vector<bdd::Bdd> operands;
    if (gate.kind == Gate::Kind::And || gate.kind == Gate::Kind::Alias) {
      for (const Signal operand : gate.operands) operands.push_back(known(operand));
    } else if (gate.kind != Gate::Kind::True) {
      if (atoms_ == bdd::kMostVariables) throw Undecided{"a counted path has too many tests"};
      operands.push_back(manager_.variable(atoms_++));
    }
    functions_[term.signal().gate()] = manager_.all(std::move(operands));
  });
  return known(signal);
}

std::vector<std::vector<bool>> Cases::of(const std::vector<Signal>& signals) {
  std::vector<std::vector<bool>> values(1);
  std::vector<bdd::Bdd> conditions{manager_.one()};
  Reservation memory(manager_.budget());
  for (const Signal signal : signals) {
    const bdd::Bdd holds = function(signal);
    for (std::size_t i = 0, before = values.size(); i < before; ++i) {
      manager_.budget().tick();
      const bdd::Bdd with = conditions[i] & holds;
      const bool always = with == conditions[i];
      values[i].push_back(always);
      if (always || with.is_zero()) continue;
      memory.grow(sizeof(std::vector<bool>) + signals.size());
      conditions[i] &= !holds;
      conditions.push_back(with);
      values.push_back(values[i]);
      values.back().back() = true;
    }
  }
  return values;
}

}  // namespace mutlin::circuit
