// Idea: leave the counters out. The circuit only guesses each comparison, and says at which nodes the counted formulas
// hold. Its trees form a small grammar, and an integer program says how often each rule is used.
#include <algorithm>
#include <map>

#include "base/allowances.hpp"
#include "base/errors.hpp"
#include "encode/circuit/tree.hpp"
#include "solve/parikh/palette.hpp"
#include "solve/parikh/refine.hpp"
#include "solve/portfolio/attempt.hpp"
#include "solve/portfolio/claims.hpp"
#include "solve/portfolio/trees.hpp"

namespace mutlin::portfolio {
namespace {

using circuit::Signal;

/// A circuit whose large counts are guessed, and what it leaves to arithmetic.
class Relaxation {
 public:
  Relaxation(const Assignment& given, const Thresholds& thresholds) : circuit(given.circuit), survey{given.query.goal} {
    const circuit::Query& query = given.query;
    for (const Signal total : gates_of_kind(circuit, query, circuit::Gate::Kind::Total)) {
      const circuit::Gate gate = circuit.gate(total);
      if (gate.bound <= thresholds.total && has_counter(circuit, total)) continue;
      survey.totals[total] = {form_of(circuit.tallies(gate)), gate.bound};
      survey.unchecked.insert(total);
    }
    problem.size = form_of({{1, query.sized}});
    // A row reads better than a nest, and nobody wants attributes or text that serve nothing.
    problem.clutter = form_of({{1, circuit.has(circuit::Move::Child)}, {1, !query.sized}});
    if (query.objective) problem.minimise = form_of(query.objective->minimised());
    Claims claims = thresholds.number ? claim_large_bounds(circuit, query, *thresholds.number, features_) : Claims{};
    survey.unchecked.insert(claims.choices.begin(), claims.choices.end());
    quotas = std::move(claims.quotas);
    // A quota must see all the features of a node in one rule.
    survey.may_use_palettes = quotas.empty();
    observe();
  }

  circuit::Circuit circuit;  // a copy, since its tests are replaced
  Survey survey;
  parikh::Problem problem;  // without its trees
  std::vector<parikh::Quota> quotas;

 private:
  parikh::Form form_of(const std::vector<circuit::Tally>& tallies) {
    parikh::Form form;
    for (const circuit::Tally& tally : tallies) {
      const parikh::Form one = features_.add({circuit.both(tally.counted, !circuit::kDocument)});
      form = joined(std::move(form), scaled(one, tally.coefficient));
    }
    return form;
  }

  /// Lists each counted signal once, with the features that it stands for.
  void observe() {
    std::map<Signal, std::size_t> places;
    for (parikh::Feature feature = 0; feature < features_.signals().size(); ++feature) {
      const auto [place, is_new] = places.try_emplace(features_.signals()[feature], survey.observed.size());
      if (is_new) survey.observed.push_back(place->first);
      survey.features.resize(survey.observed.size());
      survey.features[place->second].push_back(feature);
    }
  }

  Features features_;
};

class ByArithmetic : public Attempt {
 public:
  ByArithmetic(const Assignment& given, Thresholds thresholds, Origin origin)
      : given_(given), budget_(given.circuit.budget()), thresholds_(std::move(thresholds)), origin_(origin) {}

  std::optional<Outcome> run(Statistics& statistics) override {
    const std::uint64_t start = budget_.work();
    if (!relaxation_) {
      own_gates_ = given_.circuit.gate_count();
      relaxation_.emplace(given_, thresholds_);
    }
    if (!trees_) {
      trees_ = origin_ == Origin::Fixpoint ? trees_of_fixpoint(relaxation_->circuit, relaxation_->survey)
                                           : trees_of_search(relaxation_->circuit, relaxation_->survey);
    }
    if (!problem_) {
      parikh::Problem problem = relaxation_->problem;
      trees_->describe(problem, statistics);
      statistics.classes = problem.grammar.classes;
      statistics.rules = problem.grammar.rules.size();
      problem.on_answer = [this] { knows_answer_ = true; };
      problem_ = std::move(problem);
    }
    const std::uint64_t effort = budget_.allowances().steps_for_smallest_flow + budget_.work() - start;
    parikh::Derived derived =
        derive(*problem_, relaxation_->quotas, given_.smallest ? effort : 0, derivations_, budget_);
    if (derived.status == parikh::Derived::Status::Open) return std::nullopt;
    if (derived.status == parikh::Derived::Status::None) return Outcome{};
    knows_answer_ = true;
    if (!trees_->uses_palettes()) return outcome_of(problem_->grammar, derived);
    const parikh::Flow flow = spelled_out(derived.found.flow);
    derived.term = realise(flow, {}, derivations_, budget_).value_or(parikh::kNoTerm);
    return outcome_of(flow.grammar, derived);
  }

  bool knows_answer() const override { return knows_answer_; }

 private:
  Outcome outcome_of(const parikh::CountingGrammar& grammar, const parikh::Derived& derived) {
    const parikh::Flow& flow = derived.found.flow;
    std::vector<bool> outcomes;
    outcomes.reserve(problem_->comparisons.size());
    for (const parikh::Inequality& comparison : problem_->comparisons) {
      outcomes.push_back(value_of(comparison.form, flow.grammar, flow.uses) >= comparison.bound);
    }
    circuit::Model model = trees_->model(grammar, derivations_, derived.term, outcomes);
    model.minimal = derived.found.minimal;
    for (circuit::Valuation& letter : model.letters) {
      std::erase_if(letter, [this](Signal input) { return input.gate() >= own_gates_; });
    }
    Outcome outcome{std::move(model)};
    if (problem_->minimise && derived.found.ray.empty()) {
      const Integer least = value_of(*problem_->minimise, flow.grammar, flow.uses);
      outcome.optimum = given_.query.objective->maximise ? -least : least;
    }
    return outcome;
  }

  Assignment given_;
  Budget& budget_;
  Thresholds thresholds_;
  Origin origin_;
  std::uint32_t own_gates_ = 0;
  bool knows_answer_ = false;
  std::optional<Relaxation> relaxation_;
  std::unique_ptr<Trees> trees_;
  std::optional<parikh::Problem> problem_;
  parikh::Derivations derivations_{budget_};
};

class InShape : public Attempt {
 public:
  InShape(Shape shape, const Assignment& given, const Thresholds& thresholds)
      : shape_(shape),
        circuit_(given.circuit),
        attempt_({circuit_, given.query, false}, thresholds, Origin::Fixpoint) {}

  std::optional<Outcome> run(Statistics& statistics) override {
    if (!is_narrowed_) circuit_.require(!circuit_.both(circuit_.has(circuit::Move::Child), must_be_leaf()));
    is_narrowed_ = true;
    std::optional<Outcome> outcome = attempt_.run(statistics);
    if (!outcome || !outcome->model) throw Undecided{};
    outcome->model->minimal = false;
    return outcome;
  }

  bool knows_answer() const override { return attempt_.knows_answer(); }

 private:
  Signal must_be_leaf() {
    if (shape_ == Shape::Path) return circuit_.has(circuit::Move::Next);
    const Signal root = circuit_.at(circuit::Move::Parent, circuit::kDocument);
    return !circuit_.any(
        {circuit::kDocument, root, shape_ == Shape::Rows ? the_parent(circuit_, root) : circuit::kFalse});
  }

  Shape shape_;
  circuit::Circuit circuit_;
  ByArithmetic attempt_;
  bool is_narrowed_ = false;
};

}  // namespace

std::unique_ptr<Attempt> by_arithmetic_in(Shape shape, const Assignment& assignment, const Thresholds& thresholds) {
  return std::make_unique<InShape>(shape, assignment, thresholds);
}

bool has_counter(const circuit::Circuit& circuit, Signal total) {
  const std::vector<circuit::Tally>& tallies = circuit.tallies(circuit.gate(total));
  return std::all_of(tallies.begin(), tallies.end(),
                     [](const circuit::Tally& one) { return one.coefficient.sign() > 0; });
}

std::unique_ptr<Attempt> by_arithmetic(const Assignment& assignment, const Thresholds& thresholds, Origin origin) {
  return std::make_unique<ByArithmetic>(assignment, thresholds, origin);
}

}  // namespace mutlin::portfolio
