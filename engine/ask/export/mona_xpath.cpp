#include "ask/export/mona_xpath.hpp"

#include <array>

#include "ask/export/limits.hpp"

namespace mutlin::exports {
namespace {

namespace xpath = syntax::xpath;

constexpr std::array<const char*, 11> kAxes{
    "x = y",        "child(x, y)",           "child(y, x)", "below(x, y)", "(x = y | below(x, y))",
    "below(y, x)",  "(x = y | below(y, x))", "later(x, y)", "later(y, x)", "follows(x, y)",
    "follows(y, x)"};

bool is_upward(Axis axis) { return axis == Axis::Parent || axis == Axis::Ancestor || axis == Axis::AncestorOrSelf; }

/// Whether the step is the `//` before one that finds nothing from a text or a comment.
bool is_double_slash(const xpath::Step& step, const xpath::Step& next) {
  return step.axis == Axis::DescendantOrSelf && step.test.kind == xpath::NodeTest::Kind::Node &&
         step.predicates.empty() && (next.axis == Axis::Child || next.axis == Axis::Descendant);
}

}  // namespace

std::string MonaXPath::relation(xpath::ExprId id) {
  if (file_.xpaths[id].later) throw BeyondElements{};
  const Descent descent(program_.depth());
  const auto& node = file_.xpaths[id].node;
  if (const auto* steps = std::get_if<xpath::Path>(&node)) return path(*steps);
  if (const auto* filter = std::get_if<xpath::Filter>(&node))
    return filtered({relation(filter->operand)}, filter->predicates);
  const auto* operation = std::get_if<xpath::Operation>(&node);
  if (operation == nullptr || file_.xpaths[id].type != xpath::ValueType::Nodes) throw BeyondElements{};
  std::vector<std::string> parts;
  for (const xpath::ExprId operand : operation->operands) parts.push_back(call(relation(operand), "x, y"));
  if (operation->kind == xpath::Operation::Kind::Except) parts[1].insert(0, "~");
  return define(operation->kind == xpath::Operation::Kind::Union ? any_of(parts) : all_of(parts));
}

std::string MonaXPath::path(const xpath::Path& path) {
  std::string result = path.start ? relation(*path.start) : "";
  for (std::size_t i = 0; i < path.steps.size(); ++i) {
    std::string next;
    if (i + 1 == path.steps.size() || !is_double_slash(path.steps[i], path.steps[i + 1])) {
      next = step(path.steps[i], path.steps[i].axis);
    } else if (path.steps[i + 1].predicates.empty()) {
      next = step(path.steps[++i], Axis::Descendant);
    } else {
      next = define("x = y | below(x, y)");
    }
    result = result.empty() ? next : define("ex1 z: " + call(result, "x, z") + " & " + call(next, "z, y"));
  }
  if (result.empty()) result = define("x = y");
  return path.absolute ? define(call(result, "root, y")) : result;
}

std::string MonaXPath::step(const xpath::Step& step, Axis axis) {
  const xpath::NodeTest& test = step.test;
  if (axis >= Axis::Attribute) throw BeyondElements{};
  std::vector<std::string> parts{kAxes[static_cast<std::size_t>(axis)]};
  if (test.kind == xpath::NodeTest::Kind::Name && !test.uri.has_value() == !test.local.has_value()) {
    parts.emplace_back("y in T");
    const std::string uri = test.uri.value_or("");
    if (test.local) parts.push_back(program_.element_named(uri.empty() ? *test.local : *test.local + " " + uri, "y"));
  } else if (test.kind != xpath::NodeTest::Kind::Node || (axis != Axis::Self && !is_upward(axis))) {
    throw BeyondElements{};
  }
  return filtered({define(all_of(parts)), is_upward(axis) || axis == Axis::Preceding || axis == Axis::PrecedingSibling},
                  step.predicates);
}

std::string MonaXPath::filtered(Candidates candidates, const std::vector<xpath::ExprId>& predicates) {
  for (const xpath::ExprId predicate : predicates) {
    const auto* number = std::get_if<xpath::Number>(&file_.xpaths[predicate].node);
    std::string test;
    if (number != nullptr) {
      test = number->has_fraction ? "false" : rivals(&candidates, true, Comparison::Equal, number->whole - 1);
    } else if (is_call(predicate, "last")) {
      test = rivals(&candidates, false, Comparison::Equal, 0);
    } else {
      test = truth(predicate, "y", &candidates);
    }
    candidates.relation = define(all_of({call(candidates.relation, "x, y"), test}));
  }
  return candidates.relation;
}

/// Counts the candidates of x that come before y, or after it.
std::string MonaXPath::rivals(const Candidates* among, bool earlier, Comparison comparison, const Integer& constant) {
  if (among == nullptr) throw BeyondElements{};
  const auto rival = [&](const std::string& z) {
    const std::string pair = earlier != among->backward ? z + ", y" : "y, " + z;
    return all_of({call(among->relation, "x, " + z), any_of({call("below", pair), call("follows", pair)})});
  };
  return program_.count(rival, comparison, constant);
}

std::string MonaXPath::reached(xpath::ExprId id, const std::string& position, Comparison comparison,
                               const Integer& constant) {
  const std::string targets = relation(id);
  return program_.count([&](const std::string& z) { return call(targets, position + ", " + z); }, comparison, constant);
}

bool MonaXPath::is_call(xpath::ExprId id, const char* name) const {
  const auto* function = std::get_if<xpath::Call>(&file_.xpaths[id].node);
  return function != nullptr && function->name == name;
}

std::string MonaXPath::truth(xpath::ExprId id, const std::string& position, const Candidates* among) {
  if (file_.xpaths[id].later) throw BeyondElements{};
  const Descent descent(program_.depth());
  const xpath::Expr& expr = file_.xpaths[id];
  if (expr.type == xpath::ValueType::Nodes) return reached(id, position, Comparison::Greater, 0);
  if (expr.type != xpath::ValueType::Boolean) throw BeyondElements{};
  if (const auto* function = std::get_if<xpath::Call>(&expr.node)) return truth(*function, position, among);
  if (const auto* compare = std::get_if<xpath::Compare>(&expr.node)) return comparison(*compare, position, among);
  const auto& operation = std::get<xpath::Operation>(expr.node);
  std::vector<std::string> parts;
  for (const xpath::ExprId operand : operation.operands) parts.push_back(truth(operand, position, among));
  return program_.charged(operation.kind == xpath::Operation::Kind::And ? all_of(parts) : any_of(parts));
}

std::string MonaXPath::truth(const xpath::Call& function, const std::string& position, const Candidates* among) {
  const std::string& name = function.name;
  if (name == "true" || name == "false") return name;
  if (name == "not") return "~(" + truth(function.arguments[0], position, among) + ")";
  if (name == "boolean") return truth(function.arguments[0], position, among);
  if (name != "exists" && name != "empty") throw BeyondElements{};
  return reached(function.arguments[0], position, name == "empty" ? Comparison::Equal : Comparison::Greater, 0);
}

std::string MonaXPath::comparison(const xpath::Compare& compare, const std::string& position, const Candidates* among) {
  const bool swapped = !is_call(compare.left, "count") && !is_call(compare.left, "position");
  const xpath::ExprId left = swapped ? compare.right : compare.left;
  const xpath::ExprId right = swapped ? compare.left : compare.right;
  const Comparison sign = swapped ? mirrored(compare.comparison) : compare.comparison;
  if (is_call(left, "position") && is_call(right, "last")) return rivals(among, false, mirrored(sign), 0);
  const auto* number = std::get_if<xpath::Number>(&file_.xpaths[right].node);
  if (number == nullptr || number->has_fraction) throw BeyondElements{};
  if (is_call(left, "position")) return rivals(among, true, sign, number->whole - 1);
  if (!is_call(left, "count")) throw BeyondElements{};
  return reached(std::get<xpath::Call>(file_.xpaths[left].node).arguments[0], position, sign, number->whole);
}

}  // namespace mutlin::exports
