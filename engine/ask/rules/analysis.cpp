// An assertion fires at a node that its rule matches, that no earlier rule of its pattern does, and where its test
// fails. The earlier rules are left out of the question until one takes the node of a witness; most never do.
// Invariant: the question selects all the nodes where it fires, and a witness is tried on every earlier rule.
// Cost: two or three questions for each assertion, and one more for each earlier rule that gets in the way.
#include "ask/rules/analysis.hpp"

#include <algorithm>

#include "ask/rules/dead_name.hpp"
#include "base/assert.hpp"

namespace mutlin::rules {
namespace {

namespace xpath = syntax::xpath;
using schematron::combine;
using schematron::Rule;

class RuleAnalysis {
 public:
  RuleAnalysis(schematron::RuleSet& rules, Documents& documents, const schematron::Pattern& pattern, const Rule& rule)
      : rules_(rules), documents_(documents), pattern_(pattern), rule_(rule) {}

  Outcome of(const schematron::Assertion& assertion, Budget& budget) {
    Outcome outcome{&pattern_, &rule_, &assertion};
    outcome.sentence = rule_.context.fault.empty() ? assertion.test.fault : rule_.context.fault;
    try {
      if (outcome.sentence.empty()) decide(outcome, budget);
    } catch (const Undecided& undecided) {
      if (outcome.fires == Answer::Unknown) outcome.sentence = undecided.reason;
    }
    return outcome;
  }

 private:
  struct Search {
    decide::Verdict verdict;
    std::vector<const Rule*> hiders;
  };

  ExprId where(ExprId test, bool holds) {
    const Span span = rules_.file.xpaths[test].span;
    const ExprId predicate =
        combine(rules_.file, xpath::Call{holds ? "boolean" : "not", {test}}, xpath::ValueType::Boolean, span);
    return combine(rules_.file, xpath::Filter{rule_.context.expr, {predicate}}, xpath::ValueType::Nodes, span);
  }

  // An earlier rule that cannot be evaluated on the witness has to be part of the question as well.
  const Rule* rule_that_takes(const witness::Witness& witness, Budget& budget) const {
    for (const Rule* earlier = pattern_.rules.data(); pattern_.first_rule_wins && earlier != &rule_; ++earlier) {
      bool takes = true;
      obstacle_to([&] { takes = documents_.selects(earlier->context.expr, witness, budget); });
      if (takes) return earlier;
    }
    return nullptr;
  }

  Search search(ExprId path, Budget& budget) {
    for (Search result;;) {
      result.verdict = documents_.is_empty(path, budget);
      const Rule* hider =
          result.verdict.answer == Answer::No ? rule_that_takes(*result.verdict.witness, budget) : nullptr;
      if (hider == nullptr) return result;
      if (std::count(result.hiders.begin(), result.hiders.end(), hider) > 0)
        throw Undecided{"an earlier rule cannot be evaluated"};
      MUTLIN_ASSERT(pattern_.first_rule_wins && hider < &rule_);
      result.hiders.push_back(hider);
      const Span span = rules_.file.xpaths[path].span;
      path = combine(rules_.file, xpath::Operation{xpath::Operation::Kind::Except, {path, hider->context.expr}},
                     xpath::ValueType::Nodes, span);
    }
  }

  // The smallest document of the context is the smallest for any test that it happens to show.
  bool context_shows(ExprId path, Budget& budget) const {
    bool shows = false;
    if (context_->verdict.answer == Answer::No)
      obstacle_to([&] { shows = documents_.selects(path, *context_->verdict.witness, budget); });
    return shows;
  }

  void decide(Outcome& outcome, Budget& budget) {
    if (!context_) context_ = search(rule_.context.expr, budget);
    if (context_->verdict.answer == Answer::Yes) return explain(outcome, *context_, std::nullopt, budget);
    const schematron::Assertion& assertion = *outcome.assertion;
    const ExprId firing = where(assertion.test.expr, assertion.is_report);
    Search found = context_shows(firing, budget) ? *context_ : search(firing, budget);
    if (found.verdict.answer == Answer::Yes) return explain(outcome, found, firing, budget);
    if (found.verdict.answer == Answer::Unknown) throw Undecided{found.verdict.reason};
    outcome.fires = Answer::Yes;
    outcome.witness = std::move(found.verdict.witness);
    // `assert test="false()"` is the usual way to forbid the context.
    const ExprId passing = where(assertion.test.expr, !assertion.is_report);
    if (is_literal(assertion.test.expr) || context_shows(passing, budget)) return;
    const Search quiet = search(passing, budget);
    if (quiet.verdict.answer != Answer::Yes) return;
    outcome.always = true;
    outcome.caveats = quiet.verdict.caveats;
    outcome.sentence = dead_name(assertion.test.expr, budget).value_or("");
  }

  bool is_literal(ExprId test) const {
    const xpath::Expr& expr = rules_.file.xpaths[test];
    const auto* path = std::get_if<xpath::Path>(&expr.node);
    const std::vector<ExprId> operands = operands_of(expr, true);
    if (path != nullptr)
      return operands.empty() && path->steps.size() == 1 && path->steps[0].axis == Axis::Self &&
             path->steps[0].test.kind == xpath::NodeTest::Kind::Node;
    return std::all_of(operands.begin(), operands.end(), [this](ExprId operand) { return is_literal(operand); }) &&
           !std::holds_alternative<xpath::Variable>(expr.node);
  }

  std::optional<std::string> dead_name(std::optional<ExprId> test, Budget& budget) const {
    if (documents_.outline() == nullptr) return std::nullopt;
    return find_dead_name(rules_, *documents_.outline(), rule_.context.expr, test, budget);
  }

  // Without `firing`, it is the rule as a whole that is dead.
  void explain(Outcome& outcome, const Search& search, std::optional<ExprId> firing, Budget& budget) {
    outcome.fires = Answer::No;
    outcome.hiders = search.hiders;
    outcome.caveats = search.verdict.caveats;
    const auto because = [&](Cause cause, std::string sentence) {
      outcome.cause = cause;
      outcome.sentence = std::move(sentence);
    };
    if (!search.hiders.empty()) {
      return because(Cause::Hidden, std::string(search.hiders.size() == 1 ? "an earlier rule of the pattern takes"
                                                                          : "earlier rules of the pattern take") +
                                        (firing ? " all the nodes where it would" : " all the nodes of its rule"));
    }
    const bool has_schema = documents_.outline() != nullptr;
    if (!firing) {
      because(Cause::DeadContext,
              has_schema ? "its context matches nothing in a valid document" : "its context matches nothing");
      if (const auto step = dead_name(std::nullopt, budget)) outcome.sentence = "in its context, " + *step;
      return;
    }
    because(Cause::Enforced, "the schema already enforces it");
    if (!has_schema || documents_.is_empty_anywhere(*firing, budget).answer == Answer::Yes) {
      outcome.caveats.clear();
      return because(Cause::Constant, outcome.assertion->is_report ? "its test is false at every node of its context"
                                                                   : "its test is true at every node of its context");
    }
    if (auto step = dead_name(outcome.assertion->test.expr, budget)) because(Cause::DeadStep, std::move(*step));
  }

  schematron::RuleSet& rules_;
  Documents& documents_;
  const schematron::Pattern& pattern_;
  const Rule& rule_;
  std::optional<Search> context_;
};

}  // namespace

std::vector<Outcome> analyse(schematron::RuleSet& rules, Documents& documents,
                             const std::function<Budget(std::size_t)>& budget_for) {
  std::vector<Outcome> outcomes;
  for (const schematron::Pattern& pattern : rules.patterns) {
    for (const Rule& rule : pattern.rules) {
      RuleAnalysis analysis(rules, documents, pattern, rule);
      for (const schematron::Assertion& assertion : rule.assertions) {
        Budget budget = budget_for(outcomes.size());
        outcomes.push_back(analysis.of(assertion, budget));
      }
    }
  }
  return outcomes;
}

}  // namespace mutlin::rules
