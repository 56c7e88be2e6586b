#include "read/syntax/characters.hpp"
#include "read/syntax/expander.hpp"
#include "read/syntax/parse.hpp"

namespace mutlin::syntax {
namespace {

bool is_path(const Operand& operand) {
  return operand.kind == Operand::Kind::XPath || operand.kind == Operand::Kind::CPath;
}

/// An operand whose value is not known, such as `$x`, is taken to be nodes.
bool selects_nodes(const xpath::Expr& expr) {
  const bool is_opaque = std::holds_alternative<xpath::Variable>(expr.node) ||
                         std::holds_alternative<xpath::Call>(expr.node) ||
                         std::holds_alternative<xpath::Filter>(expr.node);
  return expr.type == xpath::ValueType::Nodes || (expr.type == xpath::ValueType::Unknown && is_opaque);
}

bool is_bare_name(const Node& node) { return node.part == Part::Use && first_child(node)->size + 1 == node.size; }

}  // namespace

const Formula& behind_names(const File& file, FormulaId id) {
  while (const auto* use = std::get_if<formula::Reference>(&file.formulas[id].node)) id = use->formula;
  return file.formulas[id];
}

Operand as_operand(const File& file, FormulaId id, Span span) {
  const Formula* formula = &behind_names(file, id);
  const auto* reaches = std::get_if<formula::Reaches>(&formula->node);
  if (reaches != nullptr && reaches->comparison == Comparison::Greater && reaches->constant.is_zero())
    return {Operand::Kind::CPath, reaches->path, span};
  const auto* path = std::get_if<formula::XPath>(&formula->node);
  if (path != nullptr && selects_nodes(file.xpaths[path->expr])) return {Operand::Kind::XPath, path->expr, span};
  return {Operand::Kind::Formula, id, span};
}

// A type, or else a formula. Of a type and a `let` with one name, the later counts.
Operand Expander::operand(const Node& node) {
  if (node.part == Part::TypeText) return {Operand::Kind::Type, type(*first_child(node)), node.span};
  const auto found = is_bare_name(node) ? type_names_.find(name(node)) : type_names_.end();
  if (found != type_names_.end() && (found->second.quoted || !is_quoted(node))) {
    const Binding* let = find(found->first, is_quoted(node));
    if (let == nullptr || (let->place < found->second.number && found->second.number < statement_))
      return {Operand::Kind::Type, reference(found->second, found->first, node.span), node.span};
  }
  const FormulaId id = formula(node);
  const auto* typed = std::get_if<formula::Typed>(&behind_names(file, id).node);
  return {typed != nullptr ? Operand::Kind::Type : Operand::Kind::Formula, typed != nullptr ? typed->type : id,
          node.span};
}

std::vector<Operand> Expander::operands(const Children& nodes) {
  std::vector<Operand> written;
  std::vector<Operand> meant;
  for (const Node* node : nodes) {
    const Operand next = written.emplace_back(operand(*node));
    meant.push_back(next.kind == Operand::Kind::Formula ? as_operand(file, next.id, next.span) : next);
  }
  if (meant.front().kind == meant.back().kind || (is_path(meant[0]) && is_path(meant[1]))) return meant;
  for (std::size_t i = 0; i < 2; ++i) {
    if (written[i].kind != Operand::Kind::Type) continue;
    const Node& other = *nodes[1 - i];
    if (is_bare_name(other) && !is_defined(other) && !is_quoted(other) && !sightings.elements.contains(name(other))) {
      throw InputError{"no type or schema is named " + cited(name(other)) +
                           "; for an element of that name, write it inside type(…), and for a label, in double quotes",
                       other.span};
    }
    if (is_path(meant[1 - i]) || file.types[written[i].id].kind == Type::Kind::Schema) {
      throw InputError{
          "this can be compared only with a type; to ask about its trees, write 'under' and the type "
          "after the question",
          other.span};
    }
    written[i] = {Operand::Kind::Formula, typed(written[i].id, written[i].span), written[i].span};
  }
  return written;
}

std::string Expander::expectation(const Node& node, bool numeric) {
  std::string word = is_bare_name(node) ? name(node) : "";
  if (word == "unknown" || (numeric ? word == "unbounded" || word == "none" : word == "yes" || word == "no"))
    return word;
  if (numeric && (word.empty() || is_defined(node) || (word[0] >= '0' && word[0] <= '9')))
    return constant(node).to_string();
  throw InputError{std::string("expected ") + (numeric ? "a number, unbounded or none" : "yes or no") + ", found " +
                       cited(file.source(node.span)),
                   node.span};
}

Question Expander::question(const Node& statement) {
  last_question_ = statement_;
  Question question{.span = statement.span};
  Children asked;
  std::map<Clause, const Node*> clauses;
  for (const Node* part : children_of(statement)) {
    if (part->part == Part::Sign) question.kind = part->as<Question::Kind>();
    if (part->part == Part::Option) clauses[part->as<Clause>()] = first_child(*part);
    if (part->part != Part::Sign && part->part != Part::Option) asked.push_back(part);
  }
  const bool optimises = question.kind >= Question::Kind::Min;
  if (optimises) {
    question.objective = sum(*asked[0]);
    if (question.objective.terms.empty()) throw InputError{"expected count(…): this is a constant", asked[0]->span};
    for (const formula::Counts::Term& term : question.objective.terms) {
      const Span span = file.formulas[term.counted].span;
      const bool is_here = span.begin >= asked[0]->span.begin && span.end <= asked[0]->span.end;
      question.operands.push_back({Operand::Kind::Formula, term.counted, is_here ? span : asked[0]->span});
    }
    const Node* where = clauses[Clause::Where];
    const Span span = where != nullptr ? where->span : Span{statement.span.end, statement.span.end};
    question.operands.push_back(
        {Operand::Kind::Formula, where != nullptr ? formula(*where) : add(formula::Constant{}, span), span});
  } else if (question.kind <= Question::Kind::Valid) {
    question.operands = {{Operand::Kind::Formula, formula(*asked[0]), asked[0]->span}};
  } else {
    question.operands = operands(asked);
  }
  if (const Node* under = clauses[Clause::Under]) question.under = type(*under);
  if (const Node* expect = clauses[Clause::Expect]) question.expect = expectation(*expect, optimises);
  question.xml = traits_.xml;
  return question;
}

}  // namespace mutlin::syntax
