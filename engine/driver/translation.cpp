#include "driver/translation.hpp"

#include "core/tree.hpp"
#include "logic/formulas.hpp"

namespace mutlin::driver {
namespace {

using core::Signal;
using syntax::Operand;
using syntax::Question;

labels::Vocabulary vocabulary_of(const syntax::File& file, const Question& question, Budget& budget) {
  labels::Vocabulary vocabulary{.xml = question.xml, .marks = {question.marks.begin(), question.marks.end()}};
  std::vector<syntax::FormulaId> pending;
  for (const Operand& operand : question.operands) {
    if (operand.kind == Operand::Kind::Formula) pending.push_back(operand.id);
  }
  for (std::set<syntax::FormulaId> seen; question.xml && !pending.empty();) {
    budget.tick();
    const syntax::Formula& formula = file.formulas[pending.back()];
    pending.pop_back();
    const auto* name = std::get_if<syntax::formula::Name>(&formula.node);
    if (name != nullptr && !vocabulary.marks.contains(name->name)) {
      vocabulary.names[NodeKind::Element].insert({"", name->name});
    }
    for (const syntax::FormulaId operand : logic::operands_of(file, formula)) {
      if (seen.insert(operand).second) pending.push_back(operand);
    }
  }
  return vocabulary;
}

// What a witness shows of the operands, given the signal of each.
Signal to_show(core::Circuit& circuit, Question::Kind kind, Signal first, Signal last) {
  switch (kind) {
    case Question::Kind::Valid:
      return !first;
    case Question::Kind::Contained:
      return circuit.both(first, !last);
    case Question::Kind::Equivalent:
      return !circuit.iff(first, last);
    default:
      return last;
  }
}

}  // namespace

Translation::Translation(const syntax::File& file, const Question& question, Budget& budget)
    : circuit(budget), alphabet(circuit, vocabulary_of(file, question, budget)) {
  if (question.under || question.operands.front().kind != Operand::Kind::Formula)
    throw Undecided{"paths and types are not decided yet"};
  logic::Formulas formulas(file, circuit, alphabet,
                           [](const syntax::Formula&) -> Signal { throw Undecided{"paths are not decided yet"}; });
  const core::Mark mark = add_mark(circuit);
  focus = mark.here;
  const Signal first = formulas.signal(question.operands.front().id);
  const Signal last = formulas.signal(question.operands.back().id);
  if (question.kind == Question::Kind::Min || question.kind == Question::Kind::Max) {
    query.objective = {circuit.both(alphabet.visible(), first), question.kind == Question::Kind::Max};
  }
  query.sized = alphabet.visible();
  query.goal = circuit.both(alphabet.is_document(), place_mark(circuit, mark, alphabet.visible(),
                                                               to_show(circuit, question.kind, first, last)));
}

}  // namespace mutlin::driver
