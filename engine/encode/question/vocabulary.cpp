#include "encode/question/vocabulary.hpp"

#include "encode/formula/variables.hpp"
#include "encode/path/xpath_forms.hpp"
#include "encode/types/types.hpp"

namespace mutlin::question {

alphabet::Vocabulary vocabulary_of(const syntax::File& file, const syntax::Question& question, Budget& budget) {
  using Kind = syntax::Operand::Kind;
  alphabet::Vocabulary vocabulary{.xml = question.xml, .marks = {question.marks.begin(), question.marks.end()}};
  if (!question.xml) return vocabulary;
  if (question.under) types::add_names(file, *question.under, vocabulary);
  std::vector<syntax::FormulaId> pending;
  for (const syntax::Operand& operand : question.operands) {
    if (operand.kind == Kind::Formula) pending.push_back(operand.id);
    if (operand.kind == Kind::Type) types::add_names(file, operand.id, vocabulary);
    if (operand.kind == Kind::XPath) path::add_to_vocabulary(file, question.hints, operand.id, vocabulary, budget);
    if (operand.kind != Kind::CPath) continue;
    for (const syntax::FormulaId test : formula::tests_of(file, operand.id)) pending.push_back(test);
  }
  for (std::set<syntax::FormulaId> seen; !pending.empty();) {
    budget.tick();
    const syntax::Formula& formula = file.formulas[pending.back()];
    pending.pop_back();
    const auto* name = std::get_if<syntax::formula::Name>(&formula.node);
    if (name != nullptr && !vocabulary.marks.contains(name->name)) {
      vocabulary.names[NodeKind::Element].insert({"", name->name});
    }
    if (const auto* typed = std::get_if<syntax::formula::Typed>(&formula.node))
      types::add_names(file, typed->type, vocabulary);
    if (const auto* xpath = std::get_if<syntax::formula::XPath>(&formula.node)) {
      path::add_to_vocabulary(file, question.hints, xpath->expr, vocabulary, budget);
    }
    for (const syntax::FormulaId operand : formula::operands_of(file, formula)) {
      if (seen.insert(operand).second) pending.push_back(operand);
    }
  }
  return vocabulary;
}

}  // namespace mutlin::question
