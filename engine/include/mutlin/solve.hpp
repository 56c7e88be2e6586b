#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "mutlin/options.hpp"

// The questions of a `.mut` text, and their answers.
namespace mutlin {

/// A place in a text, after any byte-order mark is dropped and each line end has become one character.
struct Position {
  std::uint32_t line = 1;    ///< from 1
  std::uint32_t column = 1;  ///< from 1, in code points
  std::uint32_t offset = 0;  ///< from 0, in UTF-16 units, as JavaScript counts
};

struct Range {
  Position begin;
  Position end;
};

struct Diagnostic {
  /// `Internal` is a fault of ours, such as a witness that fails its check.
  enum class Severity : std::uint8_t { Warning, Error, Internal };
  struct Note {
    std::string message;
    Range range;
  };

  Severity severity = Severity::Error;
  std::string message;
  Range range;  ///< in the problem's text
  std::vector<Note> notes;
  /// For a fault in another file, such as a schema: its name. `line` and `column` are there, else in the problem.
  std::string file;
  std::uint32_t line = 0;  ///< 0 if the fault has no place
  std::uint32_t column = 0;
};

struct Witness {
  std::string nodes;  ///< how many elements it has
  bool minimal = false;
  std::string tree;  ///< indented, for people
  std::string json;  ///< the object that docs/command-line.md describes, but for its `xml`
  std::optional<std::string> xml;
  std::string no_xml;    ///< why there is no `xml`, if it was asked for
  std::string picture;   ///< in the format of `Showing::drawing`
  std::string sentence;  ///< in `Result::witnesses`: what this one shows
};

struct Question {
  struct Operand {
    std::string sort;  ///< formula, path or type
    Range range;
  };

  std::string kind;  ///< sat, valid, empty, contained, equivalent, min or max
  Range range;
  std::optional<std::string> expect;
  std::vector<Operand> operands;
};

/// Why there is no witness.
struct Explanation {
  std::string sentence;
  std::vector<Range> ranges;  ///< the parts that conflict, or the step at which a path selects nothing any more
  bool minimal = false;       ///< whether each of them is known to be needed
  std::string suggestion;
};

struct Result {
  Question question;
  std::string answer;   ///< yes, no, a number, unbounded, none or unknown; error comes with a diagnostic
  std::string reason;   ///< for unknown and error
  std::string summary;  ///< the answer in plain words, such as "satisfiable"
  std::optional<Witness> witness;
  std::optional<Witness> candidate;  ///< for unknown: a tree that could not be confirmed
  std::string sentence;              ///< what the witness shows
  std::optional<Explanation> explanation;
  Statistics statistics;
  std::vector<std::string> caveats;  ///< each kind of document that was left out, and could change the answer
  /// For `Showing::witnesses`: distinct trees, by size. The first is `witness`.
  std::vector<Witness> witnesses;
  bool no_more = false;   ///< they are all that there are
  std::string why_fewer;  ///< why there are fewer than were asked for, if there may be more

  bool decided() const { return answer != "unknown" && answer != "error"; }
  bool misses_expectation() const { return decided() && question.expect && *question.expect != answer; }
};

struct Report {
  std::vector<Diagnostic> diagnostics;
  std::vector<Result> results;  ///< one for each question; none if the text has an error
};

/// Called with each result as soon as it is known. Questions are counted from 0.
using OnResult = std::function<void(std::size_t question, const Result&)>;

enum class Drawing : std::uint8_t { None, Svg, Dot, Tikz };

/// What more is wanted of each result.
struct Showing {
  unsigned witnesses = 0;  ///< list up to so many, in place of `Options::alternative`
  Drawing drawing = Drawing::None;
  OnResult on_verdict;  ///< gets the result before its explanation is looked for
};

/// Answers every question of a `.mut` text, which may be in UTF-8, UTF-16 or Latin-1.
Report solve(std::string_view text, const Options& options = {}, const OnResult& on_result = {},
             const Showing& showing = {});

/// What an editor needs to know of a text.
struct Outline {
  struct Name {
    std::string kind;  ///< let, type, schema, namespace or mark
    std::string name;
    Range range;
  };

  std::vector<Diagnostic> diagnostics;
  std::vector<Question> questions;  ///< those that are well-formed
  std::vector<Name> names;
};

/// Parses and checks a text, but solves nothing and reads only the files that it includes.
Outline outline(std::string_view text, const Options& options = {});

/// How the two operands of a `contained` or `equivalent` question relate.
struct Relation {
  std::vector<Diagnostic> diagnostics;
  std::string relation;  ///< equal, inside, contains, overlapping, disjoint or unknown
  std::string summary;
  /// Whether anything lies in the first operand only, in both, or in the second only: each yes has its witness.
  Result first;
  Result both;
  Result second;
};

/// This function and the next take the question `options.question`, or else the first.
Relation relate(std::string_view text, const Options& options = {});

std::string to_json(const Relation& relation);
std::string to_json(const Outline& outline);
std::string to_json(const Result& result);
std::string to_json(const Report& report);

}  // namespace mutlin
