#pragma once

#include <algorithm>
#include <cstddef>
#include <functional>
#include <string_view>
#include <tao/pegtl/ascii.hpp>
#include <tao/pegtl/memory_input.hpp>
#include <tao/pegtl/normal.hpp>
#include <tao/pegtl/nothing.hpp>
#include <tao/pegtl/rules.hpp>

#include "base/comparison.hpp"
#include "read/syntax/advice.hpp"
#include "read/syntax/characters.hpp"
#include "read/syntax/parse.hpp"
#include "read/syntax/parse_tree.hpp"
#include "read/syntax/spellings.hpp"

// PEGTL rules that the two grammars share; nothing else includes this. A token skips the gap before it, and a rule
// commits after its first few tokens, so no text is read more than a few times and an error stands where it is met.
namespace mutlin::syntax::rules {

namespace peg = tao::pegtl;
using peg::one;
using peg::opt;
using peg::plus;
using peg::seq;
using peg::sor;
using peg::star;

/// The text from `begin` to its end, and the tree that is read from it.
class Input : public peg::memory_input<peg::tracking_mode::lazy, peg::eol::lf, const char*> {
 public:
  Input(std::string_view text, std::size_t begin, bool xpath)
      : memory_input(text.data(), text.data() + text.size(), ""), typed(text), text_(text), xpath_(xpath) {
    seek(begin);
  }

  std::string_view text() const { return text_; }
  std::size_t offset() const { return static_cast<std::size_t>(current() - text_.data()); }
  void seek(std::size_t offset) { iterator() = text_.data() + offset; }

  /// Where the next token starts.
  [[gnu::noinline]] std::size_t next() {
    if (gap_begin_ != offset()) gap_end_ = skip_gap(text_, gap_begin_ = offset(), !xpath_);
    return gap_end_;
  }

  /// Takes the next token if it is one of the `spellings`, between which stand spaces. One that starts with a letter
  /// must be a whole word.
  [[gnu::noinline]] bool take(std::string_view spellings) {
    const std::size_t begin = next();
    if (begin == text_.size()) return false;
    for (std::size_t from = 0, to = 0; from < spellings.size(); from = to + 1) {
      to = std::min(spellings.find(' ', from), spellings.size());
      if (spellings[from] != text_[begin] || !text_.substr(begin).starts_with(spellings.substr(from, to - from)))
        continue;
      const std::size_t end = begin + to - from;
      const int lower = spellings[from] | 0x20;
      if (lower >= 'a' && lower <= 'z' && end != (xpath_ ? skip_ncname : skip_word)(text_, begin)) continue;
      seek(skip_filler(text_, end));
      return true;
    }
    return false;
  }

  struct Mark {
    std::size_t offset;
    std::size_t nodes;
  };
  Mark mark_tree() const { return {offset(), tree.size()}; }

  /// Undoes what was read since `start`, and gives false.
  [[gnu::noinline]] bool rewind(Mark start) {
    seek(start.offset);
    tree.resize(start.nodes);
    return false;
  }

  /// Makes what was read since `start` one node, and gives true.
  [[gnu::noinline]] bool finish(Mark start, Part part, std::uint8_t tag) {
    const auto size = static_cast<std::uint32_t>(tree.size() - start.nodes + 1);
    tree.push_back({.part = part, .tag = tag, .size = size, .span = span_from(start.offset)});
    if (++finished_ % kNodesBetweenReports == 0 && on_growth) on_growth(tree);
    return true;
  }

  Span span_from(std::size_t start) const {
    const std::size_t begin = std::min(skip_gap(text_, start, !xpath_), offset());
    return {static_cast<std::uint32_t>(begin), static_cast<std::uint32_t>(offset())};
  }

  [[noreturn, gnu::noinline]] void fail(std::string_view expected) {
    const std::size_t last = offset();
    InputError error = unexpected(typed, text_, next(), expected, xpath_);
    if (error.span.begin == text_.size()) error.span.begin = error.span.end = static_cast<std::uint32_t>(last);
    throw InputError(std::move(error));
  }
  [[noreturn, gnu::noinline]] void refuse(std::size_t start, std::string_view why) const {
    throw InputError{std::string(why), span_from(start)};
  }
  [[noreturn, gnu::noinline]] void refuse_depth() const { throw too_deep(span_from(offset() - 1)); }

  ParseTree tree;
  unsigned depth = 0;
  unsigned inner_depth = 0;
  std::string_view typed;  ///< the text as it was typed, for messages
  std::function<void(const ParseTree&)> on_growth;

 private:
  std::size_t finished_ = 0;
  std::string_view text_;
  bool xpath_;
  std::size_t gap_begin_ = std::string_view::npos;
  std::size_t gap_end_ = 0;
};

template <typename Rule>
struct NoHooks : peg::normal<Rule> {
  static constexpr bool enable = false;
};

template <typename... Rules>
bool run(Input& in) {
  return seq<Rules...>::template match<peg::apply_mode::nothing, peg::rewind_mode::required, peg::nothing, NoHooks>(in);
}

template <std::size_t Size>
struct Text {
  char letters[Size];

  constexpr Text(const char (&text)[Size]) { std::copy_n(text, Size, letters); }  // NOLINT: written as a literal
  constexpr std::string_view view() const { return {letters, Size - 1}; }
};

template <Text Spellings>
struct Token {
  static bool match(Input& in) { return in.take(Spellings.view()); }
};

/// Rules on characters, which make one token.
template <typename... Rules>
struct Lexeme {
  static bool match(Input& in) {
    const Input::Mark start = in.mark_tree();
    in.seek(in.next());
    if (!run<Rules...>(in)) return in.rewind(start);
    in.seek(skip_filler(in.text(), in.offset()));
    return true;
  }
};

/// The characters that `Skip` passes, if there are any.
template <std::size_t (*Skip)(std::string_view, std::size_t)>
struct Run {
  static bool match(Input& in) {
    const std::size_t begin = in.offset();
    in.seek(Skip(in.text(), begin));
    return in.offset() > begin;
  }
};

template <typename... Rules>
struct Ahead {
  static bool match(Input& in) {
    const Input::Mark start = in.mark_tree();
    const bool matched = run<Rules...>(in);
    in.rewind(start);
    return matched;
  }
};

template <Part Kind, auto Tag, typename... Rules>
struct Tagged {
  static bool match(Input& in) {
    const Input::Mark start = in.mark_tree();
    return run<Rules...>(in) ? in.finish(start, Kind, static_cast<std::uint8_t>(Tag)) : in.rewind(start);
  }
};

/// Records a node, whose children are the nodes that its rules record.
template <Part Kind, typename... Rules>
using Record = Tagged<Kind, 0, Rules...>;

template <auto Tag, Text Spellings>
using Sign = Tagged<Part::Sign, Tag, Token<Spellings>>;

template <typename Rule, Text Expected>
struct Must {
  static bool match(Input& in) {
    if (!run<Rule>(in)) in.fail(Expected.view());
    return true;
  }
};

/// An error where the rules match.
template <Text Why, typename... Rules>
struct Refuse {
  static bool match(Input& in) {
    const Input::Mark start = in.mark_tree();
    if (run<Rules...>(in)) in.refuse(start.offset, Why.view());
    return in.rewind(start);
  }
};

/// Operands with operators between them: one flat node, or just the operand if it stands alone.
template <Part Kind, auto Tag, typename Operand, typename Operator>
struct Chain {
  static bool match(Input& in) {
    const Input::Mark start = in.mark_tree();
    std::size_t operands = 0;
    do {
      run<Operand>(in);  // it raises its own error
      ++operands;
    } while (run<Operator>(in));
    return operands == 1 || in.finish(start, Kind, static_cast<std::uint8_t>(Tag));
  }
};

/// A node only if the rules record more than one.
template <Part Kind, typename... Rules>
struct Flat {
  static bool match(Input& in) {
    const Input::Mark start = in.mark_tree();
    if (!run<Rules...>(in)) return in.rewind(start);
    return in.tree.back().size == in.tree.size() - start.nodes || in.finish(start, Kind, 0);
  }
};

/// An operand with its prefix or postfix operators, which cost no recursion; a node only if there is one.
template <Part Kind, typename Prefix, typename Operand, typename Postfix = peg::failure>
struct Affixed {
  static bool match(Input& in) {
    const Input::Mark start = in.mark_tree();
    unsigned operators = 0;
    while (run<Prefix>(in)) {
      if (++operators > kMaxNesting) in.refuse_depth();
    }
    run<Operand>(in);  // it raises its own error
    while (run<Postfix>(in)) {
      if (++operators > kMaxNesting) in.refuse_depth();
    }
    return operators == 0 || in.finish(start, Kind, 0);
  }
};

/// Every cycle of the grammars passes through this, so it bounds their recursion.
template <typename... Rules>
struct Nested {
  static bool match(Input& in) {
    if (++in.depth > kMaxNesting) in.refuse_depth();
    const bool matched = run<Rules...>(in);
    --in.depth;
    return matched;
  }
};

/// The same for `cpath(…)` and `type(…)`, which are no level, but can hold each other in their numbers.
template <typename Rule>
struct Inner {
  static bool match(Input& in) {
    constexpr unsigned kDeepest = 100;
    if (++in.inner_depth > kDeepest) in.refuse_depth();
    const bool matched = run<Rule>(in);
    --in.inner_depth;
    return matched;
  }
};

using End = Lexeme<peg::eof>;
using Open = Token<"(">;
using Close = Must<Token<")">, "')'">;
using CloseBracket = Must<Token<"]">, "']'">;

using Digits = seq<peg::digit, star<opt<one<'_'>>, peg::digit>>;
using Power = seq<one<'^'>, plus<peg::digit>>;

struct Equality : sor<Sign<Comparison::Equal, "=">, Sign<Comparison::NotEqual, "!= ≠">> {};
struct Inequality : sor<Sign<Comparison::LessOrEqual, "<= ≤ ⩽">, Sign<Comparison::GreaterOrEqual, ">= ≥ ⩾">,
                        Sign<Comparison::Less, "< ⟨">, Sign<Comparison::Greater, "> ⟩">> {};

}  // namespace mutlin::syntax::rules
