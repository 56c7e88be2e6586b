#include <algorithm>
#include <cstdlib>

#include "base/node.hpp"
#include "read/syntax/builder.hpp"
#include "read/syntax/characters.hpp"
#include "read/syntax/parse.hpp"
#include "read/syntax/xpath_reader.hpp"

namespace mutlin::syntax {
namespace {

using xpath::ExprId;
using xpath::Operation;
using xpath::ValueType;

struct Signature {
  std::string_view name;
  std::size_t least;
  std::size_t most;
  ValueType result;
  bool takes_nodes = false;
};

constexpr Signature kSignatures[] = {
    {"last", 0, 0, ValueType::Number},
    {"position", 0, 0, ValueType::Number},
    {"count", 1, 1, ValueType::Number, true},
    {"id", 1, 1, ValueType::Nodes},
    {"local-name", 0, 1, ValueType::String, true},
    {"namespace-uri", 0, 1, ValueType::String, true},
    {"name", 0, 1, ValueType::String, true},
    {"string", 0, 1, ValueType::String},
    {"concat", 2, SIZE_MAX, ValueType::String},
    {"starts-with", 2, 2, ValueType::Boolean},
    {"contains", 2, 2, ValueType::Boolean},
    {"substring-before", 2, 2, ValueType::String},
    {"substring-after", 2, 2, ValueType::String},
    {"substring", 2, 3, ValueType::String},
    {"string-length", 0, 1, ValueType::Number},
    {"normalize-space", 0, 1, ValueType::String},
    {"translate", 3, 3, ValueType::String},
    {"boolean", 1, 1, ValueType::Boolean},
    {"not", 1, 1, ValueType::Boolean},
    {"true", 0, 0, ValueType::Boolean},
    {"false", 0, 0, ValueType::Boolean},
    {"lang", 1, 1, ValueType::Boolean},
    {"number", 0, 1, ValueType::Number},
    {"sum", 1, 1, ValueType::Number, true},
    {"floor", 1, 1, ValueType::Number},
    {"ceiling", 1, 1, ValueType::Number},
    {"round", 1, 1, ValueType::Number},
    {"exists", 1, 1, ValueType::Boolean, true},
    {"empty", 1, 1, ValueType::Boolean, true},
};

constexpr std::string_view kLaterFunctions =
    " ends-with matches tokenize replace upper-case lower-case string-join distinct-values abs ";

class XPathBuilder {
 public:
  XPathBuilder(Builder& builder, const XPathScope& scope) : builder_(builder), scope_(scope) {}

  ExprId build(const Node& node, const Children& children) {
    switch (node.part) {
      case Part::Group:
        return children[0]->id;
      case Part::Literal:
        return add(xpath::String{builder_.unquoted(node)}, ValueType::String, node.span);
      case Part::Number:
        return add(number(node), ValueType::Number, node.span);
      case Part::Variable:
        return append(builder_.file.xpaths,
                      scope_.variable(builder_.file, std::string(builder_.source(*children[0])), node.span));
      case Part::Call:
        return call(children, node.span);
      case Part::Filter:
        if (children.size() == 1) return children[0]->id;
        return add(xpath::Filter{nodes(children[0]->id, "a predicate"), ids_of({children.begin() + 1, children.end()})},
                   ValueType::Nodes, node.span);
      case Part::Steps:
        return children.size() == 1 && children[0]->part == Part::Filter ? children[0]->id : path(children, node.span);
      case Part::Operation:
        return operation(node.as<Operation::Kind>(), ids_of(children), node.span);
      case Part::Prefixed: {
        ExprId result = children.back()->id;
        for (auto sign = children.rbegin() + 1; sign != children.rend(); ++sign) {
          result = operation(Operation::Kind::Negate, {result}, {(*sign)->span.begin, node.span.end});
        }
        return result;
      }
      case Part::Binary:
      case Part::Comparisons:
        return leftwards(node, children);
      default:
        return 0;  // a part that its parent reads
    }
  }

 private:
  template <typename Form>
  ExprId add(Form form, ValueType type, Span span) {
    xpath::Expr expr{std::move(form), type, span};
    for (const ExprId operand : operands_of(expr, true)) {
      expr.depth = std::max(expr.depth, builder_.file.xpaths[operand].depth + 1);
    }
    return append(builder_.file.xpaths, std::move(expr));
  }

  ExprId nodes(ExprId id, const std::string& user) const {
    const xpath::Expr& expr = builder_.file.xpaths[id];
    if (expr.type == ValueType::Nodes || expr.type == ValueType::Unknown) return id;
    const char* found = expr.type == ValueType::Number ? "number" : "string";
    throw InputError{user + " needs a path, but this is a " + (expr.type == ValueType::Boolean ? "truth value" : found),
                     expr.span};
  }

  xpath::Number number(const Node& node) const {
    const std::string_view text = builder_.source(node);
    const std::size_t point = text.find('.');
    const std::string fraction(point == std::string_view::npos ? "" : text.substr(point + 1));
    const Integer whole = builder_.number(node);
    // With an exponent in place of the point, the locale plays no part.
    const std::string digits = whole.to_string() + fraction + "e-" + std::to_string(fraction.size());
    return {std::strtod(digits.c_str(), nullptr), whole, fraction.find_first_not_of('0') != std::string::npos};
  }

  ExprId call(const Children& parts, Span span) {
    xpath::Call call{std::string(builder_.source(*parts[0])), ids_of({parts.begin() + 1, parts.end()})};
    if (scope_.current && call.name == "current" && call.arguments.empty()) {
      return add(xpath::Variable{"current()", scope_.current}, ValueType::Nodes, span);
    }
    if (kLaterFunctions.find(" " + call.name + " ") != std::string_view::npos) {
      builder_.warn(call.name + "() is XPath 2, and opaque here; put 'xpath 2;' before this to have it read", span);
    }
    const auto* known = std::find_if(std::begin(kSignatures), std::end(kSignatures),
                                     [&](const Signature& signature) { return signature.name == call.name; });
    if (known == std::end(kSignatures)) return add(std::move(call), ValueType::Unknown, span);
    if (call.arguments.size() < known->least || call.arguments.size() > known->most) {
      std::string wanted = std::to_string(known->least);
      if (known->most > known->least)
        wanted += " or " + (known->most == SIZE_MAX ? "more" : std::to_string(known->most));
      throw InputError{call.name + "() takes " + wanted + (known->most == 1 ? " argument" : " arguments") +
                           " in XPath 1.0, not " + std::to_string(call.arguments.size()),
                       span};
    }
    if (known->takes_nodes && !call.arguments.empty()) nodes(call.arguments[0], call.name + "()");
    return add(std::move(call), known->result, span);
  }

  ExprId operation(Operation::Kind kind, std::vector<ExprId> operands, Span span) {
    ValueType type = kind <= Operation::Kind::And ? ValueType::Boolean : ValueType::Number;
    if (kind == Operation::Kind::Union || kind == Operation::Kind::Intersect || kind == Operation::Kind::Except) {
      type = ValueType::Nodes;
      for (const ExprId operand : operands) nodes(operand, kind == Operation::Kind::Union ? "'|'" : "a set operator");
    }
    return add(Operation{kind, std::move(operands)}, type, span);
  }

  void warn_of_truth(ExprId left, ExprId right, Span span) {
    const std::vector<xpath::Expr>& all = builder_.file.xpaths;
    const auto* call = std::get_if<xpath::Call>(&all[all[left].type == ValueType::Nodes ? right : left].node);
    if (call == nullptr || (call->name != "true" && call->name != "false")) return;
    if (all[left].type != ValueType::Nodes && all[right].type != ValueType::Nodes) return;
    builder_.warn(
        "in XPath 1.0 this asks whether there is such a node, and does not read its value; put 'xpath 2;' "
        "before it to compare the value with " +
            call->name + "()",
        span);
  }

  ExprId leftwards(const Node& node, const Children& children) {
    ExprId result = children[0]->id;
    for (std::size_t i = 1; i < children.size(); i += 2) {
      const Node& right = *children[i + 1];
      const Span span{node.span.begin, right.span.end};
      if (node.part == Part::Comparisons) warn_of_truth(result, right.id, span);
      result = node.part == Part::Binary
                   ? operation(children[i]->as<Operation::Kind>(), {result, right.id}, span)
                   : add(xpath::Compare{children[i]->as<Comparison>(), result, right.id}, ValueType::Boolean, span);
    }
    return result;
  }

  xpath::NodeTest test(const Node& node) const {
    xpath::NodeTest test{node.as<xpath::NodeTest::Kind>()};
    if (node.size > 1) test.local = builder_.unquoted(*children_of(node)[0]);
    const std::string_view name = builder_.source(node);
    if (test.kind != xpath::NodeTest::Kind::Name || name == "*") return test;
    const std::size_t colon = name.find(':');
    test.uri = colon == std::string_view::npos ? "" : scope_.uri_of(std::string(name.substr(0, colon)), node.span);
    if (!name.ends_with('*')) test.local = name.substr(colon + 1);
    return test;
  }

  xpath::Step step(const Node& node) const {
    xpath::Step step{.axis = Axis::Child, .span = node.span};
    for (const Node* part : children_of(node)) {
      if (part->part == Part::Sign) {
        step.axis = part->as<Axis>();
      } else if (part->part == Part::NodeTest) {
        step.test = test(*part);
      } else {
        step.predicates.push_back(part->id);
      }
    }
    return step;
  }

  ExprId path(const Children& parts, Span span) {
    xpath::Path path{.absolute = parts[0]->part == Part::Sign};
    for (const Node* part : parts) {
      if (part->part == Part::Filter) {
        path.start = nodes(part->id, "a step");
      } else if (part->part == Part::Step) {
        path.steps.push_back(step(*part));
      } else if (part->as<Slash>() == Slash::Double) {
        path.steps.push_back({.axis = Axis::DescendantOrSelf, .span = part->span});
      }
    }
    return add(std::move(path), ValueType::Nodes, span);
  }

  Builder& builder_;
  const XPathScope& scope_;
};

/// Gives the root of the parse tree.
Node read_version_1(Builder& builder, std::string_view text, Span span, const XPathScope& scope) try {
  ParseTree tree = read_xpath(text, span);
  XPathBuilder expressions(builder, scope);
  for (Node& part : tree) {
    const Children children = children_of(part);
    inherit(part, children);
    part.id = expressions.build(part, children);
  }
  return tree.back();
} catch (InputError& error) {
  const auto says = [&](std::string_view words) { return error.message.find(words) != std::string::npos; };
  if (says(" XPath 2") || says(" XPath 3"))
    error.message += (says("; ") ? "; or put " : "; put ") + std::string("'xpath 2;' before it");
  throw;
}

}  // namespace

xpath::Expr XPathScope::variable(const File& file, const std::string& name, Span span) const {
  const auto found =
      std::find_if(variables.rbegin(), variables.rend(), [&](const auto& each) { return each.first == name; });
  if (found == variables.rend()) return {xpath::Variable{name}, ValueType::Unknown, span};
  const xpath::Expr& value = file.xpaths[found->second];
  return {xpath::Variable{name, found->second}, value.type, span, value.later, value.depth + 1};
}

std::string XPathScope::uri_of(const std::string& prefix, Span span) const {
  if (const auto found = prefixes->find(prefix); found != prefixes->end()) return found->second;
  if (prefix == "xml") return std::string(kXmlNamespace);
  throw InputError{
      "the prefix " + cited(prefix) + " is not declared; add " + cited("namespace " + prefix + " = \"URI\";"),
      {span.begin, static_cast<std::uint32_t>(span.begin + prefix.size())}};
}

ExprId read_expression(File& file, Span span, const XPathScope& scope) {
  if (scope.version > 1) return xpath2::parse(file, span, scope);
  Builder builder(file);
  // The builder borrows the text, since a copy for each of many XPaths would take quadratic time.
  builder.plain.swap(file.text);
  ExprId id = 0;
  try {
    id = read_version_1(builder, builder.plain, span, scope).id;
  } catch (...) {
    builder.plain.swap(file.text);
    throw;
  }
  builder.plain.swap(file.text);
  if (file.xpaths[id].depth > kMaxNesting) throw too_deep(span);
  return id;
}

ExprId build_xpath(Builder& builder, Node& node) {
  const Span span{node.span.begin + 1, node.span.end - 1};
  const XPathScope scope{builder.xpath_version, &builder.prefixes};
  if (scope.version > 1) {
    const ExprId id = xpath2::parse(builder.file, span, scope);
    node.depth = builder.file.xpaths[id].depth;
    return id;
  }
  const Node root = read_version_1(builder, builder.file.text, span, scope);
  node.depth = root.depth;
  return root.id;
}

}  // namespace mutlin::syntax
