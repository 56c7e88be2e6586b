// The circuit that the solver would get, as one formula. A mark that the goal places, with its requirements, becomes
// the node where the formula holds; so for a question on formulas, the translation holds at just the same nodes.
#include "ask/export/formula.hpp"

#include <algorithm>

#include "ask/export/lowering.hpp"
#include "ask/export/writer.hpp"
#include "encode/circuit/tree.hpp"

namespace mutlin::exports {
namespace {

/// The signals that `circuit::add_mark` and `circuit::place_mark` make for a mark. Equal gates are made once, so making
/// them again finds them.
struct MarkSignals {
  MarkSignals(circuit::Circuit& circuit, circuit::Signal mark)
      : here(mark), placed(circuit.reachable({circuit::Move::Child, circuit::Move::Next}, mark)) {
    const circuit::Signal below = circuit.at(circuit::Move::Child, placed);
    const circuit::Signal beside = circuit.at(circuit::Move::Next, placed);
    unique = circuit.both(!circuit.both(below, beside), !circuit.both(here, circuit.either(below, beside)));
    prefers_root = circuit.implies(below, circuit::kDocument);
  }

  circuit::Signal here, placed, unique, prefers_root;
};

class FormulaBuilder {
 public:
  FormulaBuilder(question::Encoding& encoding, FormulaGraph& terms, Names& names, Lowering::Style style)
      : encoding_(encoding),
        circuit_(encoding.circuit),
        terms_(terms),
        names_(names),
        style_(style),
        lowering_(encoding, terms, names, style),
        requirements_(circuit_.requirements()),
        goals_(circuit::conjuncts_of(circuit_, encoding.query.goal)) {}

  /// The formula, and then what is counted, if there is an objective.
  std::vector<Literal> run() {
    std::vector<MarkSignals> marks;
    for (const circuit::Signal mark : {encoding_.focus, encoding_.context}) {
      if (mark != circuit::kFalse) marks.emplace_back(circuit_, mark);
    }
    const auto anchor = std::find_if(marks.begin(), marks.end(), [&](const MarkSignals& mark) {
      const auto guarded = [&](circuit::Signal requirement) { return is_guarded(requirement, mark.here); };
      return std::count(goals_.begin(), goals_.end(), mark.placed) > 0 &&
             std::count(requirements_.begin(), requirements_.end(), mark.unique) > 0 &&
             (&mark == &marks.back() || std::any_of(requirements_.begin(), requirements_.end(), guarded));
    });
    if (anchor != marks.end()) stand_at(*anchor);
    for (const MarkSignals& mark : marks) {
      if (std::erase(requirements_, mark.unique) > 0) at_most_once(mark);
    }
    std::vector<Literal> roots{kNever};
    if (const auto& objective = encoding_.query.objective) {
      if (objective->tallies.empty()) roots.push_back(lowering_.below_document(objective->counted));
      for (const circuit::Tally& tally : objective->tallies) roots.push_back(lowering_.below_document(tally.counted));
    }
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
  bool is_guarded(circuit::Signal requirement, circuit::Signal mark) const {
    const circuit::Gate& gate = circuit_.gate(requirement);
    return requirement.negated() && gate.kind == circuit::Gate::Kind::And &&
           std::count(gate.operands.begin(), gate.operands.end(), mark) > 0;
  }

  void stand_at(const MarkSignals& mark) {
    std::erase(goals_, mark.placed);
    std::erase(requirements_, mark.unique);
    std::erase(requirements_, mark.prefers_root);
    if (style_.keep_document) conjuncts_.push_back(!terms_.root());
    std::erase_if(requirements_, [&](circuit::Signal requirement) {
      if (requirement == !mark.here) conjuncts_.push_back(kNever);
      if (!is_guarded(requirement, mark.here)) return false;
      std::vector<circuit::Signal> others = circuit_.gate(requirement).operands;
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
    for (const circuit::Signal requirement : requirements_) {
      conjuncts_.push_back(!lowering_.somewhere(!lowering_.at_node(requirement)));
      if (!style_.keep_document) goals_.push_back(requirement);
    }
  }

  void add_goals(bool anchored) {
    if (!style_.keep_document) {
      // One element at the top goes without saying.
      for (const circuit::Signal given : circuit::conjuncts_of(circuit_, encoding_.alphabet.is_document()))
        std::erase(goals_, given);
    }
    std::vector<Literal> at_root;
    for (const circuit::Signal goal : goals_) {
      const Literal literal = lowering_.at_document(goal);
      (terms_[literal].uniform ? conjuncts_ : at_root).push_back(literal);
    }
    if (at_root.empty()) return;
    at_root.push_back(terms_.root());
    const Literal root = terms_.all(std::move(at_root));
    conjuncts_.push_back(anchored ? lowering_.somewhere(root) : root);
  }

  question::Encoding& encoding_;
  circuit::Circuit& circuit_;
  FormulaGraph& terms_;
  Names& names_;
  Lowering::Style style_;
  Lowering lowering_;
  std::vector<circuit::Signal> requirements_;
  std::vector<circuit::Signal> goals_;
  std::vector<Literal> conjuncts_;
};

/// The counted formulas stand from the second place on.
std::string written_sum(const circuit::Query::Objective& objective, const std::vector<std::string>& formulas,
                        const Integer& constant) {
  std::string sum;
  const auto add_sign = [&](const Integer& number) {
    sum += number.sign() < 0 ? sum.empty() ? "-" : " - " : sum.empty() ? "" : " + ";
  };
  for (std::size_t i = 1; i < formulas.size(); ++i) {
    const Integer coefficient = objective.tallies.empty() ? 1 : objective.tallies[i - 1].coefficient;
    add_sign(coefficient);
    sum += (abs(coefficient) == 1 ? "" : abs(coefficient).to_string() + " * ") + "count(" + formulas[i] + ")";
  }
  if (constant.is_zero()) return sum;
  add_sign(constant);
  return sum + abs(constant).to_string();
}

}  // namespace

FormulaText to_formula(const syntax::File& file, std::size_t index, bool unfold, Budget& budget) {
  using Kind = syntax::Question::Kind;
  const syntax::Question& question = file.questions[index];
  question::Encoding encoding(file, question, budget);
  const bool on_forests = question.operands.front().kind == syntax::Operand::Kind::Type;
  const Lowering::Style style{on_forests || encoding.alphabet.visible() != circuit::kTrue, unfold};
  FormulaGraph terms(budget);
  Names names(encoding, terms);
  const std::vector<Literal> roots = FormulaBuilder(encoding, terms, names, style).run();
  const Written written = write_formulas(terms, roots, index == 0 ? "" : std::to_string(index + 1) + "_", budget);

  FormulaText result{names.legend(), encoding.opaque.empty() && !encoding.compares_elements && encoding.doubt.empty()};
  std::string& text = result.text;
  if (style.keep_document) text += "# The root stands for the document node.\n";
  if (!result.exact) text += "# Some tests of values are left free, so a model of this formula may be no witness.\n";
  text += written.lets;
  if (question.kind == Kind::Min || question.kind == Kind::Max) {
    text += (question.kind == Kind::Min ? "min " : "max ") +
            written_sum(*encoding.query.objective, written.formulas, question.objective.constant) + " where ";
  } else {
    text += question.kind == Kind::Sat ? "sat " : "empty ";
  }
  text += written.formulas[0];
  if (question.expect && result.exact) text += "\n  expect " + *question.expect;
  text += ";\n";
  return result;
}

}  // namespace mutlin::exports
