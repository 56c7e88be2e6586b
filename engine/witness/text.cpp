#include <algorithm>

#include "witness/describe.hpp"
#include "witness/shape.hpp"
#include "witness/traversal.hpp"
#include "witness/write.hpp"

namespace mutlin::witness {
namespace {

class TextWriter : Traversal {
 public:
  TextWriter(const Witness& witness, const TextStyle& style)
      : witness_(witness), style_(style), forest_(tidied(witness)), names_(witness) {}

  std::string run() && {
    if (forest_.top() == kEmptyList) return "(the empty forest)\n";
    if (witness_.focus_on_document) {
      line("(document)" + pointer("focus"));
      ++depth_;
    }
    traverse(forest_);
    return std::move(out_);
  }

 private:
  std::string painted(const char* code, const std::string& text) const {
    return style_.colour ? std::string("\x1b[") + code + "m" + text + "\x1b[0m" : text;
  }
  std::string pointer(const std::string& role) const { return "  " + painted("1;32", "← " + role); }
  std::string times(const Item& loop) const { return painted("36", "× " + loop.times.to_grouped_string()); }

  void line(const std::string& text) {
    if (lines_++ < style_.most_lines) {
      out_.append(2 * depth_, ' ').append(text).append("\n");
    } else {
      out_ += "… (" + witness_.elements().to_grouped_string() + " nodes in all)\n";
      stop();
    }
  }

  /// A repeat of one node is written on that node's line.
  bool is_inline(const Item& loop) const {
    const std::vector<Item>& body = forest_[loop.items];
    return loop.kind == Item::Kind::Repeat && body.size() == 1 && body.front().kind == Item::Kind::Node;
  }

  void open(const Item& node) override {
    const Label& label = witness_.labels[node.letter];
    std::string text = described(witness_, names_, label) + suffix_;
    suffix_.clear();
    if (label.context || label.focus) {
      text += pointer(role_of(label));
    }
    line(text);
    ++depth_;
  }
  void close(const Item& /*node*/) override { --depth_; }

  std::uint64_t copies(const Item& loop) override {
    if (is_inline(loop)) {
      suffix_ = " " + times(loop);
    } else {
      line(times(loop) + (loop.kind == Item::Kind::Nest ? ", each inside the last:" : ", in a row:"));
      ++depth_;
    }
    return 1;
  }

  void passed(const Item& loop, std::size_t /*visit*/, std::uint64_t /*done*/) override {
    if (loop.kind == Item::Kind::Nest) {
      line(painted("36", loop.items == kEmptyList ? "(the next copy)" : "(the next copy), and in the innermost:"));
      ++depth_;
    } else if (!is_inline(loop)) {
      --depth_;
    }
  }
  void filled(const Item& /*nest*/) override { --depth_; }
  void leave(const Item& /*nest*/) override { --depth_; }

  const Witness& witness_;
  TextStyle style_;
  Forest forest_;
  Names names_;
  std::string out_;
  std::string suffix_;
  std::size_t depth_ = 0;
  std::size_t lines_ = 0;
};

}  // namespace

std::string to_text(const Witness& witness, const TextStyle& style) { return TextWriter(witness, style).run(); }

}  // namespace mutlin::witness
