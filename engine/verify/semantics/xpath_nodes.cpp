#include "verify/semantics/xpath_nodes.hpp"

#include <algorithm>
#include <cmath>

#include "base/errors.hpp"

namespace mutlin::semantics {
namespace {

namespace xpath = syntax::xpath;
using xpath::ValueType;

bool is_equality(Comparison comparison) {
  return comparison == Comparison::Equal || comparison == Comparison::NotEqual;
}

void put_in_order(std::vector<NodeId>& nodes) {
  if (!std::is_sorted(nodes.begin(), nodes.end())) std::sort(nodes.begin(), nodes.end());
  nodes.erase(std::unique(nodes.begin(), nodes.end()), nodes.end());
}

}  // namespace

bool passes(const xpath::Step& step, const Tree::Label& label) {
  using Kind = xpath::NodeTest::Kind;
  const xpath::NodeTest& test = step.test;
  if (test.kind == Kind::Node) return true;
  const NodeKind wanted = test.kind == Kind::Text          ? NodeKind::Text
                          : test.kind == Kind::Comment     ? NodeKind::Comment
                          : test.kind == Kind::Instruction ? NodeKind::Instruction
                          : step.axis == Axis::Attribute   ? NodeKind::Attribute
                                                           : NodeKind::Element;
  return label.kind == wanted && (!test.uri || *test.uri == label.name.uri) &&
         (!test.local || *test.local == label.name.local);
}

bool is_reverse(Axis axis) {
  return axis == Axis::Ancestor || axis == Axis::AncestorOrSelf || axis == Axis::Preceding ||
         axis == Axis::PrecedingSibling;
}

std::vector<xpath::ExprId> parts_of(const xpath::Expr& expr) { return operands_of(expr, false); }

bool XPathNodes::Value::truth() const {
  if (type == ValueType::Nodes) return !nodes.empty();
  return type == ValueType::String ? !string.empty() : number != 0 && !std::isnan(number);
}

XPathNodes::Needs XPathNodes::needs(ExprId expr) {
  if (const auto known = needs_.find(expr); known != needs_.end()) return known->second;
  const auto& node = file_.xpaths[expr].node;
  const auto* call = std::get_if<xpath::Call>(&node);
  const auto* variable = std::get_if<xpath::Variable>(&node);
  Needs result{.position = call != nullptr && (call->name == "position" || call->name == "last"),
               .variable = (variable != nullptr && variable->value) || std::holds_alternative<xpath::Bind>(node)};
  result.node = !result.position && reads_context(file_.xpaths[expr]);
  for (const ExprId part : parts_of(file_.xpaths[expr])) {
    result.node = result.node || needs(part).node;
    result.position = result.position || needs(part).position;
  }
  for (const ExprId part : operands_of(file_.xpaths[expr], true))
    result.variable = result.variable || needs(part).variable;
  return needs_[expr] = result;
}

bool XPathNodes::is_positional(ExprId predicate) {
  return file_.xpaths[predicate].type == ValueType::Number || needs(predicate).position;
}

std::optional<Integer> XPathNodes::fixed_position(ExprId predicate) const {
  if (const auto* test = std::get_if<xpath::Compare>(&file_.xpaths[predicate].node)) {
    const auto* call = std::get_if<xpath::Call>(&file_.xpaths[test->left].node);
    if (call != nullptr && call->name == "position" && test->comparison == Comparison::Equal) predicate = test->right;
  }
  const auto* number = std::get_if<xpath::Number>(&file_.xpaths[predicate].node);
  return number == nullptr ? std::nullopt : std::optional(number->has_fraction ? 0 : number->whole);
}

void XPathNodes::refuse(ExprId expr, const std::string& why) const {
  const Span span = file_.xpaths[expr].span;
  throw Undecided{"`" + file_.text.substr(span.begin, span.end - span.begin) + "` " + why};
}

const XPathNodes::Value& XPathNodes::constant(ExprId expr) {
  if (const auto known = constants_.find(expr); known != constants_.end()) return known->second;
  return constants_.emplace(expr, compute(expr, {})).first->second;
}

XPathNodes::Value XPathNodes::evaluate(ExprId expr, const Context& context) {
  return is_constant(expr) ? constant(expr) : compute(expr, context);
}

XPathNodes::Nodes XPathNodes::select(ExprId expr, const Context& context) {
  Value value = evaluate(expr, context);
  if (value.type != ValueType::Nodes) refuse(expr, "is not a set of nodes");
  return std::move(value.nodes);
}

XPathNodes::Value XPathNodes::compute(ExprId expr, const Context& context) {
  tree_.budget().tick(2);
  const auto& node = file_.xpaths[expr].node;
  if (const auto* steps = std::get_if<xpath::Path>(&node)) return Value::of(path(*steps, context));
  if (const auto* filtered = std::get_if<xpath::Filter>(&node)) {
    Nodes nodes = select(filtered->operand, context);
    for (const ExprId predicate : filtered->predicates) filter(nodes, predicate);
    return Value::of(std::move(nodes));
  }
  if (const auto* text = std::get_if<xpath::String>(&node)) return Value::of(text->value);
  if (const auto* number = std::get_if<xpath::Number>(&node)) {
    return {ValueType::Number, number->value, number->has_fraction ? std::nullopt : std::optional(number->whole)};
  }
  if (const auto* comparison = std::get_if<xpath::Compare>(&node))
    return Value::of(compare_values(*comparison, context));
  if (const auto* operation = std::get_if<xpath::Operation>(&node)) return operate(*operation, context);
  if (const auto* bind = std::get_if<xpath::Bind>(&node)) {
    variables_[bind->value] = evaluate(bind->value, context);
    return evaluate(bind->body, context);
  }
  if (const auto* variable = std::get_if<xpath::Variable>(&node)) {
    if (!variable->value) refuse(expr, "has no value here");
    if (!variables_.contains(*variable->value)) variables_.emplace(*variable->value, evaluate(*variable->value, {}));
    return variables_[*variable->value];
  }
  return call(expr, context);
}

XPathNodes::Nodes XPathNodes::path(const xpath::Path& path, const Context& context) {
  Nodes nodes = path.start ? select(*path.start, context) : Nodes{path.absolute ? kDocument : context.node};
  for (const xpath::Step& next : path.steps) {
    Nodes reached;
    for (const NodeId from : nodes) {
      const Nodes more = step(next, from);
      reached.insert(reached.end(), more.begin(), more.end());
      if (reached.size() > 2 * std::size_t{tree_.size()}) put_in_order(reached);
    }
    put_in_order(reached);
    nodes = std::move(reached);
  }
  return nodes;
}

void walk_axis(Tree& tree, Axis axis, NodeId from, const std::function<bool(NodeId)>& visit) {
  const Set& attributes = tree.attributes();
  const auto chain = [&](NodeId node, NodeId (Tree::*onward)(NodeId) const) {
    while (node != kNone && (attributes[node] || visit(node))) node = (tree.*onward)(node);
  };
  const auto range = [&](NodeId node, NodeId end) {
    while (node < end && (attributes[node] || visit(node))) ++node;
  };
  const bool self = axis == Axis::Self || axis == Axis::DescendantOrSelf || axis == Axis::AncestorOrSelf;
  if ((self && !visit(from)) || axis == Axis::Self) return;
  if (axis == Axis::Namespace) throw Undecided{"the namespace axis is not modelled"};
  if (axis == Axis::Attribute) {
    for (NodeId node = tree.first(from); attributes[node] && visit(node);) node = tree.next(node);
  } else if (axis == Axis::Parent) {
    tree.need_one_parent(from);
    if (from != kDocument) visit(tree.parent(from));
  } else if (axis == Axis::Child || axis == Axis::Descendant || axis == Axis::DescendantOrSelf) {
    tree.need_whole_subtree(from);
    axis == Axis::Child ? chain(tree.first(from), &Tree::next) : range(from + 1, tree.end(from));
  } else {
    tree.need_whole_tree();
    if (axis == Axis::Ancestor || axis == Axis::AncestorOrSelf) chain(tree.parent(from), &Tree::parent);
    if (axis == Axis::FollowingSibling && !attributes[from]) chain(tree.next(from), &Tree::next);
    if (axis == Axis::PrecedingSibling) chain(tree.previous(from), &Tree::previous);
    if (axis == Axis::Following) range(tree.end(from), tree.size());
    for (NodeId node = from; axis == Axis::Preceding && node-- > 0;) {
      tree.budget().tick();
      if (!attributes[node] && tree.end(node) <= from && !visit(node)) return;
    }
  }
}

XPathNodes::Nodes XPathNodes::step(const xpath::Step& step, NodeId from) {
  // The predicates before the first positional one are tested on the way, so that `[k]` can stop it early.
  const auto positional =
      std::find_if(step.predicates.begin(), step.predicates.end(), [&](ExprId id) { return is_positional(id); });
  const auto enough = positional == step.predicates.end() ? std::nullopt : fixed_position(*positional);
  Nodes nodes;
  walk_axis(tree_, step.axis, from, [&](NodeId node) {
    tree_.budget().tick();
    if (passes(step, tree_.label(node)) &&
        std::all_of(step.predicates.begin(), positional, [&](ExprId id) { return accepts(id, {node}); })) {
      nodes.push_back(node);
    }
    return !enough || *enough > static_cast<std::int64_t>(nodes.size());
  });
  std::for_each(positional, step.predicates.end(), [&](ExprId id) { filter(nodes, id); });
  if (is_reverse(step.axis)) std::reverse(nodes.begin(), nodes.end());
  return nodes;
}

bool XPathNodes::accepts(ExprId predicate, const Context& context) {
  if (file_.xpaths[predicate].type != ValueType::Number && is_constant(predicate)) return constant(predicate).truth();
  const Value value = evaluate(predicate, context);
  if (value.type != ValueType::Number) return value.truth();
  return value.exact ? *value.exact == context.position : value.number == context.position.to_double();
}

void XPathNodes::filter(Nodes& nodes, ExprId predicate) {
  Nodes kept;
  const auto size = static_cast<std::int64_t>(nodes.size());
  for (std::int64_t index = 0; index < size; ++index) {
    if (accepts(predicate, {nodes[index], index + 1, size})) kept.push_back(nodes[index]);
  }
  nodes = std::move(kept);
}

XPathNodes::Value XPathNodes::operate(const xpath::Operation& operation, const Context& context) {
  using Kind = xpath::Operation::Kind;
  const std::vector<ExprId>& operands = operation.operands;
  const auto truth = [&](ExprId id) { return is_constant(id) ? constant(id).truth() : compute(id, context).truth(); };
  if (operation.kind == Kind::Or) return Value::of(std::any_of(operands.begin(), operands.end(), truth));
  if (operation.kind == Kind::And) return Value::of(std::all_of(operands.begin(), operands.end(), truth));
  if (operation.kind == Kind::Union || operation.kind == Kind::Intersect || operation.kind == Kind::Except) {
    Nodes nodes = select(operands.front(), context);
    for (std::size_t index = 1; index < operands.size(); ++index) {
      const Nodes other = select(operands[index], context);
      if (operation.kind == Kind::Union) {
        nodes.insert(nodes.end(), other.begin(), other.end());
      } else {
        std::erase_if(nodes, [&](NodeId node) {
          return std::binary_search(other.begin(), other.end(), node) == (operation.kind == Kind::Except);
        });
      }
    }
    put_in_order(nodes);
    return Value::of(std::move(nodes));
  }
  const Value left = evaluate(operands.front(), context);
  const double a = to_number(left);
  if (operation.kind == Kind::Negate) {
    return {ValueType::Number, -a, left.exact ? std::optional(-*left.exact) : std::nullopt};
  }
  const Value right = evaluate(operands.back(), context);
  const double b = to_number(right);
  const bool exact = left.exact && right.exact;
  const auto result = [&](double number, auto whole) {
    return Value{ValueType::Number, number, exact ? std::optional(whole(*left.exact, *right.exact)) : std::nullopt};
  };
  if (operation.kind == Kind::Add) return result(a + b, std::plus<Integer>());
  if (operation.kind == Kind::Subtract) return result(a - b, std::minus<Integer>());
  if (operation.kind == Kind::Multiply) return result(a * b, std::multiplies<Integer>());
  return Value::of(operation.kind == Kind::Divide ? a / b : std::fmod(a, b));
}

std::string XPathNodes::to_string(const Value& value) {
  if (value.type == ValueType::Nodes)
    return std::string(value.nodes.empty() ? "" : tree_.string_value(value.nodes.front()));
  if (value.type == ValueType::Boolean) return value.truth() ? "true" : "false";
  return value.type == ValueType::Number ? string_of(value.number) : value.string;
}

double XPathNodes::to_number(const Value& value) {
  return value.type == ValueType::Nodes || value.type == ValueType::String ? number_of(to_string(value)) : value.number;
}

XPathNodes::Comparands XPathNodes::comparands_of(const Value& value) {
  Comparands comparands{{}, NAN, NAN};
  if (value.type != ValueType::Nodes) comparands.lowest = comparands.highest = to_number(value);
  if (value.type == ValueType::String) comparands.strings.insert(value.string);
  for (const NodeId node : value.nodes) {
    const std::string_view text = tree_.string_value(node);
    tree_.budget().tick(1 + text.size() / 64);
    comparands.strings.insert(text);
    comparands.lowest = std::fmin(comparands.lowest, number_of(text));
    comparands.highest = std::fmax(comparands.highest, number_of(text));
  }
  return comparands;
}

bool XPathNodes::compare_node(NodeId node, Comparison comparison, const Value& other, const Comparands& comparands) {
  const std::string_view text = tree_.string_value(node);
  tree_.budget().tick();
  if (is_equality(comparison) && other.type != ValueType::Number) {
    const auto& strings = comparands.strings;
    const std::size_t equal = strings.size() == 1 ? (*strings.begin() == text ? 1 : 0) : strings.count(text);
    return comparison == Comparison::Equal ? equal != 0 : equal < strings.size();
  }
  const double number = number_of(text);
  return compare(number, comparison, comparands.lowest) || compare(number, comparison, comparands.highest);
}

bool XPathNodes::compares(NodeId node, Comparison comparison, ExprId constant) {
  const Value& other = this->constant(constant);
  auto known = comparands_.find(constant);
  if (known == comparands_.end()) known = comparands_.emplace(constant, comparands_of(other)).first;
  return compare_node(node, comparison, other, known->second);
}

bool XPathNodes::compare_values(const xpath::Compare& comparison, const Context& context) {
  const auto is_nodes = [&](ExprId id) { return file_.xpaths[id].type == ValueType::Nodes; };
  const bool swap = is_nodes(comparison.right) && (!is_nodes(comparison.left) || is_constant(comparison.left));
  const Comparison how = swap ? mirrored(comparison.comparison) : comparison.comparison;
  const ExprId second = swap ? comparison.left : comparison.right;
  Value left = evaluate(swap ? comparison.right : comparison.left, context);
  if (left.type == ValueType::Nodes && file_.xpaths[second].type != ValueType::Boolean && is_constant(second)) {
    return std::any_of(left.nodes.begin(), left.nodes.end(), [&](NodeId node) { return compares(node, how, second); });
  }
  const Value right = evaluate(second, context);
  if (left.type == ValueType::Nodes && right.type != ValueType::Boolean) {
    const Comparands comparands = comparands_of(right);
    return std::any_of(left.nodes.begin(), left.nodes.end(),
                       [&](NodeId node) { return compare_node(node, how, right, comparands); });
  }
  if (left.type == ValueType::Nodes) left = Value::of(left.truth());
  const auto either_is = [&](ValueType type) { return left.type == type || right.type == type; };
  if (is_equality(how) && either_is(ValueType::Boolean)) return compare(left.truth(), how, right.truth());
  if (is_equality(how) && !either_is(ValueType::Number))
    return (left.string == right.string) == (how == Comparison::Equal);
  if (left.exact && right.exact) return compare(*left.exact, how, *right.exact);
  return compare(to_number(left), how, to_number(right));
}

}  // namespace mutlin::semantics
