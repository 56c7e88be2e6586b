#include "verify/semantics/xpath2_evaluator.hpp"

#include <algorithm>

#include "verify/semantics/xpath_nodes.hpp"

namespace mutlin::xpath2 {
namespace {

namespace xpath = syntax::xpath;
using semantics::NodeId;

constexpr std::size_t kMostItems = 1'000'000;

Items truth_value(bool truth) { return {Item::of_truth(truth)}; }

}  // namespace

Items Evaluator::evaluate(ExprId expr, NodeId context) {
  tree_.need_whole_tree();
  variables_.clear();
  try {
    return value(expr, {Item::of_node(context)});
  } catch (Raised& raised) {
    raised.reason = "on the document that was found, the XPath raises an error: " + raised.reason;
    throw;
  }
}

semantics::Set Evaluator::select(ExprId expr, const semantics::Set& from) {
  semantics::Set nodes = tree_.none();
  for (const NodeId context : from) {
    for (const Item& item : evaluate(expr, context)) nodes.insert(node_of(item));
  }
  return nodes;
}

semantics::Set Evaluator::truth(ExprId expr, const semantics::Set& where) {
  semantics::Set nodes = tree_.none();
  for (const NodeId context : where) {
    if (truth_of(evaluate(expr, context))) nodes.insert(context);
  }
  return nodes;
}

void Evaluator::refuse(ExprId expr, const std::string& why) const {
  throw Undecided{"`" + file_.source(file_.xpaths[expr].span) + "` " + why};
}

NodeId Evaluator::node_of(const Item& item) {
  if (item.type != Item::Type::Node) throw Raised{{"a value stands where a node is needed"}};
  return item.node;
}

Items Evaluator::in_order(Items nodes) {
  std::vector<NodeId> ids;
  for (const Item& item : nodes) ids.push_back(node_of(item));
  std::sort(ids.begin(), ids.end());
  ids.erase(std::unique(ids.begin(), ids.end()), ids.end());
  nodes.resize(ids.size());
  std::transform(ids.begin(), ids.end(), nodes.begin(), Item::of_node);
  return nodes;
}

void Evaluator::extend(Items& items, Items more) {
  tree_.budget().tick(more.size());
  if (items.size() + more.size() > kMostItems) throw Undecided{"a sequence has more than a million items"};
  items.insert(items.end(), std::make_move_iterator(more.begin()), std::make_move_iterator(more.end()));
}

Items Evaluator::atomised(Items items) {
  for (Item& item : items) {
    if (item.type != Item::Type::Node) continue;
    const NodeKind kind = tree_.kind(item.node);
    const bool is_note = kind == NodeKind::Comment || kind == NodeKind::Instruction;
    item = {is_note ? Item::Type::String : Item::Type::Untyped, std::string(tree_.string_value(item.node))};
    tree_.budget().tick(1 + item.text.size() / 64);
  }
  return items;
}

std::optional<Item> Evaluator::single(ExprId expr, const Context& context) {
  Items items = atomised(value(expr, context));
  if (items.size() > 1) throw Raised{{"`" + file_.source(file_.xpaths[expr].span) + "` has more than one item"}};
  return items.empty() ? std::nullopt : std::optional(std::move(items.front()));
}

Items Evaluator::value(ExprId expr, const Context& context) {
  tree_.budget().tick(4);
  const auto& node = file_.xpaths[expr].node;
  if (const auto* steps = std::get_if<xpath::Path>(&node)) return path(*steps, context);
  if (const auto* filter = std::get_if<xpath::Filter>(&node))
    return filtered(value(filter->operand, context), filter->predicates);
  if (const auto* text = std::get_if<xpath::String>(&node)) return {Item::of_text(text->value)};
  if (const auto* number = std::get_if<xpath::Number>(&node)) {
    if (number->written.find_first_of("eE") != std::string::npos) return {Item::of_double(number->value)};
    if (number->written.find('.') == std::string::npos) return {Item::of_whole(number->whole)};
    return {cast_or_raise(Item::of_text(number->written), "decimal")};
  }
  if (const auto* compare = std::get_if<xpath::Compare>(&node)) return compared(*compare, context);
  if (const auto* operation = std::get_if<xpath::Operation>(&node)) return operated(*operation, context);
  if (const auto* bind = std::get_if<xpath::Bind>(&node)) return bound(*bind, context);
  if (std::holds_alternative<xpath::Variable>(node)) return variable(expr);
  return std::holds_alternative<xpath::Call>(node) ? called(expr, context) : formed(expr, context);
}

Items Evaluator::path(const xpath::Path& path, const Context& context) {
  Items nodes = path.start ? value(*path.start, context) : Items{context.item};
  if (path.absolute) nodes = {Item::of_node(std::min(node_of(context.item), semantics::kDocument))};
  for (const xpath::Step& step : path.steps) {
    Items reached;
    for (const Item& from : nodes) {
      Items found;
      semantics::walk_axis(tree_, step.axis, node_of(from), [&](NodeId node) {
        tree_.budget().tick();
        if (semantics::passes(step, tree_.label(node))) found.push_back(Item::of_node(node));
        return true;
      });
      extend(reached, filtered(std::move(found), step.predicates));
      if (reached.size() > 2 * std::size_t{tree_.size()}) reached = in_order(std::move(reached));
    }
    nodes = in_order(std::move(reached));
  }
  return nodes;
}

Items Evaluator::filtered(Items items, const std::vector<ExprId>& predicates) {
  for (const ExprId predicate : predicates) {
    Items kept;
    for (std::size_t index = 0; index < items.size(); ++index) {
      const Items test = value(predicate, {items[index], index + 1, items.size()});
      const bool is_position = test.size() == 1 && test.front().is_number();
      if (is_position ? is_same_value(test.front(), Item::of_count(index + 1)) : truth_of(test))
        kept.push_back(items[index]);
    }
    items = std::move(kept);
  }
  return items;
}

Items Evaluator::variable(ExprId expr) {
  const std::optional<ExprId> source = std::get<xpath::Variable>(file_.xpaths[expr].node).value;
  if (!source) refuse(expr, "has no value here");
  auto known = variables_.find(*source);
  if (known == variables_.end())
    known = variables_.emplace(*source, value(*source, {Item::of_node(semantics::kDocument)})).first;
  tree_.budget().tick(known->second.size());
  return known->second;
}

Items Evaluator::bound(const xpath::Bind& bind, const Context& context) {
  using Kind = xpath::Bind::Kind;
  const Items values = value(bind.value, context);
  const auto body = [&](Items items) {
    variables_[bind.value] = std::move(items);
    return value(bind.body, context);
  };
  if (bind.kind == Kind::Let) return body(values);
  Items results;
  for (const Item& item : values)
    extend(results, bind.kind == Kind::For ? body({item}) : truth_value(truth_of(body({item}))));
  if (bind.kind == Kind::For) return results;
  const auto holds = [](const Item& item) { return item.number != 0; };
  return truth_value(bind.kind == Kind::Some ? std::any_of(results.begin(), results.end(), holds)
                                             : std::all_of(results.begin(), results.end(), holds));
}

Items Evaluator::compared(const xpath::Compare& compare, const Context& context) {
  if (compare.of_single_values) {
    const std::optional<Item> left = single(compare.left, context);
    const std::optional<Item> right = single(compare.right, context);
    return left && right ? truth_value(compare_single(*left, compare.comparison, *right)) : Items();
  }
  const Items lefts = atomised(value(compare.left, context));
  const Items rights = atomised(value(compare.right, context));
  bool holds = false;
  for (const Item& left : lefts) {
    tree_.budget().tick(rights.size());
    for (const Item& right : rights) holds = compare_general(left, compare.comparison, right) || holds;
  }
  return truth_value(holds);
}

Items Evaluator::operated(const xpath::Operation& operation, const Context& context) {
  using Kind = xpath::Operation::Kind;
  const std::vector<ExprId>& operands = operation.operands;
  const auto holds = [&](ExprId id) { return truth_of(value(id, context)); };
  if (operation.kind == Kind::Or) return truth_value(std::any_of(operands.begin(), operands.end(), holds));
  if (operation.kind == Kind::And) return truth_value(std::all_of(operands.begin(), operands.end(), holds));
  if (operation.kind == Kind::Union) {
    Items nodes;
    for (const ExprId operand : operands) extend(nodes, value(operand, context));
    return in_order(std::move(nodes));
  }
  if (operation.kind == Kind::Intersect || operation.kind == Kind::Except) {
    Items nodes = in_order(value(operands.front(), context));
    semantics::Set others = tree_.none();
    for (const Item& item : value(operands.back(), context)) others.insert(node_of(item));
    std::erase_if(nodes, [&](const Item& item) { return others[item.node] == (operation.kind == Kind::Except); });
    return nodes;
  }
  const bool negates = operation.kind == Kind::Negate;
  const std::optional<Item> left = negates ? Item::of_whole(-1) : single(operands.front(), context);
  const std::optional<Item> right = single(operands.back(), context);
  return left && right ? Items{calculate(*left, negates ? Kind::Multiply : operation.kind, *right)} : Items();
}

Items Evaluator::mapped(const xpath::Form& form, const Context& context) {
  const bool is_slash = form.kind == xpath::Form::Kind::Slash;
  const Items items = value(form.operands.front(), context);
  Items results;
  for (std::size_t index = 0; index < items.size(); ++index) {
    const Item item = is_slash ? Item::of_node(node_of(items[index])) : items[index];
    extend(results, value(form.operands.back(), {item, index + 1, items.size()}));
  }
  const auto is_node = [](const Item& item) { return item.type == Item::Type::Node; };
  return is_slash && std::any_of(results.begin(), results.end(), is_node) ? in_order(std::move(results)) : results;
}

Items Evaluator::formed(ExprId expr, const Context& context) {
  using Kind = xpath::Form::Kind;
  const auto& form = std::get<xpath::Form>(file_.xpaths[expr].node);
  const std::vector<ExprId>& operands = form.operands;
  Items results;
  if (form.kind == Kind::Other) refuse(expr, "is not modelled");
  if (form.kind == Kind::Item) return {context.item};
  if (form.kind == Kind::Slash || form.kind == Kind::Map) return mapped(form, context);
  if (form.kind == Kind::If) return value(operands[truth_of(value(operands.front(), context)) ? 1 : 2], context);
  if (form.kind == Kind::Sequence) {
    for (const ExprId operand : operands) extend(results, value(operand, context));
    return results;
  }
  if (form.kind == Kind::Castable || form.kind == Kind::Cast) {
    const Items items = atomised(value(operands.front(), context));
    const bool fits = items.size() == 1 || (items.empty() && form.takes_empty);
    if (form.kind == Kind::Castable) return truth_value(fits && (items.empty() || cast(items.front(), form.name)));
    if (!fits) throw Raised{{"`" + file_.source(file_.xpaths[operands.front()].span) + "` is not one item"}};
    return items.empty() ? items : Items{cast_or_raise(items.front(), form.name)};
  }
  if (form.kind >= Kind::Is) {
    const Items left = value(operands.front(), context);
    const Items right = value(operands.back(), context);
    if (left.size() > 1 || right.size() > 1) throw Raised{{"a comparison of nodes has more than one on a side"}};
    const Comparison how = form.kind == Kind::Is       ? Comparison::Equal
                           : form.kind == Kind::Before ? Comparison::Less
                                                       : Comparison::Greater;
    return left.empty() || right.empty() ? results : truth_value(compare(node_of(left[0]), how, node_of(right[0])));
  }
  const std::optional<Item> left = single(operands.front(), context);
  const std::optional<Item> right = single(operands.back(), context);
  if (!left || !right) return results;
  if (form.kind == Kind::IntegerDivide) return {divide_to_whole(*left, *right)};
  const auto whole = [](const Item& item) {
    if (item.type != Item::Type::Untyped && item.type != Item::Type::Integer) throw Raised{{"a range needs integers"}};
    return cast_or_raise(item, "integer").digits;
  };
  const Integer last = whole(*right);
  for (Integer next = whole(*left); next <= last; next += 1) extend(results, {Item::of_whole(next)});
  return results;
}

}  // namespace mutlin::xpath2
