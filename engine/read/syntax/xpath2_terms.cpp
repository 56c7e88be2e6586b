#include "read/syntax/xpath2_terms.hpp"

#include <algorithm>

namespace mutlin::xpath2 {
namespace {

using xpath::Form;
using xpath::Operation;
using xpath::ValueType;

struct Function {
  std::string_view names;
  std::size_t least;
  std::size_t most;
  ValueType result;
};

// `Unknown` as a result stands for the type of the first argument. Any other function is opaque.
constexpr Function kFunctions[] = {
    {" true false ", 0, 0, ValueType::Boolean},
    {" position last ", 0, 0, ValueType::Number},
    {" not boolean exists empty lang ", 1, 1, ValueType::Boolean},
    {" contains starts-with ends-with deep-equal contains-token ", 2, 2, ValueType::Boolean},
    {" matches ", 2, 3, ValueType::Boolean},
    {" count avg abs floor ceiling string-to-codepoints ", 1, 1, ValueType::Number},
    {" sum round round-half-to-even ", 1, 2, ValueType::Number},
    {" number string-length ", 0, 1, ValueType::Number},
    {" compare index-of ", 2, 2, ValueType::Number},
    {" string normalize-space name local-name namespace-uri ", 0, 1, ValueType::String},
    {" upper-case lower-case codepoints-to-string ", 1, 1, ValueType::String},
    {" substring-before substring-after ", 2, 2, ValueType::String},
    {" string-join ", 1, 2, ValueType::String},
    {" tokenize ", 1, 3, ValueType::String},
    {" substring ", 2, 3, ValueType::String},
    {" translate ", 3, 3, ValueType::String},
    {" replace ", 3, 4, ValueType::String},
    {" concat ", 2, SIZE_MAX, ValueType::String},
    {" root ", 0, 1, ValueType::Nodes},
    {" reverse head tail exactly-one zero-or-one one-or-more ", 1, 1, ValueType::Unknown},
    {" subsequence ", 2, 3, ValueType::Unknown},
};

bool lists(std::string_view names, const std::string& name) {
  return names.find(" " + name + " ") != std::string::npos;
}

ValueType type_of_cast(const std::string& name) {
  if (name == "boolean") return ValueType::Boolean;
  if (name == "string") return ValueType::String;
  return lists(" decimal integer double ", name) ? ValueType::Number : ValueType::Unknown;
}

}  // namespace

ExprId Terms::add(decltype(xpath::Expr::node) node, Span span, ValueType type) {
  xpath::Expr expr{std::move(node), type, span};
  if (type == ValueType::Unknown) expr.type = type_of(expr);
  return add(std::move(expr));
}

ExprId Terms::add(xpath::Expr expr) {
  expr.later = !is_as_before(expr);
  for (const ExprId operand : operands_of(expr, true)) {
    expr.later = expr.later || (*this)[operand].later;
    expr.depth = std::max(expr.depth, (*this)[operand].depth + 1);
  }
  if (expr.depth > kMaxDepth) {
    throw InputError{"this XPath is nested more than " + std::to_string(kMaxDepth) + " levels deep, which is the limit",
                     expr.span};
  }
  return syntax::append(file_.xpaths, std::move(expr));
}

ExprId Terms::context(Span span, bool is_node) {
  return is_node ? add(xpath::Path{.steps = {{.span = span}}}, span) : add(Form{Form::Kind::Item}, span);
}

ExprId Terms::call(const QName& name, std::vector<ExprId> arguments, Span span, bool context_is_node) {
  if (name.uri == kTypesNamespace && arguments.size() == 1) {
    return add(Form{Form::Kind::Cast, std::move(arguments), name.local, true}, span);
  }
  if (name.uri != kFunctionsNamespace) return add(xpath::Call{"Q{" + name.uri + "}" + name.local, arguments}, span);
  const auto* known = std::find_if(std::begin(kFunctions), std::end(kFunctions),
                                   [&](const Function& function) { return lists(function.names, name.local); });
  if (known == std::end(kFunctions)) return add(xpath::Call{name.local, std::move(arguments)}, span);
  const bool has_option = lists(
      " contains starts-with ends-with deep-equal contains-token compare index-of lang "
      "substring-before substring-after ",
      name.local);
  if (has_option && arguments.size() == known->most + 1) {
    return add(xpath::Call{name.local + "#" + std::to_string(arguments.size()), arguments}, span, known->result);
  }
  if (arguments.size() < known->least || arguments.size() > known->most) {
    throw InputError{name.local + "() does not take " + std::to_string(arguments.size()) +
                         (arguments.size() == 1 ? " argument" : " arguments"),
                     span};
  }
  const bool reads_name = lists(" name local-name namespace-uri ", name.local) && context_is_node;
  if (arguments.empty() && known->most > 0 && !reads_name) {
    arguments.push_back(context(span, context_is_node));
    if (lists(" string-length normalize-space ", name.local) && !context_is_node) {
      arguments = {add(xpath::Call{"string", arguments}, span, ValueType::String)};
    }
  }
  const ValueType type = known->result == ValueType::Unknown ? (*this)[arguments.front()].type : known->result;
  return add(xpath::Call{name.local, std::move(arguments)}, span, type);
}

ValueType Terms::type_of(const xpath::Expr& expr) const {
  const auto common = [&](auto first, auto last) {
    std::optional<ValueType> type;
    for (; first != last; ++first) {
      const auto* form = std::get_if<Form>(&(*this)[*first].node);
      if (form != nullptr && form->kind == Form::Kind::Sequence && form->operands.empty()) continue;
      type = !type || *type == (*this)[*first].type ? (*this)[*first].type : ValueType::Unknown;
    }
    return type.value_or(ValueType::Nodes);
  };
  if (std::holds_alternative<xpath::Path>(expr.node)) return ValueType::Nodes;
  if (std::holds_alternative<xpath::String>(expr.node)) return ValueType::String;
  if (std::holds_alternative<xpath::Number>(expr.node)) return ValueType::Number;
  if (std::holds_alternative<xpath::Compare>(expr.node)) return ValueType::Boolean;
  if (const auto* filter = std::get_if<xpath::Filter>(&expr.node)) return (*this)[filter->operand].type;
  if (const auto* bind = std::get_if<xpath::Bind>(&expr.node)) {
    return bind->kind >= xpath::Bind::Kind::Some ? ValueType::Boolean : (*this)[bind->body].type;
  }
  if (const auto* operation = std::get_if<Operation>(&expr.node)) {
    if (operation->kind <= Operation::Kind::And) return ValueType::Boolean;
    if (operation->kind <= Operation::Kind::Except) return ValueType::Nodes;
    // Dates and durations have arithmetic too.
    const auto is_unknown = [&](ExprId id) { return (*this)[id].type == ValueType::Unknown; };
    return std::any_of(operation->operands.begin(), operation->operands.end(), is_unknown) ? ValueType::Unknown
                                                                                           : ValueType::Number;
  }
  const auto* form = std::get_if<Form>(&expr.node);
  if (form == nullptr) return ValueType::Unknown;
  switch (form->kind) {
    case Form::Kind::Sequence:
      return common(form->operands.begin(), form->operands.end());
    case Form::Kind::If:
    case Form::Kind::Slash:
    case Form::Kind::Map:
      return common(form->operands.begin() + 1, form->operands.end());
    case Form::Kind::Range:
    case Form::Kind::IntegerDivide:
      return ValueType::Number;
    case Form::Kind::Cast:
      return type_of_cast(form->name);
    case Form::Kind::Item:
    case Form::Kind::Other:
      return ValueType::Unknown;
    default:
      return ValueType::Boolean;
  }
}

// Given that its operands are. Such a term can use all that is there for XPath 1.0, huge counts above all.
bool Terms::is_as_before(const xpath::Expr& expr) const {
  const std::vector<ExprId> operands = operands_of(expr, false);
  const auto all_are = [&](ValueType type) {
    return std::all_of(operands.begin(), operands.end(), [&](ExprId id) { return (*this)[id].type == type; });
  };
  if (std::holds_alternative<xpath::String>(expr.node)) return true;
  if (std::holds_alternative<xpath::Path>(expr.node) || std::holds_alternative<xpath::Filter>(expr.node)) {
    return all_are(ValueType::Nodes);
  }
  if (const auto* number = std::get_if<xpath::Number>(&expr.node)) {
    return number->written.find_first_of(".eE") == std::string::npos;
  }
  if (const auto* operation = std::get_if<Operation>(&expr.node)) {
    if (operation->kind == Operation::Kind::Divide || operation->kind == Operation::Kind::Modulo) return false;
    return operation->kind <= Operation::Kind::And || all_are(expr.type);
  }
  if (const auto* compare = std::get_if<xpath::Compare>(&expr.node)) {
    if (all_are(ValueType::Number)) return true;
    const auto is_text = [&](ExprId id) {
      return (*this)[id].type == ValueType::String ||
             ((*this)[id].type == ValueType::Nodes && !compare->of_single_values);
    };
    return (compare->comparison == Comparison::Equal || compare->comparison == Comparison::NotEqual) &&
           (all_are(ValueType::Boolean) || (is_text(compare->left) && is_text(compare->right)));
  }
  const auto* call = std::get_if<xpath::Call>(&expr.node);
  if (call == nullptr) return false;
  return lists(" true false not boolean position last ", call->name) ||
         (lists(" count exists empty ", call->name) && all_are(ValueType::Nodes)) ||
         (lists(" name local-name namespace-uri ", call->name) && operands.empty());
}

}  // namespace mutlin::xpath2
