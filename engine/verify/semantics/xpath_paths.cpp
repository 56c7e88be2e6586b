// The node sets of XPath, step by step from a set of contexts.
#include <algorithm>
#include <utility>

#include "verify/semantics/xpath_sets.hpp"

namespace mutlin::semantics {
namespace {

namespace xpath = syntax::xpath;

/// A position up to this on a sibling or ancestor axis is so many steps of a walk.
constexpr std::int64_t kFurthestWalkedPosition = 12;

/// Whether a node has the same position on this axis from every context.
bool ranks_by_itself(Axis axis) {
  return axis == Axis::Child || axis == Axis::Attribute || axis == Axis::Self || axis == Axis::Parent;
}

bool is_call_to(const xpath::Expr& expr, std::string_view name) {
  const auto* call = std::get_if<xpath::Call>(&expr.node);
  return call != nullptr && call->name == name;
}

}  // namespace

bool XPathSets::is_walk(const Step& step) {
  const auto positional = [&](ExprId predicate) { return nodes_.is_positional(predicate); };
  const auto first = std::find_if(step.predicates.begin(), step.predicates.end(), positional);
  if (first == step.predicates.end() || ranks_by_itself(step.axis)) return true;
  if (step.axis != Axis::FollowingSibling && step.axis != Axis::PrecedingSibling && step.axis != Axis::Ancestor &&
      step.axis != Axis::AncestorOrSelf) {
    return false;
  }
  const std::optional<Integer> position = nodes_.fixed_position(*first);
  return position ? *position <= kFurthestWalkedPosition : is_call_to(file_.xpaths[*first], "last");
}

bool XPathSets::is_walk(ExprId expr) {
  const auto& node = file_.xpaths[expr].node;
  if (file_.xpaths[expr].type != xpath::ValueType::Nodes || nodes_.needs(expr).position) return false;
  if (is_constant(expr)) return true;
  if (const auto* path = std::get_if<xpath::Path>(&node)) {
    return (!path->start || is_walk(*path->start)) &&
           std::all_of(path->steps.begin(), path->steps.end(), [&](const Step& step) { return is_walk(step); });
  }
  if (const auto* filter = std::get_if<xpath::Filter>(&node)) {
    return is_walk(filter->operand) && std::none_of(filter->predicates.begin(), filter->predicates.end(),
                                                    [&](ExprId id) { return nodes_.is_positional(id); });
  }
  const auto* operation = std::get_if<xpath::Operation>(&node);
  return operation != nullptr && operation->kind == xpath::Operation::Kind::Union &&
         std::all_of(operation->operands.begin(), operation->operands.end(), [&](ExprId id) { return is_walk(id); });
}

bool XPathSets::suits_sets(NodeId source, std::size_t sources) const {
  return tree_.loops().empty() ? sources == 1 : tree_.loop_of(source) == kNone;
}

Set XPathSets::follow(ExprId expr, const Set& from, Route* route) {
  if (from.empty()) {
    if (route != nullptr) route->end = route->walk.add_state();
    return from;
  }
  if (is_constant(expr) && (route != nullptr || from != tree_.only(kDocument))) {
    auto known = constant_paths_.find(expr);
    if (known == constant_paths_.end())
      known = constant_paths_.emplace(expr, select(expr, tree_.only(kDocument))).first;
    if (route != nullptr) route->end = route->walk.test(route->walk.anywhere(route->end), known->second);
    return known->second;
  }
  const auto& node = file_.xpaths[expr].node;
  if (const auto* path = std::get_if<xpath::Path>(&node)) {
    Set nodes = path->start ? follow(*path->start, from, route) : from;
    for (const Step& step : path->steps) nodes = follow(step, nodes, route);
    return nodes;
  }
  const auto* operation = std::get_if<xpath::Operation>(&node);
  if (operation != nullptr && operation->kind == xpath::Operation::Kind::Union) {
    const Walk::State start = route == nullptr ? 0 : route->end;
    const Walk::State end = route == nullptr ? 0 : route->walk.add_state();
    Set nodes = tree_.none();
    for (const ExprId operand : operation->operands) {
      if (route != nullptr) route->end = start;
      nodes |= follow(operand, from, route);
      if (route != nullptr) route->walk.join(std::exchange(route->end, end), end);
    }
    return nodes;
  }
  const auto* filter = std::get_if<xpath::Filter>(&node);
  if (filter == nullptr || std::any_of(filter->predicates.begin(), filter->predicates.end(),
                                       [&](ExprId id) { return nodes_.is_positional(id); })) {
    return follow_from_each(expr, from);
  }
  Set nodes = filtered(follow(filter->operand, from, route), filter->predicates, Ranking::Order::Alone);
  if (route != nullptr) route->end = route->walk.test(route->end, nodes);
  return nodes;
}

Set XPathSets::follow_from_each(ExprId expr, const Set& from) {
  const auto* filter = std::get_if<xpath::Filter>(&file_.xpaths[expr].node);
  const auto* operation = std::get_if<xpath::Operation>(&file_.xpaths[expr].node);
  const bool has_parts =
      file_.xpaths[expr].type == xpath::ValueType::Nodes && (filter != nullptr || operation != nullptr);
  const auto combined = [&](const Set& sources) {
    const Set first = select(operation->operands.front(), sources);
    const Set second = select(operation->operands.back(), sources);
    return operation->kind == xpath::Operation::Kind::Except ? first - second : first & second;
  };
  if (has_parts && operation != nullptr) {
    const bool first_is_shared =
        operation->kind == xpath::Operation::Kind::Intersect && is_constant(operation->operands.front());
    if (first_is_shared || is_constant(operation->operands.back())) return combined(from);
  }
  Set nodes = tree_.none();
  const std::size_t sources = from.size();
  for (const NodeId source : from) {
    if (!has_parts || !suits_sets(source, sources)) {
      for (const NodeId target : nodes_.select(expr, {source})) nodes.insert(target);
    } else if (filter != nullptr) {
      nodes |= filtered(select(filter->operand, tree_.only(source)), filter->predicates, Ranking::Order::Forward);
    } else {
      nodes |= combined(tree_.only(source));
    }
  }
  return nodes;
}

Set XPathSets::candidates(const Step& step, const Set& from) {
  Walk walk(tree_);
  return walk.targets(from, walk.along(Walk::kStart, step.axis)) &
         tree_.labelled([&](const Tree::Label& label) { return passes(step, label); });
}

Set XPathSets::follow(const Step& step, const Set& from, Route* route) {
  if (!is_walk(step)) return follow_from_each(step, from);
  if (!ranks_by_itself(step.axis) && std::any_of(step.predicates.begin(), step.predicates.end(),
                                                 [&](ExprId id) { return nodes_.is_positional(id); })) {
    return follow_to_position(step, from, route);
  }
  const bool siblings = step.axis == Axis::Child || step.axis == Axis::Attribute;
  Set nodes = filtered(candidates(step, from), step.predicates,
                       siblings ? Ranking::Order::AmongSiblings : Ranking::Order::Alone);
  if (route != nullptr) route->end = route->walk.test(route->walk.along(route->end, step.axis), nodes);
  return nodes;
}

Set XPathSets::follow_to_position(const Step& step, const Set& from, Route* route) {
  const auto positional =
      std::find_if(step.predicates.begin(), step.predicates.end(), [&](ExprId id) { return nodes_.is_positional(id); });
  const Set wanted = filtered(candidates(step, from), {step.predicates.begin(), positional}, Ranking::Order::Alone);
  const Axis onward = step.axis == Axis::AncestorOrSelf ? Axis::Ancestor : step.axis;
  Walk walk(tree_);
  Walk::State end = Walk::kStart;
  if (const std::optional<Integer> position = nodes_.fixed_position(*positional)) {
    if (position->is_zero()) end = walk.add_state();
    for (std::int64_t passed = 0; passed < *position; ++passed) {
      if (passed > 0 || step.axis != Axis::AncestorOrSelf) {
        end = walk.nearest(end, onward, wanted);
        continue;
      }
      end = walk.nearest(walk.test(Walk::kStart, tree_.all() - wanted), onward, wanted);
      walk.join(walk.test(Walk::kStart, wanted), end);
    }
  } else {
    Walk further(tree_);
    const Set last = wanted - further.sources(further.test(further.along(Walk::kStart, onward), wanted));
    end = walk.test(walk.along(Walk::kStart, step.axis), last);
  }
  Set nodes = filtered(walk.targets(from, end), {positional + 1, step.predicates.end()}, Ranking::Order::Alone);
  if (route != nullptr) route->end = route->walk.test(route->walk.append(route->end, walk, end), nodes);
  return nodes;
}

Set XPathSets::follow_from_each(const Step& step, const Set& from) {
  const auto order = is_reverse(step.axis) ? Ranking::Order::Backward : Ranking::Order::Forward;
  Set nodes = tree_.none();
  // A source from which the axis reaches no candidate selects nothing, in whichever copy it is.
  Walk walk(tree_);
  const Set sources = from & walk.sources(walk.test(walk.along(Walk::kStart, step.axis), candidates(step, from)));
  const std::size_t source_count = sources.size();
  for (const NodeId source : sources) {
    if (suits_sets(source, source_count)) {
      nodes |= filtered(candidates(step, tree_.only(source)), step.predicates, order);
    } else {
      for (const NodeId target : nodes_.step(step, source)) nodes.insert(target);
    }
  }
  return nodes;
}

Set XPathSets::filtered(Set nodes, const std::vector<ExprId>& predicates, Ranking::Order order) {
  for (const ExprId predicate : predicates) {
    Ranking ranking{order, std::move(nodes)};
    nodes = accepted(predicate, ranking);
  }
  return nodes;
}

Integer XPathSets::count_at(ExprId expr, NodeId node) {
  if (is_constant(expr) || (!tree_.loops().empty() && tree_.loop_of(node) == kNone)) {
    return tree_.count(select(expr, tree_.only(node)));
  }
  return static_cast<std::int64_t>(nodes_.select(expr, {node}).size());
}

}  // namespace mutlin::semantics
