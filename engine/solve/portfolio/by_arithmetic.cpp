// Idea: leave the counters out. The relation only guesses each comparison, and says at which nodes the counted
// formulas hold. Its quotient is a small grammar, and an integer program says how often each rule is used.
#include "solve/portfolio/by_arithmetic.hpp"

#include <algorithm>
#include <map>

#include "base/allowances.hpp"
#include "solve/parikh/palette.hpp"
#include "solve/parikh/refine.hpp"
#include "solve/portfolio/claims.hpp"
#include "solve/portfolio/quotient.hpp"

namespace mutlin::portfolio {
namespace {

using circuit::Signal;

class Arithmetic {
 public:
  Arithmetic(const circuit::Circuit& circuit, const circuit::Query& query)
      : circuit_(circuit), query_(query), own_gates_(circuit.gate_count()) {}

  std::optional<Outcome> run(const Thresholds& thresholds, const Options& options, Statistics& statistics) {
    Budget& budget = circuit_.budget();
    const std::uint64_t start = budget.work();
    statistics.method = "arithmetic";
    budget.enter("building the relation");
    fixpoint::Specification specification{query_.goal};
    std::map<Signal, parikh::Inequality> totals;
    for (const Signal total : gates_of_kind(circuit_, query_, circuit::Gate::Kind::Total)) {
      const circuit::Gate gate = circuit_.gate(total);
      if (gate.bound <= thresholds.total && has_counter(circuit_, total)) continue;
      totals[total] = {form_of(circuit_.tallies(gate)), gate.bound};
      specification.unchecked.insert(total);
    }
    parikh::Problem problem;
    problem.size = form_of({{1, query_.sized}});
    // A row reads better than a nest, and nobody wants attributes or text that serve nothing.
    problem.clutter = form_of({{1, circuit_.has(circuit::Move::Child)}, {1, !query_.sized}});
    if (query_.objective)
      problem.minimise = form_of({{query_.objective->maximise ? -1 : 1, query_.objective->counted}});
    Claims claims = thresholds.number ? claim_large_bounds(circuit_, query_, *thresholds.number, features_) : Claims{};
    specification.unchecked.insert(claims.choices.begin(), claims.choices.end());
    Quotient::Reading reading{observe(specification.observed)};
    // A quota must see all the features of a node in one rule.
    reading.palettes =
        claims.quotas.empty() && reading.features.size() > budget.allowances().most_observers_without_palettes;

    fixpoint::Relation relation(circuit_, specification);
    statistics.lean = relation.width();
    for (const auto& [total, inequality] : totals) {
      if (const auto settled = relation.settled().find(total); settled != relation.settled().end()) {
        problem.constraints.push_back(settled->second ? inequality : negated(inequality));
      } else if (const auto guess = relation.guesses().find(total); guess != relation.guesses().end()) {
        problem.comparisons.push_back(inequality);
        reading.compared.push_back(guess->second);
      }
    }
    Quotient quotient(relation, reading, statistics.rounds);
    problem.grammar = quotient.grammar();
    problem.decisions = quotient.decisions();
    statistics.classes = problem.grammar.classes;
    statistics.rules = problem.grammar.rules.size();
    statistics.bdd_nodes = relation.manager().peak_nodes();

    parikh::Derivations derivations(budget);
    const std::uint64_t effort =
        options.smallest ? budget.allowances().steps_for_smallest_flow + budget.work() - start : 0;
    parikh::Derived derived = derive(problem, std::move(claims.quotas), effort, derivations, budget);
    if (derived.status == parikh::Derived::Status::Open) return std::nullopt;
    if (derived.status == parikh::Derived::Status::None) return Outcome{};
    if (reading.palettes) {
      const parikh::Flow flow = spelled_out(derived.found.flow);
      derived.term = realise(flow, {}, derivations, budget).value_or(parikh::kNoTerm);
      problem.grammar = flow.grammar;
    }
    return outcome_of(problem, derived, derivations, quotient);
  }

 private:
  parikh::Form form_of(const std::vector<circuit::Tally>& tallies) {
    parikh::Form form;
    for (const circuit::Tally& tally : tallies) {
      const parikh::Form one = features_.add({circuit_.both(tally.counted, !circuit::kDocument)});
      form = joined(std::move(form), scaled(one, tally.coefficient));
    }
    return form;
  }

  /// Lists each counted signal once, and gives the features that each stands for.
  std::vector<parikh::Weight> observe(std::vector<Signal>& observed) const {
    std::map<Signal, std::size_t> places;
    std::vector<parikh::Weight> features;
    for (parikh::Feature feature = 0; feature < features_.signals().size(); ++feature) {
      const auto [place, is_new] = places.try_emplace(features_.signals()[feature], observed.size());
      if (is_new) observed.push_back(place->first);
      features.resize(observed.size());
      features[place->second].push_back(feature);
    }
    return features;
  }

  Outcome outcome_of(const parikh::Problem& problem, const parikh::Derived& derived,
                     const parikh::Derivations& derivations, Quotient& quotient) const {
    const parikh::Flow& flow = derived.found.flow;
    std::vector<bool> outcomes;
    outcomes.reserve(problem.comparisons.size());
    for (const parikh::Inequality& comparison : problem.comparisons) {
      outcomes.push_back(value_of(comparison.form, flow.grammar, flow.uses) >= comparison.bound);
    }
    circuit::Model model = quotient.model(problem.grammar, derivations, derived.term, outcomes);
    model.minimal = derived.found.minimal;
    for (circuit::Valuation& letter : model.letters) {
      std::erase_if(letter, [this](Signal input) { return input.gate() >= own_gates_; });
    }
    Outcome outcome{std::move(model)};
    if (problem.minimise && derived.found.ray.empty()) {
      outcome.optimum = abs(value_of(*problem.minimise, flow.grammar, flow.uses));
    }
    return outcome;
  }

  circuit::Circuit circuit_;  // a copy, since its tests are replaced
  const circuit::Query& query_;
  std::uint32_t own_gates_;
  Features features_;
};

}  // namespace

bool has_counter(const circuit::Circuit& circuit, Signal total) {
  const std::vector<circuit::Tally>& tallies = circuit.tallies(circuit.gate(total));
  return std::all_of(tallies.begin(), tallies.end(),
                     [](const circuit::Tally& one) { return one.coefficient.sign() > 0; });
}

std::optional<Outcome> by_arithmetic(const circuit::Circuit& circuit, const circuit::Query& query,
                                     const Thresholds& thresholds, const Options& options, Statistics& statistics) {
  return Arithmetic(circuit, query).run(thresholds, options, statistics);
}

}  // namespace mutlin::portfolio
