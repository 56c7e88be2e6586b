#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/text/lines.hpp"
#include "cli/cli.hpp"
#include "mutlin/mutlin.hpp"

namespace mutlin::cli {

/// A text as it was read.
struct Source {
  std::string name;
  std::string bytes;
  std::string directory;
};

enum class Style : std::uint8_t { Bold, Faint, Good, Bad, Doubtful };

/// The user's text, with its control characters made visible, so that it cannot steer a terminal.
std::string printable(std::string_view text);
/// Each line with two more spaces before it, and a line end after it.
std::string indented(std::string_view text);

/// Writes for people: colour and a progress line on a terminal, and plain text elsewhere.
class Console {
 public:
  explicit Console(Host& host);

  Host& host() { return host_; }
  bool has_colour(Stream stream) const { return stream == Stream::Out ? out_colour_ : error_colour_; }
  /// Whether a progress line can be shown.
  bool is_live() const { return live_; }
  std::string styled(Style style, std::string_view text, Stream stream = Stream::Out) const;

  void write(std::string_view text, Stream stream = Stream::Out);
  void show(const Progress& progress);

 private:
  Host& host_;
  bool live_;
  bool out_colour_;
  bool error_colour_;
  bool progress_shown_ = false;
};

/// Quotes the places of a source.
class Excerpts {
 public:
  Excerpts(const Source& source, Console& console);
  Excerpts(const Excerpts&) = delete;
  Excerpts& operator=(const Excerpts&) = delete;

  /// The text of a range, on one line, and cut short if it is long.
  std::string brief(const Range& range) const;
  /// The line on which a range starts, with carets under the range.
  std::string underlined(const Range& range, Stream stream) const;
  std::string explained(const Explanation& explanation, Stream stream) const;
  /// Writes the diagnostics to standard error.
  void report(const std::vector<Diagnostic>& diagnostics) const;

 private:
  std::string name_;
  Console& console_;
  std::string text_;
  text::Places places_;
};

}  // namespace mutlin::cli
