// Counterexample-guided refinement. Each step and each test of a number is a free guess, unless its operand is kept.
// That only adds models, so none means none. A model is run on the real circuit: either it is one, and as small as it
// was, or its failure names more to keep.
// Cost: at worst one solution for each slot; two paths that differ in one place take a few small ones.
#include "solve/fixpoint/abstraction.hpp"

#include "base/allowances.hpp"
#include "solve/fixpoint/blame.hpp"
#include "solve/fixpoint/fixpoint.hpp"

namespace mutlin::fixpoint {

std::optional<circuit::Model> Abstraction::solve_abstractly() const {
  using circuit::Signal;
  circuit::Circuit loose(circuit_);
  loose.budget().tick(loose.gate_count());
  Specification specification{.goal = query_.goal, .observed = {query_.sized}};
  const auto guess = [&] { return *specification.free_everywhere.insert(loose.input()).first; };
  std::map<circuit::Term, std::map<Integer, Signal>> tests;
  for (const circuit::Term term : cone_of(circuit_, {query_.goal})) {
    if (term.is_number()) continue;
    const circuit::Gate& gate = circuit_.gate(term.signal());
    const std::optional<circuit::Term> operand = distant_operand(gate);
    if (!operand || kept_.contains(*operand)) continue;
    if (gate.kind == circuit::Gate::Kind::AtLeast) {
      tests[*operand][gate.bound] = term.signal();
    } else {
      loose.replace(term.signal(), loose.both(loose.has(gate.move), guess()));
    }
  }
  // The tests of one number stay in order.
  for (const auto& ladder : tests) {
    Signal reached = circuit::kTrue;
    for (const auto& test : ladder.second) loose.replace(test.second, reached = loose.both(reached, guess()));
  }
  Relation relation(loose, specification);
  std::uint64_t rounds = 0;
  return Race(relation, smallest_ ? std::optional(relation.observers().front()) : std::nullopt, rounds).run();
}

void Abstraction::run() {
  while (state_ == State::Refining) {
    model_ = solve_abstractly();
    if (model_ && model_->forest.count([](Letter) { return true; }) >
                      Integer(circuit_.budget().allowances().most_nodes_to_simulate)) {
      state_ = State::GivenUp;
      return;
    }
    const std::set<circuit::Term> blamed =
        model_ ? blame(circuit_, query_.goal, *model_, kept_) : std::set<circuit::Term>{};
    kept_.insert(blamed.begin(), blamed.end());
    if (blamed.empty()) state_ = State::Answered;
  }
  if (!model_) return;
  for (circuit::Valuation& inputs : model_->letters) {
    std::erase_if(inputs, [this](circuit::Signal input) { return input.gate() >= circuit_.gate_count(); });
  }
}

}  // namespace mutlin::fixpoint
