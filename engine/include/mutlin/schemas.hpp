#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "mutlin/reporting.hpp"
#include "mutlin/schema_options.hpp"
#include "mutlin/solve.hpp"

// Questions about schemas alone.
namespace mutlin {

/// A DTD, an XML Schema or RELAX NG, which is read through `Options::read_file`.
struct SchemaFile {
  std::string location;
  std::optional<std::string> root;  ///< the local name of the root element
  XsiType xsi_type = XsiType::Derived;
  bool closed = false;                      ///< leave out the documents in which a wildcard matches an element
  std::optional<std::string> as_namespace;  ///< to stand for its target namespace
};

/// One result, which is yes with a smallest valid document in which the formula or path `where` holds somewhere.
/// Without a `root`, it has the first of `Survey::roots` if some such document has.
Report sample(const SchemaFile& schema, std::string_view where = "true", const Options& options = {});
/// The same with an indented document that uses each element and attribute that one document can.
Report full_sample(const SchemaFile& schema, const Options& options = {});
/// The same with an indented document that the seed chooses.
Report random_sample(const SchemaFile& schema, std::uint32_t seed, const Options& options = {});

/// What a schema offers to one who is about to ask of it.
struct Survey {
  struct Root {
    std::string name;  ///< local
    std::string uri;
  };
  struct Namespace {
    std::string prefix;  ///< the schema's own, or one that is made up for it
    std::string uri;
  };

  std::vector<Diagnostic> diagnostics;
  std::vector<Root> roots;            ///< those that its author is likely to mean, best first
  std::vector<Namespace> namespaces;  ///< of its elements and attributes; that of the first root is first
};

Survey survey(const SchemaFile& schema, const Options& options = {});

struct Validation {
  struct Error {
    std::uint32_t line = 0;  ///< in the document, counted from 1
    std::uint32_t column = 0;
    std::string path;  ///< of the element, as in /order/line[2]
    std::string message;
    std::string definition;  ///< its place in the schema, as in order.xsd:12:3; may be empty
  };
  struct Outcome {
    std::string file;
    std::string valid;   ///< yes, no or unknown; error comes with a diagnostic
    std::string reason;  ///< for unknown and error
    std::vector<Error> errors;
    bool has_more = false;  ///< there are errors beyond those
  };

  std::vector<Diagnostic> diagnostics;
  std::vector<Outcome> documents;
  std::string text;  ///< in the format that was asked for
};

/// Reads each document through `Options::read_file`; the limits hold for each. Unless `reporting.all` is set, it lists
/// the first 100 errors of each.
Validation validate_documents(const SchemaFile& schema, const std::vector<std::string>& documents,
                              const Options& options = {}, const Reporting& reporting = {});

/// One way in which a document can be valid for one version of a schema, and not for the other.
struct Break {
  /// element, too-many, too-few, order, text, value, attribute, missing-attribute, attribute-value or identity
  std::string kind;
  std::string path;     ///< of the element, as in /order/line
  std::string subject;  ///< the child, attribute or constraint that it is about; may be empty
  std::string sentence;
  std::string old_place;  ///< as in order.xsd:12:3
  std::string new_place;
  Witness witness;
};

/// The breaks that one edit causes.
struct Change {
  std::string id;    ///< stays the same while the edit and its effect do
  std::string kind;  ///< that of its first break
  std::string sentence;
  std::string definition;  ///< in which the edit lies: "the type Address"; may be empty
  std::string old_place;   ///< of the edit
  std::string new_place;
  std::vector<std::string> subjects;    ///< those of its breaks, each once
  std::vector<std::string> paths;       ///< of the elements that it affects, one for each definition
  std::vector<std::size_t> breaks;      ///< into the direction's breaks; the first has its document
  std::optional<std::string> accepted;  ///< the reason, which may be empty, if the accepted list has it
};

/// How two versions are compared, and what is asked of them.
struct CompatOptions {
  enum class Require : std::uint8_t { Backward, Forward, Both, None };

  Require require = Require::Backward;
  bool only_required = false;                     ///< skip the other direction
  bool strict = false;                            ///< map no namespace unasked, and take a caveat as a doubt
  bool every_witness = true;                      ///< or else only the first break of each change keeps its witness
  std::map<std::string, std::string> namespaces;  ///< of the old schema, and those to read in their place
  Reporting reporting;                            ///< for `Compatibility::text`
  /// In place of `Options::read_file`, for the old schema. Its places then start with `old_label`.
  std::function<std::optional<std::string>(const std::string& path)> read_old;
  std::string old_label;
};

struct Compatibility {
  std::vector<Diagnostic> diagnostics;
  std::string compatibility;           ///< both, backward, forward, neither or unknown; empty after an error
  std::string backward;                ///< whether each old document is valid for the new schema: yes, no or unknown
  std::string forward;                 ///< the same for new documents and the old schema
  std::string text;                    ///< the report, in the format that was asked for
  std::string json;                    ///< the same, as docs/compat.md describes it
  std::vector<Break> backward_breaks;  ///< old documents that the new schema rejects
  std::vector<Break> forward_breaks;
  std::vector<Change> backward_changes;
  std::vector<Change> forward_changes;
  std::vector<std::string> caveats;  ///< each kind of document that was left out, and could change the answer
  std::string passes;  ///< whether what is required holds, but for the accepted changes: yes, no or unknown
};

Compatibility compare(const SchemaFile& older, const SchemaFile& newer, const Options& options = {},
                      const CompatOptions& comparison = {});

std::string to_json(const Validation& validation);
std::string to_json(const Survey& survey);
std::string to_json(const Compatibility& compatibility);

}  // namespace mutlin
