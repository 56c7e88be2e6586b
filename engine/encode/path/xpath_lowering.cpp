#include "encode/path/xpath_lowering.hpp"

#include <algorithm>

namespace mutlin::lowering {

using xpath::Bind;
using xpath::Form;
using xpath::Operation;

ExprId lower(path::Core& core, ExprId id, bool as_nodes) {
  Lowerer lowerer(core, id);
  return as_nodes ? lowerer.selection({id}) : lowerer.whole_truth({id});
}

Lowerer::Lowerer(path::Core& core, ExprId root)
    : core_(core), source_(core.source), root_(root), span_(source_.xpaths[root].span) {}

ExprId Lowerer::whole_truth(Term term) try { return truth(term); } catch (const NotModelled&) {
  span_ = expr(term).span;
  return add(xpath::Variable{"whole" + path::canonical(source_, term.id)}, ValueType::Boolean);
}

// With one context, being selected is a property of the target.
ExprId Lowerer::selection(Term term) {
  term = resolved(term);
  const auto* operation = as<Operation>(term);
  if (operation != nullptr && expr(term).type == ValueType::Nodes && !core_.is_plain(term.id)) {
    Operation result{operation->kind};
    for (const ExprId operand : operation->operands) result.operands.push_back(selection(term[operand]));
    return add(std::move(result), ValueType::Nodes);
  }
  std::vector<ExprId> bounds;
  for (const Need need : {Need::Set, Need::Superset}) {
    try {
      bounds.push_back(nodes(term, need));
      if (need == Need::Set) return bounds.front();
    } catch (const NotModelled&) {
      continue;
    }
  }
  span_ = expr(term).span;
  bounds.push_back(add(xpath::Variable{key_of(term, true)}, ValueType::Nodes));
  return bounds.size() == 1 ? bounds.front() : add(Operation{Operation::Kind::Intersect, bounds}, ValueType::Nodes);
}

const Form* Lowerer::form(Term term, Form::Kind kind) const {
  const auto* found = as<Form>(term);
  return found != nullptr && found->kind == kind ? found : nullptr;
}

const xpath::Call* Lowerer::call(Term term, std::string_view names) const {
  const auto* found = as<xpath::Call>(term);
  return found != nullptr && names.find(" " + found->name + " ") != std::string_view::npos ? found : nullptr;
}

const Lowerer::Binding* Lowerer::binding_of(Term term) const {
  const auto* variable = as<xpath::Variable>(term);
  const auto found = variable != nullptr && variable->value ? bindings_.find(*variable->value) : bindings_.end();
  return found == bindings_.end() ? nullptr : &found->second;
}

Term Lowerer::resolved(Term term) {
  for (;;) {
    core_.budget.tick();
    if (const auto* bind = as<Bind>(term); bind != nullptr && bind->kind == Bind::Kind::Let) {
      bindings_[bind->value] = {term[bind->value]};
      term = term[bind->body];
      continue;
    }
    const auto* variable = as<xpath::Variable>(term);
    const Binding* binding = binding_of(term);
    if (variable == nullptr || !variable->value || (binding != nullptr && binding->constant)) return term;
    const bool is_here = binding != nullptr && binding->term.frame == term.frame;
    if (!is_here && !is_context_free(term.id)) throw NotModelled{};
    if (binding != nullptr && binding->is_context) return term;
    term = binding != nullptr ? binding->term : inner(*variable->value);
  }
}

Term Lowerer::body_for_node(ExprId variable, ExprId body) {
  const Term term{body, ++frames_, false, false};
  bindings_[variable] = {term, true};
  return term;
}

std::optional<Lowerer::Each> Lowerer::each_of(Term term) {
  if (const auto* bind = as<Bind>(term); bind != nullptr && bind->kind == Bind::Kind::For) {
    return Each{term[bind->value], body_for_node(bind->value, bind->body)};
  }
  if (form(term, Form::Kind::Slash) == nullptr && form(term, Form::Kind::Map) == nullptr) return std::nullopt;
  const std::vector<ExprId>& sides = as<Form>(term)->operands;
  return Each{term[sides.front()], {sides.back(), ++frames_, true, false}};
}

bool Lowerer::uses_context(ExprId id) const {
  core_.budget.tick();
  const std::vector<ExprId> operands = operands_of(source_.xpaths[id], false);
  return reads_context(source_.xpaths[id]) ||
         std::any_of(operands.begin(), operands.end(), [this](ExprId operand) { return uses_context(operand); });
}

// Each is given as one of its uses.
std::set<ExprId> Lowerer::free_variables(ExprId id) const {
  std::map<ExprId, ExprId> uses;
  std::set<ExprId> bound;
  for (std::vector<ExprId> pending{id}; !pending.empty();) {
    core_.budget.tick();
    const Term next{pending.back()};
    pending.pop_back();
    if (const auto* bind = as<Bind>(next)) bound.insert(bind->value);
    const auto* variable = as<xpath::Variable>(next);
    if (variable != nullptr && variable->value && !bound.contains(*variable->value)) uses[*variable->value] = next.id;
    for (const ExprId operand : operands_of(expr(next), true)) pending.push_back(operand);
  }
  std::set<ExprId> result;
  for (const auto& [value, use] : uses) result.insert(use);
  return result;
}

bool Lowerer::is_context_free(ExprId id) {
  if (const auto known = context_free_.find(id); known != context_free_.end()) return known->second;
  const std::set<ExprId> uses = free_variables(id);
  const bool is_free = !uses_context(id) && std::all_of(uses.begin(), uses.end(), [this](ExprId use) {
    const Binding* binding = binding_of({use});
    return binding == nullptr || binding->constant || (!binding->is_context && is_context_free(binding->term.id));
  });
  return context_free_[id] = is_free;
}

bool Lowerer::can_copy(Term term) {
  return core_.is_plain(term.id) && (term.has_context || !uses_context(term.id)) &&
         (term.has_position || !path::calls(source_, term.id, {"position", "last"}, false));
}

std::string Lowerer::key_of(Term term, bool may_read_position) {
  if ((!term.has_context && uses_context(term.id)) ||
      (!may_read_position && path::calls(source_, term.id, {"position", "last"}, false))) {
    throw NotModelled{};
  }
  std::string key = path::canonical(source_, term.id);
  for (const ExprId use : free_variables(term.id)) {
    const Binding* binding = binding_of({use});
    const ExprId value = as<xpath::Variable>({use})->value.value();
    if (binding != nullptr && !binding->constant && binding->term.frame != term.frame && !is_context_free(use))
      throw NotModelled{};
    key += " $" + as<xpath::Variable>({use})->name + "=";
    if (binding != nullptr && binding->constant) {
      key += std::to_string(binding->constant->text.size()) + ":" + binding->constant->text +
             std::to_string(binding->constant->number);
    } else if (binding == nullptr || !binding->is_context) {
      key += "(" + key_of(binding != nullptr ? binding->term : Term{value}, false) + ")";
    }
    core_.budget.tick(key.size() / 8);
  }
  return key;
}

// With `only_needed`, the paths without whose nodes the term is the empty sequence. Else all that it reads.
void Lowerer::add_paths(Term term, bool only_needed, std::vector<ExprId>& paths) try {
  term = resolved(term);
  if (expr(term).type == ValueType::Nodes) return paths.push_back(nodes(term, Need::Superset));
  if (const std::optional<Each> each = each_of(term)) {
    std::vector<ExprId> inside;
    add_paths(each->body, only_needed, inside);
    return paths.push_back(where(nodes(each->nodes, Need::Superset), all(std::move(inside))));
  }
  const auto* operation = as<Operation>(term);
  const bool passes_on = expr(term).later && ((operation != nullptr && operation->kind >= Operation::Kind::Add) ||
                                              form(term, Form::Kind::Cast) != nullptr ||
                                              call(term, " abs round floor ceiling ") != nullptr);
  if (only_needed && !passes_on) return;
  if (const auto* bind = as<Bind>(term)) {
    add_paths(term[bind->value], false, paths);
    body_for_node(bind->value, bind->body);
  }
  for (const ExprId operand : operands_of(expr(term), false)) add_paths(term[operand], only_needed, paths);
} catch (const NotModelled&) {
  return;  // it says nothing
}

void Lowerer::add_sides(Term term, std::vector<ExprId>& paths) {
  const auto* compare = as<xpath::Compare>(term);
  for (const auto& [side, other] :
       {std::pair(compare->left, compare->right), std::pair(compare->right, compare->left)}) {
    // In XPath 1.0 a Boolean on the other side is compared with whether there are nodes.
    const ValueType type = source_.xpaths[other].type;
    if (expr(term).later || (type != ValueType::Boolean && type != ValueType::Unknown))
      add_paths(term[side], true, paths);
  }
}

// Those that start at a variable, wherever in the term they stand.
void Lowerer::add_outer_paths(Term term, std::vector<ExprId>& paths) {
  const auto* path = as<xpath::Path>(term);
  if (as<xpath::Variable>(term) != nullptr ||
      (path != nullptr && path->start && as<xpath::Variable>({*path->start}) != nullptr)) {
    return add_paths(term, false, paths);
  }
  if (const auto* bind = as<Bind>(term); bind != nullptr && bind->kind != Bind::Kind::Let) {
    body_for_node(bind->value, bind->body);
  } else if (bind != nullptr) {
    return;
  }
  for (const ExprId operand : operands_of(expr(term), true)) add_outer_paths(term[operand], paths);
}

ExprId Lowerer::opaque_truth(Term term) {
  const std::string key = key_of(term, false);
  span_ = expr(term).span;
  std::vector<ExprId> parts{add(xpath::Variable{key}, ValueType::Boolean)};
  const auto* compare = as<xpath::Compare>(term);
  const auto* bind = as<Bind>(term);
  if (compare != nullptr) {
    add_sides(term, parts);
  } else if (bind == nullptr || bind->kind != Bind::Kind::Every) {
    add_paths(bind != nullptr ? term[bind->value] : term, true, parts);
  } else {
    std::vector<ExprId> needed;
    add_paths(term[bind->value], true, needed);
    parts = {any({parts.front(), negation(all(std::move(needed)))})};
  }
  const ExprId result = all(std::move(parts));
  if (core_.hints.guess == 0) return result;
  // A real value can be found only for nodes that are there: where it must hold, or in the next guess where it must
  // fail.
  std::vector<ExprId> read;
  add_paths(term, false, read);
  add_outer_paths(term, read);
  return core_.hints.guess == 1 ? all({result, all(std::move(read))}) : any({result, negation(all(std::move(read)))});
}

ExprId Lowerer::add(decltype(xpath::Expr::node) node, ValueType type) {
  constexpr std::size_t kMostTerms = 1'000'000;
  core_.budget.tick(4);
  if (core_.file.xpaths.size() > kMostTerms) throw Undecided{"an XPath is too large once its variables are replaced"};
  return syntax::append(core_.file.xpaths, {std::move(node), type, span_});
}

ExprId Lowerer::all(std::vector<ExprId> ids) {
  if (ids.empty()) return truth_value(true);
  return ids.size() == 1 ? ids.front() : add(Operation{Operation::Kind::And, std::move(ids)}, ValueType::Boolean);
}

ExprId Lowerer::any(std::vector<ExprId> ids) {
  if (ids.empty()) return truth_value(false);
  return ids.size() == 1 ? ids.front() : add(Operation{Operation::Kind::Or, std::move(ids)}, ValueType::Boolean);
}

ExprId Lowerer::whole_number(const Integer& value) {
  const ExprId magnitude = add(xpath::Number{abs(value).to_double(), abs(value)}, ValueType::Number);
  return value.sign() < 0 ? add(Operation{Operation::Kind::Negate, {magnitude}}, ValueType::Number) : magnitude;
}

}  // namespace mutlin::lowering
