#include "ask/decide/valid_documents.hpp"

#include <deque>
#include <utility>

#include "ask/compat/wildcards.hpp"
#include "ask/decide/loop.hpp"
#include "ask/decide/supply.hpp"
#include "ask/realise/lift.hpp"
#include "base/allowances.hpp"
#include "base/assert.hpp"
#include "encode/types/types.hpp"
#include "verify/validate/validate.hpp"
#include "witness/shape.hpp"

namespace mutlin::decide {
namespace {

// A count of 2 to this power is beyond what the bounds of a real schema allow together.
constexpr unsigned kExcessBits = 100;

class ValidDocuments : public Domain {
 public:
  explicit ValidDocuments(const std::deque<schema::Grammar>& grammars) : grammars_(grammars) {}

  void constrain(question::Encoding& encoding) override {
    projections_.clear();
    const alphabet::Vocabulary& vocabulary = encoding.alphabet.vocabulary();
    if (const auto names = vocabulary.names.find(NodeKind::Attribute); names != vocabulary.names.end()) {
      seen_attributes_ = names->second;
    }
    // Only the first schema's models are lifted, so only it is refined.
    for (const schema::Grammar& grammar : grammars_) {
      projections_.emplace_back(grammar, projections_.empty() ? precision_ : exact_, encoding.circuit,
                                encoding.alphabet);
    }
    if (counts_ids_) require_enough_ids(grammars_.front(), encoding.circuit, encoding.alphabet);
  }

  std::optional<std::string> realise(Loop& loop) override {
    loop.inquiry.budget.enter("completing the witness");
    suspects_.clear();
    std::optional<std::string> fault;
    std::optional<std::string> obstacle = obstacle_to([&] {
      try {
        fault = offer_document(loop);
      } catch (const realise::MissingTarget& missing) {
        targets_.insert(missing.carriers.begin(), missing.carriers.end());
        throw;
      }
    });
    if (!fault) return obstacle;
    const std::string doubt = loop.encoding().approximation();
    return doubt.empty() ? "the answer depends on more of the schema than is modelled: " + *fault : doubt;
  }

  bool refine(Loop& loop) override {
    if (suspects_.empty()) return add_values(loop) || count_ids();
    precision_.bounded.insert(suspects_.begin(), suspects_.end());
    precision_.all_bounded = ++rounds_of_bounds_ >= loop.inquiry.budget.allowances().most_rounds_of_bounds;
    return true;
  }

  bool finds_stricter(Loop& loop) override {
    const std::optional<Integer> optimum = loop.outcome.optimum;
    const Integer size = loop.labelled(*loop.outcome.model).elements();
    const bool minimal = loop.outcome.model->minimal;
    do {
      const bool splits = projections_.front().splits_values();
      const bool needs_target = precision_.targets != targets_;
      precision_.whole_values = true;
      precision_.targets = targets_;
      if (!splits && !needs_target && !refine(loop)) return false;
      loop.solve();
      if (!loop.outcome.model || loop.outcome.optimum != optimum) return false;
    } while (realise(loop));
    loop.verdict.witness->minimal = minimal && loop.verdict.witness->elements() == size;
    return true;
  }

  bool is_unbounded(Loop& loop) override {
    const std::string doubt = loop.encoding().approximation();
    const bool has_loose_bounds = !projections_.front().loose_bounds().empty();
    if (doubt.empty() && is_unbounded_when_narrow(loop)) return true;
    MUTLIN_ASSERT(!precision_.narrow && !precision_.whole_values && precision_.targets.empty());
    loop.verdict.witness.reset();
    if (!has_loose_bounds) {
      if (add_values(loop) || count_ids()) return false;
      throw Undecided{
          !doubt.empty()
              ? doubt
              : "the count has no bound unless IDs, keys or a construct that is not modelled set one, and they may"};
    }
    suspects_ = bounds_passed_by_a_large_count(loop);
    if (suspects_.empty() || !refine(loop)) precision_.all_bounded = true;
    return false;
  }

  void note_omissions(Inquiry& inquiry) const {
    for (const schema::Grammar& grammar : grammars_) {
      inquiry.suspect_omissions(grammar.schema(), [this](const QName& name) {
        return std::any_of(seen_attributes_.begin(), seen_attributes_.end(),
                           [&](const auto& seen) { return seen.matches(name); });
      });
    }
  }

 private:
  realise::Lifted lifted_model(const Loop& loop) const {
    return realise::lift(projections_.front(), *loop.outcome.model, loop.labelled(*loop.outcome.model));
  }

  std::optional<std::string> offer_document(Loop& loop) {
    Budget& budget = loop.inquiry.budget;
    const schema::Schema& schema = grammars_.front().schema();
    realise::Lifted lifted = lifted_model(loop);
    if (!lifted.suspects.empty()) {
      const auto failure = validate::find_failure(schema, lifted.document.witness, budget);
      if (failure && !failure->identity) {
        suspects_ = std::move(lifted.suspects);
        return failure->reason;
      }
    }
    loop.verdict.witness = lifted.document.witness;
    witness::Witness document = realise::complete(schema, lifted.document, grammars_.front().store().finder(), budget);
    witness::compress(document, budget);
    loop.verdict.witness = document;
    return loop.offer(document);
  }

  bool add_values(const Loop& loop) {
    return !loop.encoding().alphabet.vocabulary().tests.empty() && !std::exchange(precision_.all_values, true);
  }

  bool count_ids() { return grammars_.front().schema().has_identities && !std::exchange(counts_ids_, true); }

  // The elements that can be given an ID without the question seeing it.
  std::set<schema::ElementId> free_targets() const {
    std::set<schema::ElementId> result;
    const schema::Grammar& grammar = grammars_.front();
    for (schema::FormId form = 1; form < grammar.size(); ++form) {
      for (const schema::AttributeId id : grammar.store().terms().alphabet(grammar[form].attributes)) {
        const schema::Attribute& attribute = grammar.store().attribute(id);
        if (attribute.role == strings::Role::Id && !projections_.front().sees(schema::sample_name(attribute.names))) {
          result.insert(grammar[form].element);
        }
      }
    }
    return result;
  }

  bool is_unbounded_when_narrow(Loop& loop) {
    const schema::Precision loose = precision_;
    precision_.narrow = precision_.all_values = precision_.whole_values = true;
    precision_.scarce = scarce_ids(grammars_.front());
    const std::set<schema::ElementId> targets = free_targets();
    for (const bool with_references : {false, true}) {
      if (grammars_.size() > 1 || (with_references && targets.empty())) break;
      if (with_references) precision_.targets = targets;
      loop.solve();
      if (loop.outcome.model && !loop.outcome.optimum && !realise(loop)) return true;
    }
    precision_ = loose;
    return false;
  }

  // Each bound that is kept costs a counter, so only those that stand in the way of a large count are added.
  std::set<schema::Source> bounds_passed_by_a_large_count(Loop& loop) {
    loop.solve([](question::Encoding& encoding) {
      circuit::Circuit& circuit = encoding.circuit;
      circuit::Query& query = encoding.query;
      const circuit::Signal counted = std::exchange(query.objective, std::nullopt).value().counted;
      query.goal = circuit.both(query.goal, circuit.total_at_least({{1, counted}}, Integer::power(2, kExcessBits)));
    });
    return loop.outcome.model ? lifted_model(loop).suspects : std::set<schema::Source>();
  }

  const std::deque<schema::Grammar>& grammars_;
  const schema::Precision exact_{.all_bounded = true};
  schema::Precision precision_;
  std::deque<schema::Projection> projections_;
  std::set<alphabet::NamePattern> seen_attributes_;
  // What the last model lacked.
  std::set<schema::Source> suspects_;
  std::set<schema::ElementId> targets_;
  std::uint64_t rounds_of_bounds_ = 0;
  bool counts_ids_ = false;
};

}  // namespace

void decide_under_schema(Inquiry& inquiry, const syntax::Question& question, Verdict& verdict) {
  std::vector<syntax::TypeId> required;
  if (question.operands.front().kind == syntax::Operand::Kind::Type) required.push_back(question.operands.front().id);
  if (question.under) required.push_back(*question.under);
  schema::Store store(inquiry.budget);
  schema::with_type_checks([&](bool check_types) {
    std::deque<schema::Grammar> grammars;
    for (const syntax::TypeId type : required) {
      if (const auto index = types::schema_of(inquiry.file, type)) {
        grammars.emplace_back(inquiry.schema(*index), store, check_types);
      }
    }
    ValidDocuments documents(grammars);
    Loop(inquiry, question, documents, verdict).run();
    documents.note_omissions(inquiry);
    verdict.may_use_wildcard = verdict.witness && compat::may_use_wildcard(grammars.front().schema(), *verdict.witness);
  });
}

}  // namespace mutlin::decide
