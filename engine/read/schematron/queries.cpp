#include "read/schematron/queries.hpp"

#include <algorithm>
#include <utility>

#include "base/text/spaces.hpp"
#include "read/syntax/characters.hpp"

namespace mutlin::schematron {
namespace {

namespace xpath = syntax::xpath;
using xpath::ValueType;

// Where each `$name` begins and ends.
std::vector<std::pair<std::size_t, std::size_t>> references_in(std::string_view text) {
  std::vector<std::pair<std::size_t, std::size_t>> found;
  for (std::size_t at = text.find('$'); at != std::string_view::npos; at = text.find('$', at + 1)) {
    found.emplace_back(at, syntax::skip_ncname(text, at + 1));
  }
  return found;
}

// The readers of XPath give advice for a `.mut` file.
InputError at_place(std::string message, const Place& place) {
  for (const std::string_view advice : {"put 'xpath 2;' before it", "put 'xpath 2;' before this"}) {
    if (const std::size_t at = message.find(advice); at != std::string::npos)
      message.replace(at, advice.size(), "set queryBinding=\"xslt2\"");
  }
  if (const std::size_t at = message.find("; add 'namespace "); at != std::string::npos)
    message = message.substr(0, at) + " by an <ns>";
  return {.message = std::move(message), .file = place.file, .line = place.line, .column = place.column};
}

bool reads_position(const syntax::File& file, ExprId id) {
  const auto* call = std::get_if<xpath::Call>(&file.xpaths[id].node);
  const std::vector<ExprId> operands = operands_of(file.xpaths[id], false);
  return (call != nullptr && (call->name == "position" || call->name == "last")) ||
         std::any_of(operands.begin(), operands.end(), [&](ExprId operand) { return reads_position(file, operand); });
}

}  // namespace

ExprId combine(syntax::File& file, decltype(xpath::Expr::node) node, ValueType type, Span span) {
  xpath::Expr expr{std::move(node), type, span};
  expr.later = std::holds_alternative<xpath::Form>(expr.node);
  for (const ExprId operand : operands_of(expr, true)) {
    expr.later = expr.later || file.xpaths[operand].later;
    expr.depth = std::max(expr.depth, file.xpaths[operand].depth + 1);
  }
  return syntax::append(file.xpaths, std::move(expr));
}

Query Queries::written(const Element& element, std::string_view attribute) const {
  const std::string source = element.required(attribute);
  Query query{.place = element.place()};
  std::size_t done = 0;
  for (const auto& [begin, end] : parameters == nullptr ? references_in("") : references_in(source)) {
    const auto found = parameters->find(std::string_view(source).substr(begin + 1, end - begin - 1));
    if (found == parameters->end()) continue;
    query.text += source.substr(done, begin - done) + found->second.required("value");
    done = end;
    if (text::trimmed(source).size() == end - begin) query.place = found->second.place();
    if (query.text.size() > kMaxXPathBytes) break;
  }
  query.text = text::trimmed(query.text + source.substr(done));
  if (rules_.file.text.size() + query.text.size() > kMaxXPathBytes)
    throw element.error("the XPaths are larger than 16 MB together, which is the limit");
  return query;
}

Query Queries::parsed(Query query) {
  syntax::File& file = rules_.file;
  const auto begin = static_cast<std::uint32_t>(file.text.size());
  const Span span{begin, begin + static_cast<std::uint32_t>(query.text.size())};
  file.text += query.text + '\n';
  try {
    query.expr = syntax::read_expression(file, span, scope_);
  } catch (InputError& error) {
    const std::string near = file.text.substr(error.span.begin, span.end - std::min(error.span.begin, span.end));
    rules_.errors.push_back(at_place(std::move(error.message), query.place));
    if (!near.empty()) rules_.errors.back().message += " (at " + syntax::cited(text::collapsed(near)) + ")";
    query.fault = "its XPath is wrong: " + rules_.errors.back().message;
    query.expr = combine(file, xpath::Variable{"wrong " + std::to_string(begin)}, ValueType::Unknown, span);
  }
  for (InputError& warning : std::exchange(file.warnings, {}))
    rules_.warnings.push_back(at_place(std::move(warning.message), query.place));
  return query;
}

// A `let` with content in place of a value is a tree of its own.
ExprId Queries::value_of(const Element& let) {
  if (let.attribute("value")) return parsed(written(let, "value")).expr;
  const Query name = parsed({.text = "$" + let.required("name"), .place = let.place()});
  rules_.file.xpaths[name.expr].node = xpath::Variable{"content " + std::to_string(name.expr)};
  rules_.file.xpaths[name.expr].type = ValueType::Unknown;
  return name.expr;
}

void Queries::declare_globals(const std::vector<Element>& elements) {
  std::map<std::string, Element> pending;
  for (const Element& element : elements) {
    if (element.is("let")) pending[element.required("name")] = element;
  }
  while (!pending.empty()) declare_global(pending, std::string(pending.begin()->first), 0);
}

void Queries::declare_global(std::map<std::string, Element>& pending, const std::string& name, std::size_t depth) {
  const auto let = pending.extract(name);
  if (!let) return;
  if (depth > xpath2::kMaxDepth) throw let.mapped().error("this variable is at the end of too long a chain of others");
  const std::string source = let.mapped().attribute("value") ? written(let.mapped(), "value").text : "";
  for (const auto& [begin, end] : references_in(source))
    declare_global(pending, source.substr(begin + 1, end - begin - 1), depth + 1);
  const ExprId value = value_of(let.mapped());
  anchor(value);
  scope_.variables.emplace_back(name, value);
}

// Makes it read the document node in place of its context.
void Queries::anchor(ExprId id) {
  syntax::File& file = rules_.file;
  for (const ExprId operand : operands_of(file.xpaths[id], false)) anchor(operand);
  if (!reads_context(file.xpaths[id])) return;
  if (auto* path = std::get_if<xpath::Path>(&file.xpaths[id].node)) {
    path->absolute = true;
    return;
  }
  const ExprId root = combine(file, xpath::Path{.absolute = true}, ValueType::Nodes, file.xpaths[id].span);
  auto* call = std::get_if<xpath::Call>(&file.xpaths[id].node);
  if (call != nullptr && std::string_view(" name local-name namespace-uri string string-length normalize-space number ")
                                 .find(" " + call->name + " ") != std::string_view::npos) {
    call->arguments = {root};
  } else {
    file.xpaths[id].node = xpath::Variable{"global " + std::to_string(id)};
  }
}

void Queries::enter_rule() {
  scope_.current = combine(rules_.file, xpath::Path{.steps = {{}}}, ValueType::Nodes, {});
  locals_ = {*scope_.current};
}

void Queries::declare_local(const Element& let) {
  locals_.push_back(value_of(let));
  scope_.variables.emplace_back(let.required("name"), locals_.back());
}

Query Queries::test(const Element& assertion) {
  syntax::File& file = rules_.file;
  Query query = parsed(written(assertion, "test"));
  std::set<ExprId> used;
  for (std::vector<ExprId> pending{query.expr}; !pending.empty();) {
    const xpath::Expr& expr = file.xpaths[pending.back()];
    pending.pop_back();
    const auto* variable = std::get_if<xpath::Variable>(&expr.node);
    if (variable != nullptr && variable->value && used.insert(*variable->value).second)
      pending.push_back(*variable->value);
    for (const ExprId operand : operands_of(expr, true)) pending.push_back(operand);
  }
  for (auto local = locals_.rbegin(); local != locals_.rend(); ++local) {
    if (!used.contains(*local)) continue;
    query.expr = combine(file, xpath::Bind{xpath::Bind::Kind::Let, *local, query.expr}, file.xpaths[query.expr].type,
                         file.xpaths[query.expr].span);
    if (file.xpaths[query.expr].depth > 4 * xpath2::kMaxDepth)
      throw assertion.error("this test uses too many variables");
  }
  if (reads_position(file, query.expr)) query.fault = "the position of a rule's node depends on the processor";
  return query;
}

Query Queries::context(const Element& rule) {
  Query query = parsed(written(rule, "context"));
  const ValueType type = rules_.file.xpaths[query.expr].type;
  if (type != ValueType::Nodes && type != ValueType::Unknown) throw rule.error("the context of a rule must be a path");
  query.expr = everywhere(query.expr);
  return query;
}

// A pattern matches the nodes that it selects from anywhere.
ExprId Queries::everywhere(ExprId pattern) {
  syntax::File& file = rules_.file;
  auto node = file.xpaths[pattern].node;
  const Span span = file.xpaths[pattern].span;
  const xpath::Step any_depth{.axis = Axis::DescendantOrSelf, .span = {span.begin, span.begin}};
  auto* operation = std::get_if<xpath::Operation>(&node);
  auto* form = std::get_if<xpath::Form>(&node);
  if (auto* path = std::get_if<xpath::Path>(&node)) {
    if (path->start) path->start = everywhere(*path->start);
    if (!path->start && !std::exchange(path->absolute, true)) path->steps.insert(path->steps.begin(), any_depth);
  } else if (operation != nullptr && operation->kind == xpath::Operation::Kind::Union) {
    for (ExprId& operand : operation->operands) operand = everywhere(operand);
  } else if (form != nullptr && form->kind == xpath::Form::Kind::Slash) {
    form->operands.front() = everywhere(form->operands.front());
  } else if (std::holds_alternative<xpath::Call>(node) || std::holds_alternative<xpath::Variable>(node)) {
    return pattern;
  } else if (auto* filter = std::get_if<xpath::Filter>(&node);
             filter != nullptr && std::all_of(filter->predicates.begin(), filter->predicates.end(), [&](ExprId id) {
               return file.xpaths[id].type != ValueType::Number && file.xpaths[id].type != ValueType::Unknown &&
                      !reads_position(file, id);
             })) {
    filter->operand = everywhere(filter->operand);
  } else if (scope_.version == 1) {
    node = xpath::Variable{"pattern " + std::to_string(pattern)};
  } else {
    node = xpath::Form{xpath::Form::Kind::Slash,
                       {combine(file, xpath::Path{true, {}, {any_depth}}, ValueType::Nodes, span), pattern}};
  }
  return combine(file, std::move(node), ValueType::Nodes, span);
}

}  // namespace mutlin::schematron
