#include <algorithm>

#include "ask/report/layout.hpp"
#include "base/text/printable.hpp"

namespace mutlin::report {
namespace {

/// GitHub takes a comment of up to 65,536 characters.
constexpr std::size_t kMostMarkdownBytes = 60'000;
constexpr std::size_t kLongestProse = 400;
constexpr std::size_t kLongestFenced = 2000;

/// GitHub makes links of mentions, issue numbers and addresses even if they are escaped, so a comment parts those.
std::string as_prose(std::string_view words) {
  const std::string plain = text::printable_line(words);
  std::string out;
  for (std::size_t at = 0; at < plain.size(); ++at) {
    const char c = plain[at];
    if (std::string_view("\\`*_[]<>&|~#!$").find(c) != std::string_view::npos) out += '\\';
    const bool ends_www = c == '.' && at >= 3 && plain.compare(at - 3, 3, "www") == 0;
    const bool starts_link = (c == '@' || c == '#' || c == ':') && at + 1 < plain.size() && plain[at + 1] != ' ';
    const bool is_prefix = c == ':' && plain.find_first_of(":/", at + 1) >= plain.find(' ', at);
    out += c;
    if (ends_www || (starts_link && !is_prefix)) out += "<!---->";
  }
  return out;
}

std::string fence_for(std::string_view code, std::size_t least) {
  std::size_t run = 0;
  for (const char c : code) {
    run = c == '`' ? run + 1 : 0;
    least = std::max(least, run + 1);
  }
  return std::string(least, '`');  // NOLINT(modernize-return-braced-init-list): braces would give two characters
}

std::string as_code(std::string_view words) {
  const std::string fence = fence_for(words, 1);
  const std::string space = fence.size() > 1 || words.empty() ? " " : "";
  return fence + space + text::printable_line(words) + space + fence;
}

}  // namespace

std::string to_markdown(const Review& review, bool all) {
  const auto cut = [all](std::string_view words, std::size_t most = kLongestProse) {
    return all ? std::string(words) : shortened(words, most);
  };
  const auto headline = [&](const Finding& finding, std::size_t number) {
    std::string out = "**" + std::to_string(number) + ".** ";
    if (finding.accepted) {
      out += "**Accepted**" + (finding.accepted->empty() ? "" : " (" + as_prose(cut(*finding.accepted)) + ')') + ": ";
    }
    return out + as_prose(cut(finding.message));
  };
  Layout layout{.room = kMostMarkdownBytes};
  layout.summary = [&](const std::vector<std::string>& summary) {
    std::string out;
    for (const std::string& sentence : summary) out += (out.empty() ? "## " : "") + as_prose(cut(sentence)) + "\n\n";
    return out;
  };
  layout.remark = [&](const Remark& remark) {
    return "> **" + remark.label + ":** " + as_prose(cut(remark.message)) + "\n\n";
  };
  layout.heading = [&](const Section& section) { return "### " + as_prose(section.title) + "\n\n"; };
  layout.in_full = [&](const Finding& finding, std::size_t number) {
    std::string out = headline(finding, number) + "\n\n";
    for (const Finding::Detail& detail : finding.details) {
      out += "- " + as_prose(detail.label) + ": " + as_code(cut(detail.value)) + '\n';
    }
    out += "- id: " + as_code(finding.id) + "\n\n";
    if (finding.document.empty()) return out;
    std::string document = text::printable_lines(cut(finding.document, kLongestFenced));
    if (!document.ends_with('\n')) document += '\n';
    const std::string fence = fence_for(document, 3);
    return out + fence + (document[0] == '<' ? "xml\n" : "\n") + document + fence + "\n\n";
  };
  layout.in_brief = [&](const Finding& finding, std::size_t number) {
    return headline(finding, number) + ' ' + as_code(finding.id) + "\n\n";
  };
  layout.omission = [](const std::string& sentence) { return "… and " + as_prose(sentence) + "\n\n"; };
  layout.size_of = [](const std::string& markdown) { return markdown.size(); };
  std::string out = laid_out(review, layout, all);
  out.pop_back();
  return out;
}

}  // namespace mutlin::report
