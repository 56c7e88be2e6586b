// A witness must meet several demands at once: the conjuncts of a formula, the predicates of a path, and `under`.
// Runs of them, of halving length, are left out for good whenever the rest still has no witness. So those that are
// kept always conflict, and after the runs of length one each of them is needed. With k left of n, it takes about
// 2k log(n / k) probes.

#include <algorithm>
#include <set>

#include "ask/explain/explain.hpp"

namespace mutlin::explain {
namespace {

namespace form = syntax::formula;
namespace xpath = syntax::xpath;
using syntax::Operand;
using Kind = syntax::Question::Kind;

struct Demand {
  enum class Form : std::uint8_t { Holds, Fails, Predicate, Under };

  Form form = Form::Holds;
  std::uint32_t id = 0;  // of the formula or the predicate
  std::size_t step = 0;  // of a predicate
  Span span;
};

class Demands {
 public:
  Demands(syntax::File& file, const syntax::Question& question) : file_(file), question_(question) {
    const Operand& first = question.operands.front();
    const Operand& last = question.operands.back();
    if (question.kind == Kind::Equivalent || first.kind == Operand::Kind::Type) return;
    if (first.kind == Operand::Kind::XPath) add_predicates(file.xpaths[first.id]);
    if (first.kind == Operand::Kind::CPath) add_tests(file.cpaths[first.id]);
    if (first.kind == Operand::Kind::Formula) {
      if (question.kind == Kind::Contained) add_conjuncts(first, true);
      add_conjuncts(last, question.kind != Kind::Contained && question.kind != Kind::Valid);
    }
    if (question.under) all_.push_back({Demand::Form::Under, 0, 0, file.types[*question.under].span});
  }

  const std::vector<Demand>& all() const { return all_; }

  syntax::Question only(const std::vector<Demand>& kept) {
    syntax::Question question = question_;
    if (kept.empty() || kept.back().form != Demand::Form::Under) question.under.reset();
    Operand& first = question.operands.front();
    if (first.kind == Operand::Kind::Formula) {
      question.kind = Kind::Sat;
      question.objective = {};
      question.operands = {{Operand::Kind::Formula, conjunction(kept), question.span}};
    } else if (first.kind == Operand::Kind::CPath) {
      syntax::CPath path = file_.cpaths[first.id];
      for (syntax::CPath::Step& step : path.steps) step.tests.clear();
      for (const Demand& demand : kept) {
        if (demand.form == Demand::Form::Predicate) path.steps[demand.step].tests.push_back(demand.id);
      }
      first.id = syntax::append(file_.cpaths, std::move(path));
    } else if (syntax::xpath::Expr expr = file_.xpaths[first.id]; auto* path = std::get_if<xpath::Path>(&expr.node)) {
      for (xpath::Step& step : path->steps) step.predicates.resize(fixed_predicates(step));
      for (const Demand& demand : kept) {
        if (demand.form == Demand::Form::Predicate) path->steps[demand.step].predicates.push_back(demand.id);
      }
      first.id = syntax::append(file_.xpaths, std::move(expr));
    }
    return question;
  }

 private:
  syntax::FormulaId conjunction(const std::vector<Demand>& kept) {
    form::Connective all;
    for (const Demand& demand : kept) {
      if (demand.form == Demand::Form::Holds) all.operands.push_back(demand.id);
      if (demand.form == Demand::Form::Fails)
        all.operands.push_back(syntax::append(file_.formulas, {form::Not{demand.id}, demand.span}));
    }
    if (all.operands.empty()) return syntax::append(file_.formulas, {form::Constant{}, question_.span});
    return all.operands.size() == 1 ? all.operands[0]
                                    : syntax::append(file_.formulas, {std::move(all), question_.span});
  }

  /// What a call, a range or an included file gives is shown by the text that asks for it.
  bool has_own_text(syntax::FormulaId id) const {
    return file_.formulas[id].instance == 0 && file_.inclusion_at(file_.formulas[id].span) == nullptr;
  }

  /// The last operand of one that comes from a rewriting, as that of `EX{=2} a` does, has the span of the whole.
  bool was_written(const form::Connective& joined, Span whole) const {
    const Span last = file_.formulas[joined.operands.back()].span;
    return has_own_text(joined.operands.back()) && last.begin > whole.begin && last.end <= whole.end &&
           file_.formulas[joined.operands.front()].span.begin < last.begin;
  }

  /// Looks through negations and definitions for a conjunction. What is none stays whole, as it was written.
  void add_conjuncts(const Operand& operand, bool holds) {
    if (operand.span.begin == operand.span.end) return;
    std::vector<std::pair<syntax::FormulaId, bool>> pending{{operand.id, holds}};
    while (!pending.empty()) {
      const auto [whole, whole_holds] = pending.back();
      pending.pop_back();
      syntax::FormulaId id = whole;
      bool positive = whole_holds;
      while (true) {
        const auto* use = std::get_if<form::Reference>(&file_.formulas[id].node);
        const auto* negation = std::get_if<form::Not>(&file_.formulas[id].node);
        if ((use == nullptr && negation == nullptr) || (use != nullptr && !has_own_text(use->formula))) break;
        positive = positive == (use != nullptr);
        id = use != nullptr ? use->formula : negation->operand;
      }
      if (!seen_.insert({id, positive}).second) continue;
      const auto* joined = std::get_if<form::Connective>(&file_.formulas[id].node);
      if (joined == nullptr || joined->kind != (positive ? form::Connective::Kind::And : form::Connective::Kind::Or) ||
          !was_written(*joined, file_.formulas[id].span)) {
        all_.push_back({whole_holds ? Demand::Form::Holds : Demand::Form::Fails, whole, 0, file_.formulas[whole].span});
        continue;
      }
      for (auto part = joined->operands.rbegin(); part != joined->operands.rend(); ++part) {
        // The negation of a premise was not written: it has the span of the whole implication.
        const auto* premise = std::get_if<form::Not>(&file_.formulas[*part].node);
        const bool implied = premise != nullptr && file_.formulas[*part].span.end == file_.formulas[id].span.end &&
                             file_.formulas[*part].span.begin == file_.formulas[id].span.begin;
        pending.emplace_back(implied ? premise->operand : *part, positive != implied);
      }
    }
  }

  void add_tests(const syntax::CPath& path) {
    for (std::size_t step = 0; step < path.steps.size(); ++step) {
      for (const syntax::FormulaId test : path.steps[step].tests) {
        all_.push_back({Demand::Form::Predicate, test, step, file_.formulas[test].span});
      }
    }
  }

  bool may_be_number(xpath::ExprId id) const {
    return file_.xpaths[id].type == xpath::ValueType::Number || file_.xpaths[id].type == xpath::ValueType::Unknown;
  }

  bool uses_position(xpath::ExprId id) const {
    const auto& node = file_.xpaths[id].node;
    std::vector<xpath::ExprId> operands;
    if (const auto* call = std::get_if<xpath::Call>(&node)) {
      if (call->name == "position" || call->name == "last") return true;
      operands = call->arguments;
    }
    if (const auto* compare = std::get_if<xpath::Compare>(&node)) operands = {compare->left, compare->right};
    if (const auto* operation = std::get_if<xpath::Operation>(&node)) operands = operation->operands;
    if (const auto* filter = std::get_if<xpath::Filter>(&node)) operands = {filter->operand};
    if (const auto* path = std::get_if<xpath::Path>(&node); path != nullptr && path->start) operands = {*path->start};
    return std::any_of(operands.begin(), operands.end(), [&](xpath::ExprId operand) { return uses_position(operand); });
  }

  /// Those up to the last that may speak of positions stay: without one of them, a step could select less.
  std::size_t fixed_predicates(const xpath::Step& step) const {
    const auto positional = [&](xpath::ExprId id) { return may_be_number(id) || uses_position(id); };
    return static_cast<std::size_t>(step.predicates.rend() -
                                    std::find_if(step.predicates.rbegin(), step.predicates.rend(), positional));
  }

  void add_predicates(const xpath::Expr& expr) {
    const auto* path = std::get_if<xpath::Path>(&expr.node);
    for (std::size_t step = 0; path != nullptr && step < path->steps.size(); ++step) {
      const std::vector<xpath::ExprId>& predicates = path->steps[step].predicates;
      for (std::size_t i = fixed_predicates(path->steps[step]); i < predicates.size(); ++i) {
        const auto* joined = std::get_if<xpath::Operation>(&file_.xpaths[predicates[i]].node);
        const bool splits = joined != nullptr && joined->kind == xpath::Operation::Kind::And &&
                            std::none_of(joined->operands.begin(), joined->operands.end(),
                                         [&](xpath::ExprId id) { return may_be_number(id); });
        for (const xpath::ExprId id : splits ? joined->operands : std::vector{predicates[i]}) {
          all_.push_back({Demand::Form::Predicate, id, step, file_.xpaths[id].span});
        }
      }
    }
  }

  syntax::File& file_;
  const syntax::Question& question_;
  std::vector<Demand> all_;  // `under` is last
  std::set<std::pair<syntax::FormulaId, bool>> seen_;
};

std::string conflict_sentence(const syntax::Question& question, std::size_t parts) {
  const std::string these = parts == 1 ? "this part" : "these " + std::to_string(parts) + " parts";
  if (question.kind == Kind::Valid || question.kind == Kind::Contained) {
    return these + (parts == 1 ? " is" : " are") + " enough to rule out a counterexample";
  }
  return these + (parts == 1 ? " cannot be met" : " conflict");
}

}  // namespace

std::optional<Cause> find_conflict(const syntax::Question& question, Prober& prober) {
  Demands demands(prober.file(), question);
  std::vector<Demand> kept = demands.all();
  bool minimal = false;
  for (std::size_t run = kept.size() + 1; run > 1;) {
    run = (std::min(run, kept.size()) + 1) / 2;
    minimal = run <= 1;
    for (std::size_t begin = 0; begin < kept.size();) {
      if (prober.is_spent()) {
        minimal = false;
        break;
      }
      std::vector<Demand> rest = kept;
      const auto from = rest.begin() + static_cast<std::ptrdiff_t>(begin);
      rest.erase(from, from + static_cast<std::ptrdiff_t>(std::min(run, rest.size() - begin)));
      const std::optional<bool> witnessed = prober.has_witness([&] { return demands.only(rest); });
      minimal = minimal && witnessed.has_value();
      if (witnessed == false) {
        kept = std::move(rest);
      } else {
        begin += run;
      }
    }
  }
  if (kept.empty()) return std::nullopt;
  Cause explanation{conflict_sentence(question, kept.size()), {}, minimal};
  if (!minimal) explanation.sentence += ", though fewer may do";
  for (const Demand& demand : kept) explanation.spans.push_back(demand.span);
  return explanation;
}

}  // namespace mutlin::explain
