#include "ask/report/review.hpp"

#include <algorithm>

#include "base/text/printable.hpp"
#include "base/text/utf8.hpp"

namespace mutlin::report {

std::string Location::to_string() const {
  return line == 0 ? file : file + ':' + std::to_string(line) + ':' + std::to_string(column);
}

// FNV-1a, since an id must be the same on every machine and in every release.
std::string stable_id(std::string_view name, std::string_view facts) {
  constexpr std::size_t kLongestName = 48;
  std::string id;
  for (const char c : name.substr(0, kLongestName)) {
    const bool is_plain = (c >= '0' && c <= '9') || ((c | 0x20) >= 'a' && (c | 0x20) <= 'z');
    if (is_plain || (!id.empty() && id.back() != '-')) id += is_plain ? c : '-';
  }
  if (!id.empty() && id.back() != '-') id += '-';
  std::uint64_t hash = 0xCBF29CE484222325U;
  for (const char c : facts) hash = (hash ^ static_cast<unsigned char>(c)) * 0x100000001B3U;
  hash ^= hash >> 32U;
  for (int digit = 0; digit < 8; ++digit, hash >>= 4U) id += "0123456789abcdef"[hash & 15U];
  return id;
}

std::string counted(std::size_t count, std::string_view noun) {
  return std::to_string(count) + ' ' + std::string(noun) + (count == 1 ? "" : "s");
}

std::string shortened(std::string_view text, std::size_t most) {
  if (text.size() <= most) return std::string(text);
  while (most > 0 && text::is_continuation(text[most])) --most;
  return std::string(text.substr(0, most)) + "… (--all shows the rest)";
}

std::string told_in_full(const Finding& finding) {
  std::string told = text::printable_line(finding.message);
  for (const Finding::Detail& detail : finding.details) {
    told += '\n' + text::printable_line(detail.label + ": " + detail.value);
  }
  if (finding.accepted) told += "\naccepted: " + text::printable_line(*finding.accepted);
  told += "\nid: " + text::printable_line(finding.id);
  return finding.document.empty() ? told : told + '\n' + text::printable_lines(finding.document);
}

std::string write(const Review& review, Format format, bool all) {
  switch (format) {
    case Format::Markdown:
      return to_markdown(review, all);
    case Format::GitHub:
      return to_annotations(review, all);
    case Format::JUnit:
      return to_junit(review);
    case Format::Sarif:
      return to_sarif(review);
    default:
      return to_text(review, all);
  }
}

}  // namespace mutlin::report
