#include "driver/under_schema.hpp"

#include <deque>
#include <memory>
#include <utility>

#include "driver/alternatives.hpp"
#include "driver/realise.hpp"
#include "grammar/lift.hpp"
#include "solve/solve.hpp"
#include "types/types.hpp"
#include "validate/validate.hpp"
#include "witness/shape.hpp"

namespace mutlin::driver {
namespace {

// After so many rounds that each added some bounds, all are added.
constexpr int kMostRoundsOfBounds = 4;
// A count of 2 to this power is beyond what the bounds of a real schema allow together.
constexpr unsigned kExcessBits = 100;

class Refinement {
 public:
  Refinement(SchemaFiles& schemas, const syntax::Question& question, const std::deque<grammar::Grammar>& grammars,
             Verdict& verdict)
      : schemas_(schemas), question_(question), grammars_(grammars), verdict_(verdict) {}

  void run() {
    const bool is_sat = question_.kind == syntax::Question::Kind::Sat;
    solve(precision_);
    const bool optimises = translation_->query.objective.has_value();
    for (;; solve(precision_)) {
      if (!outcome_.model) {
        verdict_ = {optimises ? "none" : is_sat ? "no" : "yes", "", {}, "", verdict_.statistics};
        return;
      }
      if (optimises && !outcome_.optimum) {
        if (!is_unbounded()) continue;
        verdict_ = {"unbounded", "", {}, "", verdict_.statistics};
        return;
      }
      if (confirm()) break;
      if (refine(precision_)) continue;
      if (try_stricter()) break;
      throw Undecided{obstacle_};
    }
    verdict_.answer = optimises ? outcome_.optimum->to_string() : is_sat ? "yes" : "no";
    move_to_alternative();
  }

 private:
  void solve(const grammar::Precision& precision) {
    translate(precision);
    solve();
  }

  void translate(const grammar::Precision& precision) {
    schemas_.budget.enter("translating");
    projections_.clear();
    translation_ = std::make_unique<Translation>(schemas_.file, question_, schemas_.budget);
    for (const core::Model& model : seen_) exclude(*translation_, model);
    // Only the first schema's models are lifted, so only it is refined.
    for (const grammar::Grammar& grammar : grammars_) {
      projections_.emplace_back(grammar, projections_.empty() ? precision : exact_, translation_->circuit,
                                translation_->alphabet);
    }
  }

  void solve() {
    verdict_.statistics.signals = translation_->circuit.gate_count() + translation_->circuit.number_count();
    outcome_ = solver::solve(translation_->circuit, translation_->query, schemas_.options, verdict_.statistics);
  }

  grammar::Lifted lifted_model() const {
    return lift(projections_.front(), *outcome_.model, labelled(question_, *translation_, *outcome_.model));
  }

  // Whether the model gives a witness. If not, it notes why.
  bool confirm() {
    Budget& budget = schemas_.budget;
    budget.enter("completing the witness");
    const schema::Schema& schema = grammars_.front().schema();
    suspects_.clear();
    try {
      grammar::Lifted lifted = lifted_model();
      if (!lifted.suspects.empty()) {
        const auto failure = validate::find_failure(schema, lifted.document.witness, budget);
        if (failure && !failure->identity) suspects_ = std::move(lifted.suspects);
        if (!suspects_.empty()) return false;
      }
      verdict_.witness = lifted.document.witness;
      witness::Witness document =
          complete::complete(schema, lifted.document, grammars_.front().store().finder(), budget);
      witness::compress(document, budget);
      verdict_.witness = document;
      const check::Finding finding = schemas_.confirm(question_, document);
      if (finding.shows && (!outcome_.optimum || finding.count == outcome_.optimum)) {
        verdict_.sentence = finding.sentence;
        return true;
      }
      obstacle_ = translation_->approximation();
      if (obstacle_.empty()) {
        obstacle_ = "the answer depends on more of the schema than is modelled: " +
                    (finding.shows ? "the best document that was found misses the bound" : finding.sentence);
      }
    } catch (const complete::MissingTarget& missing) {
      targets_.insert(missing.carriers.begin(), missing.carriers.end());
      obstacle_ = missing.reason;
    } catch (const Undecided& undecided) {
      obstacle_ = undecided.reason;
    }
    return false;
  }

  // Adds what the last model may have got wrong. Says whether there was anything.
  bool refine(grammar::Precision& precision) {
    if (!suspects_.empty()) {
      precision.bounded.insert(suspects_.begin(), suspects_.end());
      precision.all_bounded = ++rounds_of_bounds_ >= kMostRoundsOfBounds;
      return true;
    }
    return add_values(precision);
  }

  bool add_values(grammar::Precision& precision) const {
    return !translation_->alphabet.vocabulary().tests.empty() && !std::exchange(precision.all_values, true);
  }

  // Looks for a witness among fewer documents. To find none there proves nothing.
  bool try_stricter() {
    const std::optional<Integer> optimum = outcome_.optimum;
    const Integer size = labelled(question_, *translation_, *outcome_.model).elements();
    const bool minimal = outcome_.model->minimal;
    for (grammar::Precision stricter = precision_;;) {
      const bool splits = projections_.front().splits_values();
      const bool needs_target = stricter.targets != targets_;
      stricter.whole_values = true;
      stricter.targets = targets_;
      if (!splits && !needs_target && !refine(stricter)) return false;
      solve(stricter);
      if (!outcome_.model || outcome_.optimum != optimum) return false;
      if (!confirm()) continue;
      verdict_.witness->minimal = minimal && verdict_.witness->elements() == size;
      precision_ = stricter;
      return true;
    }
  }

  // The elements that can be given an ID without the question seeing it.
  std::set<schema::ElementId> free_targets() const {
    std::set<schema::ElementId> result;
    const grammar::Grammar& grammar = grammars_.front();
    for (grammar::FormId form = 1; form < grammar.size(); ++form) {
      for (const grammar::AttributeId id : grammar.store().terms().alphabet(grammar[form].attributes)) {
        const grammar::Attribute& attribute = grammar.store().attribute(id);
        if (attribute.role == values::Role::Id && !projections_.front().sees(grammar::sample_name(attribute.names))) {
          result.insert(grammar[form].element);
        }
      }
    }
    return result;
  }

  // False if some of what was left out has now been added.
  bool is_unbounded() {
    const std::string doubt = translation_->approximation();
    const bool has_loose_bounds = !projections_.front().loose_bounds().empty();
    if (doubt.empty() && is_unbounded_among_valid_trees()) return true;
    verdict_.witness.reset();
    if (!has_loose_bounds) {
      if (add_values(precision_)) return false;
      throw Undecided{
          !doubt.empty()
              ? doubt
              : "the count has no bound unless IDs, keys or a construct that is not modelled set one, and they may"};
    }
    suspects_ = bounds_passed_by_a_large_count();
    if (suspects_.empty() || !refine(precision_)) precision_.all_bounded = true;
    return false;
  }

  bool is_unbounded_among_valid_trees() {
    grammar::Precision narrow = precision_;
    narrow.narrow = narrow.all_values = narrow.whole_values = true;
    const std::set<schema::ElementId> targets = free_targets();
    for (const bool with_references : {false, true}) {
      if (grammars_.size() > 1 || (with_references && targets.empty())) break;
      if (with_references) narrow.targets = targets;
      solve(narrow);
      if (outcome_.model && !outcome_.optimum && confirm()) return true;
    }
    return false;
  }

  // Each bound that is kept costs a counter, so only those that stand in the way of a large count are added.
  std::set<grammar::Source> bounds_passed_by_a_large_count() {
    translate(precision_);
    core::Circuit& circuit = translation_->circuit;
    core::Query& query = translation_->query;
    const core::Signal counted = std::exchange(query.objective, std::nullopt).value().counted;
    query.goal = circuit.both(query.goal, circuit.total_at_least({{1, counted}}, Integer::power(2, kExcessBits)));
    solve();
    return outcome_.model ? lifted_model().suspects : std::set<grammar::Source>();
  }

  void move_to_alternative() {
    const std::optional<Integer> optimum = outcome_.optimum;
    const Integer size = verdict_.witness->elements();
    while (seen_.size() < schemas_.options.alternative) {
      const Verdict last = verdict_;
      seen_.push_back(*outcome_.model);
      bool found = false;
      do {
        solve(precision_);
        if (!outcome_.model || outcome_.optimum != optimum) break;
        found = confirm();
      } while (!found && refine(precision_));
      if (!found) {
        verdict_ = last;
        return;
      }
      verdict_.witness->minimal = last.witness->minimal && verdict_.witness->elements() == size;
    }
  }

  SchemaFiles& schemas_;
  const syntax::Question& question_;
  const std::deque<grammar::Grammar>& grammars_;
  Verdict& verdict_;
  const grammar::Precision exact_{.all_bounded = true};
  grammar::Precision precision_;
  std::vector<core::Model> seen_;
  std::unique_ptr<Translation> translation_;
  std::deque<grammar::Projection> projections_;
  solver::Outcome outcome_;
  // What the last model lacked.
  std::set<grammar::Source> suspects_;
  std::set<schema::ElementId> targets_;
  std::string obstacle_;
  int rounds_of_bounds_ = 0;
};

}  // namespace

void decide_under_schema(SchemaFiles& schemas, const syntax::Question& question, Verdict& verdict) {
  std::vector<syntax::TypeId> required;
  if (question.operands.front().kind == syntax::Operand::Kind::Type) required.push_back(question.operands.front().id);
  if (question.under) required.push_back(*question.under);
  grammar::Store store(schemas.budget);
  grammar::with_type_checks([&](bool check_types) {
    std::deque<grammar::Grammar> grammars;
    for (const syntax::TypeId type : required) {
      if (const auto index = types::schema_of(schemas.file, type)) {
        grammars.emplace_back(schemas[*index], store, check_types);
      }
    }
    Refinement(schemas, question, grammars, verdict).run();
  });
}

}  // namespace mutlin::driver
