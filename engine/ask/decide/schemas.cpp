// A schema that a tree must match is projected onto the question, and goes to the solver. One that a tree must not
// match is compared with the schema on the other side, definition by definition.
#include "ask/decide/schemas.hpp"

#include <utility>

#include "ask/compat/caveats.hpp"
#include "ask/decide/valid_documents.hpp"
#include "ask/realise/drafter.hpp"
#include "encode/types/types.hpp"
#include "witness/shape.hpp"

namespace mutlin::decide {
namespace {

class SchemaDecision {
 public:
  SchemaDecision(Inquiry& inquiry, const syntax::Question& question, Verdict& verdict)
      : inquiry_(inquiry), question_(question), verdict_(verdict) {}

  void run() {
    const bool on_types = question_.operands.front().kind == syntax::Operand::Kind::Type;
    if (on_types && question_.kind == Kind::Equivalent) return decide_both_ways();
    if (on_types && question_.kind == Kind::Contained) {
      if (const auto outer = schema_of(question_.operands.back().id)) return decide_containment_in(*outer);
    }
    if (on_types && question_.kind == Kind::Empty && !question_.under && inquiry_.options.alternative == 0 &&
        try_smallest_document(*schema_of(question_.operands.front().id))) {
      return;
    }
    decide_under_schema(inquiry_, question_, verdict_);
  }

 private:
  using Kind = syntax::Question::Kind;

  std::optional<std::uint32_t> schema_of(std::optional<syntax::TypeId> type) const {
    return type ? types::schema_of(inquiry_.file, *type) : std::nullopt;
  }

  // Answers no, if the document shows that.
  bool refutes(witness::Witness document) {
    witness::compress(document, inquiry_.budget);
    const semantics::Finding finding = inquiry_.confirm(question_, document);
    if (!finding.shows) return false;
    verdict_.answer = Answer::No;
    verdict_.sentence = finding.sentence;
    verdict_.witness = std::move(document);
    return true;
  }

  void decide_both_ways() {
    syntax::Question one_way = question_;
    one_way.kind = Kind::Contained;
    std::optional<std::string> doubt;
    for (int turn = 0; turn < 2; ++turn) {
      if (turn == 1) std::swap(one_way.operands.front(), one_way.operands.back());
      if (auto obstacle = obstacle_to([&] { SchemaDecision(inquiry_, one_way, verdict_).run(); })) {
        doubt = std::move(obstacle);
        continue;
      }
      if (verdict_.answer != Answer::No) continue;
      verdict_.witness->minimal = false;
      verdict_.caveats.clear();
      if (!refutes(*verdict_.witness)) throw InternalError{"a witness against one containment fails its check"};
      return;
    }
    if (doubt) throw Undecided{*doubt};
  }

  void decide_containment_in(std::uint32_t outer) {
    const std::optional<std::uint32_t> left = schema_of(question_.operands.front().id);
    const std::optional<std::uint32_t> inner = left ? left : schema_of(question_.under);
    const bool is_plain = left && !question_.under;
    verdict_.statistics.method = "pairs of definitions";
    std::string doubt = "every member that was tried is valid for the schema";
    if (inner) {
      const std::size_t wanted = inquiry_.options.alternative;
      const schema::Schema& contained = inquiry_.schema(*inner);
      const schema::Schema& containing = inquiry_.container(outer, question_);
      compat::Inclusion inclusion =
          compat::find_breaks(contained, containing, {.first_only = is_plain && wanted == 0}, inquiry_.budget);
      std::vector<compat::Break>& breaks = inclusion.breaks;
      verdict_.answer = Answer::Yes;
      if (breaks.empty() && inclusion.doubts.empty()) {
        return add_caveats({inquiry_.request(*inner), inquiry_.request(outer), contained, containing});
      }
      for (std::size_t index = 0; index < breaks.size(); ++index) {
        if (refutes(std::move(breaks[(index + wanted) % breaks.size()].document))) return;
      }
      if (!inclusion.doubts.empty()) doubt = inclusion.doubts.front();
    }
    if (is_plain || !try_a_member()) throw Undecided{doubt};
  }

  void add_caveats(const compat::Versions& versions) {
    if (!inquiry_.admitted.empty()) return;
    for (const auto& [omission, where] : versions.left.omissions) {
      if (compat::could_show(omission, versions.left, versions.right)) inquiry_.suspect(omission, versions.left);
    }
    for (std::string& caveat : compat::caveats_as_read(versions, inquiry_.options, inquiry_.budget)) {
      verdict_.caveats.push_back(std::move(caveat));
    }
  }

  // A type allows any attribute and any text, so nearly every schema rejects a member that has been given some.
  bool try_a_member() {
    syntax::Question members = question_;
    members.kind = Kind::Empty;
    members.operands.pop_back();
    const Verdict member = decide(inquiry_.file, members, inquiry_.options, inquiry_.budget);
    if (member.answer == Answer::Unknown) throw Undecided{member.reason};
    verdict_.statistics = member.statistics;
    verdict_.answer = Answer::Yes;
    if (!member.witness || refutes(*member.witness)) return true;
    for (const NodeKind kind : {NodeKind::Attribute, NodeKind::Text}) {
      if (refutes(with_extra(*member.witness, kind))) return true;
    }
    return false;
  }

  // Gives each element one more attribute, or each empty one a text.
  static witness::Witness with_extra(witness::Witness document, NodeKind kind) {
    const Item extra = Item::node(static_cast<Letter>(document.labels.size()));
    document.labels.push_back({kind, {"", kind == NodeKind::Text ? "" : "undeclared"}, {}, "text"});
    const Forest source = std::exchange(document.forest, {});
    std::vector<ListId> lists;
    for (ListId list = 0; list < source.list_count(); ++list) {
      std::vector<Item> items = source[list];
      for (Item& item : items) {
        item.items = lists[item.items];
        item.around = lists[item.around];
        if (item.kind != Item::Kind::Node || document.labels[item.letter].kind != NodeKind::Element) continue;
        if (kind == NodeKind::Text && item.items != kEmptyList) continue;
        std::vector<Item> children = document.forest[item.items];
        children.insert(children.begin(), extra);
        item.items = document.forest.add(std::move(children));
      }
      lists.push_back(document.forest.add(std::move(items)));
    }
    document.forest.set_top(lists[source.top()]);
    return document;
  }

  bool try_smallest_document(std::uint32_t index) {
    const schema::Schema& schema = inquiry_.schema(index);
    verdict_.statistics.method = "smallest trees";
    schema::Store store(inquiry_.budget);
    bool answered = true;
    schema::with_type_checks([&](bool check_types) {
      const schema::Grammar grammar(schema, store, check_types);
      verdict_.answer = Answer::Yes;
      if (!grammar[schema::kDocument].price)
        return inquiry_.suspect_omissions(schema, [](const QName&) { return false; });
      realise::Drafter draft(grammar);
      try {
        const ListId top = draft.forest().add(draft.smallest_content(schema::kDocument));
        witness::Witness document = realise::complete(schema, draft.document(top), store.finder(), inquiry_.budget);
        document.minimal = true;
        answered = refutes(std::move(document));
      } catch (const realise::MissingTarget&) {
        answered = false;
      }
    });
    return answered;
  }

  Inquiry& inquiry_;
  const syntax::Question& question_;
  Verdict& verdict_;
};

}  // namespace

bool uses_schema(const syntax::File& file, const syntax::Question& question) {
  return (question.under && types::schema_of(file, *question.under)) ||
         std::any_of(question.operands.begin(), question.operands.end(), [&](const syntax::Operand& operand) {
           return operand.kind == syntax::Operand::Kind::Type && types::schema_of(file, operand.id);
         });
}

void decide_with_schemas(Inquiry& inquiry, const syntax::Question& question, Verdict& verdict) {
  SchemaDecision(inquiry, question, verdict).run();
}

}  // namespace mutlin::decide
