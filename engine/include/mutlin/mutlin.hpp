#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

/// Mutlin decides questions about trees that count. Nothing here prints, aborts or throws.
namespace mutlin {

/// How counts are decided: by binary counters, by integer arithmetic, or by whichever suits the question.
enum class Method : std::uint8_t { Automatic, Counters, Arithmetic };

/// Which answers without a witness get an explanation. That takes several more runs of the solver.
enum class Explain : std::uint8_t { Nothing, EmptyPaths, Everything };

struct Progress {
  std::size_t question = 0;  ///< counted from 0
  std::string phase;
  std::uint64_t round = 0;
  std::uint64_t bytes = 0;
  double seconds = 0;
};

struct Options {
  double timeout_seconds = 0;             ///< for each question; 0 for no limit
  std::uint64_t memory_megabytes = 2048;  ///< for each question; 0 for no limit
  std::function<bool()> stop;             ///< polled often; true ends the question with `unknown`
  std::function<void(const Progress&)> progress;
  Method method = Method::Automatic;
  bool smallest = true;                 ///< look for a smallest witness when that costs little
  unsigned alternative = 0;             ///< n gives a witness that differs from those of 0 to n - 1, while there is one
  std::optional<std::size_t> question;  ///< answer only this one, counted from 0
  Explain explain = Explain::Nothing;
  bool xml = true;      ///< write witnesses as XML documents too
  bool colour = false;  ///< use a terminal's colours in `Witness::tree`
  /// The bytes of a file, or nothing if it is missing. The engine opens no file by itself.
  std::function<std::optional<std::string>(const std::string& path)> read_file;
  std::string directory;              ///< where relative schema locations start
  std::vector<std::string> catalogs;  ///< XML catalog files
};

/// How a question was solved.
struct Statistics {
  std::string method;
  std::uint64_t signals = 0;    ///< gates and numbers in the translation
  std::uint64_t lean = 0;       ///< bits carried across an edge
  std::uint64_t rounds = 0;     ///< of the fixpoint
  std::uint64_t bdd_nodes = 0;  ///< at the peak
  std::uint64_t classes = 0;    ///< of the quotient grammar
  std::uint64_t rules = 0;
  std::uint64_t bytes = 0;  ///< at the peak
  double seconds = 0;
};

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
  std::string no_xml;  ///< why there is no `xml`, if it was asked for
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

  bool decided() const { return answer != "unknown" && answer != "error"; }
  bool misses_expectation() const { return decided() && question.expect && *question.expect != answer; }
};

struct Report {
  std::vector<Diagnostic> diagnostics;
  std::vector<Result> results;  ///< one for each question; none if the text has an error
};

/// Called with each result as soon as it is known. Questions are counted from 0.
using OnResult = std::function<void(std::size_t question, const Result&)>;

/// Answers every question of a `.mut` text, which may be in UTF-8, UTF-16 or Latin-1.
Report solve(std::string_view text, const Options& options = {}, const OnResult& on_result = {});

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

/// Parses and checks a text, but solves nothing and reads no file.
Outline outline(std::string_view text);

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

/// An XML document, as the bytes of its file.
struct Document {
  std::string_view bytes;
  std::string name;  ///< for diagnostics
};

/// Where each part of a question holds in one tree.
struct Lighting {
  /// Elements are numbered from 0 in document order, with each repeat and nest taken once.
  struct Part {
    Range range;
    std::string count;
    std::vector<std::uint32_t> nodes;   ///< those where it holds in every copy
    std::vector<std::uint32_t> partly;  ///< those where it holds in some copies only
  };

  std::vector<Diagnostic> diagnostics;
  std::optional<Witness> witness;  ///< the tree
  std::vector<Part> parts;
};

/// The tree is the document, or without one, the witness that `solve` gives with the same options.
Lighting light(std::string_view text, const Options& options = {}, const std::optional<Document>& document = {});

/// Where a formula holds in a document, or what a path selects there from some element.
struct Evaluation {
  struct Node {
    std::string path;  ///< as in /a/b[2]/@c
    std::uint32_t line = 0;
    std::uint32_t column = 0;
  };
  struct Count {
    Range range;  ///< of what is counted
    std::string text;
    std::string value;
  };

  std::vector<Diagnostic> diagnostics;
  std::optional<std::uint64_t> total;  ///< of the nodes, listed or not; absent after an error, or with a `reason`
  std::string reason;                  ///< why there is no value, as for `$x` or at a limit
  std::vector<Node> nodes;             ///< the first ones, in document order
  std::vector<Count> counts;
};

/// The text has one bare formula or path, and any definitions that it needs.
Evaluation evaluate(std::string_view text, const Document& document, const Options& options = {},
                    std::size_t most_nodes = SIZE_MAX);

/// μTLIN without paths, types or grades; the plain μ-calculus, with the counts unfolded; or a program for MONA.
enum class Target : std::uint8_t { Formula, Unfolded, Mona };

struct Translation {
  std::vector<Diagnostic> diagnostics;
  std::string text;    ///< each question that the target can state, or only `options.question`
  std::string reason;  ///< why one is left out
  /// For `options.question`: what the solver reads across an edge, and the equations of the signals that are named.
  std::vector<std::string> lean;
  std::vector<std::string> equations;
};

Translation translation(std::string_view text, Target target = Target::Formula, const Options& options = {});

/// A DTD, an XML Schema or RELAX NG, which is read through `Options::read_file`.
struct SchemaFile {
  std::string location;
  std::optional<std::string> root;  ///< the local name of the root element
};

/// One result, which is yes with a smallest valid document in which the formula or path `where` holds somewhere.
Report sample(const SchemaFile& schema, std::string_view where = "true", const Options& options = {});

struct Compatibility {
  std::vector<Diagnostic> diagnostics;
  std::string compatibility;  ///< both, backward, forward, neither or unknown; empty after an error
  std::string backward;       ///< whether each old document is valid for the new schema: yes, no or unknown
  std::string forward;        ///< the same for new documents and the old schema
  std::string text;           ///< each break, with its places and a document, for people
  std::string json;           ///< the same, as docs/compat.md describes it
};

Compatibility compare(const SchemaFile& older, const SchemaFile& newer, const Options& options = {});

std::string to_json(const Compatibility& compatibility);
std::string to_json(const Translation& translation);
std::string to_json(const Relation& relation);
std::string to_json(const Lighting& lighting);
std::string to_json(const Evaluation& evaluation);
std::string to_json(const Outline& outline);
std::string to_json(const Progress& progress);
std::string to_json(const Result& result);
std::string to_json(const Report& report);

std::string_view version();

}  // namespace mutlin
