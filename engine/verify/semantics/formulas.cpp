#include "verify/semantics/formulas.hpp"

#include <algorithm>

#include "verify/semantics/types.hpp"

namespace mutlin::semantics {
namespace {

namespace form = syntax::formula;
using syntax::FormulaId;

/// Deeper than this, `holds_at` leaves the rest to `holds`, which does not recurse.
constexpr unsigned kDeepestAtOneNode = 64;

/// For a formula that means the same as another: that one.
std::optional<FormulaId> alias_of(const syntax::File& file, FormulaId id) {
  const auto& node = file.formulas[id].node;
  if (const auto* use = std::get_if<form::Variable>(&node)) return file.variables[use->variable].definition;
  if (const auto* reference = std::get_if<form::Reference>(&node)) return reference->formula;
  if (const auto* fixpoint = std::get_if<form::Fixpoint>(&node)) return fixpoint->body;
  return std::nullopt;
}

}  // namespace

IsMark marks_of(const syntax::Question& question) {
  return [&question](const std::string& name) {
    return !question.xml || std::find(question.marks.begin(), question.marks.end(), name) != question.marks.end();
  };
}

std::vector<FormulaId> tests_of(const syntax::File& file, syntax::CPathId path) {
  std::vector<FormulaId> tests;
  for (std::vector<syntax::CPathId> pending{path}; !pending.empty();) {
    const syntax::CPath& part = file.cpaths[pending.back()];
    pending.pop_back();
    pending.insert(pending.end(), part.operands.begin(), part.operands.end());
    for (const auto& step : part.steps) tests.insert(tests.end(), step.tests.begin(), step.tests.end());
  }
  return tests;
}

std::vector<FormulaId> operands_of(const syntax::File& file, FormulaId formula) {
  const auto& node = file.formulas[formula].node;
  if (const auto alias = alias_of(file, formula)) return {*alias};
  if (const auto* negation = std::get_if<form::Not>(&node)) return {negation->operand};
  if (const auto* connective = std::get_if<form::Connective>(&node)) return connective->operands;
  if (const auto* diamond = std::get_if<form::Diamond>(&node)) return {diamond->operand};
  if (const auto* graded = std::get_if<form::Graded>(&node)) return {graded->first, graded->second};
  if (const auto* reaches = std::get_if<form::Reaches>(&node)) return tests_of(file, reaches->path);
  std::vector<FormulaId> counted;
  if (const auto* counts = std::get_if<form::Counts>(&node)) {
    for (const auto& term : counts->terms) counted.push_back(term.counted);
  }
  return counted;
}

void Formulas::store(FormulaId formula, Set nodes) {
  Entry& entry = entries_[formula];
  if (entry.nodes.bytes() == 0) memory_.grow(nodes.bytes());
  entry = {std::move(nodes), true};
}

const Set& Formulas::holds(FormulaId formula) {
  solve({formula});
  return value(formula);
}

bool Formulas::holds_at(FormulaId formula, NodeId element) {
  std::unordered_map<FormulaId, bool> seen;
  return holds_at(formula, element, 0, seen);
}

bool Formulas::holds_at(FormulaId formula, NodeId element, unsigned depth, std::unordered_map<FormulaId, bool>& seen) {
  if (const auto known = seen.find(formula); known != seen.end()) return known->second;
  const auto& node = file_.formulas[formula].node;
  const auto part = [&](FormulaId operand) { return holds_at(operand, element, depth + 1, seen); };
  const auto evaluate = [&] {
    if (depth > kDeepestAtOneNode) return holds(formula)[element];
    if (const auto* reference = std::get_if<form::Reference>(&node)) return part(reference->formula);
    if (const auto* negation = std::get_if<form::Not>(&node)) return !part(negation->operand);
    if (const auto* connective = std::get_if<form::Connective>(&node)) {
      const Ids& operands = connective->operands;
      if (connective->kind == form::Connective::Kind::And) return std::all_of(operands.begin(), operands.end(), part);
      if (connective->kind == form::Connective::Kind::Or) return std::any_of(operands.begin(), operands.end(), part);
      return std::count_if(operands.begin(), operands.end(), std::not_fn(part)) % 2 == 0;
    }
    solve(operands_of(file_, formula));
    return compute(formula, tree_.only(element))[element];
  };
  const bool result = evaluate();
  return seen[formula] = result;
}

Integer Formulas::sum_of(const std::vector<form::Counts::Term>& terms) const {
  Integer sum;
  for (const form::Counts::Term& term : terms) {
    const Integer count = tree_.count(value(term.counted));
    sum += term.coefficient * (term.modulus.is_zero() ? count : count % term.modulus);
  }
  return sum;
}

Integer Formulas::total(const syntax::Sum& sum) {
  for (const form::Counts::Term& term : sum.terms) solve({term.counted});
  return sum_of(sum.terms) + sum.constant;
}

Set Formulas::compute(FormulaId formula, const Set& where) {
  const auto& node = file_.formulas[formula].node;
  const Set& elements = tree_.elements();
  tree_.budget().tick(1 + elements.bytes() / 128);
  if (const auto alias = alias_of(file_, formula)) return value(*alias);
  if (const auto* constant = std::get_if<form::Constant>(&node)) return constant->value ? elements : tree_.none();
  if (const auto* name = std::get_if<form::Name>(&node)) {
    const bool is_mark = is_mark_(name->name);
    return tree_.labelled([&](const Tree::Label& label) { return label.has_name(name->name, is_mark); });
  }
  if (const auto* negation = std::get_if<form::Not>(&node)) return elements - value(negation->operand);
  if (const auto* connective = std::get_if<form::Connective>(&node)) {
    Set nodes = connective->kind == form::Connective::Kind::Or ? tree_.none() : elements;
    for (const FormulaId operand : connective->operands) {
      if (connective->kind == form::Connective::Kind::And) nodes &= value(operand);
      if (connective->kind == form::Connective::Kind::Or) nodes |= value(operand);
      if (connective->kind == form::Connective::Kind::Iff) nodes ^= elements - value(operand);
    }
    return nodes;
  }
  if (const auto* diamond = std::get_if<form::Diamond>(&node)) {
    Walk walk(tree_);
    const Walk::State there = walk.along(Walk::kStart, diamond->direction, diamond->reach);
    return walk.sources(walk.test(there, value(diamond->operand))) & elements;
  }
  if (const auto* counts = std::get_if<form::Counts>(&node)) {
    return compare(sum_of(counts->terms), counts->comparison, counts->constant) ? elements : tree_.none();
  }
  if (const auto* typed = std::get_if<form::Typed>(&node)) return subtrees_of_type(file_, typed->type, is_mark_, tree_);
  if (const auto* path = std::get_if<form::XPath>(&node)) return xpath_.truth(path->expr, where);
  if (const auto* path = std::get_if<form::Reaches>(&node)) return reaches(*path, where);
  return graded(std::get<form::Graded>(node), where);
}

// A path down the tree is known by its last node, so each graded operator counts the targets of a walk.
Set Formulas::graded(const form::Graded& graded, const Set& where) {
  using Kind = form::Graded::Kind;
  const Set& first = value(graded.first);
  const Set& second = value(graded.second);
  Walk walk(tree_);
  const auto child = [&](Walk::State from) { return walk.along(from, syntax::Direction::Down, syntax::Reach::One); };
  Walk::State end = 0;
  if (graded.kind == Kind::Next) {
    end = walk.test(child(Walk::kStart), first);
  } else {
    Walk down(tree_);
    const Set leaves =
        tree_.elements() - down.sources(down.along(Walk::kStart, syntax::Direction::Down, syntax::Reach::One));
    const Walk::State passing = walk.moves(Walk::kStart, {});
    walk.join(child(walk.test(passing, graded.kind == Kind::FailsUntil ? first - second : first)), passing);
    end = walk.test(passing, graded.kind == Kind::Until      ? second
                             : graded.kind == Kind::Globally ? first & leaves
                                                             : ((tree_.elements() - first) | leaves) - second);
  }
  if (graded.grade.is_zero()) return walk.sources(end) & tree_.elements();
  return compared(tree_, walk.count(end, where), Comparison::Greater, graded.grade, where);
}

Walk::Accepts Formulas::add_path(Walk& walk, Walk::State from, syntax::CPathId path, std::optional<Walk::State>& end) {
  using Kind = syntax::CPath::Kind;
  using StepKind = syntax::CPath::Step::Kind;
  const syntax::CPath& cpath = file_.cpaths[path];
  if (cpath.kind == Kind::Rooted) {
    return add_path(walk, walk.test(from, tree_.roots()), cpath.operands.front(), end);
  }
  if (cpath.kind == Kind::Steps) {
    for (const auto& step : cpath.steps) {
      const auto reach = step.kind == StepKind::Move ? syntax::Reach::One : syntax::Reach::OneOrMore;
      if (step.kind == StepKind::Anywhere) from = walk.test(walk.anywhere(from), tree_.elements());
      if (step.kind == StepKind::Move || step.kind == StepKind::MoveOneOrMore)
        from = walk.along(from, step.direction, reach);
      for (const FormulaId test : step.tests) from = walk.test(from, value(test));
    }
    if (end) walk.join(from, *end);
    return [from](const auto& arrives) { return arrives(from); };
  }
  if (cpath.kind != Kind::Union) end.reset();
  std::vector<Walk::Accepts> parts;
  parts.reserve(cpath.operands.size());
  for (const syntax::CPathId operand : cpath.operands) parts.push_back(add_path(walk, from, operand, end));
  return [kind = cpath.kind, parts = std::move(parts)](const auto& arrives) {
    const auto accepted = [&](const Walk::Accepts& part) { return part(arrives); };
    if (kind == Kind::Union) return std::any_of(parts.begin(), parts.end(), accepted);
    if (kind == Kind::Intersection) return std::all_of(parts.begin(), parts.end(), accepted);
    return accepted(parts.front()) && !accepted(parts.back());
  };
}

Set Formulas::reaches(const form::Reaches& reaches, const Set& where) {
  Walk walk(tree_);
  std::optional end = walk.add_state();
  const Walk::Accepts accepts = add_path(walk, Walk::kStart, reaches.path, end);
  if (end && reaches.comparison == Comparison::Greater && reaches.constant.is_zero()) {
    return walk.sources(*end) & tree_.elements();
  }
  return compared(tree_, walk.count(accepts, where), reaches.comparison, reaches.constant, where);
}

Set Formulas::select(const syntax::Operand& path, const Set& from) {
  if (path.kind == syntax::Operand::Kind::XPath) return xpath_.select(path.id, from);
  solve(tests_of(file_, path.id));
  Walk walk(tree_);
  std::optional end = walk.add_state();
  const Walk::Accepts accepts = add_path(walk, Walk::kStart, path.id, end);
  if (end) return walk.targets(from, *end);
  Set nodes = tree_.none();
  for (const NodeId node : from) nodes |= walk.targets(node, accepts);
  return nodes;
}

}  // namespace mutlin::semantics
