#include "cli/console.hpp"

#include <algorithm>
#include <array>

#include "base/text/decode.hpp"
#include "base/text/printable.hpp"
#include "base/text/utf8.hpp"
#include "read/syntax/parse.hpp"

namespace mutlin::cli {
namespace {

constexpr std::string_view kEraseLine = "\r\x1B[K";
constexpr std::size_t kBytesAroundCaret = 70;
constexpr std::size_t kBriefBytes = 150;

/// The start of the code point in which `offset` lies.
std::size_t whole_character(std::string_view text, std::size_t offset) {
  while (offset < text.size() && text::is_continuation(text[offset])) --offset;
  return offset;
}

}  // namespace

std::string printable(std::string_view text) {
  std::string shown;
  for (std::size_t offset = 0; offset < text.size();) {
    char32_t next = text::next_code_point(text, offset);
    if (next == '\t' || next == '\n') next = ' ';
    if (next < ' ') next += U'␀';
    text::append_utf8(shown, next == text::kInvalid || text::steers_display(next) ? U'\uFFFD' : next);
  }
  return shown;
}

std::string indented(std::string_view text) {
  std::string lines;
  for (std::size_t begin = 0, end = 0; begin < text.size(); begin = end + 1) {
    end = std::min(text.find('\n', begin), text.size());
    lines.append("  ").append(text.substr(begin, end - begin)).append("\n");
  }
  return lines;
}

Console::Console(Host& host) : host_(host) {
  const bool capable = host.environment("TERM") != "dumb";
  const bool colour = capable && host.environment("NO_COLOR").value_or("").empty();
  live_ = capable && host.is_terminal(Stream::Error);
  out_colour_ = colour && host.is_terminal(Stream::Out);
  error_colour_ = colour && live_;
}

std::string Console::styled(Style style, std::string_view text, Stream stream) const {
  if (!has_colour(stream)) return std::string(text);
  constexpr std::array kCodes{"\x1B[1m", "\x1B[2m", "\x1B[1;32m", "\x1B[1;31m", "\x1B[1;33m"};
  return kCodes[static_cast<unsigned>(style)] + std::string(text) + "\x1B[0m";
}

void Console::write(std::string_view text, Stream stream) {
  if (progress_shown_) host_.write(Stream::Error, kEraseLine);
  progress_shown_ = false;
  if (!text.empty()) host_.write(stream, text);
}

void Console::show(const Progress& progress) {
  std::string line = "question " + std::to_string(progress.question + 1) + ": " + progress.phase;
  if (progress.round > 0) line += ", round " + std::to_string(progress.round);
  line += ", " + std::to_string(progress.bytes >> 20U) + " MB, " + std::to_string(static_cast<long>(progress.seconds)) +
          " s";
  host_.write(Stream::Error, std::string(kEraseLine) + styled(Style::Faint, line, Stream::Error));
  progress_shown_ = true;
}

Excerpts::Excerpts(const Source& source, Console& console)
    : name_(source.name),
      console_(console),
      text_(source.bytes.size() > syntax::kMaxInputBytes ? "" : text::decode(source.bytes)),
      places_(text_) {}

std::string Excerpts::brief(const Range& range) const {
  const std::size_t begin = places_.offset_of(range.begin.offset);
  const std::string_view whole = std::string_view(text_).substr(begin, places_.offset_of(range.end.offset) - begin);
  const std::size_t length = whole_character(whole, std::min(whole.size(), kBriefBytes));
  std::string line = printable(whole.substr(0, length));
  line.erase(std::unique(line.begin(), line.end(), [](char a, char b) { return a == ' ' && b == ' '; }), line.end());
  return length < whole.size() ? line + "…" : line;
}

std::string Excerpts::underlined(const Range& range, Stream stream) const {
  const std::string_view text = text_;
  const std::size_t begin = places_.offset_of(range.begin.offset);
  const std::size_t line_begin = begin == 0 ? 0 : text.rfind('\n', begin - 1) + 1;
  const std::size_t line_end = std::min(text.find('\n', begin), text.size());
  const std::size_t from = whole_character(text, begin - std::min(begin - line_begin, kBytesAroundCaret));
  const std::size_t to = whole_character(text, std::min(line_end, from + 2 * kBytesAroundCaret));
  const std::size_t end = std::min(places_.offset_of(range.end.offset), to);

  const std::string number = std::to_string(range.begin.line);
  const std::string before = (from > line_begin ? "…" : "") + printable(text.substr(from, begin - from));
  const std::string carets(std::max<std::size_t>(1, text::count_code_points(text.substr(begin, end - begin))), '^');
  return "  " + number + " | " + before + printable(text.substr(begin, to - begin)) + (to < line_end ? "…\n" : "\n") +
         std::string(number.size() + 3, ' ') + "| " + std::string(text::count_code_points(before), ' ') +
         console_.styled(Style::Bad, carets, stream) + "\n";
}

std::string Excerpts::explained(const Explanation& explanation, Stream stream) const {
  std::string lines = printable(explanation.sentence) + "\n";
  for (const Range& range : explanation.ranges) {
    if (range.end.offset > 0) lines += underlined(range, stream);
  }
  return explanation.suggestion.empty() ? lines : lines + printable(explanation.suggestion) + "\n";
}

void Excerpts::report(const std::vector<Diagnostic>& diagnostics) const {
  const auto place = [](const std::string& file, std::uint32_t line, std::uint32_t column) {
    return printable(file) + (line == 0 ? "" : ":" + std::to_string(line) + ":" + std::to_string(column)) + ": ";
  };
  for (const Diagnostic& diagnostic : diagnostics) {
    constexpr std::array kNames{"warning", "error", "internal error"};
    const Style style = diagnostic.severity == Diagnostic::Severity::Warning ? Style::Doubtful : Style::Bad;
    std::string out = place(diagnostic.file.empty() ? name_ : diagnostic.file, diagnostic.line, diagnostic.column) +
                      console_.styled(style, kNames[static_cast<unsigned>(diagnostic.severity)], Stream::Error) + ": " +
                      printable(diagnostic.message) + "\n";
    if (diagnostic.range.end.offset > 0 && !text_.empty()) out += underlined(diagnostic.range, Stream::Error);
    for (const Diagnostic::Note& note : diagnostic.notes) {
      const bool placed = note.range.end.offset > 0 && !text_.empty();
      out += (placed ? place(name_, note.range.begin.line, note.range.begin.column) : "") +
             "note: " + printable(note.message) + "\n";
    }
    console_.write(out, Stream::Error);
  }
}

}  // namespace mutlin::cli
