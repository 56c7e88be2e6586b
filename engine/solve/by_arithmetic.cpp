// Idea: leave the counters out. The relation only guesses each comparison, and says at which nodes the counted
// formulas hold. Its quotient is a small grammar, and an integer program says how often each rule is used.
#include "solve/by_arithmetic.hpp"

#include <algorithm>
#include <map>

#include "counting/palette.hpp"
#include "counting/refine.hpp"
#include "solve/claims.hpp"
#include "solve/quotient.hpp"

namespace mutlin::solver {
namespace {

using core::Signal;

/// Steps allowed for a smallest witness, beyond as many as the answer took.
constexpr std::uint64_t kStepsForSmallestFlow = 1'000'000;
constexpr std::size_t kMostObserversWithoutPalettes = 7;

class Arithmetic {
 public:
  Arithmetic(const core::Circuit& circuit, const core::Query& query)
      : circuit_(circuit), query_(query), own_gates_(circuit.gate_count()) {}

  std::optional<Outcome> run(const Thresholds& thresholds, const Options& options, Statistics& statistics) {
    Budget& budget = circuit_.budget();
    const std::uint64_t start = budget.work();
    statistics.method = "arithmetic";
    budget.enter("building the relation");
    symbolic::Specification specification{query_.goal};
    std::map<Signal, counting::Inequality> totals;
    for (const Signal total : gates_of_kind(circuit_, query_, core::Gate::Kind::Total)) {
      const core::Gate gate = circuit_.gate(total);
      if (gate.bound <= thresholds.total && has_counter(circuit_, total)) continue;
      totals[total] = {form_of(circuit_.tallies(gate)), gate.bound};
      specification.unchecked.insert(total);
    }
    counting::Problem problem;
    problem.size = form_of({{1, query_.sized}});
    // A row reads better than a nest, and nobody wants attributes or text that serve nothing.
    problem.clutter = form_of({{1, circuit_.has(core::Move::Child)}, {1, !query_.sized}});
    if (query_.objective)
      problem.minimise = form_of({{query_.objective->maximise ? -1 : 1, query_.objective->counted}});
    Claims claims = thresholds.number ? claim_large_bounds(circuit_, query_, *thresholds.number, features_) : Claims{};
    specification.unchecked.insert(claims.choices.begin(), claims.choices.end());
    Quotient::Reading reading{observe(specification.observed)};
    // A quota must see all the features of a node in one rule.
    reading.palettes = claims.quotas.empty() && reading.features.size() > kMostObserversWithoutPalettes;

    symbolic::Relation relation(circuit_, specification);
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

    counting::Derivations derivations(budget);
    const std::uint64_t effort = options.smallest ? kStepsForSmallestFlow + budget.work() - start : 0;
    counting::Derived derived = derive(problem, std::move(claims.quotas), effort, derivations, budget);
    if (derived.status == counting::Derived::Status::Open) return std::nullopt;
    if (derived.status == counting::Derived::Status::None) return Outcome{};
    if (reading.palettes) {
      const counting::Flow flow = spelled_out(derived.found.flow);
      derived.term = realise(flow, {}, derivations, budget).value_or(counting::kNoTerm);
      problem.grammar = flow.grammar;
    }
    return outcome_of(problem, derived, derivations, quotient);
  }

 private:
  counting::Form form_of(const std::vector<core::Tally>& tallies) {
    counting::Form form;
    for (const core::Tally& tally : tallies) {
      const counting::Form one = features_.add({circuit_.both(tally.counted, !core::kDocument)});
      form = joined(std::move(form), scaled(one, tally.coefficient));
    }
    return form;
  }

  /// Lists each counted signal once, and gives the features that each stands for.
  std::vector<counting::Weight> observe(std::vector<Signal>& observed) const {
    std::map<Signal, std::size_t> places;
    std::vector<counting::Weight> features;
    for (counting::Feature feature = 0; feature < features_.signals().size(); ++feature) {
      const auto [place, is_new] = places.try_emplace(features_.signals()[feature], observed.size());
      if (is_new) observed.push_back(place->first);
      features.resize(observed.size());
      features[place->second].push_back(feature);
    }
    return features;
  }

  Outcome outcome_of(const counting::Problem& problem, const counting::Derived& derived,
                     const counting::Derivations& derivations, Quotient& quotient) const {
    const counting::Flow& flow = derived.found.flow;
    std::vector<bool> outcomes;
    outcomes.reserve(problem.comparisons.size());
    for (const counting::Inequality& comparison : problem.comparisons) {
      outcomes.push_back(value_of(comparison.form, flow.grammar, flow.uses) >= comparison.bound);
    }
    core::Model model = quotient.model(problem.grammar, derivations, derived.term, outcomes);
    model.minimal = derived.found.minimal;
    for (core::Valuation& letter : model.letters) {
      std::erase_if(letter, [this](Signal input) { return input.gate() >= own_gates_; });
    }
    Outcome outcome{std::move(model)};
    if (problem.minimise && derived.found.ray.empty()) {
      outcome.optimum = abs(value_of(*problem.minimise, flow.grammar, flow.uses));
    }
    return outcome;
  }

  core::Circuit circuit_;  // a copy, since its tests are replaced
  const core::Query& query_;
  std::uint32_t own_gates_;
  Features features_;
};

}  // namespace

bool has_counter(const core::Circuit& circuit, Signal total) {
  const std::vector<core::Tally>& tallies = circuit.tallies(circuit.gate(total));
  return std::all_of(tallies.begin(), tallies.end(), [](const core::Tally& one) { return one.coefficient.sign() > 0; });
}

std::optional<Outcome> by_arithmetic(const core::Circuit& circuit, const core::Query& query,
                                     const Thresholds& thresholds, const Options& options, Statistics& statistics) {
  return Arithmetic(circuit, query).run(thresholds, options, statistics);
}

}  // namespace mutlin::solver
