#include "ask/rules/conclusion.hpp"

#include <algorithm>
#include <array>

#include "base/text/spaces.hpp"
#include "witness/write.hpp"

namespace mutlin::rules {
namespace {

std::string brief(const std::string& xpath) {
  constexpr std::size_t kLongestShown = 300;
  std::string text = text::collapsed(xpath);
  if (text.size() <= kLongestShown) return text;
  return text.substr(0, std::min(text.rfind(' ', kLongestShown), text.size())) + " …";
}

bool is_word(const std::string& id) { return !id.empty() && id.find_first_of(" \t\r\n#") == std::string::npos; }

report::Finding finding_of(const Outcome& outcome, const std::string& key) {
  const schematron::Assertion& assertion = *outcome.assertion;
  report::Finding finding{key, kind_of(outcome), report::Level::Error, "", location_of(assertion.place)};
  const std::string subject = is_word(assertion.id) ? assertion.id : assertion.is_report ? "a report" : "an assertion";
  if (outcome.fires == Answer::Unknown) {
    finding.kind = "undecided";
    finding.level = report::Level::Note;
    finding.message = "whether " + subject + " can fire is unknown: " + brief(outcome.sentence);
  } else if (outcome.always) {
    finding.message =
        subject + " fires at every node of its rule" + (outcome.sentence.empty() ? "" : ": " + outcome.sentence);
    if (!witness::xml_refusal(*outcome.witness)) finding.document = witness::to_xml(*outcome.witness);
  } else {
    finding.message = subject + " can never fire: " + outcome.sentence;
    if (outcome.cause >= Cause::Enforced) finding.level = report::Level::Warning;
  }
  finding.details = {{"at", finding.place.to_string()},
                     {"context", brief(outcome.rule->context.text)},
                     {"test", brief(assertion.test.text)}};
  const bool blames_context = outcome.fires == Answer::No && outcome.cause <= Cause::DeadContext;
  const report::Location defined = location_of((blames_context ? outcome.rule->context : assertion.test).place);
  if (defined != finding.place)
    finding.details.push_back({blames_context ? "context at" : "test at", defined.to_string()});
  for (const schematron::Rule* hider : outcome.hiders) {
    finding.details.push_back(
        {"taken by", brief(hider->context.text) + " (" + location_of(hider->place).to_string() + ")"});
  }
  return finding;
}

}  // namespace

report::Location location_of(const schematron::Place& place) { return {place.file, place.line, place.column}; }

std::string kind_of(const Outcome& outcome) {
  constexpr std::array<const char*, 5> kCauses = {"hidden", "dead-context", "dead-step", "enforced", "constant"};
  return outcome.fires == Answer::No ? kCauses[static_cast<std::size_t>(outcome.cause)]
         : outcome.always            ? "always"
                                     : "";
}

std::vector<std::string> keys_of(const std::vector<Outcome>& outcomes) {
  std::map<std::string, std::size_t> uses;
  for (const Outcome& outcome : outcomes) ++uses[outcome.assertion->id];
  std::vector<std::string> keys;
  std::map<std::string, std::size_t> given;
  for (const Outcome& outcome : outcomes) {
    const schematron::Assertion& assertion = *outcome.assertion;
    const std::string facts =
        text::collapsed(outcome.pattern->id + "\n" + outcome.rule->context.text + " | " + assertion.test.text);
    const std::string name = !assertion.id.empty() ? assertion.id : assertion.is_report ? "report" : "assert";
    std::string key = is_word(assertion.id) && uses[assertion.id] == 1 ? assertion.id : report::stable_id(name, facts);
    if (const std::size_t number = ++given[key]; number > 1) key += "-" + std::to_string(number);
    keys.push_back(std::move(key));
  }
  return keys;
}

report::Review review_of(const schematron::RuleSet& rules, const std::vector<Outcome>& outcomes,
                         const std::vector<std::string>& keys) {
  report::Review review{.command = "rules"};
  review.sections = {
      {"Can never fire"}, {"Always fire"}, {"Cannot fire, but do no harm", {}, true}, {"Undecided", {}, true}};
  std::set<std::string> caveats;
  for (std::size_t i = 0; i < outcomes.size(); ++i) {
    const Outcome& outcome = outcomes[i];
    caveats.insert(outcome.caveats.begin(), outcome.caveats.end());
    if (outcome.fires == Answer::Yes && !outcome.always) continue;
    const std::size_t section = outcome.fires == Answer::Unknown   ? 3
                                : outcome.always                   ? 1
                                : outcome.cause >= Cause::Enforced ? 2
                                                                   : 0;
    review.sections[section].findings.push_back(finding_of(outcome, keys[i]));
  }
  const auto size = [&](std::size_t section) { return review.sections[section].findings.size(); };
  const std::size_t faults = size(0) + size(1);
  review.summary = {(faults == 0 ? "No fault" : report::counted(faults, "fault")) + " found in " +
                        report::counted(outcomes.size(), "assertion") + ".",
                    std::to_string(outcomes.size() - size(0) - size(2) - size(3)) + " can fire" +
                        (size(1) > 0 ? " (" + std::to_string(size(1)) + " always)" : "") + ", " +
                        std::to_string(size(0) + size(2)) + " cannot, and " + std::to_string(size(3)) +
                        (size(3) == 1 ? " is" : " are") + " undecided."};
  std::erase_if(review.sections, [](const report::Section& section) { return section.findings.empty(); });
  for (const std::string& caveat : caveats) review.remarks.push_back({report::Level::Warning, "Caveat", caveat});
  for (const InputError& warning : rules.warnings) {
    review.remarks.push_back(
        {report::Level::Warning, "Warning", warning.message, {warning.file, warning.line, warning.column}});
  }
  return review;
}

}  // namespace mutlin::rules
