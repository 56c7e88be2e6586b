#include "cli/rules.hpp"

#include <algorithm>
#include <set>

#include "mutlin/rules.hpp"

namespace mutlin::cli {
namespace {

// Whatever the id, the name stays inside the folder, and differs from the others where case does not count.
std::string example_name(const std::string& key, std::set<std::string>& taken) {
  constexpr std::size_t kLongestName = 100;
  std::string stem = key.substr(0, kLongestName);
  const auto is_plain = [](char c) {
    return (c >= '0' && c <= '9') || ((c | 0x20) >= 'a' && (c | 0x20) <= 'z') || c == '-';
  };
  std::replace_if(stem.begin(), stem.end(), std::not_fn(is_plain), '_');
  for (std::size_t number = 1;; ++number) {
    const std::string name = stem + (number == 1 ? "" : "-" + std::to_string(number));
    std::string folded = name;
    for (char& c : folded) c = static_cast<char>(c | 0x20);
    if (taken.insert(folded).second) return name + ".xml";
  }
}

void write_examples(const std::vector<Assertion>& assertions, const std::string& folder, Host& host) {
  std::set<std::string> taken;
  for (const Assertion& assertion : assertions) {
    if (!assertion.witness || !assertion.witness->xml) continue;
    const std::string path = folder + '/' + example_name(assertion.key, taken);
    if (!host.write_file(path, *assertion.witness->xml)) throw Refusal{"cannot write " + path, false};
  }
}

Status run_rules(const Arguments& arguments, Console& console) {
  arguments.need_operands(1, "a Schematron file");
  RulesOptions rules{.phase = arguments.value("phase"), .reporting = reporting_from(arguments, console.host())};
  if (arguments.has("xpath")) rules.xpath_version = 1 + static_cast<unsigned>(arguments.choice("xpath", {"1", "2"}));
  for (const auto& [flag, value] : arguments.flags) {
    if (flag == "under") rules.under.push_back(schema_from(arguments, value));
  }
  for (const char* flag : {"root", "closed", "xsi-type"}) {
    if (rules.under.empty() && arguments.has(flag))
      throw Refusal{std::string("--") + flag + " needs a schema, after --under"};
  }
  const std::optional<std::string> examples = arguments.value("examples");
  if (examples && examples->empty()) throw Refusal{"--examples needs the name of a folder"};
  Options options = options_from(arguments, console);
  options.xml = true;

  const RulesReport found = check_rules(arguments.operands.front(), rules, options);
  console.write(arguments.has("json") ? to_json(found) + "\n" : found.text);
  Excerpts({"mutlin"}, console).report(found.diagnostics);
  if (examples) write_examples(found.assertions, *examples, console.host());
  return worse(status_of(found.diagnostics), found.passes == "yes"  ? kSuccess
                                             : found.passes == "no" ? kNotMet
                                                                    : kUnknown);
}

}  // namespace

Command rules_command() {
  return {"rules",
          "FILE [--under SCHEMA]… [OPTIONS]",
          "find the assertions of a Schematron file that can never fire",
          {{"under", "SCHEMA", "take only the documents of this schema; may be repeated, for those of any", 0, true},
           {"phase", "ID", "take the patterns of this phase, or #ALL (default: the file's own)"},
           {"xpath", "VERSION", "read the XPaths as version 1 or 2, whatever the query binding"},
           {"examples", "DIR", "write a document for each assertion that can fire"},
           kRootFlag,
           kClosedFlag,
           kXsiTypeFlag,
           kAcceptFlag,
           kFormatFlag,
           kAllFlag,
           kJsonFlag,
           kTimeoutFlag,
           kMemoryFlag},
          "0 when there is no fault, or each is accepted; 1 when there is one; 2 for bad input;\n3 when an assertion "
          "is undecided",
          run_rules};
}

}  // namespace mutlin::cli
