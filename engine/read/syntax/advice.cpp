#include "read/syntax/advice.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "base/text/utf8.hpp"
#include "read/syntax/characters.hpp"
#include "read/syntax/spellings.hpp"

namespace mutlin::syntax {
namespace {

constexpr std::string_view kStatementWords[] = {"sat",   "valid",  "empty",   "contained", "equivalent",
                                                "min",   "max",    "let",     "type",      "schema",
                                                "marks", "labels", "include", "namespace", "xpath"};
constexpr std::string_view kInnerWords[] = {"count", "cpath", "under", "expect", "where", "mu", "nu", "all", "some",
                                            "mod",   "in",    "EX",    "EF",     "EG",    "AX", "AF", "AG"};
constexpr std::string_view kOperatorExpected = "an operator or ';'";

bool is_ascii_digit(char letter) { return letter >= '0' && letter <= '9'; }

template <typename Words>
bool is_among(std::string_view word, const Words& words) {
  return std::find(std::begin(words), std::end(words), word) != std::end(words);
}

/// For a connective that is spelled out.
std::string_view advice_on_infix(std::string_view word) {
  const std::string lower = lower_case(word);
  if (lower == "and") return "conjunction is written &";
  if (lower == "or") return "disjunction is written |";
  if (lower == "implies") return "implication is written ->";
  if (lower == "iff") return "equivalence is written <->";
  if (lower == "xor") return "write !(f <-> g) for exactly one of f and g";
  if (lower == "div") return "division is written /";
  if (word == "U" || lower == "until") return "until needs a quantifier, as in E(f U g) or A(f U g)";
  return {};
}

std::string_view advice_on_sign(std::string_view rest) {
  static constexpr std::pair<std::string_view, std::string_view> kHints[] = {
      {"<>", "to compare, 'not equal' is written !=; before <>f, an operator is missing"},
      {"%", "the remainder is written mod, and a comment starts with #"},
      {"–", "this is a dash; write -"},
      {"—", "this is a dash; write -"},
      {"‘", "this is a curly quote; an XPath stands between backticks (`), and a name between double quotes"},
      {"’", "this is a curly quote; an XPath stands between backticks (`), and a name between double quotes"},
      {"”", "this is a closing curly quote"},
      {"'", "an XPath stands between backticks (`), and a name between double quotes"},
      {"/", "an XPath stands between backticks (`), and a comment starts with #"},
      {"@", "an XPath stands between backticks (`)"},
      {"~", "negation is written !"},
      {"\\/", "disjunction is written |"},
      {"\\", "this is not among the commands of LaTeX that are read"},
      {"↓", "a direction stands in a modality, as in ⟨↓⟩p, or in a path inside cpath(…)"},
      {"↑", "a direction stands in a modality, as in ⟨↑⟩p, or in a path inside cpath(…)"},
  };
  for (const auto& [start, hint] : kHints) {
    if (rest.starts_with(start)) return hint;
  }
  if (rest.size() > 1 && (rest[0] == '.' || rest[0] == ',') && is_ascii_digit(rest[1]))
    return "numbers are whole, and written 25000, 25_000 or 10^18";
  return {};
}

Span span_of(std::size_t begin, std::size_t end) {
  return {static_cast<std::uint32_t>(begin), static_cast<std::uint32_t>(end)};
}

/// The word that ends at `end`, but for spaces and filler. It is empty if there is none.
Span word_before(std::string_view plain, std::size_t end) {
  while (end > 0 && (plain[end - 1] == kFiller || is_space(static_cast<unsigned char>(plain[end - 1]) & 0x7FU))) {
    if (plain[end - 1] != kFiller && static_cast<unsigned char>(plain[end - 1]) > 0x7F) break;
    --end;
  }
  std::size_t begin = end;
  while (begin > 0 && static_cast<unsigned char>(plain[begin - 1]) < 0x80 &&
         (is_word_character(static_cast<unsigned char>(plain[begin - 1])) || plain[begin - 1] == '-')) {
    --begin;
  }
  return span_of(skip_word(plain, begin) == end ? begin : end, end);
}

bool starts_formula(std::string_view plain, std::size_t offset) {
  const std::string_view rest = plain.substr(offset);
  const auto starts = [&](std::string_view sign) { return rest.starts_with(sign); };
  constexpr std::string_view kSigns[] = {"(", "[", "<", "!", "`", "\"", "¬", "⟨", "⊤", "⊥", "μ"};
  return skip_word(plain, offset) > offset || std::any_of(std::begin(kSigns), std::end(kSigns), starts);
}

/// A formula has ended, and another begins at `offset`. The word before may have been meant as an operator.
std::optional<InputError> blame_word_before(std::string_view plain, std::size_t offset) {
  Span span = word_before(plain, offset);
  if (span.end > 0 && span.begin == span.end && plain[span.end - 1] == ']') {
    span = word_before(plain, span.end - 1);
    if (span.begin == 0 || plain[span.begin - 1] != '[') return std::nullopt;
    return InputError{"expected a direction: down, up, right or left, found " +
                          cited(plain.substr(span.begin, span.end - span.begin)) +
                          "; if it is a formula, an operator is missing after it",
                      span};
  }
  const std::string_view word = plain.substr(span.begin, span.end - span.begin);
  const std::string advice = word.empty() ? "" : advice_on_word(word);
  if (advice.empty()) return std::nullopt;
  return InputError{cited(word) + " is read as a name, and no operator follows it: " + advice, span};
}

std::string found_at(std::string_view typed, std::size_t offset, std::size_t end) {
  const std::string_view token = typed.substr(offset, end - offset);
  std::size_t after = offset;
  const char32_t first = text::next_code_point(typed, after);
  if (first < ' ' || (first >= 0x7F && first < 0xA0)) return "the control character " + text::code_point_name(first);
  if (token == "'") return "\"'\"";
  const bool is_rare_sign = after == end && first > 0x7F && !is_word_character(first);
  return cited(token) + (is_rare_sign ? " (" + text::code_point_name(first) + ")" : "");
}

std::size_t end_of_token(std::string_view plain, std::size_t offset) {
  std::size_t end = skip_word(plain, plain[offset] == '\\' ? offset + 1 : offset);
  for (const std::string_view sign : {"<->", "<=>", "->", "=>", "<=", ">=", "!=", "<>", "&&", "||"}) {
    if (end == offset && plain.substr(offset).starts_with(sign)) end += sign.size();
  }
  if (end == offset) text::next_code_point(plain, end);
  return skip_filler(plain, end);
}

std::string advice_on_second_formula(std::string_view word, std::string_view what) {
  if (is_among(word, kStatementWords) && what == kOperatorExpected) return "a ';' is missing before it";
  if (word == "under" || word == "where") return "the order is 'where' (after min or max), 'under', 'expect'";
  if (is_among(word, kInnerWords) && word != "count" && word != "cpath" && word.size() > 2) return "";
  for (const std::string_view clause : {"under", "expect", "where", "mod"}) {
    if (is_near_miss(word, clause)) return "did you mean " + cited(clause) + "?";
  }
  return word == "in" ? "" : "an operator, such as & or |, is missing before it";
}

}  // namespace

bool is_near_miss(std::string_view word, std::string_view meant) {
  constexpr std::size_t kShortestWithTypo = 4;
  if (word == meant || word.size() > meant.size() + 1 || meant.size() > word.size() + 1) return false;
  const std::string first = lower_case(word);
  const std::string second = lower_case(meant);
  if (first == second || meant.size() < kShortestWithTypo) return first == second;
  std::string_view a = first;
  std::string_view b = second;
  while (!a.empty() && !b.empty() && a.front() == b.front()) a.remove_prefix(1), b.remove_prefix(1);
  while (!a.empty() && !b.empty() && a.back() == b.back()) a.remove_suffix(1), b.remove_suffix(1);
  return (a.size() <= 1 && b.size() <= 1) || (a.size() == 2 && b.size() == 2 && a[0] == b[1] && a[1] == b[0]);
}

std::string advice_on_word(std::string_view word) {
  const std::string lower = lower_case(word);
  if (lower == "not" || lower == "neg") return "negation is written !";
  if (word == "X" || word == "F" || word == "G")
    return "write E" + std::string(word) + " for some path, or A" + std::string(word) + " for all";
  if (word == "E" || word == "A") return "write E(f U g), or EX, EF or EG before a formula, and likewise with A";
  if (lower == "forall" || lower == "exists" || word == "all" || word == "some")
    return "a range is written 'all i in 1..k: f' or 'some i in 1..k: f'";
  if (word == "nu" || word == "lfp" || word == "gfp") return "a fixpoint is written 'mu x. f' or 'nu x. f'";
  if (word == "count") return "a count is written count(f)";
  if (word == "include") return "the name of the file stands in double quotes";
  if (word == "down" || word == "up" || word == "right" || word == "left")
    return "a step is written <" + std::string(word) + ">f or [" + std::string(word) + "]f";
  if (const std::string_view infix = advice_on_infix(word); !infix.empty()) return std::string(infix);
  const auto suggestion = [&](std::string_view meant) {
    return "did you mean " + cited(meant) + "?" + (lower == lower_case(meant) ? " Upper and lower case differ" : "");
  };
  if (lower == "satisfiable" || lower == "unsat" || lower == "check") return suggestion("sat");
  if (lower == "contains" || lower == "equiv") return suggestion(lower == "equiv" ? "equivalent" : "contained");
  for (const std::string_view meant : kInnerWords) {
    if (is_near_miss(word, meant)) return suggestion(meant);
  }
  for (const std::string_view meant : kStatementWords) {
    if (is_near_miss(word, meant)) return suggestion(meant);
  }
  return "";
}

std::string advice_on_number(std::string_view word) {
  if (word.empty() || !is_ascii_digit(word[0])) return "";
  const std::size_t digits = std::min(word.find_first_not_of("0123456789"), word.size() - 1);
  const std::string number(word.substr(0, digits));
  const std::string rest(word.substr(digits + 1));
  if ((word[digits] | 0x20) == 'e' && !rest.empty() && std::all_of(rest.begin(), rest.end(), is_ascii_digit))
    return "write " + (number == "1" ? "" : number + " * ") + "10^" + rest;
  return "numbers are whole, and written 25000, 25_000 or 10^18; a product needs its *";
}

InputError unexpected(std::string_view typed, std::string_view plain, std::size_t offset, std::string_view what,
                      bool in_xpath) {
  std::string message = "expected " + std::string(what) + ", found ";
  if (offset == plain.size())
    return {message + (in_xpath ? "the end of the XPath" : "the end of the text"), span_of(offset, offset)};
  const std::size_t end = end_of_token(plain, offset);
  message += found_at(typed, offset, end);
  if (in_xpath) return {message, span_of(offset, end)};

  const std::string_view word = plain.substr(offset, skip_word(plain, offset) - offset);
  std::string advice(word.empty() ? advice_on_sign(plain.substr(offset)) : advice_on_infix(word));
  const bool after_formula = what == kOperatorExpected || what == "')'" || what == "']'" || what == "'in'" ||
                             what == "','" || what == "',' or ')'";
  if (advice.empty() && after_formula && starts_formula(plain, offset)) {
    if (std::optional<InputError> earlier = blame_word_before(plain, offset)) return std::move(*earlier);
    advice = advice_on_second_formula(word, what);
  }
  return {advice.empty() ? message : message + ": " + advice, span_of(offset, end)};
}

}  // namespace mutlin::syntax
