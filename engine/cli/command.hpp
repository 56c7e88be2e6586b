#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "cli/console.hpp"
#include "mutlin/mutlin.hpp"
#include "mutlin/reporting.hpp"

// What the subcommands are made of.
namespace mutlin::cli {

enum Status : int { kSuccess = 0, kNotMet = 1, kBadInput = 2, kUnknown = 3, kInternalError = 4 };

/// The status that matters more: an internal error, then bad input, then what is not met, then what is unknown.
Status worse(Status a, Status b);
Status status_of(const std::vector<Diagnostic>& diagnostics);

/// The command was called in a wrong way, or a file that it names cannot be read.
struct Refusal {
  std::string message;
  bool points_to_help = true;
};

struct Flag {
  const char* name;
  const char* value;  ///< its name in the help, or null for a switch
  const char* help;
  char letter = 0;
  bool repeats = false;
};

inline constexpr Flag kTextFlag{"text", "TEXT", "read this text in place of a file", 'e'};
inline constexpr Flag kJsonFlag{"json", nullptr, "write one JSON object"};
inline constexpr Flag kTimeoutFlag{"timeout", "SECONDS", "give up after this time (default: never)"};
inline constexpr Flag kMemoryFlag{"memory", "MB", "give up above this much memory (default: 2048; 0 for no limit)"};
inline constexpr Flag kQuestionFlag{"question", "N", "take only the Nth question"};
inline constexpr Flag kRootFlag{"root", "NAME", "take only the documents whose root has this local name"};
inline constexpr Flag kNamespaceFlag{"namespace", "P=URI", "declare the prefix P; may be repeated", 0, true};
inline constexpr Flag kClosedFlag{"closed", nullptr, "leave out the documents that have wildcard content"};
inline constexpr Flag kXsiTypeFlag{"xsi-type", "WHICH", "what xsi:type may name: derived (the default), none or all"};
inline constexpr Flag kFormatFlag{"format", "FORMAT", "text (the default), markdown, github, junit or sarif"};
inline constexpr Flag kAllFlag{"all", nullptr, "write everything out, however long that is"};
inline constexpr Flag kAcceptFlag{"accept", "FILE", "let pass what FILE lists, by one id on each line"};

struct Arguments {
  std::vector<std::string> operands;
  std::multimap<std::string, std::string> flags;

  bool has(const std::string& flag) const { return flags.count(flag) > 0; }
  std::optional<std::string> value(const std::string& flag) const;
  /// A whole number, or `otherwise` if the flag is not given.
  std::uint64_t number(const std::string& flag, std::uint64_t otherwise) const;
  /// The place of the flag's value among the `choices`; 0 if it is not given.
  std::size_t choice(const std::string& flag, const std::vector<std::string>& choices) const;
  /// Refuses any other number of operands. `names` says what they are.
  void need_operands(std::size_t count, const std::string& names) const;
};

struct Command {
  const char* name;
  const char* synopsis;
  const char* purpose;
  std::vector<Flag> flags;
  const char* statuses;
  Status (*run)(const Arguments&, Console&);
};

Arguments parse_arguments(const Command& command, std::vector<std::string> words);

/// A file, or standard input for `-`.
Source read_source(const std::string& path, Host& host, std::size_t most);
/// The text of `-e`, or else of the one operand.
Source read_problem(const Arguments& arguments, Host& host);

/// A formula from the command line, after the prefixes that `--namespace` declares.
Source with_namespaces(const Arguments& arguments, const std::string& name, const std::string& formula);

/// The question that `--question` names, counted from 0.
std::optional<std::size_t> chosen_question(const Arguments& arguments);

/// The limits, the files, the colours and the progress line, as the flags and the environment set them.
Options options_from(const Arguments& arguments, Console& console);
/// The schema in a file, with the documents that `--root`, `--closed` and `--xsi-type` admit.
SchemaFile schema_from(const Arguments& arguments, const std::string& location);
/// What `--format`, `--all` and `--accept` ask for.
Reporting reporting_from(const Arguments& arguments, Host& host);

Command solve_command();
Command eval_command();
Command translate_command();
Command sample_command();
Command compat_command();
Command validate_command();

}  // namespace mutlin::cli
