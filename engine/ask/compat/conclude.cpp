// Turns the two directions into a review, and that into a pass or a failure.
#include <algorithm>

#include "ask/compat/compat.hpp"

namespace mutlin::compat {
namespace {

constexpr std::size_t kLongestShownXml = 1000;
constexpr std::size_t kMostListedPaths = 3;

std::string verdict_of(const Report& report) {
  const auto part = [](const Report::Direction& direction, const std::string& name) {
    if (direction.answer == Answer::Unknown) return "whether it is " + name + " compatible is unknown";
    return (direction.answer == Answer::Yes ? "it is " : "it is not ") + name + " compatible";
  };
  if (report.forward.skipped) return "Of this change, " + part(report.backward, "backward") + '.';
  if (report.backward.skipped) return "Of this change, " + part(report.forward, "forward") + '.';
  const bool forward = report.forward.answer == Answer::Yes;
  if (report.backward.answer == Answer::Yes && report.forward.answer.is_known()) {
    return forward ? "The change is backward and forward compatible."
                   : "The change is backward compatible, but not forward compatible.";
  }
  if (report.backward.answer == Answer::No && report.forward.answer.is_known()) {
    return forward ? "The change is forward compatible, but not backward compatible."
                   : "The change is neither backward nor forward compatible.";
  }
  return "Of this change, " + part(report.backward, "backward") + ", and " + part(report.forward, "forward") + '.';
}

std::string tally_of(const Report::Direction& direction) {
  if (direction.skipped) return "skipped";
  std::string tally = direction.answer.to_string();
  if (direction.changes.empty()) return tally;
  tally += (direction.complete ? ", " : ", at least ") + report::counted(direction.changes.size(), "change");
  if (direction.breaks.size() > direction.changes.size())
    tally += " with " + report::counted(direction.breaks.size(), "break");
  const auto accepted = std::count_if(direction.changes.begin(), direction.changes.end(),
                                      [](const Change& change) { return change.accepted; });
  return accepted == 0 ? tally : tally + ", " + std::to_string(accepted) + " accepted";
}

std::string listed(const std::vector<std::string>& items, std::size_t most) {
  std::string list;
  for (std::size_t at = 0; at < std::min(items.size(), most); ++at) list += (at == 0 ? "" : ", ") + items[at];
  return items.size() > most ? list + " and " + std::to_string(items.size() - most) + " more" : list;
}

report::Section section_of(const Report::Direction& direction, const std::string& title, bool is_brief, bool all) {
  report::Section section{title, {}, is_brief};
  for (std::size_t index = 0; index < direction.changes.size(); ++index) {
    const Change& change = direction.changes[index];
    report::Finding finding{change.id, change.kind, direction.required ? report::Level::Error : report::Level::Note,
                            change.sentence, direction.places[index]};
    if (change.subjects.size() > 1) {
      finding.details.push_back({"the same for " + report::counted(change.subjects.size(), "name"),
                                 listed(change.subjects, change.subjects.size())});
    }
    finding.details.push_back(
        {"old" + (change.definition.empty() ? "" : ", in " + change.definition), change.old_place});
    finding.details.push_back({"new", change.new_place});
    finding.details.push_back({report::counted(change.paths.size(), "place"),
                               listed(change.paths, all ? change.paths.size() : kMostListedPaths)});
    const Witness& witness = direction.breaks[change.breaks[0]].witness;
    finding.document = witness.xml && witness.xml->size() <= kLongestShownXml ? *witness.xml : witness.tree;
    section.findings.push_back(std::move(finding));
  }
  return section;
}

std::string sentence_of(const Report::Mapping& mapping, const std::string& what) {
  return what + " changes from " + (mapping.old_namespace.empty() ? "none" : mapping.old_namespace) + " to " +
         mapping.new_namespace + ". The old schema is read as if it had the new one, as the documents do.";
}

Answer passes(const Report& report, bool strict) {
  bool is_sure = !strict || report.caveats.empty();
  for (const Report::Direction* direction : {&report.backward, &report.forward}) {
    if (!direction->required) continue;
    const std::vector<Change>& changes = direction->changes;
    if (std::any_of(changes.begin(), changes.end(), [](const Change& change) { return !change.accepted; }))
      return Answer::No;
    is_sure = is_sure && direction->doubts.empty();
  }
  return is_sure ? Answer::Yes : Answer::Unknown;
}

void apply_accepted(Report& report, const AcceptedList& list) {
  report.stale = report::accept(report.review, list, [&](const std::string& id) {
    return (id.starts_with("forward-") ? report.forward : report.backward).complete;
  });
  std::map<std::string, std::optional<std::string>> reasons;
  for (const report::Section& section : report.review.sections) {
    for (const report::Finding& finding : section.findings) reasons[finding.id] = finding.accepted;
  }
  for (Report::Direction* direction : {&report.backward, &report.forward}) {
    for (Change& change : direction->changes) change.accepted = reasons[change.id];
  }
}

}  // namespace

void conclude(Report& report, const CompatOptions& comparison) {
  report::Review& review = report.review;
  review.command = "compat";
  const bool backward_first = report.backward.required || !report.forward.required;
  for (const bool backward : {backward_first, !backward_first}) {
    const Report::Direction& direction = backward ? report.backward : report.forward;
    const bool is_brief = !direction.required && (report.backward.required || report.forward.required);
    review.sections.push_back(section_of(
        direction,
        backward ? "Changes that break old documents" : "Changes that let new documents break the old schema", is_brief,
        comparison.reporting.all));
    for (const std::string& doubt : direction.doubts) {
      review.remarks.push_back({direction.required ? report::Level::Error : report::Level::Note,
                                backward ? "Undecided (backward)" : "Undecided (forward)", doubt});
    }
  }
  for (const std::string& caveat : report.caveats) {
    review.remarks.push_back({comparison.strict ? report::Level::Error : report::Level::Warning, "Caveat", caveat});
  }
  if (comparison.reporting.accepted) apply_accepted(report, *comparison.reporting.accepted);
  report.passes = passes(report, comparison.strict);

  review.summary = {verdict_of(report),
                    "Backward (old documents are valid for the new schema): " + tally_of(report.backward),
                    "Forward (new documents are valid for the old schema): " + tally_of(report.forward)};
  if (report.mapping) review.summary.push_back(sentence_of(*report.mapping, "The target namespace"));
  std::vector<std::string> others;
  for (const Report::Mapping& mapping : report.other_mappings)
    others.push_back(mapping.old_namespace + " as " + mapping.new_namespace);
  if (!others.empty()) review.summary.push_back("The old schema is read with " + listed(others, others.size()) + '.');
}

}  // namespace mutlin::compat
