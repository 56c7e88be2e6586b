// A witness marks the nodes that it speaks of: the focus of a formula, or the context and the target of a path. With
// both ends of a pair marked, containment of paths is a Boolean question at one node.
#include "encode/question/encoding.hpp"

#include "encode/circuit/tree.hpp"
#include "encode/formula/formulas.hpp"
#include "encode/path/count.hpp"
#include "encode/path/cpath.hpp"
#include "encode/path/reach.hpp"
#include "encode/path/xpath.hpp"
#include "encode/question/vocabulary.hpp"
#include "encode/types/types.hpp"

namespace mutlin::question {
namespace {

using circuit::Signal;
using syntax::Operand;
using syntax::Question;

class FrontEnds {
 public:
  FrontEnds(const syntax::File& file, const Question& question, Encoding& result)
      : file_(file),
        question_(question),
        result_(result),
        circuit_(result.circuit),
        builder_{result.circuit, result.alphabet},
        xpaths_(file, question, builder_),
        formulas_(file, circuit_, result.alphabet, [this](const syntax::Formula& path) { return holds(path); }),
        types_(file, circuit_, result.alphabet) {}

  void translate() {
    if (question_.under) require(*question_.under);
    const Operand::Kind kind = question_.operands.front().kind;
    result_.query.sized = result_.alphabet.visible();
    result_.query.goal = kind == Operand::Kind::Type
                             ? goal_for_types()
                             : circuit_.both(result_.alphabet.is_document(),
                                             kind == Operand::Kind::Formula ? goal_for_formulas() : goal_for_paths());
    result_.opaque = xpaths_.opaque_parts();
    result_.doubt = xpaths_.doubt();
    result_.compares_elements = xpaths_.compares_elements();
  }

 private:
  // A schema is added later, as far as this translation can see it.
  void require(syntax::TypeId type) {
    if (!types::schema_of(file_, type)) types_.require(type);
  }

  // What a witness shows of the operands, given the signal of each.
  Signal to_show(const std::function<Signal(const Operand&)>& signal) {
    const Signal first = signal(question_.operands.front());
    const Signal last = question_.operands.size() == 1 ? first : signal(question_.operands.back());
    switch (question_.kind) {
      case Question::Kind::Valid:
        return !first;
      case Question::Kind::Contained:
        return circuit_.both(first, !last);
      case Question::Kind::Equivalent:
        return !circuit_.iff(first, last);
      default:
        return last;
    }
  }

  Signal goal_for_formulas() {
    const Signal element = result_.alphabet.visible();
    const circuit::Mark focus = add_mark(circuit_);
    result_.focus = focus.here;
    if (question_.kind == Question::Kind::Min || question_.kind == Question::Kind::Max) set_objective();
    return place_mark(circuit_, focus, element, to_show([this](const Operand& f) { return formulas_.signal(f.id); }));
  }

  void set_objective() {
    std::vector<circuit::Tally> tallies = formulas_.tallies(question_.optimised().terms);
    std::vector<Signal> counted;
    counted.reserve(tallies.size());
    for (const circuit::Tally& tally : tallies) counted.push_back(tally.counted);
    if (tallies.size() == 1 && tallies[0].coefficient == 1) tallies.clear();
    result_.query.objective = {circuit_.any(std::move(counted)), question_.kind == Question::Kind::Max,
                               std::move(tallies)};
  }

  Signal goal_for_paths() {
    const circuit::Mark context = add_mark(circuit_);
    const circuit::Mark focus = add_mark(circuit_);
    result_.context = context.here;
    result_.focus = focus.here;
    const Signal target = circuit_.either(focus.here, circuit_.both(circuit::kDocument, !focus.placed));
    const Signal shown = to_show([&](const Operand& operand) {
      if (operand.kind == Operand::Kind::XPath) return xpaths_.selects(operand.id, context.here, target);
      return leads_to(builder_, route_of(operand.id), focus.here);
    });
    return place_mark(circuit_, context, result_.alphabet.visible(), shown);
  }

  Signal goal_for_types() {
    const auto matches = [this](const Operand& type) { return types_.matches(type.id); };
    if (question_.kind == Question::Kind::Equivalent) return to_show(matches);
    require(question_.operands.front().id);
    return question_.kind == Question::Kind::Contained ? !matches(question_.operands.back()) : circuit::kTrue;
  }

  path::Route route_of(syntax::CPathId id) {
    return path::route_of_cpath(builder_, file_, id, [this](syntax::FormulaId test) { return formulas_.signal(test); });
  }

  Signal holds(const syntax::Formula& path) {
    if (const auto* xpath = std::get_if<syntax::formula::XPath>(&path.node)) return xpaths_.holds(xpath->expr);
    if (const auto* typed = std::get_if<syntax::formula::Typed>(&path.node)) return types_.fits(typed->type);
    const auto& reaches = std::get<syntax::formula::Reaches>(path.node);
    const path::Route route = route_of(reaches.path);
    const auto at_least = [&](const Integer& bound) { return reaches_at_least(builder_, route, bound); };
    return circuit::compare_by(circuit_, at_least, reaches.comparison, reaches.constant);
  }

  const syntax::File& file_;
  const Question& question_;
  Encoding& result_;
  circuit::Circuit& circuit_;
  path::Builder builder_;
  path::XPaths xpaths_;
  formula::Formulas formulas_;
  types::Translator types_;
};

}  // namespace

Encoding::Encoding(const syntax::File& file, const Question& question, Budget& budget)
    : circuit(budget), alphabet(circuit, vocabulary_of(file, question, budget)) {
  FrontEnds(file, question, *this).translate();
}

std::string Encoding::approximation() const {
  const alphabet::Vocabulary& vocabulary = alphabet.vocabulary();
  std::string parts;
  for (const std::string& part : opaque) parts += (parts.empty() ? "`" : ", `") + part + "`";
  if (!parts.empty()) return "the answer depends on " + parts + ", which is not modelled";
  if (!doubt.empty()) return doubt;
  if (!vocabulary.prefixes.empty()) return "the answer depends on which prefixes a document uses";
  if (compares_elements)
    return "the answer depends on how the string value of an element follows from the text below it";
  return "";
}

}  // namespace mutlin::question
