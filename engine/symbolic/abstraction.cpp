// Counterexample-guided refinement. Each step and each test of a number is a free guess, unless its operand is kept.
// That only adds models, so none means none. A model is run on the real circuit: either it is one, and as small as it
// was, or its failure names more to keep.
// Cost: at worst one solution for each slot; two paths that differ in one place take a few small ones.
#include "symbolic/abstraction.hpp"

#include "symbolic/blame.hpp"
#include "symbolic/fixpoint.hpp"

namespace mutlin::symbolic {
namespace {

constexpr std::int64_t kMostNodesToSimulate = 200;

}  // namespace

std::optional<core::Model> Abstraction::solve_abstractly() const {
  using core::Signal;
  core::Circuit loose(circuit_);
  loose.budget().tick(loose.gate_count());
  Specification specification{.goal = query_.goal, .observed = {query_.sized}};
  const auto guess = [&] { return *specification.free_everywhere.insert(loose.input()).first; };
  std::map<core::Term, std::map<Integer, Signal>> tests;
  for (const core::Term term : cone_of(circuit_, {query_.goal})) {
    if (term.is_number()) continue;
    const core::Gate& gate = circuit_.gate(term.signal());
    const std::optional<core::Term> operand = distant_operand(gate);
    if (!operand || kept_.contains(*operand)) continue;
    if (gate.kind == core::Gate::Kind::AtLeast) {
      tests[*operand][gate.bound] = term.signal();
    } else {
      loose.replace(term.signal(), loose.both(loose.has(gate.move), guess()));
    }
  }
  // The tests of one number stay in order.
  for (const auto& ladder : tests) {
    Signal reached = core::kTrue;
    for (const auto& test : ladder.second) loose.replace(test.second, reached = loose.both(reached, guess()));
  }
  Relation relation(loose, specification);
  std::uint64_t rounds = 0;
  return find_model(relation, smallest_ ? std::optional(relation.observers().front()) : std::nullopt, rounds);
}

void Abstraction::run() {
  while (state_ == State::Refining) {
    model_ = solve_abstractly();
    if (model_ && model_->forest.count([](Letter) { return true; }) > kMostNodesToSimulate) {
      state_ = State::GivenUp;
      return;
    }
    const std::set<core::Term> blamed = model_ ? blame(circuit_, query_.goal, *model_, kept_) : std::set<core::Term>{};
    kept_.insert(blamed.begin(), blamed.end());
    if (blamed.empty()) state_ = State::Answered;
  }
  if (!model_) return;
  for (core::Valuation& inputs : model_->letters) {
    std::erase_if(inputs, [this](core::Signal input) { return input.gate() >= circuit_.gate_count(); });
  }
}

}  // namespace mutlin::symbolic
