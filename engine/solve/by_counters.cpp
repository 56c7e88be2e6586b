#include "solve/by_counters.hpp"

#include "symbolic/fixpoint.hpp"

namespace mutlin::solver {
namespace {

// The search for a smallest witness may cost this many times the answer, or so many steps if that is more.
constexpr std::uint64_t kSmallestFactor = 3;
constexpr std::uint64_t kSmallestSteps = 300'000;

}  // namespace

std::optional<core::Model> by_counters(core::Circuit& circuit, const core::Query& query, bool smallest,
                                       Statistics& statistics) {
  Budget& budget = circuit.budget();
  const std::uint64_t start = budget.work();
  statistics.method = "counters";
  budget.enter("building the relation");
  symbolic::Relation relation(circuit, {.goal = query.goal, .observed = {query.sized}});
  statistics.lean = relation.width();
  std::optional<core::Model> model = symbolic::find_model(relation, statistics.rounds);
  if (model && smallest) {
    budget.within(std::max(kSmallestSteps, kSmallestFactor * (budget.work() - start)),
                  [&] { model = symbolic::smallest_model(relation, relation.observers().front()); });
  }
  statistics.bdd_nodes = relation.manager().peak_nodes();
  return model;
}

}  // namespace mutlin::solver
