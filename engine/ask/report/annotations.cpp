// Workflow commands of GitHub Actions, a line each.
#include <array>

#include "ask/report/review.hpp"
#include "base/text/printable.hpp"

namespace mutlin::report {
namespace {

constexpr std::size_t kLongestAnnotation = 4000;

std::string percent_escaped(std::string_view words, std::string_view special) {
  std::string out;
  for (const char c : words) {
    if (special.find(c) == std::string_view::npos) {
      out += c;
      continue;
    }
    const auto code = static_cast<unsigned char>(c);
    out += {'%', "0123456789ABCDEF"[code >> 4U], "0123456789ABCDEF"[code & 15U]};
  }
  return out;
}

std::string annotation(Level level, const Location& place, const std::string& title, const std::string& message) {
  constexpr std::array kCommands{"::notice ", "::warning ", "::error "};
  const auto property = [](const std::string& value) { return percent_escaped(text::printable_line(value), "%:,"); };
  std::string out = kCommands[static_cast<std::size_t>(level)];
  if (!place.file.empty()) out += "file=" + property(place.file.substr(place.file.starts_with("./") ? 2 : 0)) + ',';
  if (place.line > 0) out += "line=" + std::to_string(place.line) + ",col=" + std::to_string(place.column) + ',';
  return out + "title=" + property(title) + "::" + percent_escaped(message, "%\n") + '\n';
}

}  // namespace

// GitHub shows only a few annotations of a step, so what is merely summed up gets none.
std::string to_annotations(const Review& review, bool all) {
  std::string summary;
  for (const std::string& sentence : review.summary) {
    summary += (summary.empty() ? "" : "\n") + text::printable_line(sentence);
  }
  std::string out = annotation(Level::Note, {}, "mutlin " + review.command, summary);
  for (const Section& section : review.sections) {
    if (section.brief && !all) continue;
    for (const Finding& finding : section.findings) {
      const std::string told = told_in_full(finding);
      out += annotation(finding.accepted ? Level::Note : finding.level,
                        finding.place.file.empty() ? Location{review.file} : finding.place, finding.id,
                        all ? told : shortened(told, kLongestAnnotation));
    }
  }
  for (const Remark& remark : review.remarks) {
    out += annotation(remark.level, remark.place, remark.label, text::printable_line(remark.message));
  }
  return out;
}

}  // namespace mutlin::report
