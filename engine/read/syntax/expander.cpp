#include "read/syntax/expander.hpp"

#include <algorithm>

#include "read/syntax/characters.hpp"
#include "read/syntax/parse.hpp"
#include "read/syntax/spellings.hpp"

namespace mutlin::syntax {
namespace {

/// With what a formula holds on the heap.
constexpr std::uint64_t kBytesPerFormula = 2 * sizeof(Formula);

[[noreturn, gnu::noinline]] void refuse_nesting(Span span) { throw too_deep(span); }

}  // namespace

void Expander::start(Node& statement, std::uint32_t number) {
  statement_ = number;
  statement_span_ = statement.span;
  first_formula_ = static_cast<FormulaId>(file.formulas.size());
  traits_ = {};
  deepest_use_ = open_nodes_ = open_levels_ = instance_ = 0;
  expanded_before_statement_ = expanded_;
  defining_ = nullptr;
  unbind(0);
  calls_.clear();
  cases_called_.clear();
  // An XPath has no parameters, and takes its prefixes and its version from where it stands.
  for (Node* node = first_of_subtree(statement); node != &statement; ++node) {
    if (node->part == Part::XPathText) node->id = build_xpath(*this, *node);
  }
}

std::string Expander::name(const Node& node) {
  const Node& word = node.part == Part::Name ? node : *first_child(node);
  if (word.size == 1) {
    std::string text = unquoted(word);
    if (text.empty()) throw InputError{"a name cannot be empty", word.span};
    return text;
  }
  std::string text = name_of_word(source(word).substr(0, source(word).find('{')));
  for (const Node* index : children_of(word)) {
    const Integer value = constant(*index);
    if (value.sign() < 0)
      throw InputError{"an index cannot be negative, and this is " + value.to_string(), index->span};
    text += (text.back() == '_' ? "" : "_") + value.to_string();
  }
  return text;
}

Expander::Value Expander::evaluate(const Node& node) {
  if (++open_nodes_ > kMostOpenNodes) refuse_nesting(node.span);
  budget_.tick(4);
  if (instance_ != 0) charge(1, node.span);
  const Traits outer = std::exchange(traits_, {});
  const Children parts = children_of(node);
  const std::uint32_t levels = levels_of(node, parts);
  open_levels_ += levels;
  const Value value = dispatch(node, parts);
  open_levels_ -= levels;
  traits_.depth += levels;
  if (traits_.depth > kMaxNesting) refuse_nesting(node.span);
  traits_.add(outer);
  --open_nodes_;
  return value;
}

Expander::Value Expander::dispatch(const Node& node, const Children& parts) {
  switch (node.part) {
    case Part::Group:
      return evaluate(*parts[0]);
    case Part::Number:
    case Part::Count:
      return leaf_number(node);
    case Part::Arithmetic:
      return calculate(parts, node.span);
    case Part::Use:
      return parts.size() == 1 ? use(node, parts) : call(node, parts);
    case Part::Constant:
      return {add(formula::Constant{node.as<bool>()}, node.span)};
    case Part::Connective:
      return {add(formula::Connective{node.as<formula::Connective::Kind>(), formulas(parts)}, node.span)};
    case Part::Implication:
      return {implication(parts, node.span)};
    case Part::Prefixed:
      return {prefixed(parts, node.span)};
    case Part::Until: {
      const FormulaId first = formula(*parts[parts.size() - 2]);
      return {quantified(node, first, formula(*parts.back()), node.span)};
    }
    case Part::Fixpoint:
      return {fixpoint(node, parts)};
    case Part::Ranged:
      return {ranged(node, parts)};
    case Part::Compared:
      return {comparison(parts, node.span)};
    case Part::XPathText:
      traits_.add({node.depth, kClosed, true});
      return {add(formula::XPath{node.id}, node.span)};
    case Part::TypeText:
      return {typed(type(*parts[0]), node.span)};
    case Part::CPathText:
    case Part::Reaches:
      return {reaches(node, parts)};
    case Part::Steps:
      return {steps(parts, node.span)};
    default:
      return {node.part >= Part::Choice ? type_operation(node, parts) : path_operation(node, parts)};
  }
}

Expander::Binding Expander::bound(const Node& node, Binding::Kind kind) {
  const Traits outer = std::exchange(traits_, {});
  const Value value = evaluate(node);
  return {kind, value, std::exchange(traits_, outer)};
}

FormulaId Expander::formula(const Node& node) {
  const Value value = evaluate(node);
  if (value.sort != Value::Sort::Term) refuse_as_formula(node, value);
  return value.id;
}

void Expander::refuse_as_formula(const Node& node, Value value) const {
  const std::string text = cited(file.source(node.span));
  if (value.sort == Value::Sort::Direction) throw InputError{text + " is a direction, not a formula", node.span};
  const std::size_t next = skip_gap(plain, node.span.end, true);
  throw InputError{"expected a comparison, such as '> 3', after " + text + ": it is a number, not a formula" +
                       (plain.compare(next, 2, "=>") == 0 ? "; 'at least' is written >=" : ""),
                   node.span};
}

std::vector<FormulaId> Expander::formulas(const Children& nodes) {
  std::vector<FormulaId> ids;
  ids.reserve(nodes.size());
  for (const Node* node : nodes) ids.push_back(formula(*node));
  return ids;
}

FormulaId Expander::add(Formula formula) {
  memory_.grow(kBytesPerFormula);
  return append(file.formulas, std::move(formula));
}

void Expander::charge(std::uint64_t size, Span span) {
  // Many statements may each be large, but not all of a long file.
  constexpr std::uint64_t kLargeStatements = 8;
  const bool fits = size <= kMaxExpansion && (expanded_ += size) - expanded_before_statement_ <= kMaxExpansion;
  if (fits && expanded_ <= kLargeStatements * kMaxExpansion) return;
  throw InputError{
      std::string(fits ? "this file" : "this") + " expands to more than " +
          Integer(static_cast<std::int64_t>(kMaxExpansion * (fits ? kLargeStatements : 1))).to_grouped_string() +
          " terms, which is the limit",
      span};
}

}  // namespace mutlin::syntax
