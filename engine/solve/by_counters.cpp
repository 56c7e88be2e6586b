#include "solve/by_counters.hpp"

#include "symbolic/abstraction.hpp"
#include "symbolic/fixpoint.hpp"

namespace mutlin::solver {

std::optional<core::Model> by_counters(core::Circuit& circuit, const core::Query& query, bool smallest,
                                       Statistics& statistics) {
  Budget& budget = circuit.budget();
  statistics.method = "counters";
  budget.enter("building the relation");
  symbolic::Relation relation(circuit, {.goal = query.goal, .observed = {query.sized}});
  statistics.lean = relation.width();
  const auto sized = smallest ? std::optional(relation.observers().front()) : std::nullopt;
  symbolic::Abstraction abstraction(circuit, query, smallest);
  std::optional<core::Model> model = symbolic::find_model(relation, sized, statistics.rounds, [&] {
    abstraction.run();
    return abstraction.has_answer();
  });
  if (abstraction.has_answer()) model = abstraction.take_model();
  statistics.bdd_nodes = relation.manager().peak_nodes();
  return model;
}

}  // namespace mutlin::solver
