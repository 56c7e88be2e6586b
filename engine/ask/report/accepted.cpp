#include <algorithm>
#include <map>

#include "ask/report/review.hpp"
#include "base/errors.hpp"
#include "base/text/decode.hpp"
#include "base/text/spaces.hpp"

namespace mutlin::report {
namespace {

struct Entry {
  std::string reason;
  std::uint32_t line = 0;
  bool used = false;
};

std::map<std::string, Entry> entries_of(const AcceptedList& list) {
  std::map<std::string, Entry> entries;
  const std::string lines = text::decode(list.text);
  std::uint32_t number = 0;
  for (std::size_t begin = 0, end = 0; begin < lines.size(); begin = end + 1) {
    end = std::min(lines.find('\n', begin), lines.size());
    ++number;
    const std::string line = text::collapsed(std::string_view(lines).substr(begin, end - begin));
    if (line.empty() || line[0] == '#') continue;
    const std::string id = line.substr(0, line.find_first_of(" #"));
    if (std::string_view("<{[\"").find(id[0]) != std::string_view::npos) {
      throw InputError{"expected the id of a finding, and then its reason", {}, {}, list.name, number, 1};
    }
    const std::size_t reason = std::min(line.find_first_not_of(" #", id.size()), line.size());
    entries.try_emplace(id, Entry{line.substr(reason), number});
  }
  return entries;
}

}  // namespace

std::vector<std::string> accept(Review& review, const AcceptedList& list,
                                const std::function<bool(const std::string& id)>& was_sought) {
  std::map<std::string, Entry> entries = entries_of(list);
  for (Section& section : review.sections) {
    for (Finding& finding : section.findings) {
      const auto entry = entries.find(finding.id);
      if (entry == entries.end()) continue;
      finding.accepted = entry->second.reason;
      entry->second.used = true;
    }
    std::stable_partition(section.findings.begin(), section.findings.end(),
                          [](const Finding& finding) { return !finding.accepted; });
  }
  std::vector<std::string> stale;
  for (const auto& [id, entry] : entries) {
    if (entry.used || (was_sought && !was_sought(id))) continue;
    stale.push_back(id);
    const Location place{list.name, entry.line, 1};
    review.remarks.push_back(
        {Level::Warning, "Stale", id + " is accepted at " + place.to_string() + ", but was not found.", place});
  }
  return stale;
}

}  // namespace mutlin::report
