// A conjunction costs the sum of its operands, a disjunction the least, and a step down one node more than its operand.
// So an eventuality is met as soon as it can be. Recursion starts from infinity, and gets a few passes.
// Cost: linear in the gates.
#include "solve/tableau/costs.hpp"

#include <algorithm>
#include <limits>

namespace mutlin::tableau {
namespace {

using circuit::Gate;
using circuit::Signal;

constexpr double kEndless = std::numeric_limits<double>::infinity();
constexpr double kName = 1;
constexpr double kProhibition = 4;
// A row reads better than a nest.
constexpr double kSibling = 100;
constexpr double kFirstChild = 110;
constexpr int kPasses = 3;

// Each gate after its operands, across edges too, as far as cycles allow.
std::vector<Signal> operands_before(const circuit::Circuit& circuit, const std::vector<Signal>& gates) {
  std::vector<Signal> order;
  std::vector<bool> entered(circuit.gate_count());
  std::vector<std::pair<Signal, std::size_t>> stack;
  const auto enter = [&](Signal signal) {
    if (!entered[signal.gate()]) stack.emplace_back(Signal::of(signal.gate()), 0);
    entered[signal.gate()] = true;
  };
  for (const Signal start : gates) {
    for (enter(start); !stack.empty();) {
      const Gate& gate = circuit.gate(stack.back().first);
      if (!gate.is_uniform() && stack.back().second < gate.operands.size()) {
        enter(gate.operands[stack.back().second++]);
      } else {
        order.push_back(stack.back().first);
        stack.pop_back();
      }
    }
  }
  return order;
}

}  // namespace

std::vector<double> estimate_costs(const circuit::Circuit& circuit, const std::vector<Signal>& gates) {
  std::vector<double> costs(2 * std::size_t{circuit.gate_count()}, kEndless);
  const std::vector<Signal> order = operands_before(circuit, gates);
  for (int pass = 0; pass < kPasses; ++pass) {
    circuit.budget().tick(order.size() / 2);
    for (const Signal signal : order) {
      const Gate& gate = circuit.gate(signal);
      double truth = gate.kind == Gate::Kind::Input ? kName : 0;
      double falsity = 0;
      if (gate.kind == Gate::Kind::At && descends(gate.move)) {
        truth = costs[gate.operands.front().code] + (gate.move == circuit::Move::Next ? kSibling : kFirstChild);
        falsity = kProhibition;
      } else if (gate.kind == Gate::Kind::And || gate.kind == Gate::Kind::Alias) {
        falsity = kEndless;
        for (const Signal operand : gate.operands) {
          truth += costs[operand.code];
          falsity = std::min(falsity, costs[(!operand).code]);
        }
      }
      costs[signal.code] = truth;
      costs[(!signal).code] = falsity;
    }
  }
  return costs;
}

}  // namespace mutlin::tableau
