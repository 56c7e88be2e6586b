// The truth values, counts and positions of XPath, for a set of contexts.
#include "verify/semantics/xpath_sets.hpp"

#include <algorithm>

#include "verify/semantics/xpath2_evaluator.hpp"

namespace mutlin::semantics {
namespace {

namespace xpath = syntax::xpath;
using xpath::ValueType;
using Operator = xpath::Operation::Kind;

/// For a literal with a fraction, maybe negated: an odd number that compares with the doubles of whole numbers as the
/// literal does with these.
std::optional<Integer> doubled_fraction(const syntax::File& file, xpath::ExprId expr) {
  const auto& node = file.xpaths[expr].node;
  if (const auto* number = std::get_if<xpath::Number>(&node); number != nullptr && number->has_fraction) {
    return number->whole * 2 + 1;
  }
  const auto* operation = std::get_if<xpath::Operation>(&node);
  if (operation == nullptr || operation->kind != Operator::Negate) return std::nullopt;
  const auto inner = doubled_fraction(file, operation->operands.front());
  return inner ? std::optional(-*inner) : std::nullopt;
}

}  // namespace

Set XPathSets::select(ExprId expr, const Set& from) {
  if (file_.xpaths[expr].later) return xpath2::Evaluator(file_, tree_).select(expr, from);
  if (!nodes_.needs(expr).variable) return follow(expr, from, nullptr);
  Set nodes = tree_.none();
  for (const NodeId source : from) {
    for (const NodeId target : nodes_.select(expr, {source})) nodes.insert(target);
  }
  return nodes;
}

Set XPathSets::truth(ExprId expr, const Set& where) {
  if (file_.xpaths[expr].later) return xpath2::Evaluator(file_, tree_).truth(expr, where);
  if (nodes_.needs(expr).variable) {
    return node_by_node(where, nullptr, [&](const auto& context) { return nodes_.evaluate(expr, context).truth(); });
  }
  Ranking alone;
  return truth(expr, where, alone);
}

Set XPathSets::accepted(ExprId predicate, Ranking& ranking) {
  const Set& where = ranking.candidates;
  if (where.empty() || file_.xpaths[predicate].type != ValueType::Number) return truth(predicate, where, ranking);
  if (doubled_fraction(file_, predicate)) return tree_.none();
  if (is_linear(predicate)) {
    return compared(tree_, linear(predicate, where, ranking).add(position(ranking), -1), Comparison::Equal, 0, where);
  }
  return node_by_node(where, &ranking, [&](const XPathNodes::Context& context) {
    return nodes_.evaluate(predicate, context).number == context.position.to_double();
  });
}

Set XPathSets::truth(ExprId expr, const Set& where, Ranking& ranking) {
  if (where.empty()) return where;
  if (is_constant(expr) && where != tree_.only(kDocument)) {
    return truth(expr, tree_.only(kDocument), ranking).empty() ? tree_.none() : where;
  }
  const xpath::Expr& whole = file_.xpaths[expr];
  if (whole.type == ValueType::Nodes) {
    if (where.size() == 1 && tree_.loop_of(where.find()) == kNone)
      return select(expr, where).empty() ? tree_.none() : where;
    if (is_walk(expr)) return reaching(expr, where, {});
    return compared(tree_, counts(expr, where), Comparison::Greater, 0, where);
  }
  if (is_linear(expr)) return compared(tree_, linear(expr, where, ranking), Comparison::NotEqual, 0, where);
  if (const auto* operation = std::get_if<xpath::Operation>(&whole.node);
      operation != nullptr && whole.type == ValueType::Boolean) {
    Set open = where;
    for (const ExprId operand : operation->operands) {
      const Set holding = truth(operand, open, ranking);
      open = operation->kind == Operator::And ? holding : open - holding;
    }
    return operation->kind == Operator::And ? open : where - open;
  }
  if (const auto* call = std::get_if<xpath::Call>(&whole.node); call != nullptr && call->arguments.size() == 1) {
    const ExprId argument = call->arguments.front();
    const bool on_nodes = file_.xpaths[argument].type == ValueType::Nodes;
    if (call->name == "boolean" || (on_nodes && call->name == "exists")) return truth(argument, where, ranking);
    if (call->name == "not" || (on_nodes && call->name == "empty")) return where - truth(argument, where, ranking);
  }
  if (const auto* comparison = std::get_if<xpath::Compare>(&whole.node)) {
    if (auto nodes = comparison_truth(*comparison, where, ranking)) return std::move(*nodes);
  }
  return node_by_node(where, nodes_.needs(expr).position ? &ranking : nullptr,
                      [&](const XPathNodes::Context& context) { return nodes_.evaluate(expr, context).truth(); });
}

std::optional<Set> XPathSets::comparison_truth(const xpath::Compare& comparison, const Set& where, Ranking& ranking) {
  const auto type = [&](ExprId expr) { return file_.xpaths[expr].type; };
  const bool equality = comparison.comparison == Comparison::Equal || comparison.comparison == Comparison::NotEqual;
  if (equality && (type(comparison.left) == ValueType::Boolean || type(comparison.right) == ValueType::Boolean)) {
    const Set differing = truth(comparison.left, where, ranking) ^ truth(comparison.right, where, ranking);
    return comparison.comparison == Comparison::Equal ? where - differing : differing;
  }
  if (is_linear(comparison.left) && is_linear(comparison.right)) {
    const Linear difference = linear(comparison.left, where, ranking).add(linear(comparison.right, where, ranking), -1);
    return compared(tree_, difference, comparison.comparison, 0, where);
  }
  for (const bool swapped : {false, true}) {
    const ExprId subject = swapped ? comparison.right : comparison.left;
    const ExprId other = swapped ? comparison.left : comparison.right;
    const Comparison how = swapped ? mirrored(comparison.comparison) : comparison.comparison;
    if (const auto bound = doubled_fraction(file_, other); bound && is_linear(subject)) {
      return compared(tree_, Linear().add(linear(subject, where, ranking), 2), how, *bound, where);
    }
    if (is_walk(subject) && is_constant(other) && type(other) != ValueType::Boolean) {
      return reaching(subject, where, [&](NodeId node) { return nodes_.compares(node, how, other); });
    }
  }
  return std::nullopt;
}

Set XPathSets::reaching(ExprId expr, const Set& where, const std::function<bool(NodeId)>& wanted) {
  Route route{Walk(tree_)};
  const Set reached = follow(expr, where, &route);
  if (wanted) {
    Set targets = tree_.none();
    for (const NodeId node : reached) {
      if (wanted(node)) targets.insert(node);
    }
    route.end = route.walk.test(route.end, std::move(targets));
  }
  return route.walk.sources(route.end) & where;
}

Set XPathSets::node_by_node(const Set& where, Ranking* ranking,
                            const std::function<bool(const XPathNodes::Context&)>& holds) {
  const auto fixed = [&](const Linear& number, NodeId node) {
    const Affine value = number.at(node);
    if (!value.slopes.empty()) tree_.need_every_copy(value.slopes.front().first);
    return value.constant;
  };
  Set nodes = tree_.none();
  for (const NodeId node : where) {
    XPathNodes::Context context{node};
    if (ranking != nullptr) context = {node, fixed(position(*ranking), node), fixed(size(*ranking), node)};
    if (holds(context)) nodes.insert(node);
  }
  return nodes;
}

bool XPathSets::is_linear(ExprId expr) {
  const xpath::Expr& whole = file_.xpaths[expr];
  if (whole.type != ValueType::Number) return false;
  if (const auto* number = std::get_if<xpath::Number>(&whole.node)) return !number->has_fraction;
  if (const auto* call = std::get_if<xpath::Call>(&whole.node)) {
    return call->name == "count" || call->name == "position" || call->name == "last";
  }
  const auto& operation = std::get<xpath::Operation>(whole.node);
  const std::vector<ExprId>& operands = operation.operands;
  if (operation.kind == Operator::Divide || operation.kind == Operator::Modulo) return false;
  if (operation.kind == Operator::Multiply && !is_constant(operands.front()) && !is_constant(operands.back()))
    return false;
  return std::all_of(operands.begin(), operands.end(), [&](ExprId operand) { return is_linear(operand); });
}

Linear XPathSets::linear(ExprId expr, const Set& where, Ranking& ranking) {
  const auto& node = file_.xpaths[expr].node;
  if (const auto* number = std::get_if<xpath::Number>(&node)) return {number->whole};
  if (const auto* call = std::get_if<xpath::Call>(&node)) {
    if (call->name == "count") return counts(call->arguments.front(), where);
    return call->name == "last" ? size(ranking) : position(ranking);
  }
  const auto& operation = std::get<xpath::Operation>(node);
  Linear left = linear(operation.operands.front(), where, ranking);
  if (operation.kind == Operator::Negate) return Linear().add(left, -1);
  const Linear right = linear(operation.operands.back(), where, ranking);
  if (operation.kind != Operator::Multiply) return left.add(right, operation.kind == Operator::Add ? 1 : -1);
  return left.terms.empty() ? Linear().add(right, left.constant) : Linear().add(left, right.constant);
}

Linear XPathSets::counts(ExprId expr, const Set& where) {
  if (is_constant(expr)) return {count_at(expr, kDocument)};
  if (is_walk(expr)) {
    Route route{Walk(tree_)};
    follow(expr, where, &route);
    return route.walk.count(route.end, where);
  }
  const auto numbers = std::make_shared<Numbers>(tree_);
  for (const NodeId node : where) numbers->set(node, Affine(count_at(expr, node)));
  return Linear::of(numbers);
}

const Linear& XPathSets::position(Ranking& ranking) {
  if (ranking.position) return *ranking.position;
  if (ranking.order == Ranking::Order::Alone) return ranking.position.emplace(Linear{1});
  Walk walk(tree_);
  const Walk::State earlier = ranking.order == Ranking::Order::AmongSiblings
                                  ? walk.moves(Walk::kStart, {Move::Previous})
                                  : walk.backwards(Walk::kStart);
  Linear forward = walk.count(walk.test(earlier, ranking.candidates), ranking.candidates);
  if (ranking.order != Ranking::Order::Backward) return ranking.position.emplace(std::move(forward));
  return ranking.position.emplace(Linear{1}).add(size(ranking), 1).add(forward, -1);
}

const Linear& XPathSets::size(Ranking& ranking) {
  if (ranking.size) return *ranking.size;
  if (ranking.order != Ranking::Order::AmongSiblings) {
    return ranking.size.emplace(Linear{ranking.order == Ranking::Order::Alone ? 1 : tree_.count(ranking.candidates)});
  }
  Walk walk(tree_);
  const Walk::State later = walk.moves(walk.move(Walk::kStart, Move::Next), {Move::Next});
  Linear total = walk.count(walk.test(later, ranking.candidates), ranking.candidates);
  return ranking.size.emplace(total.add(position(ranking), 1));
}

}  // namespace mutlin::semantics
