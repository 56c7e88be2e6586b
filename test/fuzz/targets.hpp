#pragma once

#include <algorithm>
#include <array>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>

#include "base/errors.hpp"
#include "kernel/strings/pattern.hpp"
#include "kernel/strings/xpath_regex.hpp"
#include "read/schema/load.hpp"
#include "read/schematron/rule_set.hpp"
#include "read/syntax/parse.hpp"
#include "read/xml/reader.hpp"

// One target for each parser. Any bytes may be taken or refused, but a refusal must have a message and a place in the
// input, nothing else may be thrown, and the sanitizers must stay quiet.
namespace mutlin::fuzz {

inline void parse_problem(std::string_view bytes) {
  const syntax::Parsed parsed = syntax::parse_all(bytes);
  for (const InputError& error : parsed.errors) {
    if (error.message.empty() || error.span.begin > error.span.end || error.span.end > parsed.file.text.size()) {
      throw std::logic_error("an error has no place in the text: " + error.message);
    }
  }
  if (!parsed.errors.empty()) throw InputError(parsed.errors.front());
}

inline void parse_xpath(std::string_view bytes) {
  parse_problem("namespace p = \"urn:p\"; sat `" + std::string(bytes) + "`");
}

inline void parse_xpath2(std::string_view bytes) {
  parse_problem("xpath 2; namespace p = \"urn:p\"; sat `" + std::string(bytes) + "`");
}

/// Every file that the rules ask for has the same bytes.
inline void read_rules(std::string_view bytes) {
  Budget budget({.bytes = std::uint64_t{256} << 20U});
  const Options files{.read_file = [&](const std::string&) { return std::optional<std::string>(bytes); }};
  budget.within(1'000'000, [&] {
    const schematron::RuleSet rules = schematron::read({"rules.sch"}, files, budget);
    if (!rules.errors.empty()) throw InputError(rules.errors.front());
  });
}

/// The first line is a regular expression of XPath, and the rest a value to match.
inline void match_regex(std::string_view bytes) {
  const std::size_t end = std::min(bytes.find('\n'), bytes.size());
  Budget budget;
  strings::Regexes terms(budget);
  budget.within(1'000'000, [&] {
    const strings::XPathRegex regex(terms, bytes.substr(0, end), "");
    const std::string_view value = bytes.substr(std::min(end + 1, bytes.size()), 64);
    const std::optional<strings::Term> automaton = regex.containing();
    if (!strings::is_xml_text(value)) return;
    const bool found = regex.find(strings::code_points(value), 0).has_value();
    if (automaton && terms.matches(*automaton, value) != found) throw std::logic_error("the two matchers disagree");
  });
}

inline void read_document(std::string_view bytes) {
  Budget budget;
  xml::read(bytes, "document.xml", budget);
}

/// The first few files that the schema asks for have the same bytes, and the others are missing.
inline schema::Schema read_schema(std::string_view bytes, const char* name) {
  Budget budget({.bytes = std::uint64_t{256} << 20U});
  int left = 8;
  const Options files{
      .read_file = [&](const std::string&) { return left-- > 0 ? std::optional<std::string>(bytes) : std::nullopt; }};
  return schema::load({name}, files, budget);
}

/// The first line is the pattern, and the rest a value to match.
inline void match_pattern(std::string_view bytes) {
  const std::size_t end = std::min(bytes.find('\n'), bytes.size());
  const strings::Pattern pattern{std::string(bytes.substr(0, end))};
  pattern.matches(bytes.substr(std::min(end + 1, bytes.size()), 64));
}

struct Target {
  std::string_view name;
  void (*read)(std::string_view bytes);

  /// Whether the input is taken.
  bool takes(std::string_view bytes) const {
    try {
      read(bytes);
      return true;
    } catch (const InputError& error) {
      if (error.message.empty()) throw std::logic_error("an error has no message");
    } catch (const Undecided& undecided) {
      if (undecided.reason.empty()) throw std::logic_error("a refusal has no reason");
    }
    return false;
  }
};

inline constexpr std::array<Target, 11> kTargets{{
    {"problem", parse_problem},
    {"xpath", parse_xpath},
    {"xpath2", parse_xpath2},
    {"regex", match_regex},
    {"schematron", read_rules},
    {"xml", read_document},
    {"dtd", [](std::string_view bytes) { read_schema(bytes, "schema.dtd"); }},
    {"xsd", [](std::string_view bytes) { read_schema(bytes, "schema.xsd"); }},
    {"rng", [](std::string_view bytes) { read_schema(bytes, "schema.rng"); }},
    {"rnc", [](std::string_view bytes) { read_schema(bytes, "schema.rnc"); }},
    {"pattern", match_pattern},
}};

}  // namespace mutlin::fuzz
