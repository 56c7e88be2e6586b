#include "solve/portfolio/trees.hpp"

#include <algorithm>

#include "base/allowances.hpp"
#include "solve/portfolio/quotient.hpp"
#include "solve/tableau/expansion.hpp"

namespace mutlin::portfolio {
namespace {

using circuit::Signal;

class FixpointTrees : public Trees {
 public:
  FixpointTrees(circuit::Circuit& circuit, const Survey& survey)
      : survey_(survey),
        relation_(circuit, {survey.goal, survey.observed, survey.unchecked}),
        palettes_(survey.may_use_palettes &&
                  survey.observed.size() > circuit.budget().allowances().most_observers_without_palettes) {}

  void describe(parikh::Problem& problem, Statistics& statistics) override {
    statistics.method = "arithmetic";
    statistics.lean = relation_.width();
    Quotient::Reading reading{survey_.features, {}, palettes_};
    for (const auto& [total, inequality] : survey_.totals) {
      if (const auto settled = relation_.settled().find(total); settled != relation_.settled().end()) {
        problem.constraints.push_back(settled->second ? inequality : negated(inequality));
      } else if (const auto guess = relation_.guesses().find(total); guess != relation_.guesses().end()) {
        problem.comparisons.push_back(inequality);
        reading.compared.push_back(guess->second);
      }
    }
    if (!partition_) partition_.emplace(relation_);
    partition_->complete(statistics.rounds);
    quotient_.emplace(relation_, *partition_, std::move(reading));
    problem.grammar = quotient_->grammar();
    problem.decisions = quotient_->decisions();
    statistics.bdd_nodes = relation_.manager().peak_nodes();
  }

  bool uses_palettes() const override { return palettes_; }

  circuit::Model model(const parikh::CountingGrammar& grammar, const parikh::Derivations& derivations,
                       parikh::TermId term, const std::vector<bool>& outcomes) override {
    return quotient_->model(grammar, derivations, term, outcomes);
  }

 private:
  const Survey& survey_;
  fixpoint::Relation relation_;
  bool palettes_;
  std::optional<Partition> partition_;
  std::optional<Quotient> quotient_;
};

class SearchTrees : public Trees {
 public:
  SearchTrees(circuit::Circuit& changed, const Survey& survey)
      : survey_(survey),
        node_(changed, {survey.goal, survey.observed, survey.unchecked}),
        expansion_(node_, survey.features) {}

  void describe(parikh::Problem& problem, Statistics& statistics) override {
    statistics.method = "search and arithmetic";
    statistics.lean = node_.width();
    std::vector<Signal> compared;
    const auto is_settled = [this](Signal total) {
      return std::count(node_.settled().begin(), node_.settled().end(), total) > 0;
    };
    for (const auto& [total, inequality] : survey_.totals) {
      if (is_settled(total) || is_settled(!total)) {
        problem.constraints.push_back(is_settled(total) ? inequality : negated(inequality));
      } else {
        problem.comparisons.push_back(inequality);
        compared.push_back(total);
      }
    }
    expansion_.complete();
    expansion_.describe(problem, compared);
    statistics.rounds += expansion_.steps();
  }

  circuit::Model model(const parikh::CountingGrammar& grammar, const parikh::Derivations& derivations,
                       parikh::TermId term, const std::vector<bool>& /*outcomes*/) override {
    return expansion_.model(grammar, derivations, term);
  }

 private:
  const Survey& survey_;
  tableau::Node node_;
  tableau::Expansion expansion_;
};

}  // namespace

std::unique_ptr<Trees> trees_of_fixpoint(circuit::Circuit& circuit, const Survey& survey) {
  circuit.budget().enter("building the relation");
  return std::make_unique<FixpointTrees>(circuit, survey);
}

std::unique_ptr<Trees> trees_of_search(const circuit::Circuit& circuit, const Survey& survey) {
  circuit.budget().enter("building the clauses");
  circuit::Circuit copy(circuit);
  return std::make_unique<SearchTrees>(copy, survey);
}

}  // namespace mutlin::portfolio
