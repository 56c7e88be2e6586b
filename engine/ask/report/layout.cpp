#include "ask/report/layout.hpp"

#include <algorithm>
#include <map>

#include "base/assert.hpp"

namespace mutlin::report {
namespace {

constexpr std::size_t kMostRemarksOfALabel = 8;
constexpr std::size_t kMostBriefFindings = 10;

std::string omitted(const Layout& layout, std::size_t count, const std::string& what) {
  return count == 0 ? "" : layout.omission(std::to_string(count) + " more" + what + "; --all shows them.");
}

std::string remarks_of(const Review& review, const Layout& layout, bool all) {
  std::string out;
  std::map<std::string, std::size_t> counts;
  for (const Remark& remark : review.remarks) {
    if (++counts[remark.label] <= kMostRemarksOfALabel || all) out += layout.remark(remark);
  }
  for (const auto& [label, count] : counts) {
    if (!all && count > kMostRemarksOfALabel)
      out += omitted(layout, count - kMostRemarksOfALabel, " of the kind " + label);
  }
  return out;
}

std::string fitted(const Section& section, const Layout& layout, std::size_t room) {
  const std::vector<Finding>& findings = section.findings;
  const std::size_t listed = section.brief ? std::min(findings.size(), kMostBriefFindings) : findings.size();
  std::string out = layout.heading(section);
  std::size_t used = layout.size_of(out + omitted(layout, findings.size(), ""));
  std::vector<std::string> lines;
  std::size_t for_lines = 0;
  for (std::size_t index = 0; index < listed; ++index) {
    for_lines += layout.size_of(lines.emplace_back(layout.in_brief(findings[index], index + 1)));
  }
  // To name every finding matters more than to show every document, but half the room is for documents.
  std::size_t next = 0;
  for (; next < listed && !section.brief && !findings[next].accepted; ++next) {
    const std::string told = layout.in_full(findings[next], next + 1);
    for_lines -= layout.size_of(lines[next]);
    if (used + layout.size_of(told) + std::min(for_lines, room / 2) > room) break;
    used += layout.size_of(told);
    out += told;
  }
  for (; next < listed && used + layout.size_of(lines[next]) <= room; ++next) {
    used += layout.size_of(lines[next]);
    out += lines[next];
  }
  return out + omitted(layout, findings.size() - next, "");
}

}  // namespace

std::string laid_out(const Review& review, const Layout& layout, bool all) {
  std::string out = layout.summary(review.summary) + remarks_of(review, layout, all);
  std::vector<const Section*> sections;
  for (const Section& section : review.sections) {
    if (!section.findings.empty()) sections.push_back(&section);
  }
  if (all) {
    for (const Section* section : sections) {
      out += layout.heading(*section);
      std::size_t number = 0;
      for (const Finding& finding : section->findings) out += layout.in_full(finding, ++number);
    }
    return out;
  }
  // The brief sections take what they need, and the others share the rest.
  std::vector<std::string> texts(sections.size());
  std::size_t left = layout.room - std::min(layout.room, layout.size_of(out));
  std::size_t waiting = sections.size();
  for (const bool brief : {true, false}) {
    for (std::size_t index = 0; index < sections.size(); ++index) {
      if (sections[index]->brief != brief) continue;
      texts[index] = fitted(*sections[index], layout, left / waiting--);
      left -= std::min(left, layout.size_of(texts[index]));
    }
  }
  for (const std::string& text : texts) out += text;
  MUTLIN_ASSERT(layout.size_of(out) <= layout.room);
  return out;
}

}  // namespace mutlin::report
