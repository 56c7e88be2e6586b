#pragma once

#include <cstdint>
#include <optional>
#include <string>

// How a command that gates a release tells what it has found.
namespace mutlin {

enum class Format : std::uint8_t {
  Text,      ///< for a terminal
  Markdown,  ///< for a comment on a pull request
  GitHub,    ///< annotations, as workflow commands of GitHub Actions
  JUnit,
  Sarif,
};

/// Findings that are known and let pass. Each line has an id and then, if wanted, a reason; `#` starts a comment.
struct AcceptedList {
  std::string name;  ///< of its file
  std::string text;
};

struct Reporting {
  Format format = Format::Text;
  bool all = false;  ///< write everything out, however long that is
  std::optional<AcceptedList> accepted;
};

}  // namespace mutlin
