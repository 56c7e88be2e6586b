#include "encode/path/xpath_forms.hpp"

#include <algorithm>
#include <cmath>

#include "base/text/utf8.hpp"
#include "kernel/strings/decimal.hpp"

namespace mutlin::path {
namespace {

using xpath::ExprId;

template <typename Node>
const Node* node_as(const syntax::File& file, ExprId id) {
  return std::get_if<Node>(&file.xpaths[id].node);
}

std::string delimited(const std::string& text) { return std::to_string(text.size()) + ":" + text; }

void append_canonical(const syntax::File& file, ExprId id, std::string& out) {
  const xpath::Expr& expr = file.xpaths[id];
  out += "(" + std::to_string(expr.node.index()) + (expr.later ? "+" : " ");
  if (const auto* path = node_as<xpath::Path>(file, id)) {
    out += path->absolute ? "/" : path->start ? "(" : ".";
    for (const xpath::Step& step : path->steps) {
      out += std::to_string(static_cast<int>(step.axis)) + canonical(step.test) +
             std::to_string(step.predicates.size()) + "/";
    }
  }
  if (const auto* string = node_as<xpath::String>(file, id)) out += delimited(string->value);
  if (const auto* number = node_as<xpath::Number>(file, id)) {
    out += number->has_fraction ? strings::Decimal::shortest(number->value).to_string() : number->whole.to_string();
  }
  if (const auto* variable = node_as<xpath::Variable>(file, id)) out += delimited(variable->name);
  if (const auto* call = node_as<xpath::Call>(file, id)) out += delimited(call->name);
  if (const auto* compare = node_as<xpath::Compare>(file, id))
    out += std::to_string(static_cast<int>(compare->comparison)) + (compare->of_single_values ? "v" : "");
  if (const auto* bind = node_as<xpath::Bind>(file, id)) out += std::to_string(static_cast<int>(bind->kind));
  if (const auto* form = node_as<xpath::Form>(file, id))
    out += std::to_string(static_cast<int>(form->kind)) + (form->takes_empty ? "?" : " ") + delimited(form->name);
  if (const auto* operation = node_as<xpath::Operation>(file, id))
    out += std::to_string(static_cast<int>(operation->kind));
  for (const ExprId operand : operands_of(expr, true)) append_canonical(file, operand, out);
  out += ")";
}

bool is_equality(Comparison comparison) {
  return comparison == Comparison::Equal || comparison == Comparison::NotEqual;
}

}  // namespace

bool calls(const syntax::File& file, ExprId id, const std::vector<std::string_view>& functions, bool in_predicates) {
  for (std::vector<ExprId> pending{id}; !pending.empty();) {
    const xpath::Expr& expr = file.xpaths[pending.back()];
    pending.pop_back();
    const auto* call = std::get_if<xpath::Call>(&expr.node);
    if (call != nullptr && std::find(functions.begin(), functions.end(), call->name) != functions.end()) return true;
    for (const ExprId operand : operands_of(expr, in_predicates)) pending.push_back(operand);
  }
  return false;
}

std::string canonical(const syntax::File& file, ExprId id) {
  std::string result;
  append_canonical(file, id, result);
  return result;
}

std::string canonical(const xpath::NodeTest& test) {
  return " " + std::to_string(static_cast<int>(test.kind)) + " " + (test.uri ? delimited(*test.uri) : "*") +
         (test.local ? delimited(*test.local) : "*");
}

std::optional<double> literal_number(const syntax::File& file, ExprId id) {
  if (const auto* number = node_as<xpath::Number>(file, id)) return number->value;
  if (const auto* string = node_as<xpath::String>(file, id)) return strings::xpath_number(string->value);
  const auto* operation = node_as<xpath::Operation>(file, id);
  if (operation == nullptr || operation->kind != xpath::Operation::Kind::Negate) return std::nullopt;
  const std::optional<double> value = literal_number(file, operation->operands.front());
  return value ? std::optional(-*value) : std::nullopt;
}

std::optional<ValueForm> value_form(const syntax::File& file, const xpath::Compare& compare) {
  const bool nodes_first = file.xpaths[compare.left].type == xpath::ValueType::Nodes;
  const ExprId nodes = nodes_first ? compare.left : compare.right;
  const ExprId literal = nodes_first ? compare.right : compare.left;
  const std::optional<double> number = literal_number(file, literal);
  if (file.xpaths[nodes].type != xpath::ValueType::Nodes || !number) return std::nullopt;
  const auto* string = node_as<xpath::String>(file, literal);
  if (string != nullptr && is_equality(compare.comparison)) {
    return ValueForm{nodes, {.text = string->value}, compare.comparison == Comparison::NotEqual};
  }
  const Comparison comparison = nodes_first ? compare.comparison : mirrored(compare.comparison);
  // Nothing is ordered against NaN, as nothing is below minus infinity.
  if (std::isnan(*number)) {
    return ValueForm{
        nodes, {strings::Test::Kind::Compares, "", Comparison::Less, -HUGE_VAL}, comparison == Comparison::NotEqual};
  }
  return ValueForm{nodes, {strings::Test::Kind::Compares, "", comparison, *number}};
}

std::optional<NameForm> name_form(const syntax::File& file, const xpath::Compare& compare) {
  const bool call_first = node_as<xpath::Call>(file, compare.left) != nullptr;
  const auto* call = node_as<xpath::Call>(file, call_first ? compare.left : compare.right);
  const auto* literal = node_as<xpath::String>(file, call_first ? compare.right : compare.left);
  if (call == nullptr || literal == nullptr || !is_equality(compare.comparison)) return std::nullopt;
  NameForm form{.is_empty = literal->value.empty(), .differs = compare.comparison == Comparison::NotEqual};
  if (!call->arguments.empty()) form.argument = call->arguments.front();
  if (call->name == "namespace-uri") {
    form.pattern.uri = literal->value;
    return form;
  }
  if (call->name != "name" && call->name != "local-name") return std::nullopt;
  const std::size_t colon = call->name == "name" ? literal->value.find(':') : std::string::npos;
  const bool has_prefix = colon != std::string::npos;
  form.pattern.local = has_prefix ? literal->value.substr(colon + 1) : literal->value;
  if (call->name == "name") form.prefix = has_prefix ? literal->value.substr(0, colon) : "";
  form.is_possible = text::is_ncname(*form.pattern.local) &&
                     (!has_prefix || (text::is_ncname(*form.prefix) && *form.prefix != "xmlns"));
  return form;
}

}  // namespace mutlin::path
