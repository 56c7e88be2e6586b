// A test case for each finding and each remark. What cannot fail the check is a case that passes or is skipped.
#include "ask/report/review.hpp"
#include "base/text/printable.hpp"
#include "base/text/utf8.hpp"

namespace mutlin::report {
namespace {

std::string as_xml_text(std::string_view words) {
  const std::string plain = text::printable_lines(words);
  std::string out;
  for (std::size_t offset = 0; offset < plain.size();) {
    const char32_t next = text::next_code_point(plain, offset);
    if (next == '&' || next == '<' || next == '>' || next == '"') {
      out += next == '&' ? "&amp;" : next == '<' ? "&lt;" : next == '>' ? "&gt;" : "&quot;";
    } else {
      text::append_utf8(out, text::is_xml_char(next) ? next : U'\uFFFD');
    }
  }
  return out;
}

std::string xml_attribute(const char* name, const std::string& value) {
  return std::string(" ") + name + "=\"" + as_xml_text(text::printable_line(value)) + '"';
}

class Suite {
 public:
  explicit Suite(std::string command) : name_("mutlin " + std::move(command)) {}

  /// `outcome` is failure, error, skipped or system-out.
  void add(const std::string& name, const Location& place, const std::string& outcome, const std::string& message,
           const std::string& body) {
    ++tests_;
    failures_ += outcome == "failure" ? 1 : 0;
    errors_ += outcome == "error" ? 1 : 0;
    skipped_ += outcome == "skipped" ? 1 : 0;
    cases_ += "    <testcase" + xml_attribute("classname", name_) + xml_attribute("name", name);
    if (!place.file.empty()) cases_ += xml_attribute("file", place.file);
    if (place.line > 0) cases_ += xml_attribute("line", std::to_string(place.line));
    cases_ += ">\n      <" + outcome + (outcome == "system-out" ? "" : xml_attribute("message", message)) + '>' +
              as_xml_text(body) + "</" + outcome + ">\n    </testcase>\n";
  }

  std::string document() const {
    const std::string totals = xml_attribute("name", name_) + xml_attribute("tests", std::to_string(tests_)) +
                               xml_attribute("failures", std::to_string(failures_)) +
                               xml_attribute("errors", std::to_string(errors_));
    return "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites" + totals + ">\n  <testsuite" + totals +
           xml_attribute("skipped", std::to_string(skipped_)) + ">\n" + cases_ + "  </testsuite>\n</testsuites>\n";
  }

 private:
  std::string name_;
  std::string cases_;
  std::size_t tests_ = 0;
  std::size_t failures_ = 0;
  std::size_t errors_ = 0;
  std::size_t skipped_ = 0;
};

}  // namespace

std::string to_junit(const Review& review) {
  Suite suite(review.command);
  std::string summary;
  for (const std::string& sentence : review.summary) summary += text::printable_line(sentence) + '\n';
  suite.add("summary", {review.file}, "system-out", "", summary);
  for (const Section& section : review.sections) {
    for (const Finding& finding : section.findings) {
      const char* outcome = finding.accepted ? "skipped" : finding.fails() ? "failure" : "system-out";
      suite.add(finding.id, finding.place, outcome, finding.message, told_in_full(finding));
    }
  }
  for (const Remark& remark : review.remarks) {
    suite.add(stable_id(remark.label, remark.message), remark.place, remark.level == Level::Error ? "error" : "skipped",
              remark.label + ": " + remark.message, remark.message);
  }
  return suite.document();
}

}  // namespace mutlin::report
