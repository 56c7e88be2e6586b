#include <array>

#include "api/json.hpp"
#include "api/problem.hpp"

namespace mutlin {
namespace {

using Sort = syntax::Operand::Kind;

/// A question whose witnesses lie in both operands, if the language can ask one.
std::optional<syntax::Question> overlap_of(syntax::File& file, syntax::Question question) {
  const syntax::Operand first = question.operands[0];
  const syntax::Operand second = question.operands[1];
  if (first.kind != second.kind || (first.kind == Sort::Type && question.under)) return std::nullopt;
  const std::vector<std::uint32_t> ids{first.id, second.id};
  const Span span{first.span.begin, second.span.end};
  question.kind = syntax::Question::Kind::Empty;
  question.operands = {first};
  std::uint32_t& id = question.operands[0].id;
  if (first.kind == Sort::Type) {
    question.under = second.id;
  } else if (first.kind == Sort::Formula) {
    id =
        syntax::append(file.formulas, {syntax::formula::Connective{syntax::formula::Connective::Kind::And, ids}, span});
  } else if (first.kind == Sort::CPath) {
    id = syntax::append(file.cpaths, {syntax::CPath::Kind::Intersection, {}, ids, span});
  } else {
    id = syntax::append(file.xpaths, {syntax::xpath::Operation{syntax::xpath::Operation::Kind::Intersect, ids},
                                      syntax::xpath::ValueType::Nodes, span,
                                      file.xpaths[first.id].later || file.xpaths[second.id].later});
  }
  return question;
}

/// Whether the region is known to have no member. One that has a member has a witness.
bool is_empty(const Result& region) { return region.decided() && !region.witness; }

void name_relation(Relation& found, const std::string& noun) {
  std::pair<const char*, std::string> named{"unknown", "how the two " + noun + "s relate is not decided"};
  if (is_empty(found.first) && is_empty(found.second)) {
    named = {"equal", "the two " + noun + "s are equivalent"};
  } else if (is_empty(found.first) && found.second.witness) {
    named = {"inside", "the first " + noun + " is strictly inside the second"};
  } else if (found.first.witness && is_empty(found.second)) {
    named = {"contains", "the first " + noun + " strictly contains the second"};
  } else if (found.first.witness && found.second.witness && found.both.decided()) {
    named = found.both.witness
                ? std::pair("overlapping", "the two " + noun + "s overlap, and neither contains the other")
                : std::pair("disjoint", "the two " + noun + "s are disjoint");
  }
  found.relation = named.first;
  found.summary = named.second;
}

}  // namespace

Relation relate(std::string_view text, const Options& options) {
  Relation found;
  api::Problem problem(text, found.diagnostics, options);
  const std::size_t index = options.question.value_or(0);
  const syntax::Question* asked = problem.question(index);
  if (asked == nullptr) return found;
  problem.complete(asked->span, [&] {
    if (asked->kind != syntax::Question::Kind::Contained && asked->kind != syntax::Question::Kind::Equivalent) {
      throw InputError{"only the operands of 'contained' and 'equivalent' can be related"};
    }
    const std::string noun = problem.describe(*asked).operands[0].sort;
    const std::string shown = noun == "formula" ? "the marked node satisfies "
                              : noun == "path"  ? "the marked node is selected by "
                                                : "this matches ";
    const auto region = [&](const syntax::Question& question, const std::string& members) {
      Budget budget = api::budget_for(options, index);
      api::Answered answered = api::answer(problem, question, options, budget);
      answered.reword_as_existence();
      answered.result.sentence = answered.result.witness ? shown + members : "";
      return std::move(answered.result);
    };
    syntax::Question question = *asked;
    question.kind = syntax::Question::Kind::Contained;
    found.first = region(question, "the first " + noun + " only");
    std::swap(question.operands[0], question.operands[1]);
    found.second = region(question, "the second " + noun + " only");

    std::optional<syntax::Question> overlap = overlap_of(problem.file(), *asked);
    if (is_empty(found.first) || is_empty(found.second)) {
      // The overlap is the operand that lies inside the other.
      question.kind = syntax::Question::Kind::Empty;
      question.operands = {asked->operands[is_empty(found.first) ? 0 : 1]};
      overlap = question;
    }
    found.both =
        overlap
            ? region(*overlap, "both " + noun + "s")
            : Result{.answer = Answer().to_string(),
                     .reason = "the overlap of an XPath and a CPath, or of two types under a third, is not decided"};
    name_relation(found, noun);
  });
  return found;
}

namespace api {

void fields(Json& json, const Relation& relation) {
  json.field("relation", relation.relation);
  json.field("summary", relation.summary);
  if (!relation.relation.empty()) {
    json.out.key("regions").begin_object();
    json.field("first", relation.first);
    json.field("both", relation.both);
    json.field("second", relation.second);
    json.out.end_object();
  }
  json.field("diagnostics", relation.diagnostics);
}

}  // namespace api

std::string to_json(const Relation& relation) { return api::Json::of(relation); }

}  // namespace mutlin
