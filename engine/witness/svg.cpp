// Each subtree gets a column as wide as its children's together, or as its own box, and each depth gets a row. Text is
// in a font of fixed width, so that it can be measured without one.
#include <algorithm>

#include "base/text/utf8.hpp"
#include "witness/picture.hpp"

namespace mutlin::witness {
namespace {

constexpr std::size_t kMostSvgBoxes = 2000;
// In pixels. They are even, so that every middle is whole.
constexpr std::size_t kLetterWidth = 8;
constexpr std::size_t kLineHeight = 16;
constexpr std::size_t kPadding = 6;
constexpr std::size_t kColumnGap = 12;
constexpr std::size_t kRowGap = 28;

struct Placed {
  std::size_t parent = 0;
  std::size_t width = 0;
  std::size_t height = 0;
  std::size_t children_width = 0;
  std::size_t middle = 0;
  std::size_t top = 0;
  std::size_t next_left = 0;  // for its next child

  std::size_t column() const { return std::max(width + kColumnGap, children_width); }
};

std::size_t width_of(std::string_view line) {
  constexpr char32_t kFirstWide = 0x2E80;
  std::size_t letters = 0;
  for (std::size_t offset = 0; offset < line.size();)
    letters += text::next_code_point(line, offset) < kFirstWide ? 1 : 2;
  return kLetterWidth * std::max<std::size_t>(letters, 2);
}

std::vector<Placed> placed(const std::vector<Box>& boxes) {
  std::vector<Placed> places(boxes.size());
  std::vector<std::size_t> above;
  std::vector<std::size_t> rows;
  for (std::size_t i = 0; i < boxes.size(); ++i) {
    above.resize(boxes[i].depth);
    places[i].parent = above.empty() ? 0 : above.back();
    above.push_back(i);
    for (const std::string& line : boxes[i].lines)
      places[i].width = std::max(places[i].width, width_of(line) + 2 * kPadding);
    places[i].height = kLineHeight * boxes[i].lines.size() + 2 * kPadding;
    rows.resize(std::max(rows.size(), above.size()));
    rows[boxes[i].depth] = std::max(rows[boxes[i].depth], places[i].height);
  }
  for (std::size_t i = boxes.size(); i-- > 1;) places[places[i].parent].children_width += places[i].column();
  for (std::size_t i = 0; i < boxes.size(); ++i) {
    Placed& place = places[i];
    Placed& parent = places[place.parent];
    place.middle = parent.next_left + place.column() / 2;
    place.top = i == 0 ? kPadding : parent.top + rows[boxes[i].depth - 1] + kRowGap;
    parent.next_left += place.column();
    place.next_left = place.middle - place.children_width / 2;
  }
  return places;
}

std::string svg_escaped(std::string_view line) {
  std::string escaped;
  for (const char byte : line)
    escaped += byte == '&' ? "&amp;" : byte == '<' ? "&lt;" : byte == '>' ? "&gt;" : std::string(1, byte);
  return escaped;
}

std::string pixels(const char* attribute, std::size_t value) {
  return std::string(" ") + attribute + "=\"" + std::to_string(value) + "\"";
}

std::string drawn(const Box& box, const Placed& place) {
  std::string out;
  if (box.kind != Box::Kind::Note) {
    out += "<rect" + pixels("x", place.middle - place.width / 2) + pixels("y", place.top) +
           pixels("width", place.width) + pixels("height", place.height) + R"( rx="6" stroke="#333" fill=")" +
           (box.focus     ? "#ffe9a8\""
            : box.context ? "#d6e8ff\""
                          : "#fff\"") +
           (box.kind == Box::Kind::Other ? R"( stroke-dasharray="3"/>)" : "/>");
  }
  std::size_t baseline = place.top + kPadding - 4;
  for (const std::string& line : box.lines) {
    out += "<text" + pixels("x", place.middle) + pixels("y", baseline += kLineHeight) +
           (box.kind == Box::Kind::Note ? R"( font-style="italic">)" : ">") + svg_escaped(line) + "</text>";
  }
  return out + "\n";
}

}  // namespace

std::string to_svg(const Witness& witness) {
  const std::vector<Box> boxes = boxes_of(witness, kMostSvgBoxes);
  const std::vector<Placed> places = placed(boxes);
  std::size_t height = 0;
  std::string body;
  for (std::size_t i = 0; i < boxes.size(); ++i) {
    const Placed& parent = places[places[i].parent];
    height = std::max(height, places[i].top + places[i].height + kPadding);
    if (i > 0) {
      body += "<line" + pixels("x1", parent.middle) + pixels("y1", parent.top + parent.height) +
              pixels("x2", places[i].middle) + pixels("y2", places[i].top) + R"( stroke="#333"/>)";
    }
    body += drawn(boxes[i], places[i]);
  }
  const std::size_t width = places[0].column();
  return R"(<svg xmlns="http://www.w3.org/2000/svg" role="img")" + pixels("width", width) + pixels("height", height) +
         " viewBox=\"0 0 " + std::to_string(width) + " " + std::to_string(height) +
         R"(" font-family="monospace" font-size="13" text-anchor="middle" xml:space="preserve">)" +
         "\n<title>A tree of " + witness.elements().to_grouped_string() +
         (witness.elements() == 1 ? " node" : " nodes") + "</title>\n" +
         R"(<rect width="100%" height="100%" fill="#fff"/>)" + "\n" + body + "</svg>\n";
}

}  // namespace mutlin::witness
