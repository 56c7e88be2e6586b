#include "read/syntax/xpath2_parser.hpp"

#include <array>
#include <utility>

namespace mutlin::xpath2 {

using xpath::Bind;
using xpath::Form;
using xpath::Operation;
using xpath::ValueType;

ExprId parse(syntax::File& file, Span span, const syntax::XPathScope& scope) {
  return Parser(file, span, scope).whole();
}

ExprId Parser::whole() {
  const ExprId result = sequence();
  if (!in_.done()) in_.fail("an operator or the end of the XPath");
  return result;
}

ExprId Parser::nested(const std::function<ExprId()>& read, std::optional<ValueType> context) {
  if (++depth_ > kMaxDepth) {
    throw InputError{"this XPath is nested more than " + std::to_string(kMaxDepth) + " levels deep, which is the limit",
                     {in_.place(), in_.place()}};
  }
  const bool outer = std::exchange(context_is_node_, context ? *context == ValueType::Nodes : context_is_node_);
  const ExprId result = read();
  context_is_node_ = outer;
  --depth_;
  return result;
}

ExprId Parser::form(Form::Kind kind, std::vector<ExprId> operands, Place begin) {
  return terms_.add(Form{kind, std::move(operands)}, in_.since(begin));
}

ExprId Parser::other(std::vector<ExprId> operands, Place begin, ValueType type) {
  return terms_.add(Form{Form::Kind::Other, std::move(operands), in_.source(in_.since(begin))}, in_.since(begin), type);
}

ExprId Parser::sequence() {
  const Place begin = in_.place();
  std::vector<ExprId> items{single()};
  while (in_.takes(",")) items.push_back(single());
  return items.size() == 1 ? items.front() : form(Form::Kind::Sequence, std::move(items), begin);
}

ExprId Parser::single() {
  return nested([this] {
    const Place begin = in_.place();
    constexpr std::array<std::string_view, 4> kBinders = {"let", "for", "some", "every"};
    for (std::size_t kind = 0; kind < kBinders.size(); ++kind) {
      if (in_.sees(kBinders[kind], "$") && in_.takes(kBinders[kind]))
        return bindings(static_cast<Bind::Kind>(kind), begin);
    }
    if (!in_.sees("if", "(")) return chain(Operation::Kind::Or);
    in_.needs("if");
    in_.needs("(");
    std::vector<ExprId> operands{sequence()};
    in_.needs(")");
    for (const std::string_view word : {"then", "else"}) {
      in_.needs(word);
      operands.push_back(single());
    }
    return form(Form::Kind::If, std::move(operands), begin);
  });
}

std::string Parser::variable_name() {
  in_.needs("$");
  const std::optional<Scanner::Name> name = in_.name();
  if (!name || name->is_wild()) in_.fail("the name of a variable");
  return in_.source(name->span);
}

ExprId Parser::bindings(Bind::Kind kind, Place begin) {
  std::string name = variable_name();
  in_.needs(kind == Bind::Kind::Let ? ":=" : "in");
  const ExprId value = single();
  scope_.variables.emplace_back(std::move(name), value);
  const bool goes_on = in_.takes(",");
  if (!goes_on) in_.needs(kind <= Bind::Kind::For ? "return" : "satisfies");
  const ExprId body = goes_on ? nested([&] { return bindings(kind, begin); }) : single();
  scope_.variables.pop_back();
  return terms_.add(Bind{kind, value, body}, in_.since(begin));
}

ExprId Parser::chain(Operation::Kind kind) {
  const Place begin = in_.place();
  std::vector<ExprId> operands;
  do {
    operands.push_back(kind == Operation::Kind::Or ? chain(Operation::Kind::And) : comparison());
  } while (in_.takes(kind == Operation::Kind::Or ? "or" : "and"));
  return operands.size() == 1 ? operands.front() : terms_.add(Operation{kind, std::move(operands)}, in_.since(begin));
}

ExprId Parser::comparison() {
  // In the order of `Comparison`, twice, and then of `Form::Kind`.
  constexpr std::array<std::string_view, 15> kSigns = {"<",  "<=", "=",  "!=", ">=", ">",  "lt", "le",
                                                       "eq", "ne", "ge", "gt", "is", "<<", ">>"};
  const Place begin = in_.place();
  const ExprId left = binary(0);
  for (std::size_t sign = 0; sign < kSigns.size(); ++sign) {
    if (!in_.takes(kSigns[sign])) continue;
    const ExprId right = binary(0);
    if (sign >= 12)
      return form(static_cast<Form::Kind>(static_cast<std::size_t>(Form::Kind::Is) + sign - 12), {left, right}, begin);
    return terms_.add(xpath::Compare{static_cast<Comparison>(sign % 6), left, right, sign >= 6}, in_.since(begin));
  }
  return left;
}

// The operators from `level` on, by precedence climbing.
ExprId Parser::binary(int level) {
  struct Operator {
    std::string_view sign;
    int level;
    Operation::Kind kind = Operation::Kind::Or;
  };
  constexpr Operator kOperators[] = {
      {"||", 0},
      {"to", 1},
      {"+", 2, Operation::Kind::Add},
      {"-", 2, Operation::Kind::Subtract},
      {"*", 3, Operation::Kind::Multiply},
      {"div", 3, Operation::Kind::Divide},
      {"idiv", 3},
      {"mod", 3, Operation::Kind::Modulo},
      {"|", 4, Operation::Kind::Union},
      {"union", 4, Operation::Kind::Union},
      {"intersect", 5, Operation::Kind::Intersect},
      {"except", 5, Operation::Kind::Except},
  };
  const Place begin = in_.place();
  for (ExprId left = typed();;) {
    const auto* found = std::find_if(std::begin(kOperators), std::end(kOperators),
                                     [&](const Operator& each) { return each.level >= level && in_.takes(each.sign); });
    if (found == std::end(kOperators)) return left;
    std::vector<ExprId> operands{left, binary(found->level + 1)};
    while (found->kind == Operation::Kind::Union ? in_.takes("|") || in_.takes("union")
                                                 : found->level == 0 && in_.takes("||")) {
      operands.push_back(binary(found->level + 1));
    }
    if (found->kind != Operation::Kind::Or) {
      left = terms_.add(Operation{found->kind, std::move(operands)}, in_.since(begin));
    } else if (found->level == 0) {
      left = terms_.add(xpath::Call{"concat", std::move(operands)}, in_.since(begin), ValueType::String);
    } else {
      left = form(found->level == 1 ? Form::Kind::Range : Form::Kind::IntegerDivide, std::move(operands), begin);
    }
  }
}

ExprId Parser::typed() {
  const Place begin = in_.place();
  ExprId result = unary();
  while (in_.takes("=>")) {
    if (const std::optional<Scanner::Name> name = in_.name()) {
      result = call(*name, {result}, begin);
      continue;
    }
    std::vector<ExprId> operands{result, primary()};
    arguments(operands);
    result = other(std::move(operands), begin);
  }
  for (const std::string_view word : {"cast", "castable", "treat", "instance"}) {
    if (!in_.takes(word)) continue;
    in_.needs(word == "instance" ? "of" : "as");
    const bool casts = word.starts_with("cast");
    const std::optional<QName> type = sequence_type(!casts);
    const bool takes_empty = casts && in_.takes("?");
    if (casts && type && type->uri == kTypesNamespace) {
      const Form::Kind kind = word == "cast" ? Form::Kind::Cast : Form::Kind::Castable;
      result = terms_.add(Form{kind, {result}, type->local, takes_empty}, in_.since(begin));
    } else {
      const bool tests = word == "castable" || word == "instance";
      result = other({result}, begin, tests ? ValueType::Boolean : casts ? ValueType::Unknown : terms_[result].type);
    }
  }
  return result;
}

std::optional<QName> Parser::sequence_type(bool with_occurrence) {
  std::optional<QName> atomic;
  for (bool goes_on = true; goes_on;) {
    const std::optional<Scanner::Name> name = in_.name();
    if (!name && !in_.sees("(")) in_.fail("a type, such as xs:decimal");
    if (!in_.sees("(")) atomic = resolved(*name, "");
    for (std::size_t open = in_.takes("(") ? 1 : 0; open > 0;) {
      if (in_.takes("(")) {
        ++open;
      } else if (in_.takes(")")) {
        --open;
      } else if (!in_.name() && !in_.string() && !in_.takes(",") && !in_.takes("?") && !in_.takes("+")) {
        in_.fail("')'");
      }
    }
    goes_on = name && name->local == "function" && in_.takes("as");
  }
  if (with_occurrence && !in_.takes("?") && !in_.takes("*")) in_.takes("+");
  return atomic;
}

ExprId Parser::unary() {
  const Place begin = in_.place();
  if (in_.takes("-")) {
    const ExprId operand = nested([this] { return unary(); });
    return terms_.add(Operation{Operation::Kind::Negate, {operand}}, in_.since(begin));
  }
  if (in_.takes("+")) {
    const ExprId one = terms_.add(xpath::Number{1, 1, false, "1"}, in_.since(begin));
    const ExprId operand = nested([this] { return unary(); });
    return terms_.add(Operation{Operation::Kind::Multiply, {one, operand}}, in_.since(begin));
  }
  ExprId result = path();
  while (in_.takes("!")) {
    const ExprId right = nested([this] { return path(); }, terms_[result].type);
    result = form(Form::Kind::Map, {result, right}, begin);
  }
  return result;
}

}  // namespace mutlin::xpath2
