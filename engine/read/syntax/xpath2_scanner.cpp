#include "read/syntax/xpath2_scanner.hpp"

#include <algorithm>
#include <cmath>
#include <cstdlib>

#include "base/text/spaces.hpp"
#include "read/syntax/advice.hpp"
#include "read/syntax/characters.hpp"
#include "read/syntax/parse.hpp"

namespace mutlin::xpath2 {

void Scanner::move_to(std::size_t end) {
  end_ = end;
  for (at_ = syntax::skip_gap(text_, end, false); text_.substr(at_).starts_with("(:");) {
    const std::uint32_t opener = place();
    std::size_t open = 0;
    do {
      if (at_ + 1 >= text_.size()) throw InputError{"this comment has no closing :)", {opener, opener + 2}};
      const std::string_view pair = text_.substr(at_, 2);
      open = pair == "(:" ? open + 1 : pair == ":)" ? open - 1 : open;
      at_ += pair == "(:" || pair == ":)" ? 2 : 1;
    } while (open > 0);
    at_ = syntax::skip_gap(text_, at_, false);
  }
}

bool Scanner::sees(std::string_view token) const {
  if (!text_.substr(at_).starts_with(token)) return false;
  if (token.front() >= 'a' && token.front() <= 'z') return syntax::skip_ncname(text_, at_) == at_ + token.size();
  // A sign is not the start of a longer one.
  const std::string_view pair = text_.substr(at_, 2);
  for (const std::string_view longer : {"!=", "<=", ">=", "<<", ">>", "=>", "||", "//", "..", "::", ":="}) {
    if (pair == longer && token != longer) return false;
  }
  return true;
}

bool Scanner::sees(std::string_view token, std::string_view then) const {
  Scanner ahead = *this;
  return ahead.takes(token) && ahead.sees(then);
}

bool Scanner::takes(std::string_view token) {
  if (!sees(token)) return false;
  move_to(at_ + token.size());
  return true;
}

void Scanner::needs(std::string_view token) {
  if (!takes(token)) fail("'" + std::string(token) + "'");
}

void Scanner::fail(std::string_view expected) const { throw syntax::unexpected(text_, text_, at_, expected, true); }

std::optional<Scanner::Name> Scanner::name() {
  const auto part_end = [&](std::size_t from) {
    return text_.substr(from).starts_with('*') ? from + 1 : syntax::skip_ncname(text_, from);
  };
  Name name;
  std::size_t begin = at_;
  const std::size_t brace = text_.substr(at_).starts_with("Q{") ? text_.find('}', at_) : std::string_view::npos;
  if (brace != std::string_view::npos) {
    name.uri = text::collapsed(text_.substr(at_ + 2, brace - at_ - 2));
    begin = brace + 1;
  }
  std::size_t end = part_end(begin);
  if (end == begin) return std::nullopt;
  if (!name.uri && text_.substr(end).starts_with(':') && part_end(end + 1) > end + 1) {
    name.prefix = text_.substr(begin, end - begin);
    begin = end + 1;
    end = part_end(begin);
  }
  name.local = text_.substr(begin, end - begin);
  name.span = {place(), static_cast<std::uint32_t>(end)};
  move_to(end);
  return name;
}

std::optional<std::string> Scanner::string() {
  const char quote = next();
  if (quote != '"' && quote != '\'') return std::nullopt;
  std::string value;
  for (std::size_t from = at_ + 1;;) {
    const std::size_t closer = text_.find(quote, from);
    if (closer == std::string_view::npos) throw InputError{"this string has no closing quote", {place(), place() + 1}};
    value += text_.substr(from, closer - from);
    if (!text_.substr(closer + 1).starts_with(quote)) {
      move_to(closer + 1);
      return value;
    }
    value += quote;
    from = closer + 2;
  }
}

std::optional<syntax::xpath::Number> Scanner::number() {
  const auto digits = [&](std::size_t from) {
    return std::min(text_.find_first_not_of("0123456789", from), text_.size());
  };
  const auto is_at = [&](std::size_t at, std::string_view signs) {
    return at < text_.size() && signs.find(text_[at]) != std::string_view::npos;
  };
  const std::size_t point = digits(at_);
  const std::size_t fraction = is_at(point, ".") ? point + 1 : point;
  const std::size_t mark = digits(fraction);
  if (point == at_ && mark == fraction) return std::nullopt;
  const std::size_t power = is_at(mark, "eE") ? mark + (is_at(mark + 1, "+-") ? 2 : 1) : mark;
  const std::size_t end = digits(power) > power ? digits(power) : mark;
  if (end - at_ > syntax::kMaxDigits || end - mark > 6) {
    throw InputError{"this number has too many digits", {place(), static_cast<std::uint32_t>(end)}};
  }
  const std::string whole = "0" + std::string(text_.substr(at_, point - at_));
  const std::string rest(text_.substr(fraction, mark - fraction));
  const long exponent = end == mark ? 0 : std::stol(std::string(text_.substr(mark + 1, end - mark - 1)));
  // With an exponent in place of the point, the locale plays no part.
  const std::string plain = whole + rest + "e" + std::to_string(exponent - static_cast<long>(rest.size()));
  const std::size_t first = std::min(whole.find_first_not_of('0'), whole.size() - 1);
  syntax::xpath::Number number{std::strtod(plain.c_str(), nullptr), Integer::parse(whole.substr(first)),
                               rest.find_first_not_of('0') != std::string::npos,
                               std::string(text_.substr(at_, end - at_))};
  if (end > mark) {
    number.has_fraction = !(number.value < 1e15) || number.value != std::floor(number.value);
    number.whole = number.value < 1e15 ? static_cast<std::int64_t>(number.value) : 0;
  }
  move_to(end);
  return number;
}

}  // namespace mutlin::xpath2
