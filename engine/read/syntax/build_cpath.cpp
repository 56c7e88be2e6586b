// A CPath of the AST has its set operations outside and its steps inside. A path in parentheses or behind a name may
// stand as a step, so composition is pushed inwards.
#include <algorithm>

#include "read/syntax/characters.hpp"
#include "read/syntax/expander.hpp"
#include "read/syntax/parse.hpp"

namespace mutlin::syntax {
namespace {

using StepKind = CPath::Step::Kind;

/// Whether it leads each node to one at most, where `many` is the direction that would not.
bool is_one_to_one(const CPath& path, Direction many) {
  return path.kind == CPath::Kind::Steps && std::all_of(path.steps.begin(), path.steps.end(), [&](const auto& step) {
           return step.kind == StepKind::Stay || (step.kind == StepKind::Move && step.direction != many);
         });
}

bool is_meet(const CPath& path) {
  return path.kind == CPath::Kind::Intersection || path.kind == CPath::Kind::Difference;
}

}  // namespace

CPathId Expander::add(CPath path) {
  memory_.grow(sizeof(CPath) + path.steps.size() * sizeof(CPath::Step));
  return append(file.cpaths, std::move(path));
}

CPathId Expander::combined(CPath::Kind kind, std::vector<CPathId> operands, Span span) {
  return operands.size() == 1 ? operands[0] : add(CPath{kind, {}, std::move(operands), span});
}

CPathId Expander::path_operation(const Node& node, const Children& parts) {
  if (node.part == Part::Rooted) return add(CPath{CPath::Kind::Rooted, {}, {cpath(*parts[0])}, node.span});
  // `a \ b & c \ d` is `(a & c) \ (b | d)`, so a chain of any length stays flat.
  std::vector<CPathId> kept;
  std::vector<CPathId> removed;
  for (std::size_t i = 0; i < parts.size(); i += node.part == Part::PathMeet ? 2 : 1) {
    const bool removes =
        node.part == Part::PathMeet && i > 0 && parts[i - 1]->as<CPath::Kind>() == CPath::Kind::Difference;
    (removes ? removed : kept).push_back(cpath(*parts[i]));
  }
  if (node.part == Part::PathUnion) return combined(CPath::Kind::Union, std::move(kept), node.span);
  const CPathId meet = combined(CPath::Kind::Intersection, std::move(kept), node.span);
  if (removed.empty()) return meet;
  return combined(CPath::Kind::Difference, {meet, combined(CPath::Kind::Union, std::move(removed), node.span)},
                  node.span);
}

CPathId Expander::steps(const Children& parts, Span span) {
  std::optional<CPathId> path;
  Steps pending;
  const auto extend = [&](CPathId next) { path = path ? composed(*path, next, span) : next; };
  const auto flush = [&] {
    if (!pending.empty()) extend(add(CPath{CPath::Kind::Steps, std::exchange(pending, {}), {}, span}));
  };
  Traits all = traits_;
  for (const Node* node : parts) {
    traits_ = {};
    const Children pieces = children_of(*node);
    CPath::Step step{.span = node->span};
    std::size_t read = 0;
    const std::optional<CPathId> inner = head_of_step(pieces, step, read);
    for (; read < pieces.size(); ++read) step.tests.push_back(formula(*pieces[read]));
    if (inner) flush(), extend(*inner);
    if (!inner || !step.tests.empty()) pending.push_back(std::move(step));
    traits_.depth += levels_of(*node, pieces);
    all.add(traits_);
  }
  traits_ = all;
  flush();
  return path.value_or(0);
}

// Reads what stands before the qualifiers. It gives a path if that is more than a step.
std::optional<CPathId> Expander::head_of_step(const Children& pieces, CPath::Step& step, std::size_t& read) {
  const Node& head = *pieces[read++];
  if (head.part == Part::Anywhere) step.kind = StepKind::Anywhere;
  if (head.part == Part::Sign) {
    const bool starred = read < pieces.size() && pieces[read]->part == Part::Sign;
    read += starred ? 1 : 0;
    step.kind = starred ? StepKind::MoveOneOrMore : StepKind::Move;
    step.direction = head.as<Direction>();
  }
  if (head.part == Part::Anywhere || head.part == Part::Sign) return std::nullopt;
  const Part inside = first_child(head)->part;
  if (head.part == Part::Group && inside >= Part::PathUnion) return cpath(head);

  const FormulaId meant = formula(head);
  if (const std::optional<CPathId> path = path_in(meant, head.part == Part::Group)) return path;
  if (head.part == Part::Group)
    throw InputError{"only steps, or their union, can be followed by a step, a qualifier or a comparison", head.span};
  if (as_operand(file, meant, head.span).kind == Operand::Kind::XPath) {
    throw InputError{cited(source(head)) +
                         " is an XPath, which cannot be a step of a CPath; it can be a test, as in "
                         "down:" +
                         file.source(head.span),
                     head.span};
  }
  step.tests.push_back(meant);
  return std::nullopt;
}

std::optional<CPathId> Expander::path_in(FormulaId id, bool with_unions) {
  const Span span = file.formulas[id].span;
  if (const Operand path = as_operand(file, id, span); path.kind == Operand::Kind::CPath) return path.id;
  const auto* choice = std::get_if<formula::Connective>(&file.formulas[id].node);
  if (!with_unions || choice == nullptr || choice->kind != formula::Connective::Kind::Or) return std::nullopt;
  std::vector<CPathId> paths;
  for (const FormulaId operand : choice->operands) {
    const std::optional<CPathId> path = path_in(operand, true);
    if (!path) return std::nullopt;
    paths.push_back(*path);
  }
  return combined(CPath::Kind::Union, std::move(paths), span);
}

CPathId Expander::composed(CPathId first, CPathId second, Span span) {
  const CPath left = file.cpaths[first];
  const CPath right = file.cpaths[second];
  charge(1 + left.steps.size() + right.steps.size(), span);
  if (left.kind == CPath::Kind::Steps && right.kind == CPath::Kind::Steps) {
    Steps joined = left.steps;
    joined.insert(joined.end(), right.steps.begin(), right.steps.end());
    return add(CPath{CPath::Kind::Steps, std::move(joined), {}, span});
  }
  if (++open_nodes_ > kMostOpenNodes) throw too_deep(span);
  CPath result{.span = span};
  if (left.kind != CPath::Kind::Steps && (!is_meet(left) || is_one_to_one(right, Direction::Up))) {
    result.kind = left.kind;
    for (const CPathId operand : left.operands) result.operands.push_back(composed(operand, second, span));
  } else if (right.kind == CPath::Kind::Rooted) {
    const FormulaId parent = add(formula::Diamond{Direction::Up, Reach::One, add(formula::Constant{}, span)}, span);
    const CPathId root = add(CPath{CPath::Kind::Steps, {{.tests = {negated(parent, span)}, .span = span}}, {}, span});
    result = file.cpaths[composed(composed(first, root, span), right.operands[0], span)];
  } else if (right.kind != CPath::Kind::Steps && (!is_meet(right) || is_one_to_one(left, Direction::Down))) {
    result.kind = right.kind;
    for (const CPathId operand : right.operands) result.operands.push_back(composed(first, operand, span));
  } else {
    throw InputError{
        "an intersection or a difference can follow only single steps up or sideways, and be followed "
        "only by single steps down or sideways",
        span};
  }
  --open_nodes_;
  return add(std::move(result));
}

FormulaId Expander::reaches(const Node& node, const Children& parts) {
  const Node& path = *parts[0];
  if (node.part == Part::Reaches && parts.size() == 1) {
    // A qualifier in parentheses, or a defined name, is the formula that it is.
    const Node& step = *first_child(path);
    const Node& head = *first_child(step);
    const bool alone = path.size == head.size + 2;
    if (alone && (head.part == Part::Group || (head.part == Part::Use && is_defined(head)))) return formula(head);
  }
  formula::Reaches form{cpath(path), Comparison::Greater, 0};
  charge(shared_size(form.path), node.span);
  if (parts.size() > 1) form = {form.path, parts[1]->as<Comparison>(), bound_on_count(*parts[2])};
  if (traits_.free == kClosed) return add(std::move(form), node.span);
  if (form.comparison != Comparison::Greater || !form.constant.is_zero()) {
    throw InputError{"a path cannot count through the variable of a fixpoint; write a grade, such as EX{>2} or EF{>2}",
                     node.span};
  }
  std::uint32_t steps = 0;
  const FormulaId result = unfolded(form.path, add(formula::Constant{}, node.span), node.span, steps);
  traits_.depth += steps;
  return result;
}

// Later stages walk a path as a tree, so one that is used twice counts twice.
std::uint64_t Expander::shared_size(CPathId path) {
  std::uint64_t size = 0;
  for (std::vector<CPathId> pending{path}; !pending.empty() && size <= kMaxExpansion;) {
    const CPath& next = file.cpaths[pending.back()];
    pending.pop_back();
    pending.insert(pending.end(), next.operands.begin(), next.operands.end());
    size += next.operands.size();
  }
  return size;
}

// A path whose tests hold a variable, as modalities: fixpoints are solved through those.
FormulaId Expander::unfolded(CPathId id, FormulaId then, Span span, std::uint32_t& steps) {
  using formula::Connective;
  const CPath path = file.cpaths[id];
  if (is_meet(path))
    throw InputError{"the variable of a fixpoint cannot stand in an intersection or a difference of paths", span};
  for (auto step = path.steps.rbegin(); step != path.steps.rend(); ++step, ++steps) {
    Connective tests{Connective::Kind::And, step->tests};
    tests.operands.push_back(then);
    // Tests from an earlier statement are closed, and must be reached as a definition is.
    for (FormulaId& test : tests.operands) {
      if (test < first_formula_) test = add(formula::Reference{test}, span);
    }
    then = add(std::move(tests), span);
    if (step->kind == StepKind::Anywhere) then = add(formula::Counts{{{1, then}}, Comparison::Greater, 0}, span);
    if (step->kind == StepKind::Move || step->kind == StepKind::MoveOneOrMore)
      then = add(formula::Diamond{step->direction, step->kind == StepKind::Move ? Reach::One : Reach::OneOrMore, then},
                 span);
  }
  if (path.kind == CPath::Kind::Steps) return then;
  Connective joined{path.kind == CPath::Kind::Union ? Connective::Kind::Or : Connective::Kind::And, {}};
  for (const CPathId operand : path.operands) joined.operands.push_back(unfolded(operand, then, span, steps));
  if (path.kind == CPath::Kind::Rooted) {
    const FormulaId parent = add(formula::Diamond{Direction::Up, Reach::One, add(formula::Constant{}, span)}, span);
    joined.operands.push_back(negated(parent, span));
  }
  return add(std::move(joined), span);
}

}  // namespace mutlin::syntax
