#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "read/syntax/xpath_reader.hpp"

namespace mutlin::xpath2 {

/// The tokens of XPath 3.1. What a word means depends on its place, so the parser says what it would take. The
/// scanner always stands at the start of a token.
class Scanner {
 public:
  /// A name, whose parts may be `*`.
  struct Name {
    std::optional<std::string> prefix;
    std::optional<std::string> uri;  ///< of `Q{uri}local`
    std::string local;
    Span span;

    bool is_plain() const { return !prefix && !uri; }
    bool is_wild() const { return local == "*" || prefix == "*"; }
  };

  Scanner(std::string_view text, Span span) : text_(text.substr(0, span.end)) { move_to(span.begin); }

  std::uint32_t place() const { return static_cast<std::uint32_t>(at_); }
  /// From `begin` to the end of the last token.
  Span since(std::uint32_t begin) const { return {begin, static_cast<std::uint32_t>(end_)}; }
  std::string source(Span span) const { return std::string(text_.substr(span.begin, span.end - span.begin)); }
  char next() const { return at_ < text_.size() ? text_[at_] : '\0'; }
  bool done() const { return at_ == text_.size(); }

  /// A sign or a whole word.
  bool sees(std::string_view token) const;
  bool sees(std::string_view token, std::string_view then) const;
  bool takes(std::string_view token);
  void needs(std::string_view token);
  [[noreturn]] void fail(std::string_view expected) const;

  std::optional<Name> name();
  std::optional<std::string> string();
  std::optional<syntax::xpath::Number> number();

 private:
  void move_to(std::size_t end);

  std::string_view text_;
  std::size_t at_ = 0;
  std::size_t end_ = 0;
};

}  // namespace mutlin::xpath2
