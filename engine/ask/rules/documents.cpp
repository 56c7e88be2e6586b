// A large schema costs each question more than the question itself. So a witness is first sought in a slice of it,
// and only if there is none the whole schema is asked.
// Invariant: "empty" comes only from whole schemas, and a witness is valid for a whole schema.
#include "ask/rules/documents.hpp"

#include "ask/decide/inquiry.hpp"
#include "base/assert.hpp"
#include "verify/validate/validate.hpp"

namespace mutlin::rules {
namespace {

/// About a few seconds. Without it, one hard assertion would hold up a thousand easy ones.
constexpr std::uint64_t kStepsForQuestion = 40'000'000;
/// A schema with fewer definitions is not sliced, so that its witnesses are known to be smallest.
constexpr std::size_t kLeastDefinitionsToSlice = 100;

syntax::xpath::Hints hints_of(const Outline& outline) {
  std::set<QName> names;
  bool has_all = true;
  for (const Outline::Definition& definition : outline.definitions()) {
    if (definition.names == nullptr) continue;
    has_all = has_all && definition.names->finite();
    if (definition.names->finite()) names.insert(definition.names->names.begin(), definition.names->names.end());
  }
  return {.names = std::make_shared<const std::vector<QName>>(names.begin(), names.end()), .has_all_names = has_all};
}

}  // namespace

Documents::Documents(schematron::RuleSet& rules, const std::vector<syntax::SchemaDeclaration>& under,
                     const Options& options, Budget& budget)
    : rules_(rules), options_(options) {
  std::vector<const schema::Schema*> schemas;
  for (const syntax::SchemaDeclaration& declared : under) {
    const std::uint32_t index = syntax::append(rules.file.schemas, declared);
    const syntax::TypeId type =
        syntax::append(rules.file.types, {.kind = syntax::Type::Kind::Schema, .name = declared.name, .schema = index});
    const decide::Inquiry inquiry(rules.file, question_of(0), options, budget);
    auto schema = std::make_shared<const schema::Schema>(schema::load(inquiry.request(index), options, budget));
    Outline outline({schema.get()}, budget);
    syntax::xpath::Hints hints = hints_of(outline);
    schemas.push_back(schema.get());
    sources_.push_back({type, index, std::move(schema), std::move(outline), std::move(hints)});
  }
  if (!schemas.empty()) outline_.emplace(schemas, budget);
}

syntax::Question Documents::question_of(ExprId path) const {
  syntax::Question question{.kind = syntax::Question::Kind::Empty,
                            .operands = {{syntax::Operand::Kind::XPath, path, {}}}};
  question.xml = true;
  question.namespaces = rules_.namespaces;
  return question;
}

decide::Verdict Documents::ask(ExprId path, const Source* source, bool in_slice, Budget& budget) {
  syntax::Question question = question_of(path);
  decide::Inquiry inquiry(rules_.file, question, options_, budget);
  if (source != nullptr) {
    question.under = source->type;
    question.hints = source->hints;
    inquiry.adopt(source->index, in_slice
                                     ? std::make_shared<const schema::Schema>(slice(
                                           *source->schema, source->outline, mentions_of(rules_.file, {path}), budget))
                                     : source->schema);
  }
  decide::Verdict verdict{.answer = Answer::Unknown, .reason = "it takes too many steps"};
  budget.within(kStepsForQuestion, [&] { verdict = decide::decide(inquiry, question); });
  if (verdict.answer == Answer::Yes) {
    verdict.caveats.assign(inquiry.caveats.begin(), inquiry.caveats.end());
    for (const auto& [omission, caveat] : inquiry.suspects) verdict.caveats.push_back(caveat);
  }
  if (verdict.answer != Answer::No) return verdict;
  if (in_slice && validate::find_failure(*source->schema, *verdict.witness, budget)) {
    throw InternalError{"a witness is valid for a slice of a schema, but not for the schema"};
  }
  if (in_slice || (source != nullptr && sources_.size() > 1)) verdict.witness->minimal = false;
  return verdict;
}

decide::Verdict Documents::is_empty_anywhere(ExprId path, Budget& budget) { return ask(path, nullptr, false, budget); }

decide::Verdict Documents::is_empty(ExprId path, Budget& budget) {
  if (sources_.empty()) return is_empty_anywhere(path, budget);
  decide::Verdict result{.answer = Answer::Yes};
  for (const bool in_slice : {true, false}) {
    for (std::size_t turn = 0; turn < sources_.size(); ++turn) {
      const std::size_t which = (favourite_ + turn) % sources_.size();
      if (in_slice && sources_[which].outline.definitions().size() < kLeastDefinitionsToSlice) continue;
      decide::Verdict verdict = ask(path, &sources_[which], in_slice, budget);
      if (verdict.answer == Answer::No) {
        favourite_ = which;
        return verdict;
      }
      if (in_slice || result.answer == Answer::Unknown) continue;
      verdict.caveats.insert(verdict.caveats.end(), result.caveats.begin(), result.caveats.end());
      result = std::move(verdict);
    }
  }
  MUTLIN_ASSERT(result.answer == Answer::Yes || result.answer == Answer::Unknown);
  return result;
}

bool Documents::selects(ExprId path, const witness::Witness& witness, Budget& budget) const {
  return semantics::confirm(rules_.file, question_of(path), witness, budget).shows;
}

}  // namespace mutlin::rules
