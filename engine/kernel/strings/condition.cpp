// Conditions on a given string. Their automata are in transducer.cpp.
#include "kernel/strings/condition.hpp"

#include <algorithm>
#include <cmath>

#include "base/errors.hpp"
#include "base/text/utf8.hpp"
#include "kernel/strings/decimal.hpp"
#include "kernel/strings/mapping.hpp"
#include "kernel/strings/primitive.hpp"
#include "kernel/strings/simple_type.hpp"
#include "kernel/strings/xpath_regex.hpp"

namespace mutlin::strings {
namespace {

std::vector<std::string> tokens_of(std::string_view text, const std::string& separator) {
  std::vector<std::string> tokens;
  if (text.empty()) return tokens;
  Budget budget;
  Regexes terms(budget);
  const XPathRegex regex(terms, separator, "");
  const std::u32string points = code_points(text);
  std::size_t at = 0;
  while (const auto match = regex.find(points, at)) {
    tokens.push_back(utf8_of(std::u32string_view(points).substr(at, match->front().first - at)));
    at = match->front().second;
  }
  tokens.push_back(utf8_of(points.substr(at)));
  return tokens;
}

bool has_property(const Condition& condition, std::string_view text) {
  using Kind = Condition::Kind;
  const std::vector<std::string>& texts = condition.texts;
  const std::string_view other = texts.empty() ? std::string_view() : texts.front();
  const auto compares = [&](double value) { return compare(value, condition.comparison, condition.number); };
  switch (condition.kind) {
    case Kind::Among:
    case Kind::Outside:
      return (std::find(texts.begin(), texts.end(), text) != texts.end()) == (condition.kind == Kind::Among);
    case Kind::Contains:
      return text.find(other) != std::string_view::npos;
    case Kind::StartsWith:
      return text.starts_with(other);
    case Kind::EndsWith:
      return text.ends_with(other);
    case Kind::Inside:
      return other.find(text) != std::string_view::npos;
    case Kind::StartOf:
      return other.starts_with(text);
    case Kind::EndOf:
      return other.ends_with(text);
    case Kind::Matches: {
      Budget budget;
      Regexes terms(budget);
      return terms.matches(XPathRegex(terms, other, texts.back()).containing().value(), text);
    }
    case Kind::Castable:
      return SimpleType::builtin(other).value().accepts(text);
    case Kind::Length:
      return compares(static_cast<double>(text::count_code_points(text)));
    case Kind::Number:
      return compares(xpath_number(text));
    case Kind::Double:
      text = trimmed(text) == "+INF" ? "INF" : trimmed(text);
      return compares(is_lexical(Primitive::Double, text) ? floating_value(Primitive::Double, text) : NAN);
    default:
      const std::optional<Decimal> value = Decimal::parse(trimmed(text));
      if (!value) return condition.comparison == Comparison::NotEqual;
      return compare(order(*value, Decimal::parse(other).value()), condition.comparison, 0);
  }
}

template <typename Ask>
bool regex_is(const std::string& pattern, const std::string& flags, const Ask& ask) {
  Budget budget;
  Regexes terms(budget);
  try {
    return ask(XPathRegex(terms, pattern, flags));
  } catch (const InputError&) {
    return false;
  } catch (const Undecided&) {
    return false;
  }
}

}  // namespace

std::vector<std::string> Edit::apply(std::string_view text) const {
  const std::size_t place = text.find(first);
  const bool found = place != std::string_view::npos;
  switch (kind) {
    case Kind::Normalise:
      return {text::collapsed(text)};
    case Kind::Upper:
      return {Mapping::upper_case()->apply(text)};
    case Kind::Lower:
      return {Mapping::lower_case()->apply(text)};
    case Kind::Translate:
      return {Mapping::translation(first, second)->apply(text)};
    case Kind::Substring: {
      const std::u32string points = code_points(text);
      const auto within = [&](Count count) { return static_cast<std::size_t>(std::min<Count>(count, points.size())); };
      return {utf8_of(points.substr(within(skip), within(take)))};
    }
    case Kind::Before:
      return {std::string(text.substr(0, found ? place : 0))};
    case Kind::After:
      return {std::string(text.substr(found ? place + first.size() : text.size()))};
    case Kind::Surround:
      return {first + std::string(text) + second};
    default:
      return tokens_of(text, first);
  }
}

bool can_tokenise(const std::string& separator) {
  if (!separator.empty() && separator.find_first_of(R"(\|.?*+(){}[]^$)") == std::string::npos) return true;
  return regex_is(separator, "", [](const XPathRegex& regex) { return regex.as_class().has_value(); });
}

bool can_match(const std::string& pattern, const std::string& flags) {
  return regex_is(pattern, flags, [](const XPathRegex& regex) { return regex.containing().has_value(); });
}

// Processors differ on which strings are URIs, and the others depend on the document.
bool can_cast(std::string_view type) {
  for (const std::string_view other :
       {"anyURI", "QName", "NOTATION", "anySimpleType", "IDREFS", "ENTITIES", "NMTOKENS"}) {
    if (type == other) return false;
  }
  return SimpleType::builtin(type).has_value();
}

bool Condition::holds(std::string_view text) const {
  std::vector<std::string> values{std::string(text)};
  for (const Edit& edit : edits) {
    std::vector<std::string> next;
    for (const std::string& value : values) {
      for (std::string& result : edit.apply(value)) next.push_back(std::move(result));
    }
    values = std::move(next);
  }
  return std::any_of(values.begin(), values.end(),
                     [&](const std::string& value) { return has_property(*this, value); });
}

Test test_of(Condition condition) {
  using Kind = Condition::Kind;
  std::vector<Edit>& edits = condition.edits;
  // Reading a number skips the spaces anyway, and comparisons with equal edits are weighed together.
  while (condition.kind > Kind::Length && !edits.empty() && edits.back().kind == Edit::Kind::Normalise)
    edits.pop_back();
  if (edits.empty() && condition.kind == Kind::Among && condition.texts.size() == 1) {
    return {.text = condition.texts.front()};
  }
  if (edits.empty() && condition.kind == Kind::Number && !std::isnan(condition.number)) {
    return {Test::Kind::Compares, "", condition.comparison, condition.number};
  }
  const auto counted = [](const std::string& text) { return " " + std::to_string(text.size()) + ":" + text; };
  std::string key = std::to_string(static_cast<int>(condition.kind));
  for (const std::string& text : condition.texts) key += counted(text);
  key += " " + (std::isnan(condition.number) ? "NaN" : Decimal::shortest(condition.number).to_string());
  for (const Edit& edit : edits) {
    key += "/" + std::to_string(static_cast<int>(edit.kind)) + counted(edit.first) + counted(edit.second) + " " +
           std::to_string(edit.skip) + " " + std::to_string(edit.take);
  }
  const Comparison comparison = condition.comparison;
  return {Test::Kind::Derived, std::move(key), comparison, 0, std::make_shared<const Condition>(std::move(condition))};
}

}  // namespace mutlin::strings
