#include "read/syntax/xpath.hpp"

namespace mutlin::syntax::xpath {

std::vector<ExprId> operands_of(const Expr& expr, bool with_inner) {
  if (const auto* call = std::get_if<Call>(&expr.node)) return call->arguments;
  if (const auto* compare = std::get_if<Compare>(&expr.node)) return {compare->left, compare->right};
  if (const auto* operation = std::get_if<Operation>(&expr.node)) return operation->operands;
  if (const auto* bind = std::get_if<Bind>(&expr.node)) return {bind->value, bind->body};
  if (const auto* form = std::get_if<Form>(&expr.node)) {
    const bool moves = form->kind == Form::Kind::Slash || form->kind == Form::Kind::Map;
    return moves && !with_inner ? std::vector{form->operands.front()} : form->operands;
  }
  std::vector<ExprId> operands;
  const auto add = [&](const std::vector<ExprId>& predicates) {
    if (with_inner) operands.insert(operands.end(), predicates.begin(), predicates.end());
  };
  if (const auto* filter = std::get_if<Filter>(&expr.node)) {
    operands.push_back(filter->operand);
    add(filter->predicates);
  } else if (const auto* path = std::get_if<Path>(&expr.node)) {
    if (path->start) operands.push_back(*path->start);
    for (const Step& step : path->steps) add(step.predicates);
  }
  return operands;
}

bool reads_context(const Expr& expr) {
  if (const auto* path = std::get_if<Path>(&expr.node)) return !path->absolute && !path->start;
  if (const auto* form = std::get_if<Form>(&expr.node)) {
    return form->kind == Form::Kind::Item || form->kind == Form::Kind::Other;
  }
  const auto* call = std::get_if<Call>(&expr.node);
  if (call == nullptr || call->name == "true" || call->name == "false") return false;
  return call->arguments.empty() || call->name == "lang";
}

}  // namespace mutlin::syntax::xpath
