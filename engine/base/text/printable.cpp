#include "base/text/printable.hpp"

#include "base/text/utf8.hpp"

namespace mutlin::text {
namespace {

std::string with_references(std::string_view text, bool keeps_layout) {
  std::string shown;
  shown.reserve(text.size());
  for (std::size_t offset = 0; offset < text.size();) {
    const char32_t next = next_code_point(text, offset);
    if (!steers_display(next) || (keeps_layout && (next == '\n' || next == '\t'))) {
      append_utf8(shown, next == kInvalid ? U'\uFFFD' : next);
      continue;
    }
    const std::string name = code_point_name(next);
    const std::size_t first = name.find_first_not_of("U+0");
    shown += "&#x" + (first == std::string::npos ? "0" : name.substr(first)) + ';';
  }
  return shown;
}

}  // namespace

std::string printable_line(std::string_view text) { return with_references(text, false); }
std::string printable_lines(std::string_view text) { return with_references(text, true); }

}  // namespace mutlin::text
