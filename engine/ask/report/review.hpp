#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "mutlin/reporting.hpp"

// What a command has found, in the one shape that every output format is written from. All strings are plain text,
// which each writer escapes in its own way.
namespace mutlin::report {

/// Only an error makes a check fail.
enum class Level : std::uint8_t { Note, Warning, Error };

struct Location {
  std::string file;        ///< empty if there is none
  std::uint32_t line = 0;  ///< counted from 1; 0 for the whole file
  std::uint32_t column = 0;

  /// As in order.xsd:12:3.
  std::string to_string() const;
  bool operator==(const Location&) const = default;
};

struct Finding {
  /// A further fact, such as a place or a path. Formats that can, show its value as code.
  struct Detail {
    std::string label;
    std::string value;
  };

  std::string id;    ///< one word, which stays the same while the finding does
  std::string kind;  ///< the sort of finding, in one word: SARIF's rule
  Level level = Level::Error;
  std::string message;
  Location place;  ///< to be annotated; people are shown it only if it is among the details
  std::vector<Detail> details;
  std::string document;                 ///< that shows it; may be empty
  std::optional<std::string> accepted;  ///< the reason, which may be empty, if the list of accepted findings has it

  bool fails() const { return level == Level::Error && !accepted; }
};

struct Section {
  std::string title;
  std::vector<Finding> findings;
  bool brief = false;  ///< people get a line each for its first few findings, unless they ask for all
};

/// What bears on the whole check, such as a caveat or something that was not decided.
struct Remark {
  Level level = Level::Warning;
  std::string label;  ///< "Caveat"
  std::string message;
  Location place;
};

struct Review {
  std::string command;               ///< "compat"
  std::string version;               ///< of Mutlin
  std::vector<std::string> summary;  ///< the verdict, then further sentences
  std::vector<Remark> remarks;
  std::vector<Section> sections;
  std::string file;  ///< to be annotated where something has no place of its own
};

/// A readable word made of `name`, and a digest of `facts`: too-many-line-5f3a09c1.
std::string stable_id(std::string_view name, std::string_view facts);

/// Marks the findings that the list accepts, and adds a remark for each entry that matches none, though it
/// `was_sought`. Gives the ids of those entries. Throws `InputError` for a line that does not start with an id.
std::vector<std::string> accept(Review& review, const AcceptedList& list,
                                const std::function<bool(const std::string& id)>& was_sought = {});

/// Without `all`, text has at most 300 lines and Markdown fits into a comment. Both say what they leave out.
std::string write(const Review& review, Format format, bool all);

std::string to_text(const Review& review, bool all);
std::string to_markdown(const Review& review, bool all);
std::string to_annotations(const Review& review, bool all);
std::string to_junit(const Review& review);
std::string to_sarif(const Review& review);

/// "1 change", "2 changes"
std::string counted(std::size_t count, std::string_view noun);
/// The text, cut after about `most` bytes, with a note on how to see the rest.
std::string shortened(std::string_view text, std::size_t most);
/// The message, the details and the document, a line each, for the formats that have one field for them all.
std::string told_in_full(const Finding& finding);

}  // namespace mutlin::report
