#include "ask/export/translate.hpp"

#include "ask/export/formula.hpp"
#include "ask/export/limits.hpp"
#include "ask/export/mona.hpp"
#include "read/syntax/parse.hpp"

namespace mutlin::exports {
namespace {

/// Only the parser knows how deep a text nests. It also stands guard over the writer.
syntax::File read_back(const std::string& text) {
  check_size(text.size());
  try {
    return syntax::parse(text);
  } catch (const InputError& error) {
    if (error.message.find("levels") != std::string::npos) throw Undecided{kTooDeep};
    throw InternalError{"the translation does not parse: " + error.message};
  }
}

}  // namespace

std::string translate(const syntax::File& file, std::size_t question, Target target, Budget& budget) {
  if (target == Target::Mona) {
    if (std::optional<std::string> direct = to_mona(file, file.questions[question], budget)) return *direct;
  }
  const FormulaText formula = to_formula(file, question, target == Target::Unfolded, budget);
  const syntax::File parsed = read_back(formula.text);
  if (target != Target::Mona) return formula.text;
  if (!formula.exact) throw Undecided{"MONA cannot state a test of values that is not modelled"};
  return to_mona(parsed, parsed.questions.front(), budget).value_or("");
}

}  // namespace mutlin::exports
