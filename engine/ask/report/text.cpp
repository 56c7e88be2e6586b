#include <algorithm>

#include "ask/report/layout.hpp"
#include "base/text/printable.hpp"

namespace mutlin::report {
namespace {

constexpr std::size_t kMostTextLines = 300;
constexpr std::size_t kLongestTextLine = 600;
constexpr std::size_t kLongestBriefLine = 240;
constexpr std::size_t kMostDocumentLines = 12;

std::string numbered(std::size_t number) {
  const std::string digits = std::to_string(number);
  return std::string(3 - std::min<std::size_t>(3, digits.size()), ' ') + digits + ". ";
}

std::string acceptance(const Finding& finding) {
  if (!finding.accepted) return "";
  return finding.accepted->empty() ? "Accepted: " : "Accepted (" + *finding.accepted + "): ";
}

}  // namespace

std::string to_text(const Review& review, bool all) {
  const auto line = [all](std::string_view words, std::size_t most = kLongestTextLine) {
    return text::printable_line(all ? std::string(words) : shortened(words, most)) + '\n';
  };
  const std::string indent(5, ' ');
  Layout layout{.room = kMostTextLines};
  layout.summary = [&](const std::vector<std::string>& summary) {
    std::string out;
    for (const std::string& sentence : summary) out += line(sentence);
    return out;
  };
  layout.remark = [&](const Remark& remark) { return line(remark.label + ": " + remark.message); };
  layout.heading = [&](const Section& section) { return '\n' + line(section.title) + '\n'; };
  layout.in_full = [&](const Finding& finding, std::size_t number) {
    std::string out = numbered(number) + line(acceptance(finding) + finding.message);
    for (const Finding::Detail& detail : finding.details) out += indent + line(detail.label + ": " + detail.value);
    out += indent + line("id: " + finding.id);
    std::string_view rest = finding.document;
    for (std::size_t shown = 0; !rest.empty(); ++shown) {
      if (shown == kMostDocumentLines && !all) return out + indent + "… (--all shows the rest)\n\n";
      const std::size_t end = std::min(rest.find('\n'), rest.size());
      out += indent + line(rest.substr(0, end), 3 * kLongestTextLine);
      rest.remove_prefix(std::min(end + 1, rest.size()));
    }
    return out + '\n';
  };
  layout.in_brief = [&](const Finding& finding, std::size_t number) {
    const std::string message = shortened(acceptance(finding) + finding.message, kLongestBriefLine);
    return numbered(number) + line(message + " [" + finding.id + ']');
  };
  layout.omission = [&](const std::string& sentence) { return indent + "… and " + line(sentence); };
  layout.size_of = [](const std::string& lines) {
    return static_cast<std::size_t>(std::count(lines.begin(), lines.end(), '\n'));
  };
  std::string out = laid_out(review, layout, all);
  // A finding ends with an empty line, and a heading starts with one.
  for (std::size_t at = 0; (at = out.find("\n\n\n", at)) != std::string::npos;) out.erase(at, 1);
  if (out.ends_with("\n\n")) out.pop_back();
  return out;
}

}  // namespace mutlin::report
