#include "ask/compat/changes.hpp"

#include <array>

#include "base/text/spaces.hpp"
#include "witness/write.hpp"

namespace mutlin::compat {
namespace {

constexpr std::array kKindNames{"element", "too-many",  "too-few",           "order",           "text",
                                "value",   "attribute", "missing-attribute", "attribute-value", "identity"};
/// A text is kept in the report, in its JSON, and in what the client makes of that.
constexpr std::uint64_t kCopiesOfAText = 3;
constexpr std::uint64_t kBytesOfABreak = 1000;

report::Location located(const schema::Schema& schema, const schema::Place& place) {
  return {schema.files[place.file], place.line, place.column};
}

// Written in pieces, since a few bounds can make a document of a million elements.
Witness written_out(const witness::Witness& document, const Options& options, Reservation& memory, Budget& budget) {
  Witness shown{document.elements().to_string(), document.minimal, witness::to_text(document),
                witness::to_json(document, false)};
  memory.grow(kCopiesOfAText * (shown.tree.size() + shown.json.size()));
  if (!options.xml) return shown;
  shown.no_xml = witness::xml_refusal(document).value_or("");
  if (!shown.no_xml.empty()) return shown;
  witness::write_xml(document, [&, &xml = shown.xml.emplace()](std::string_view piece) {
    budget.tick(1 + piece.size() / 4);
    memory.grow(kCopiesOfAText * piece.size());
    xml += piece;
  });
  return shown;
}

}  // namespace

Changes::Changes(Version left, Version right, bool backward, const CompatOptions& comparison, Reservation& memory,
                 Budget& budget)
    : left_(std::move(left)),
      right_(std::move(right)),
      backward_(backward),
      comparison_(comparison),
      memory_(memory),
      budget_(budget) {}

Cause Changes::cause_of(const Break& found) {
  if (!causes_) {
    left_outline_.emplace(left_.request, left_.schema, left_.files, budget_);
    right_outline_.emplace(right_.request, right_.schema, right_.files, budget_);
    causes_.emplace(*left_outline_, *right_outline_, budget_);
  }
  return causes_->of(found, located(left_.schema, found.left), located(right_.schema, found.right));
}

std::string Changes::sentence_of(const Break& found) const {
  const std::string sentence = (backward_ ? "The old schema allows " : "The new schema allows ") + found.what +
                               (backward_ ? "; the new one does not" : "; the old one does not");
  return sentence + (found.undeclared ? ", since it declares the element, which was left to a wildcard." : ".");
}

void Changes::add(Break found) {
  if (found.fact.empty()) found.fact = found.subject.empty() ? found.what : found.subject;
  if (!told_
           .insert(found.path + left_.schema.where(found.left) + right_.schema.where(found.right) + found.subject +
                   found.what)
           .second)
    return;
  Cause cause = cause_of(found);
  const auto known = by_key_.find(cause.key);
  const bool is_new = known == by_key_.end();
  mutlin::Break shown{kKindNames[static_cast<std::size_t>(found.kind)],
                      found.path,
                      found.subject,
                      sentence_of(found),
                      left_.label + left_.schema.where(found.left),
                      right_.label + right_.schema.where(found.right)};
  if (!backward_) std::swap(shown.old_place, shown.new_place);
  memory_.grow(kBytesOfABreak + kCopiesOfAText * shown.sentence.size());
  if (is_new || comparison_.every_witness) shown.witness = written_out(found.document, left_.files, memory_, budget_);

  const std::size_t index = is_new ? groups_.size() : known->second;
  if (is_new) {
    by_key_[cause.key] = index;
    groups_.push_back(
        {{.kind = shown.kind, .sentence = shown.sentence, .definition = cause.definition}, std::move(cause)});
  }
  Group& group = groups_[index];
  const std::string subject = found.undeclared ? found.path.substr(found.path.find_last_of("/}") + 1) : found.subject;
  const bool is_made_up = group.cause.by_example && !found.undeclared;
  if (!subject.empty() && !is_made_up && group.subjects.insert(subject).second)
    group.change.subjects.push_back(subject);
  if (group.paths.insert(found.path).second) group.change.paths.push_back(found.path);
  if (!is_made_up) group.facts.insert(found.undeclared ? subject : found.fact);
  group.change.breaks.push_back(direction_.breaks.size());
  direction_.breaks.push_back(std::move(shown));
}

Report::Direction Changes::finish() && {
  for (Group& group : groups_) {
    Change& change = group.change;
    change.old_place = left_.label + group.cause.left.to_string();
    change.new_place = right_.label + group.cause.right.to_string();
    if (!backward_) std::swap(change.old_place, change.new_place);
    // Nothing in an id depends on which break came first, or on where the definition is used.
    std::string facts = group.cause.key;
    for (const std::string& fact : group.facts) facts += '\n' + fact;
    const std::vector<std::string_view> words = text::words_of(change.definition);
    std::string name(words.empty() ? "schema" : words[std::min<std::size_t>(2, words.size() - 1)]);
    const bool names_subject = !group.cause.by_example && !change.kind.ends_with("value") && group.subjects.size() == 1;
    if (names_subject && !group.subjects.begin()->ends_with(name)) name += '-' + *group.subjects.begin();
    change.id = report::stable_id((backward_ ? "" : "forward-") + name, facts);
    direction_.places.push_back(backward_ ? group.cause.right : group.cause.left);
    direction_.changes.push_back(std::move(change));
  }
  return std::move(direction_);
}

}  // namespace mutlin::compat
