#include "solve/portfolio/by_counters.hpp"

#include "solve/fixpoint/abstraction.hpp"
#include "solve/fixpoint/fixpoint.hpp"

namespace mutlin::portfolio {

std::optional<circuit::Model> by_counters(circuit::Circuit& circuit, const circuit::Query& query, bool smallest,
                                          Statistics& statistics) {
  Budget& budget = circuit.budget();
  statistics.method = "counters";
  budget.enter("building the relation");
  fixpoint::Relation relation(circuit, {.goal = query.goal, .observed = {query.sized}});
  statistics.lean = relation.width();
  const auto sized = smallest ? std::optional(relation.observers().front()) : std::nullopt;
  fixpoint::Abstraction abstraction(circuit, query, smallest);
  std::optional<circuit::Model> model = fixpoint::find_model(relation, sized, statistics.rounds, [&] {
    abstraction.run();
    return abstraction.has_answer();
  });
  if (abstraction.has_answer()) model = abstraction.take_model();
  statistics.bdd_nodes = relation.manager().peak_nodes();
  return model;
}

}  // namespace mutlin::portfolio
