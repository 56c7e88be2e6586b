#include "witness/picture.hpp"

#include <algorithm>
#include <utility>

#include "base/text/latex.hpp"
#include "base/text/printable.hpp"
#include "base/text/utf8.hpp"
#include "witness/describe.hpp"
#include "witness/shape.hpp"
#include "witness/traversal.hpp"

namespace mutlin::witness {
namespace {

constexpr std::size_t kMostDotBoxes = 2000;
/// TeX is slow, and its lengths end below six metres.
constexpr std::size_t kMostTikzBoxes = 200;
constexpr std::size_t kLongestLine = 60;
constexpr std::size_t kMostLines = 20;

std::string fit_to_draw(std::string_view line) {
  std::string shown;
  std::size_t length = 0;
  for (std::size_t offset = 0; offset < line.size(); ++length) {
    if (length == kLongestLine) return shown + "…";
    const char32_t next = text::next_code_point(line, offset);
    text::append_utf8(shown, text::is_xml_char(next) && !text::steers_display(next) ? next : U'\uFFFD');
  }
  return shown;
}

class Boxing : Traversal {
 public:
  Boxing(const Witness& witness, std::size_t most)
      : witness_(witness), forest_(tidied(witness)), names_(witness), most_(most) {}

  std::vector<Box> run() && {
    const std::vector<Item>& top = forest_[forest_.top()];
    if (witness_.focus_on_document) {
      add({Box::Kind::Other, 0, {"(document)", "(focus)"}, true});
    } else if (top.size() != 1 || top[0].kind == Item::Kind::Repeat) {
      add({Box::Kind::Note, 0, {top.empty() ? "the empty forest" : "a forest"}});
    }
    traverse(forest_);
    return std::move(boxes_);
  }

 private:
  void add(Box box) {
    if (boxes_.size() >= most_) {
      box = {Box::Kind::Note, 0, {"… (" + witness_.elements().to_grouped_string() + " nodes in all)"}};
      stop();
    }
    box.depth = depth_++;
    boxes_.push_back(std::move(box));
  }

  void open(const Item& node) override {
    const Label& label = witness_.labels[node.letter];
    const std::string line = fit_to_draw(described(witness_, names_, label));
    if (is_listed(label)) {
      std::vector<std::string>& lines = boxes_.back().lines;
      if (lines.size() <= kMostLines) lines.push_back(lines.size() == kMostLines ? "…" : line);
      return;
    }
    Box box{
        label.kind == NodeKind::Element ? Box::Kind::Element : Box::Kind::Other, 0, {line}, label.focus, label.context};
    if (!repeats_.empty()) box.lines.push_back(std::exchange(repeats_, {}));
    if (label.focus || label.context) box.lines.push_back("(" + role_of(label) + ")");
    listing_ = label.kind == NodeKind::Element;
    add(std::move(box));
  }
  void close(const Item& node) override {
    if (is_listed(witness_.labels[node.letter])) return;
    --depth_;
    listing_ = false;
  }
  /// An attribute is a line of its element, unless it or an earlier one needs a box to be marked.
  bool is_listed(const Label& label) const { return label.kind == NodeKind::Attribute && listing_ && !label.focus; }

  bool is_inline(const Item& loop) const {
    const std::vector<Item>& body = forest_[loop.items];
    return loop.kind == Item::Kind::Repeat && body.size() == 1 && body.front().kind == Item::Kind::Node;
  }
  std::uint64_t copies(const Item& loop) override {
    const std::string times = "× " + loop.times.to_grouped_string();
    listing_ = false;
    if (is_inline(loop)) repeats_ = times;
    if (!is_inline(loop))
      add({Box::Kind::Note, 0, {times, loop.kind == Item::Kind::Nest ? "each inside the last" : "in a row"}});
    return 1;
  }
  void passed(const Item& loop, std::size_t /*visit*/, std::uint64_t /*done*/) override {
    if (loop.kind == Item::Kind::Nest) {
      add({Box::Kind::Note, 0, {loop.items == kEmptyList ? "the next copy" : "the next copy, and in the innermost:"}});
    } else if (!is_inline(loop)) {
      --depth_;
    }
  }
  void filled(const Item& /*nest*/) override { --depth_; }
  void leave(const Item& /*nest*/) override { --depth_; }

  const Witness& witness_;
  Forest forest_;
  Names names_;
  std::size_t most_;
  std::vector<Box> boxes_;
  std::size_t depth_ = 0;
  std::string repeats_;
  bool listing_ = false;  // the last box is that of the open element
};

/// In a label, Graphviz reads escapes after a backslash and entities after an ampersand.
std::string dot_escaped(std::string_view line) {
  std::string escaped;
  for (const char byte : line) {
    if (byte == '"' || byte == '\\') escaped += '\\';
    escaped += byte == '&' ? "&amp;" : std::string(1, byte);
  }
  return escaped;
}

}  // namespace

std::vector<Box> boxes_of(const Witness& witness, std::size_t most) { return Boxing(witness, most).run(); }

std::string to_dot(const Witness& witness) {
  std::string out =
      "digraph witness {\n  ordering=out;\n  node [shape=box, style=rounded];\n  edge [arrowhead=none];\n";
  std::vector<std::string> above;
  std::size_t number = 0;
  for (const Box& box : boxes_of(witness, kMostDotBoxes)) {
    above.resize(box.depth);
    const std::string id = "n" + std::to_string(number++);
    out += "  " + id + " [label=\"";
    for (const std::string& line : box.lines) out += (&line == box.lines.data() ? "" : "\\n") + dot_escaped(line);
    out += box.kind == Box::Kind::Note    ? "\", shape=plaintext"
           : box.kind == Box::Kind::Other ? "\", style=dashed"
                                          : "\"";
    out += box.focus || box.context ? ", penwidth=3];\n" : "];\n";
    if (!above.empty()) out += "  " + above.back() + " -> " + id + ";\n";
    above.push_back(id);
  }
  return out + "}\n";
}

std::string to_tikz(const Witness& witness) {
  std::string out =
      "% \\usepackage{forest}\n\\begin{forest}\nfor tree={draw, rounded corners, align=center, font=\\ttfamily}";
  std::size_t open = 0;
  for (const Box& box : boxes_of(witness, kMostTikzBoxes)) {
    out += std::string(open - box.depth, ']') + "\n" + std::string(2 * box.depth, ' ') + "[{";
    open = box.depth + 1;
    // The braces keep a bracket at the start of a line from being the argument of the line break.
    for (const std::string& line : box.lines)
      out += (&line == box.lines.data() ? "{" : "\\\\{") + text::latex_escaped(line) + "}";
    out += box.kind == Box::Kind::Note    ? "}, draw=none, font=\\itshape"
           : box.kind == Box::Kind::Other ? "}, dashed"
                                          : "}";
    if (box.focus || box.context) out += ", very thick";
  }
  return out + std::string(open, ']') + "\n\\end{forest}\n";
}

}  // namespace mutlin::witness
