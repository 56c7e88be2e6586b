#pragma once

#include <optional>
#include <string>
#include <vector>

#include "mutlin/schemas.hpp"

// Which assertions of a Schematron schema can fire.
namespace mutlin {

struct RulesOptions {
  std::vector<SchemaFile> under;     ///< a document counts if any of them takes it; without one, all do
  std::optional<std::string> phase;  ///< else the default phase; `#ALL` for all patterns
  unsigned xpath_version = 0;        ///< 1 or 2, in place of the query binding
  Reporting reporting;               ///< for `RulesReport::text`
};

/// An `assert`, which fires where its test fails, or a `report`, which fires where it holds.
struct Assertion {
  std::string id;       ///< as written; may be empty
  std::string key;      ///< one word that no other has, for the accepted list
  std::string element;  ///< assert or report
  std::string pattern;
  std::string context;
  std::string test;
  std::string message;
  std::string place;  ///< as in rules.sch:12:3
  std::string fires;  ///< yes, no or unknown
  /// hidden, dead-context, dead-step or always, which are faults; enforced or constant, which are not; else empty.
  std::string finding;
  std::string cause;                    ///< of a finding
  std::vector<std::string> hidden_by;   ///< the places of the earlier rules
  std::string reason;                   ///< for unknown
  std::optional<Witness> witness;       ///< a document in which it fires, at the focus
  std::optional<std::string> accepted;  ///< the reason, which may be empty, if the accepted list has it
};

struct RulesReport {
  std::vector<Diagnostic> diagnostics;
  std::vector<Assertion> assertions;  ///< in the order of the rules
  std::vector<std::string> summary;
  std::vector<std::string> caveats;  ///< each kind of document that was left out, and could change an answer
  std::string passes;  ///< no for a fault that is not accepted; else unknown for an assertion that is; else yes
  std::string text;    ///< the report, in the format that was asked for
};

/// The file, which may also be an XML Schema or RELAX NG with rules inside, is read through `Options::read_file`.
/// The limits of time and memory are for each assertion. `Progress::question` counts assertions.
RulesReport check_rules(const std::string& location, const RulesOptions& rules = {}, const Options& options = {});

std::string to_json(const RulesReport& report);

}  // namespace mutlin
