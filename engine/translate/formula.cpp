// The circuit that the solver would get, as one formula. A mark that the goal places, with its requirements, becomes
// the node where the formula holds; so for a question on formulas, the translation holds at just the same nodes.
#include "translate/formula.hpp"

#include <algorithm>

#include "core/tree.hpp"
#include "translate/lowering.hpp"
#include "translate/writer.hpp"

namespace mutlin::translate {
namespace {

/// The signals that `core::add_mark` and `core::place_mark` make for a mark. Equal gates are made once, so making
/// them again finds them.
struct MarkSignals {
  MarkSignals(core::Circuit& circuit, core::Signal mark)
      : here(mark), placed(circuit.reachable({core::Move::Child, core::Move::Next}, mark)) {
    const core::Signal below = circuit.at(core::Move::Child, placed);
    const core::Signal beside = circuit.at(core::Move::Next, placed);
    unique = circuit.both(!circuit.both(below, beside), !circuit.both(here, circuit.either(below, beside)));
    prefers_root = circuit.implies(below, core::kDocument);
  }

  core::Signal here, placed, unique, prefers_root;
};

class FormulaBuilder {
 public:
  FormulaBuilder(driver::Translation& translation, Terms& terms, Names& names, Lowering::Style style)
      : translation_(translation),
        circuit_(translation.circuit),
        terms_(terms),
        names_(names),
        style_(style),
        lowering_(translation, terms, names, style),
        requirements_(circuit_.requirements()),
        goals_(core::conjuncts_of(circuit_, translation.query.goal)) {}

  /// The formula, and then what is counted, if there is an objective.
  std::vector<Literal> run() {
    std::vector<MarkSignals> marks;
    for (const core::Signal mark : {translation_.focus, translation_.context}) {
      if (mark != core::kFalse) marks.emplace_back(circuit_, mark);
    }
    const auto anchor = std::find_if(marks.begin(), marks.end(), [&](const MarkSignals& mark) {
      const auto guarded = [&](core::Signal requirement) { return is_guarded(requirement, mark.here); };
      return std::count(goals_.begin(), goals_.end(), mark.placed) > 0 &&
             std::count(requirements_.begin(), requirements_.end(), mark.unique) > 0 &&
             (&mark == &marks.back() || std::any_of(requirements_.begin(), requirements_.end(), guarded));
    });
    if (anchor != marks.end()) stand_at(*anchor);
    for (const MarkSignals& mark : marks) {
      if (std::erase(requirements_, mark.unique) > 0) at_most_once(mark);
    }
    std::vector<Literal> roots{kNever};
    if (const auto& objective = translation_.query.objective)
      roots.push_back(lowering_.below_document(objective->counted));
    add_requirements();
    add_goals(anchor != marks.end());
    if (anchor != marks.end() && names_.is_used(anchor->here)) {
      conjuncts_.push_back(names_.input(anchor->here));
      at_most_once(*anchor);
    }
    conjuncts_.push_back(!lowering_.somewhere(names_.clash()));
    if (style_.keep_document)
      conjuncts_.push_back(!lowering_.somewhere(terms_.all({terms_.root(), names_.any_name()})));
    roots[0] = terms_.all(std::move(conjuncts_));
    return roots;
  }

 private:
  bool is_guarded(core::Signal requirement, core::Signal mark) const {
    const core::Gate& gate = circuit_.gate(requirement);
    return requirement.negated() && gate.kind == core::Gate::Kind::And &&
           std::count(gate.operands.begin(), gate.operands.end(), mark) > 0;
  }

  void stand_at(const MarkSignals& mark) {
    std::erase(goals_, mark.placed);
    std::erase(requirements_, mark.unique);
    std::erase(requirements_, mark.prefers_root);
    if (style_.keep_document) conjuncts_.push_back(!terms_.root());
    std::erase_if(requirements_, [&](core::Signal requirement) {
      if (requirement == !mark.here) conjuncts_.push_back(kNever);
      if (!is_guarded(requirement, mark.here)) return false;
      std::vector<core::Signal> others = circuit_.gate(requirement).operands;
      std::erase(others, mark.here);
      conjuncts_.push_back(lowering_.at_node(!circuit_.all(std::move(others))));
      return true;
    });
  }

  void at_most_once(const MarkSignals& mark) {
    conjuncts_.push_back(style_.unfold ? !lowering_.somewhere(!lowering_.at_node(mark.unique))
                                       : !terms_.count_above({names_.input(mark.here)}, {1}, 1));
  }

  void add_requirements() {
    for (const core::Signal requirement : requirements_) {
      conjuncts_.push_back(!lowering_.somewhere(!lowering_.at_node(requirement)));
      if (!style_.keep_document) goals_.push_back(requirement);
    }
  }

  void add_goals(bool anchored) {
    if (!style_.keep_document) {
      // One element at the top goes without saying.
      for (const core::Signal given : core::conjuncts_of(circuit_, translation_.alphabet.is_document()))
        std::erase(goals_, given);
    }
    std::vector<Literal> at_root;
    for (const core::Signal goal : goals_) {
      const Literal literal = lowering_.at_document(goal);
      (terms_[literal].uniform ? conjuncts_ : at_root).push_back(literal);
    }
    if (at_root.empty()) return;
    at_root.push_back(terms_.root());
    const Literal root = terms_.all(std::move(at_root));
    conjuncts_.push_back(anchored ? lowering_.somewhere(root) : root);
  }

  driver::Translation& translation_;
  core::Circuit& circuit_;
  Terms& terms_;
  Names& names_;
  Lowering::Style style_;
  Lowering lowering_;
  std::vector<core::Signal> requirements_;
  std::vector<core::Signal> goals_;
  std::vector<Literal> conjuncts_;
};

}  // namespace

FormulaText to_formula(const syntax::File& file, std::size_t index, bool unfold, Budget& budget) {
  using Kind = syntax::Question::Kind;
  const syntax::Question& question = file.questions[index];
  driver::Translation translation(file, question, budget);
  const bool on_forests = question.operands.front().kind == syntax::Operand::Kind::Type;
  const Lowering::Style style{on_forests || translation.alphabet.visible() != core::kTrue, unfold};
  Terms terms(budget);
  Names names(translation, terms);
  const std::vector<Literal> roots = FormulaBuilder(translation, terms, names, style).run();
  const Written written = write_formulas(terms, roots, index == 0 ? "" : std::to_string(index + 1) + "_", budget);

  FormulaText result{names.legend(), translation.opaque.empty() && !translation.compares_elements};
  std::string& text = result.text;
  if (style.keep_document) text += "# The root stands for the document node.\n";
  if (!result.exact) text += "# Some tests of values are left free, so a model of this formula may be no witness.\n";
  text += written.lets;
  if (question.kind == Kind::Min || question.kind == Kind::Max) {
    text += (question.kind == Kind::Min ? "min count(" : "max count(") + written.formulas[1] + ") where ";
  } else {
    text += question.kind == Kind::Sat ? "sat " : "empty ";
  }
  text += written.formulas[0];
  if (question.expect && result.exact) text += "\n  expect " + *question.expect;
  text += ";\n";
  return result;
}

}  // namespace mutlin::translate
