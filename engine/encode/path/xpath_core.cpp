#include "encode/path/xpath_core.hpp"

#include <algorithm>

#include "encode/path/xpath_lowering.hpp"

namespace mutlin::path {

Core::ExprId Core::of(ExprId id, bool as_nodes) {
  as_nodes = as_nodes || source.xpaths[id].type == xpath::ValueType::Nodes;
  if (const auto known = roots_.find({id, as_nodes}); known != roots_.end()) return known->second;
  const ExprId root = is_plain(id) ? copy(id) : lowering::lower(*this, id, as_nodes);
  return roots_[{id, as_nodes}] = root;
}

bool Core::is_plain(ExprId id) {
  constexpr std::string_view kOnStrings =
      " string number concat starts-with contains substring-before substring-after substring string-length "
      "normalize-space translate ";
  if (const auto known = plain_.find(id); known != plain_.end()) return known->second;
  budget.tick();
  const xpath::Expr& expr = source.xpaths[id];
  bool plain = !expr.later && !std::holds_alternative<xpath::Bind>(expr.node);
  if (const auto* variable = std::get_if<xpath::Variable>(&expr.node)) plain = plain && !variable->value;
  if (const auto* call = std::get_if<xpath::Call>(&expr.node)) {
    plain = plain && kOnStrings.find(" " + call->name + " ") == std::string_view::npos;
  }
  if (const auto* compare = std::get_if<xpath::Compare>(&expr.node)) {
    const auto are = [&](xpath::ValueType type) {
      return (source.xpaths[compare->left].type == type ? 1 : 0) + (source.xpaths[compare->right].type == type ? 1 : 0);
    };
    const bool joins = are(xpath::ValueType::Nodes) > are(xpath::ValueType::Boolean) && !value_form(source, *compare);
    plain = plain && !joins && (hints.guess == 0 || are(xpath::ValueType::Number) < 2);
  }
  const std::vector<ExprId> operands = operands_of(expr, true);
  plain = plain && std::all_of(operands.begin(), operands.end(), [this](ExprId operand) { return is_plain(operand); });
  return plain_[id] = plain;
}

Core::ExprId Core::copy(ExprId id) {
  budget.tick();
  xpath::Expr expr = source.xpaths[id];
  const auto copy_all = [this](std::vector<ExprId>& ids) {
    for (ExprId& each : ids) each = copy(each);
  };
  if (auto* path = std::get_if<xpath::Path>(&expr.node)) {
    if (path->start) path->start = copy(*path->start);
    for (xpath::Step& step : path->steps) copy_all(step.predicates);
  } else if (auto* filter = std::get_if<xpath::Filter>(&expr.node)) {
    filter->operand = copy(filter->operand);
    copy_all(filter->predicates);
  } else if (auto* compare = std::get_if<xpath::Compare>(&expr.node)) {
    *compare = {compare->comparison, copy(compare->left), copy(compare->right)};
  } else if (auto* call = std::get_if<xpath::Call>(&expr.node)) {
    copy_all(call->arguments);
  } else if (auto* operation = std::get_if<xpath::Operation>(&expr.node)) {
    copy_all(operation->operands);
  }
  return syntax::append(file.xpaths, std::move(expr));
}

}  // namespace mutlin::path
