#include "kernel/strings/lookalike.hpp"

#include <algorithm>
#include <array>

#include "kernel/strings/definition.hpp"

namespace mutlin::strings {
namespace {

using Guesses = std::vector<std::string>;

bool is_capital(char c) { return c >= 'A' && c <= 'Z'; }
bool is_small(char c) { return c >= 'a' && c <= 'z'; }

// "street name" for StreetName or street-name.
std::string words_in_name(std::string_view name) {
  std::string words;
  for (std::size_t at = 0; at < name.size(); ++at) {
    const char c = name[at];
    if (at > 0 && is_capital(c) && is_small(name[at - 1])) words += ' ';
    words += c == '-' || c == '_' || c == '.' ? ' ' : is_capital(c) ? static_cast<char>(c | 0x20) : c;
  }
  return words;
}

std::string two_digits(std::uint32_t number) { return std::to_string(100 + number).substr(1); }

Guesses moment_guesses(Primitive primitive, std::uint32_t variant) {
  const std::string year = std::to_string(2024 - variant % 5);
  const std::string month = two_digits(1 + (4 + variant) % 12);
  const std::string day = two_digits(1 + (16 + variant) % 28);
  const std::string date = year + '-' + month + '-' + day;
  const std::string time = two_digits(8 + (1 + variant) % 10) + ":30:00";
  // In the order of `Primitive`.
  const std::array forms{date + 'T' + time,        date,        year + '-' + month, year, time,
                         "--" + month + '-' + day, "---" + day, "--" + month};
  const std::string& plain = forms[static_cast<std::size_t>(primitive) - static_cast<std::size_t>(Primitive::DateTime)];
  return {plain, plain + 'Z', plain + "-03:00"};
}

Guesses string_guesses(std::string_view name, std::uint32_t variant) {
  const std::string words = words_in_name(name);
  const auto mentions = [&](std::initializer_list<const char*> hints) {
    return std::any_of(hints.begin(), hints.end(), [&](const char* hint) {
      return (' ' + words + ' ').find(' ' + std::string(hint) + ' ') != std::string::npos;
    });
  };
  const auto one_of = [&](std::array<const char*, 3> choices) { return choices[variant % choices.size()]; };
  const std::string number = variant == 0 ? "" : std::to_string(1 + variant % 99);
  Guesses guesses;
  if (mentions({"uri", "url", "href", "website"})) guesses.push_back("https://example.org/page" + number);
  if (mentions({"email", "mail"})) guesses.push_back("name" + number + "@example.org");
  if (mentions({"lang", "language"})) guesses.emplace_back(one_of({"en", "fr", "de"}));
  if (mentions({"currency"})) guesses.emplace_back(one_of({"EUR", "USD", "JPY"}));
  if (mentions({"country"})) guesses.emplace_back(one_of({"FR", "US", "JP"}));
  if (mentions({"phone", "telephone", "fax"})) guesses.push_back("+1 202 555 01" + two_digits(variant % 100));
  if (mentions({"version"})) guesses.push_back("1." + std::to_string(variant % 10));
  if (mentions({"year"})) guesses.push_back(moment_guesses(Primitive::Year, variant)[0]);
  if (mentions({"date"})) guesses.push_back(moment_guesses(Primitive::Date, variant)[0]);
  if (words == "id" || words.ends_with(" id")) guesses.push_back("id" + std::to_string(variant + 1));
  std::string joined = words;
  std::replace(joined.begin(), joined.end(), ' ', '-');
  guesses.push_back("Sample " + words + (number.empty() ? "" : ' ' + number));
  if (joined.size() > 1) guesses.push_back(joined + number);
  // A pattern may spell out what another type has built in.
  for (const Primitive primitive : {Primitive::Date, Primitive::DateTime}) {
    for (std::string& guess : moment_guesses(primitive, variant)) guesses.push_back(std::move(guess));
  }
  guesses.insert(guesses.end(), {"text", one_of({"12.50", "7.25", "99.00"}), one_of({"en", "fr", "de"})});
  return guesses;
}

Guesses guesses_for(const SimpleType& type, std::string_view name, std::uint32_t variant) {
  const Definition& definition = type.definition();
  if (definition.role == Role::Id) return {"id" + std::to_string(variant + 1)};
  if (definition.role != Role::None) return {"id1"};
  if (definition.find(Constraint::Kind::Enumeration) != nullptr) return {};
  if (definition.kind != Definition::Kind::Atomic) {
    const std::vector<SimpleType> parts = parts_of(definition);
    return parts.empty() ? Guesses()
                         : guesses_for(parts[definition.kind == Definition::Kind::Union ? variant % parts.size() : 0],
                                       name, variant);
  }
  const std::string whole = std::to_string(1 + (11 + 37 * variant) % 97);
  switch (definition.primitive) {
    case Primitive::String:
      if (definition.builtin == "language") return string_guesses("language", variant);
      return string_guesses(name, variant);
    case Primitive::AnyUri:
      return {"https://example.org/page" + std::to_string(1 + variant % 99), "urn:example:page"};
    case Primitive::HexBinary:
      return {"0FB7" + two_digits(variant % 100)};
    case Primitive::Base64Binary:
      return {"U2FtcGxl"};
    case Primitive::Boolean:
      return {variant % 2 == 0 ? "true" : "false"};
    case Primitive::Decimal:
    case Primitive::Float:
    case Primitive::Double:
      return {whole + ".50", whole, std::to_string(2 + variant % 7), "0.5", "2024", "100", '-' + whole};
    case Primitive::Duration:
      return {'P' + whole + 'D', "PT" + whole + 'M'};
    default:
      return is_moment(definition.primitive) ? moment_guesses(definition.primitive, variant) : Guesses();
  }
}

// The finder repeats one character. Each run of it goes on through the digits or the alphabet, where the type lets it.
std::string varied(const SimpleType& type, std::string text, std::uint32_t variant) {
  constexpr std::size_t kLongestVaried = 64;
  const Definition& definition = type.definition();
  const bool is_free = definition.kind == Definition::Kind::Atomic &&
                       definition.find(Constraint::Kind::Enumeration) == nullptr &&
                       (definition.primitive == Primitive::String || definition.primitive == Primitive::HexBinary);
  for (std::size_t at = 0; is_free && at < std::min(text.size(), kLongestVaried); ++at) {
    const char before = text[at];
    const std::size_t step = at + variant;
    if (before >= '0' && before <= '9') text[at] = static_cast<char>('0' + (step + 1) % 10);
    if (is_small(before) || is_capital(before))
      text[at] = static_cast<char>((is_small(before) ? 'a' : 'A') + step % 26);
    if (text[at] != before && !type.accepts(text)) text[at] = before;
  }
  return text;
}

}  // namespace

Found lookalike(const SimpleType& type, std::string_view name, std::uint32_t variant, Finder& finder) {
  constexpr std::size_t kMostAlternatives = 8;
  for (std::string& guess : guesses_for(type, name, variant)) {
    if (type.accepts(guess)) return {Found::Kind::Sample, std::move(guess)};
  }
  Found found = finder.sample(type);
  if (found.kind != Found::Kind::Sample || type.depends_on_prefixes()) return found;
  if (variant > 0 && type.definition().find(Constraint::Kind::Enumeration) != nullptr) {
    const std::vector<std::string> values = finder.distinct({{type}}, kMostAlternatives);
    if (!values.empty()) found.text = values[variant % values.size()];
  }
  found.text = varied(type, std::move(found.text), variant);
  return found;
}

}  // namespace mutlin::strings
