#include "read/schema/rng_tokens.hpp"

#include <charconv>

#include "base/text/decode.hpp"
#include "base/text/utf8.hpp"

namespace mutlin::schema::rng {
namespace {

class Lexer {
 public:
  Lexer(Reading& reading, const xml::File& file)
      : reading_(reading), text_(text::decode(file.bytes)), place_{reading.build.file(file.name), 1, 1} {}

  std::vector<Token> run() {
    std::vector<Token> tokens;
    do {
      Token token = next();
      for (std::size_t open = token.kind == Kind::Annotation ? 1 : 0; open > 0;) {
        const Token inner = next();
        if (inner.kind == Kind::End) reading_.build.fail(token.place, "the annotation is never closed by ]");
        if (inner.kind == Kind::Annotation) ++open;
        if (inner.kind == Kind::Sign && inner.text == "]") --open;
      }
      tokens.push_back(std::move(token));
    } while (tokens.back().kind != Kind::End);
    return tokens;
  }

 private:
  using Kind = Token::Kind;

  Token next() {
    reading_.budget.tick();
    for (bool comment = false; at_ < text_.size(); take()) {
      comment = text_[at_] == '#' || (comment && text_[at_] != '\n');
      if (!comment && !text::is_space(text_[at_])) break;
    }
    Token token{Kind::End, "", place_};
    if (at_ == text_.size()) return token;
    if (peek() == '"' || peek() == '\'') {
      literal(token);
    } else if (peek() == '\\' || text::is_xml_name_start(peek())) {
      name(token);
    } else {
      const char32_t sign = take();
      if (sign <= ' ' || sign > '~') {
        reading_.build.fail(
            token.place, "the character " + text::code_point_name(sign) + " may stand only in a literal or a comment");
      }
      token.kind = sign == '[' ? Kind::Annotation : Kind::Sign;
      text::append_utf8(token.text, sign);
      if (((sign == '|' || sign == '&') && peek() == '=') || (sign == '>' && peek() == '>')) copy(token);
    }
    return token;
  }

  void name(Token& token) {
    token.kind = peek() == '\\' ? Kind::Escaped : Kind::Word;
    if (token.kind == Kind::Escaped) take();
    ncname(token);
    if (peek() != ':') return;
    token.kind = Kind::Prefixed;
    copy(token);
    if (peek() == '*') return copy(token);
    ncname(token);
  }

  void ncname(Token& token) {
    if (!text::is_xml_name_start(peek())) reading_.build.fail(place_, "a name is expected here");
    while (text::is_xml_name_char(peek())) copy(token);
  }

  void literal(Token& token) {
    token.kind = Kind::Literal;
    const char32_t quote = peek();
    const std::string triple(3, static_cast<char>(quote));
    const auto at_triple = [&] { return text_.compare(at_, 3, triple) == 0; };
    const int quotes = at_triple() ? 3 : 1;
    for (int i = 0; i < quotes; ++i) take();
    while (quotes == 3 ? !at_triple() : peek() != quote) {
      if (at_ == text_.size() || (quotes == 1 && text_[at_] == '\n')) {
        reading_.build.fail(token.place, "the literal is never closed");
      }
      copy(token);
    }
    for (int i = 0; i < quotes; ++i) take();
  }

  /// The character at `offset`, which moves past it. It may be written as \x{...}.
  char32_t read(std::size_t& offset) const {
    if (offset == text_.size()) return 0;
    const std::size_t brace = text_[offset] == '\\' ? text_.find_first_not_of('x', offset + 1) : std::string::npos;
    if (brace == std::string::npos || brace == offset + 1 || text_[brace] != '{') {
      return text::next_code_point(text_, offset);
    }
    std::uint32_t code_point = 0;
    const char* const end = std::from_chars(&text_[brace + 1], text_.data() + text_.size(), code_point, 16).ptr;
    if (*end != '}' || !text::is_xml_char(code_point))
      reading_.build.fail(place_, "this escape is not an XML character");
    offset = static_cast<std::size_t>(end + 1 - text_.data());
    return code_point;
  }

  char32_t peek() const {
    std::size_t offset = at_;
    return read(offset);
  }

  char32_t take() {
    const std::size_t begin = at_;
    const char32_t character = read(at_);
    place_.column += text_[begin] == '\\' ? static_cast<std::uint32_t>(at_ - begin) : 1;
    if (text_[begin] == '\n') place_ = {place_.file, place_.line + 1, 1};
    return character;
  }

  void copy(Token& token) { text::append_utf8(token.text, take()); }

  Reading& reading_;
  std::string text_;
  std::size_t at_ = 0;
  Place place_;
};

}  // namespace

std::vector<Token> tokenise(Reading& reading, const xml::File& file) { return Lexer(reading, file).run(); }

}  // namespace mutlin::schema::rng
