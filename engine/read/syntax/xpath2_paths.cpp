#include <algorithm>
#include <array>

#include "read/syntax/xpath2_parser.hpp"

namespace mutlin::xpath2 {
namespace {

using Test = xpath::NodeTest::Kind;

// In the order of `Axis`.
constexpr std::array<std::string_view, 13> kAxisNames = {"self",
                                                         "child",
                                                         "parent",
                                                         "descendant",
                                                         "descendant-or-self",
                                                         "ancestor",
                                                         "ancestor-or-self",
                                                         "following-sibling",
                                                         "preceding-sibling",
                                                         "following",
                                                         "preceding",
                                                         "attribute",
                                                         "namespace"};

bool names_a_kind(const Scanner::Name& name) {
  constexpr std::string_view kKinds =
      " node text comment processing-instruction element attribute document-node schema-element schema-attribute "
      "namespace-node ";
  return name.is_plain() && kKinds.find(" " + name.local + " ") != std::string_view::npos;
}

}  // namespace

using xpath::Form;
using xpath::ValueType;

bool Parser::starts_primary() const {
  Scanner ahead = in_;
  if (const std::optional<Scanner::Name> name = ahead.name()) {
    if (name->is_wild()) return false;
    const bool builds = name->is_plain() && (name->local == "map" || name->local == "array") && ahead.sees("{");
    return builds || ahead.sees("#") || (ahead.sees("(") && !names_a_kind(*name));
  }
  return !in_.sees("@") && !in_.sees("..") && (!in_.sees(".") || !context_is_node_ || ahead.number());
}

bool Parser::starts_step() {
  Scanner ahead = in_;
  return ahead.name() || ahead.number() || std::string_view("@.$(\"'").find(in_.next()) != std::string_view::npos;
}

// Steps along axes are gathered in a `Path`; any other step is the right side of a `Slash`.
ExprId Parser::path() {
  const Place begin = in_.place();
  xpath::Path gathered{.absolute = in_.sees("/") || in_.sees("//")};
  const auto so_far = [&] {
    return gathered.start && gathered.steps.empty() ? *gathered.start : terms_.add(gathered, in_.since(begin));
  };
  const bool outer = context_is_node_;
  for (bool is_first = !gathered.absolute;; is_first = false) {
    if (const Place slash = in_.place(); !is_first && in_.takes("//")) {
      gathered.steps.push_back({.axis = Axis::DescendantOrSelf, .span = in_.since(slash)});
    } else if (!is_first && (!in_.takes("/") || (slash == begin && !starts_step()))) {
      break;
    }
    context_is_node_ = outer || !is_first;
    const Place start = in_.place();
    const bool is_primary = starts_primary();
    const std::optional<ExprId> left = is_primary && !is_first ? std::optional(so_far()) : std::nullopt;
    std::vector<ExprId> tests;
    std::optional<xpath::Step> step = is_primary ? std::nullopt : axis_step(tests);
    if (step) {
      gathered.steps.push_back(std::move(*step));
      continue;
    }
    const ExprId right = is_primary ? postfix() : other(std::move(tests), start, ValueType::Nodes);
    gathered = {.start = is_first ? right : form(Form::Kind::Slash, {left ? *left : so_far(), right}, begin)};
  }
  context_is_node_ = outer;
  return so_far();
}

std::optional<xpath::Step> Parser::axis_step(std::vector<ExprId>& tests) {
  const Place begin = in_.place();
  xpath::Step step{.axis = Axis::Child};
  bool has_meaning = true;
  if (in_.takes("..")) {
    step.axis = Axis::Parent;
  } else if (in_.takes(".")) {
    step.axis = Axis::Self;
  } else {
    bool has_axis = in_.takes("@");
    if (has_axis) step.axis = Axis::Attribute;
    for (std::size_t axis = 0; axis < kAxisNames.size() && !has_axis; ++axis) {
      has_axis = in_.sees(kAxisNames[axis], "::") && in_.takes(kAxisNames[axis]) && in_.takes("::");
      if (has_axis) step.axis = static_cast<Axis>(axis);
    }
    const std::optional<Scanner::Name> name = in_.name();
    if (!name) in_.fail("a name, * or a test such as text()");
    if (in_.sees("::")) throw InputError{"expected an axis, such as child or ancestor", name->span};
    if (names_a_kind(*name) && in_.takes("(")) {
      has_meaning = kind_test(name->local, step, has_axis);
    } else {
      step.test = name_test(*name);
    }
  }
  tests = predicates(ValueType::Nodes);
  step.predicates.insert(step.predicates.end(), tests.begin(), tests.end());
  step.span = in_.since(begin);
  return has_meaning ? std::optional(std::move(step)) : std::nullopt;
}

bool Parser::kind_test(const std::string& kind, xpath::Step& step, bool has_axis) {
  bool has_meaning = true;
  if (kind == "element" || kind == "attribute") {
    const std::optional<Scanner::Name> name = in_.name();
    step.test = name ? name_test(*name) : xpath::NodeTest{Test::Name};
    if (kind == "attribute" && !has_axis) step.axis = Axis::Attribute;
    has_meaning = (kind == "attribute") == (step.axis == Axis::Attribute) && in_.sees(")");
  } else if (kind == "processing-instruction") {
    step.test = {Test::Instruction, std::nullopt, in_.string()};
    if (const std::optional<Scanner::Name> name = in_.name()) step.test.local = name->local;
  } else if (kind == "text" || kind == "comment") {
    step.test.kind = kind == "text" ? Test::Text : Test::Comment;
  } else if (kind == "document-node" && in_.sees(")")) {
    const Span span{in_.place(), in_.place()};
    const ExprId parent = terms_.add(xpath::Path{.steps = {{.axis = Axis::Parent, .span = span}}}, span);
    step.predicates.push_back(terms_.add(xpath::Call{"not", {parent}}, span, ValueType::Boolean));
  } else {
    has_meaning = kind == "node";
  }
  while (!has_meaning && !in_.sees(")")) {
    if (!in_.takes(",")) sequence_type(true);
  }
  in_.needs(")");
  return has_meaning;
}

QName Parser::resolved(const Scanner::Name& name, std::string_view default_uri) const {
  if (!name.prefix) return {name.uri.value_or(std::string(default_uri)), name.local};
  if (!scope_.prefixes->contains(*name.prefix)) {
    if (name.prefix == "xs") return {std::string(kTypesNamespace), name.local};
    if (name.prefix == "fn") return {std::string(kFunctionsNamespace), name.local};
    if (name.prefix == "math" || name.prefix == "map" || name.prefix == "array") {
      return {std::string(kFunctionsNamespace) + "/" + *name.prefix, name.local};
    }
  }
  return {scope_.uri_of(*name.prefix, name.span), name.local};
}

xpath::NodeTest Parser::name_test(const Scanner::Name& name) const {
  xpath::NodeTest test{Test::Name};
  if (name.local != "*") test.local = name.local;
  if (name.prefix != "*" && !(name.is_plain() && name.local == "*")) test.uri = resolved(name, "").uri;
  return test;
}

std::vector<ExprId> Parser::predicates(ValueType context) {
  std::vector<ExprId> result;
  while (in_.takes("[")) {
    result.push_back(nested([this] { return sequence(); }, context));
    in_.needs("]");
  }
  return result;
}

ExprId Parser::postfix() {
  const Place begin = in_.place();
  for (ExprId result = primary();;) {
    std::vector<ExprId> operands{result};
    if (in_.sees("[")) {
      xpath::Filter filter{result, predicates(terms_[result].type)};
      result = terms_.add(std::move(filter), in_.since(begin));
      continue;
    }
    if (in_.takes("?")) {
      lookup(operands);
    } else if (in_.sees("(")) {
      arguments(operands);
    } else {
      return result;
    }
    result = other(std::move(operands), begin);
  }
}

void Parser::lookup(std::vector<ExprId>& operands) {
  if (in_.sees("(")) return operands.push_back(primary());
  if (!in_.name() && !in_.number()) in_.fail("a key");
}

bool Parser::arguments(std::vector<ExprId>& result) {
  bool is_partial = false;
  in_.needs("(");
  if (in_.takes(")")) return false;
  do {
    const bool is_open = (in_.sees("?", ",") || in_.sees("?", ")")) && in_.takes("?");
    if (!is_open) result.push_back(single());
    is_partial = is_partial || is_open;
  } while (in_.takes(","));
  if (!in_.takes(")")) in_.fail("',' or ')'");
  return is_partial;
}

ExprId Parser::call(const Scanner::Name& name, std::vector<ExprId> given, Place begin) {
  if (arguments(given)) return other(std::move(given), begin);
  const QName function = resolved(name, kFunctionsNamespace);
  if (scope_.current && function == QName{std::string(kFunctionsNamespace), "current"} && given.empty()) {
    return terms_.add({xpath::Variable{"current()", scope_.current}, ValueType::Nodes, in_.since(begin)});
  }
  return terms_.call(function, std::move(given), in_.since(begin), context_is_node_);
}

ExprId Parser::primary() {
  const Place begin = in_.place();
  if (std::optional<std::string> text = in_.string())
    return terms_.add(xpath::String{std::move(*text)}, in_.since(begin));
  if (std::optional<xpath::Number> number = in_.number()) return terms_.add(std::move(*number), in_.since(begin));
  if (in_.takes(".")) return terms_.context(in_.since(begin), context_is_node_);
  if (in_.sees("$")) {
    const std::string name = variable_name();
    return terms_.add(scope_.variable(file_, name, in_.since(begin)));
  }
  if (in_.takes("(")) {
    if (in_.takes(")")) return form(Form::Kind::Sequence, {}, begin);
    const ExprId inner = sequence();
    in_.needs(")");
    return inner;
  }
  if (in_.sees("[") || in_.sees("?") || in_.sees("map", "{") || in_.sees("array", "{") || in_.sees("function", "(")) {
    return constructor();
  }
  const std::optional<Scanner::Name> name = in_.name();
  if (!name) in_.fail("an expression");
  if (!in_.takes("#")) return call(*name, {}, begin);
  if (!in_.number()) in_.fail("a number of arguments");
  return other({}, begin);
}

// A map, an array, a function or a lookup.
ExprId Parser::constructor() {
  const Place begin = in_.place();
  std::vector<ExprId> operands;
  const std::size_t variables = scope_.variables.size();
  if (in_.takes("?")) {
    lookup(operands);
    return other(std::move(operands), begin);
  }
  const bool is_map = in_.takes("map");
  if (in_.takes("function")) {
    for (in_.needs("("); !in_.takes(")"); in_.takes(",")) {
      std::string name = variable_name();
      scope_.variables.emplace_back(std::move(name), other({}, begin));
      if (in_.takes("as")) sequence_type(true);
    }
    if (in_.takes("as")) sequence_type(true);
  }
  in_.takes("array");
  const std::string_view closer = in_.takes("[") ? "]" : "}";
  if (closer == "}") in_.needs("{");
  for (bool goes_on = !in_.sees(closer); goes_on; goes_on = in_.takes(",")) {
    operands.push_back(single());
    if (!is_map) continue;
    in_.needs(":");
    operands.push_back(single());
  }
  in_.needs(closer);
  scope_.variables.resize(variables);
  return other(std::move(operands), begin);
}

}  // namespace mutlin::xpath2
