// The functions of XPath 2 on strings. Regular expressions are matched by backtracking here, and not by the automata
// that the solver uses.
#include <cmath>

#include "base/text/spaces.hpp"
#include "kernel/strings/mapping.hpp"
#include "kernel/strings/xpath_regex.hpp"
#include "verify/semantics/xpath2_evaluator.hpp"
#include "verify/semantics/xpath_nodes.hpp"

namespace mutlin::xpath2 {
namespace {

constexpr std::size_t kLongestString = 16U << 20U;

std::string text_of(const Items& items, bool converts) {
  if (items.size() > 1) throw Raised{{"a function is given more than one string"}};
  if (!items.empty() && !converts && !items.front().is_text()) throw Raised{{"a function needs a string"}};
  return items.empty() ? "" : string_of(items.front());
}

Items text_value(std::string text) {
  if (text.size() > kLongestString) throw Undecided{"a string is too long"};
  return {Item::of_text(std::move(text))};
}

std::u32string replacement(std::u32string_view with, std::u32string_view text,
                           const strings::XPathRegex::Match& match) {
  std::u32string result;
  for (std::size_t at = 0; at < with.size(); ++at) {
    const char32_t next = at + 1 < with.size() ? with[at + 1] : 0;
    if (with[at] == '\\' && (next == '\\' || next == '$')) {
      result += with[++at];
    } else if (with[at] == '$' && strings::is_digit(next)) {
      std::size_t group = with[++at] - '0';
      while (at + 1 < with.size() && strings::is_digit(with[at + 1]) &&
             group * 10 + (with[at + 1] - '0') < match.size()) {
        group = group * 10 + (with[++at] - '0');
      }
      if (group < match.size()) result += text.substr(match[group].first, match[group].second - match[group].first);
    } else if (with[at] == '\\' || with[at] == '$') {
      throw Raised{{"a replacement is malformed"}};
    } else {
      result += with[at];
    }
  }
  return result;
}

Items call_with_regex(const std::string& name, std::vector<std::string> texts, Budget& budget) try {
  if (texts.size() == 1) texts = {text::collapsed(texts.front()), " "};
  const bool replaces = name == "replace";
  const std::string flags = texts.size() > (replaces ? 3U : 2U) ? texts.back() : "";
  strings::Regexes terms(budget);
  const strings::XPathRegex regex(terms, texts[1], flags);
  const std::u32string text = strings::code_points(texts.front());
  if (name == "matches") return {Item::of_truth(regex.find(text, 0).has_value())};
  if (regex.find(U"", 0)) throw Raised{{"the regular expression of " + name + "() matches the empty string"}};
  const std::u32string with = replaces ? strings::code_points(texts[2]) : U"";
  Items tokens;
  std::u32string replaced;
  std::size_t at = 0;
  while (const auto match = regex.find(text, at)) {
    if (match->front().second == match->front().first) throw Undecided{"a regular expression has an empty match"};
    const std::u32string before = text.substr(at, match->front().first - at);
    if (!replaces) tokens.push_back(Item::of_text(strings::utf8_of(before)));
    replaced += before + (flags.find('q') == std::string::npos ? replacement(with, text, *match) : with);
    if (replaced.size() > kLongestString) throw Undecided{"a string is too long"};
    at = match->front().second;
  }
  if (replaces) return text_value(strings::utf8_of(replaced + text.substr(at)));
  if (!text.empty()) tokens.push_back(Item::of_text(strings::utf8_of(text.substr(at))));
  return tokens;
} catch (const InputError& error) {
  throw Undecided{error.message};
}

std::optional<Items> call_with_numbers(const std::string& name, const std::vector<Items>& arguments) {
  if (name == "codepoints-to-string") {
    std::u32string points;
    for (const Item& item : arguments.front()) {
      const Integer point = cast_or_raise(item, "integer").digits;
      if (point < 0 || point > 0x10FFFF) throw Raised{{"a number is no code point"}};
      points += static_cast<char32_t>(point.to_int64().value());
    }
    if (!strings::is_xml_text(strings::utf8_of(points))) throw Raised{{"a number is no code point"}};
    return text_value(strings::utf8_of(points));
  }
  if (name != "substring") return std::nullopt;
  const auto place = [&](std::size_t index) {
    if (arguments[index].size() != 1) throw Raised{{"substring() needs one number"}};
    return double_of(rounded(as_number(arguments[index].front()), Rounding::HalfUp));
  };
  const double from = place(1);
  return text_value(
      semantics::substring(text_of(arguments.front(), false), from, arguments.size() > 2 ? from + place(2) : HUGE_VAL));
}

}  // namespace

std::optional<Items> call_on_strings(const std::string& name, const std::vector<Items>& arguments, Budget& budget) {
  if (std::optional<Items> result = call_with_numbers(name, arguments)) return result;
  if (name == "string-join") {
    const std::string separator = arguments.size() > 1 ? text_of(arguments.back(), false) : "";
    std::string joined;
    for (const Item& item : arguments.front()) {
      if (joined.size() <= kLongestString)
        joined += (&item == &arguments.front().front() ? "" : separator) + string_of(item);
    }
    return text_value(std::move(joined));
  }
  constexpr std::string_view kOnTexts =
      " string concat string-length normalize-space translate contains starts-with ends-with substring-before "
      "substring-after upper-case lower-case matches replace tokenize compare string-to-codepoints ";
  if (kOnTexts.find(" " + name + " ") == std::string_view::npos) return std::nullopt;
  std::vector<std::string> texts;
  for (const Items& argument : arguments)
    budget.tick(texts.emplace_back(text_of(argument, name == "string" || name == "concat")).size() / 16);
  const std::string& text = texts.front();
  const bool has_regex = name == "matches" || name == "replace" || name == "tokenize";
  const auto is_empty = [](const Items& items) { return items.empty(); };
  if ((has_regex || name == "translate") && std::any_of(arguments.begin() + 1, arguments.end(), is_empty)) {
    throw Raised{{name + "() is given no string"}};
  }
  if (has_regex) return call_with_regex(name, std::move(texts), budget);
  if (name == "ends-with") return Items{Item::of_truth(text.ends_with(texts.back()))};
  if (name == "upper-case") return text_value(strings::Mapping::upper_case()->apply(text));
  if (name == "lower-case") {
    if (text.find("Σ") != std::string::npos) throw Undecided{"the lower case of a sigma is not modelled"};
    return text_value(strings::Mapping::lower_case()->apply(text));
  }
  Items results;
  if (name == "compare") {
    if (std::any_of(arguments.begin(), arguments.end(), is_empty)) return results;
    return Items{Item::of_whole(text < texts.back() ? -1 : text == texts.back() ? 0 : 1)};
  }
  if (name == "string-to-codepoints") {
    for (const char32_t c : strings::code_points(text)) results.push_back(Item::of_count(c));
    return results;
  }
  // The others are those of XPath 1.0.
  semantics::XPathNodes::Value value = semantics::call_on_strings(name, texts).value();
  if (value.type == syntax::xpath::ValueType::String) return text_value(std::move(value.string));
  return Items{name == "string-length" ? Item::of_count(static_cast<std::size_t>(value.number))
                                       : Item::of_truth(value.truth())};
}

}  // namespace mutlin::xpath2
