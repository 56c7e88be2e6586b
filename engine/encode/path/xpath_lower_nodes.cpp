// Sets of nodes, and their predicates.
#include <algorithm>

#include "encode/path/xpath_lowering.hpp"

namespace mutlin::lowering {

using xpath::Form;
using xpath::Operation;
using xpath::Path;

ExprId Lowerer::nodes(Term term, Need need) {
  term = resolved(term);
  if (can_copy(term)) return core_.copy(term.id);
  if (expr(term).type != ValueType::Nodes) throw NotModelled{};
  const Need of_set = need == Need::Superset ? need : Need::Set;
  ExprId result = 0;
  if (const Binding* binding = binding_of(term); binding != nullptr && binding->is_context) {
    result = self();
  } else if (const auto* written = as<Path>(term)) {
    if (!term.has_context && reads_context(expr(term))) throw NotModelled{};
    Path path = *written;
    if (path.start) path.start = nodes(term[*path.start], of_set);
    for (xpath::Step& step : path.steps) step.predicates = predicates(step.predicates, need);
    result = add(std::move(path), ValueType::Nodes);
  } else if (const auto* filter = as<xpath::Filter>(term)) {
    std::vector<ExprId> tests = predicates(filter->predicates, need);
    const auto counts = [this](ExprId test) { return is_positional(test); };
    const ExprId operand =
        nodes(term[filter->operand], std::any_of(tests.begin(), tests.end(), counts) ? Need::Sequence : need);
    result = add(xpath::Filter{operand, std::move(tests)}, ValueType::Nodes);
  } else {
    result = as<Operation>(term) != nullptr ? set_operation(term, of_set) : nodes_of_form(term, need);
  }
  core_.file.xpaths[result].span = expr(term).span;
  return result;
}

ExprId Lowerer::nodes_of_form(Term term, Need need) {
  const Need of_set = need == Need::Superset ? need : Need::Set;
  if (const Form* choice = form(term, Form::Kind::If)) {
    const ExprId test = truth({choice->operands[0], term.frame, term.has_context, false});
    const ExprId first = continued(where(self(), test), nodes(term[choice->operands[1]], need));
    const ExprId second = continued(where(self(), negation(test)), nodes(term[choice->operands[2]], need));
    return add(Operation{Operation::Kind::Union, {first, second}}, ValueType::Nodes);
  }
  if (const xpath::Call* checked = call(term, " exactly-one zero-or-one one-or-more "))
    return nodes(term[checked->arguments[0]], need);
  if (const xpath::Call* head = call(term, " head "))
    return where(nodes(term[head->arguments[0]], Need::Sequence), whole_number(1));
  if (const xpath::Call* root = call(term, " root ")) {
    const ExprId top = where(add(Path{.steps = {{Axis::AncestorOrSelf}}}, ValueType::Nodes),
                             negation(add(Path{.steps = {{Axis::Parent}}}, ValueType::Nodes)));
    return continued(nodes(term[root->arguments[0]], of_set), top);
  }
  const Form* sequence = form(term, Form::Kind::Sequence);
  if (sequence != nullptr && sequence->operands.empty()) return where(self(), truth_value(false));
  if (need == Need::Sequence && form(term, Form::Kind::Slash) == nullptr) throw NotModelled{};
  if (const xpath::Call* reverse = call(term, " reverse ")) return nodes(term[reverse->arguments[0]], need);
  if (const std::optional<Each> each = each_of(term)) {
    const ExprId left = nodes(each->nodes, of_set);
    return continued(left, nodes(each->body, of_set));
  }
  if (sequence == nullptr) throw NotModelled{};
  Operation joined{Operation::Kind::Union};
  for (const ExprId operand : sequence->operands) joined.operands.push_back(nodes(term[operand], need));
  return add(std::move(joined), ValueType::Nodes);
}

ExprId Lowerer::set_operation(Term term, Need need) {
  Operation result = *as<Operation>(term);
  if (need == Need::Superset && result.kind == Operation::Kind::Except) return nodes(term[result.operands[0]], need);
  for (ExprId& operand : result.operands) operand = nodes(term[operand], need);
  return add(std::move(result), ValueType::Nodes);
}

std::vector<ExprId> Lowerer::predicates(const std::vector<ExprId>& ids, Need need) {
  std::vector<ExprId> result;
  bool is_wider = false;
  for (const ExprId id : ids) {
    try {
      const ExprId test = predicate(inner(id));
      if (!is_wider || !is_positional(test)) result.push_back(test);
    } catch (const NotModelled&) {
      if (need != Need::Superset) throw;
      is_wider = true;
      // A comparison needs the nodes of its sides, and a guess asks for all that is read.
      const auto* compare = as<xpath::Compare>({id});
      if (core_.hints.guess > 0) add_paths(inner(id), false, result);
      if (core_.hints.guess == 0 && compare != nullptr) add_sides(inner(id), result);
    }
  }
  return result;
}

ExprId Lowerer::predicate(Term term) {
  if (can_copy(term)) return core_.copy(term.id);
  try {
    return may_be_number(term.id) ? number(term) : truth(term);
  } catch (const NotModelled&) {
    const std::string key = key_of(term, true);
    span_ = expr(term).span;
    return add(xpath::Variable{key}, ValueType::Unknown);
  }
}

bool Lowerer::may_be_number(ExprId id) const {
  const ValueType type = source_.xpaths[id].type;
  if (type != ValueType::Unknown) return type == ValueType::Number;
  if (const auto* bind = as<xpath::Bind>({id})) return may_be_number(bind->body);
  const Form* choice = form({id}, Form::Kind::If);
  return choice == nullptr || may_be_number(choice->operands[1]) || may_be_number(choice->operands[2]);
}

bool Lowerer::is_positional(ExprId predicate) const {
  const ValueType type = core_.file.xpaths[predicate].type;
  return type == ValueType::Number || type == ValueType::Unknown ||
         path::calls(core_.file, predicate, {"position", "last"}, false);
}

// The nodes that `right` selects from any that `left` does.
ExprId Lowerer::continued(ExprId left, ExprId right) {
  auto node = core_.file.xpaths[right].node;
  if (auto* path = std::get_if<Path>(&node); path != nullptr && !path->absolute) {
    const ExprId start = path->start ? continued(left, *path->start) : left;
    const auto* before = std::get_if<Path>(&core_.file.xpaths[start].node);
    Path whole = before != nullptr ? *before : Path{.start = start};
    whole.steps.insert(whole.steps.end(), path->steps.begin(), path->steps.end());
    return add(std::move(whole), ValueType::Nodes);
  }
  if (auto* filter = std::get_if<xpath::Filter>(&node)) {
    const auto counts = [this](ExprId test) { return is_positional(test); };
    if (std::any_of(filter->predicates.begin(), filter->predicates.end(), counts)) throw NotModelled{};
    filter->operand = continued(left, filter->operand);
    return add(std::move(node), ValueType::Nodes);
  }
  auto* operation = std::get_if<Operation>(&node);
  if (operation == nullptr) throw NotModelled{};
  // A child or an attribute has one parent, so both sides reach it from the same node.
  for (const ExprId operand : operation->kind == Operation::Kind::Union ? std::vector<ExprId>() : operation->operands) {
    const auto* side = std::get_if<Path>(&core_.file.xpaths[operand].node);
    if (side == nullptr || side->absolute || side->start || side->steps.size() != 1 ||
        (side->steps[0].axis != Axis::Child && side->steps[0].axis != Axis::Attribute)) {
      throw NotModelled{};
    }
  }
  for (ExprId& operand : operation->operands) operand = continued(left, operand);
  return add(std::move(node), ValueType::Nodes);
}

bool Lowerer::is_single(ExprId nodes) const {
  const auto* path = std::get_if<Path>(&core_.file.xpaths[nodes].node);
  return path != nullptr && (!path->start || is_single(*path->start)) &&
         std::all_of(path->steps.begin(), path->steps.end(), [](const xpath::Step& step) {
           return step.axis == Axis::Self || step.axis == Axis::Parent ||
                  (step.axis == Axis::Attribute && step.test.uri && step.test.local);
         });
}

// Along children, the first node lies below the first child from which the rest of the path leads anywhere.
ExprId Lowerer::first_of(Term term) {
  const ExprId whole = nodes(term, Need::Sequence);
  if (is_single(whole)) return whole;
  const auto* found = std::get_if<Path>(&core_.file.xpaths[whole].node);
  if (found == nullptr || (found->start && !is_single(*found->start))) return where(whole, whole_number(1));
  const Path path = *found;
  Path first = path;
  bool descends = false;
  for (std::size_t i = 0; i < path.steps.size(); ++i) {
    const xpath::Step& step = path.steps[i];
    if (step.axis == Axis::Self || (step.axis == Axis::Parent && !descends)) continue;
    if (step.axis != Axis::Child && step.axis != Axis::Attribute) return where(whole, whole_number(1));
    descends = true;
    if (step.axis == Axis::Attribute && step.test.uri && step.test.local) continue;
    const auto rest = path.steps.begin() + static_cast<std::ptrdiff_t>(i) + 1;
    if (rest != path.steps.end())
      first.steps[i].predicates.push_back(add(Path{.steps = {rest, path.steps.end()}}, ValueType::Nodes));
    first.steps[i].predicates.push_back(whole_number(1));
  }
  return add(std::move(first), ValueType::Nodes);
}

}  // namespace mutlin::lowering
