#include "ask/compat/content.hpp"

namespace mutlin::compat {
namespace {

void record(Findings& findings, const Accepting& accepting, Fault fault) {
  if (any_of(accepting)) {
    keep_if_weaker(findings.outcomes, {accepting, fault.parts});
    return;
  }
  // Where the left has no value, a fault among the children is the same change, told better.
  if (fault.kind == Break::Kind::Value || findings.faults.empty()) findings.faults.push_back(std::move(fault));
}

void compare_lone_text(Sides& sides, FormId left, const std::vector<FormId>& rights, Findings& findings) {
  const strings::SimpleType type = sides.left.lone_text(left);
  if (type == strings::SimpleType::nothing()) return;
  std::vector<strings::SimpleType> others;
  others.reserve(rights.size());
  for (const FormId right : rights) {
    const schema::Form& form = sides.right[right];
    // A wildcard's content is wide, and is met often.
    const bool takes_any = !form.value && form.mixed && sides.terms.nullable(form.children);
    others.push_back(takes_any ? strings::SimpleType() : sides.right.lone_text(right));
  }
  const bool is_value = sides.left[left].value || sides.right[rights[0]].value;
  for (const WeakValue& value : sides.weak_values(type, others)) {
    Fault fault{Break::Kind::Text, "", "with text in it",
                Parts([&draft = sides.draft, value] { return draft.text(value.demand, value.text); })};
    if (others[0] == strings::SimpleType::nothing()) {
      fault.phrase = "without a child element";
    } else if (is_value) {
      fault = {Break::Kind::Value, "", "with the value " + sides.describe(value, type, others), fault.parts,
               Sides::fact_of(type, others)};
    } else if (schema::white_space().accepts(value.text)) {
      fault.phrase = "with white space in it";
    }
    record(findings, value.accepting, std::move(fault));
  }
}

void compare_lone_comment(Sides& sides, FormId left, const std::vector<FormId>& rights, Findings& findings) {
  Accepting accepting;
  for (const FormId right : rights) {
    accepting.push_back(sides.right.element(right).filler != schema::Element::Filler::Nothing);
  }
  if (std::find(accepting.begin(), accepting.end(), false) == accepting.end()) return;
  if (sides.left.element(left).filler == schema::Element::Filler::Nothing) return;
  record(findings, accepting, {Break::Kind::Text, "", "with a comment in it", Parts([&draft = sides.draft, left] {
                                 std::vector<Item> items = draft.smallest_content(left);
                                 items.push_back(draft.node({.kind = NodeKind::Comment, .value = "comment"}, {}));
                                 return items;
                               })});
}

}  // namespace

Findings compare_content(Sides& sides, FormId left, const std::vector<FormId>& rights, const ChildOutcomes& outcomes) {
  Findings findings = compare_children(sides, left, rights, outcomes);
  if (left == schema::kDocument) return findings;
  compare_lone_text(sides, left, rights, findings);
  compare_lone_comment(sides, left, rights, findings);
  return findings;
}

}  // namespace mutlin::compat
