// Any word is a label, so a slip of the pen is a question too, and often one with the opposite answer.
#include "read/syntax/suspects.hpp"

#include <algorithm>

#include "base/text/utf8.hpp"
#include "read/syntax/advice.hpp"
#include "read/syntax/characters.hpp"
#include "read/syntax/parse.hpp"

namespace mutlin::syntax {
namespace {

/// A generated file has too many names to compare each with each.
constexpr std::size_t kMostComparisons = 200'000;

/// `p₁`, `p_1` and `p1` give the same, and so do Latin letters and their doubles in Greek and Cyrillic.
std::string look_of(std::string_view name) {
  constexpr std::u32string_view kDoubles = U"асеорхуіοАВСЕНКМОРТХΑΒΕΗΚΜΝΟΡΤΧ";
  constexpr std::string_view kLatin = "aceopxyioABCEHKMOPTXABEHKMNOPTX";
  std::string look;
  for (std::size_t offset = 0; offset < name.size();) {
    char32_t letter = text::next_code_point(name, offset);
    if (letter >= U'₀' && letter <= U'₉') letter = '0' + (letter - U'₀');
    if (const std::size_t at = kDoubles.find(letter); at != std::u32string_view::npos)
      letter = static_cast<unsigned char>(kLatin[at]);
    const bool after_letter = !look.empty() && (look.back() < '0' || look.back() > '9');
    if (letter != '_' || !after_letter) text::append_utf8(look, letter);
  }
  return look;
}

std::string as_constant(const std::string& name) {
  const std::string lower = lower_case(name);
  if (lower == "true" || lower == "top" || lower == "tt" || lower == "ture") return "the constant is written true";
  if (lower == "false" || lower == "bot" || lower == "bottom" || lower == "ff" || lower == "flase")
    return "the constant is written false";
  return name == "ε" || name == "ϵ" ? "it is the empty forest only in a type" : "";
}

/// `AGp` and `EXEFq`, but not `EXIT`.
std::string as_operators(const std::string& name, const Sightings& sightings) {
  std::string spaced;
  std::string_view rest = name;
  for (; rest.size() > 1 && (rest[0] == 'E' || rest[0] == 'A') && (rest[1] == 'X' || rest[1] == 'F' || rest[1] == 'G');
       rest.remove_prefix(2)) {
    spaced += std::string(rest.substr(0, 2)) + " ";
  }
  if (spaced.empty() || rest.empty()) return "";
  const bool is_operand = (rest[0] >= 'a' && rest[0] <= 'z') || static_cast<unsigned char>(rest[0]) > 0x7F ||
                          sightings.labels.contains(std::string(rest));
  return is_operand ? "an operator needs a space after it, as in " + cited(spaced + std::string(rest)) : "";
}

bool stands_in(Span inner, Span outer) { return inner.begin >= outer.begin && inner.end <= outer.end; }

/// `h3` beside `h2` is one of a family, and no slip.
bool differs_in_number(std::string a, std::string b) {
  for (std::string* name : {&a, &b}) std::erase_if(*name, [](char letter) { return letter >= '0' && letter <= '9'; });
  return a == b;
}

class Suspicion {
 public:
  Suspicion(const File& file, const Sightings& sightings) : sightings_(sightings) {
    for (const Sightings::Definition& defined : sightings.definitions) {
      if (!defined.is_type) lets_.try_emplace(defined.name, defined.statement);
      looks_[look_of(defined.name)].insert(defined.name);
    }
    for (const auto& label : sightings.labels) looks_[look_of(label.first)].insert(label.first);
    for (const Variable& variable : file.variables) variables_.emplace(variable.name, variable.span.begin);
  }

  std::string of_label(const std::string& name, const Sightings::Label& label) {
    if (sightings_.elements.contains(name)) return "";
    if (std::string advice = as_constant(name) + as_operators(name, sightings_); !advice.empty()) return advice;
    for (const std::string& twin : looks_.at(look_of(name))) {
      if (twin != name && is_confused_with(label, twin)) return "it is not the same as " + cited(twin);
    }
    if (const auto let = lets_.find(name); let != lets_.end() && let->second.begin > label.span.begin)
      return "its definition comes only later";
    const auto variable = variables_.lower_bound({name, label.statement.begin});
    if (variable != variables_.end() && variable->first == name && variable->second < label.statement.end)
      return "it stands outside the fixpoint that has a variable of this name";
    return near_miss(name, label, false);
  }

  std::string near_miss(const std::string& name, const Sightings::Label& label, bool in_type) {
    for (const Sightings::Definition& defined : sightings_.definitions) {
      if (++comparisons_ > kMostComparisons) break;
      // `type Item = item[]` and `let reds = count(red)` are no slips.
      if (stands_in(label.span, defined.statement) || (in_type && !defined.is_type)) continue;
      if (in_type && lower_case(name) == lower_case(defined.name)) continue;
      if (is_near_miss(name, defined.name) && !differs_in_number(name, defined.name))
        return "did you mean " + cited(defined.name) + "?";
    }
    return "";
  }

 private:
  /// Of two labels that can meet in a question, the later is blamed.
  bool is_confused_with(const Sightings::Label& label, const std::string& twin) {
    const auto other = sightings_.labels.find(twin);
    if (other == sightings_.labels.end()) return true;
    const std::set<std::uint32_t>& its = other->second.questions;
    return ++comparisons_ <= kMostComparisons && other->second.span.begin < label.span.begin &&
           (its.contains(0) || std::any_of(label.questions.begin(), label.questions.end(),
                                           [&](std::uint32_t place) { return place == 0 || its.contains(place); }));
  }

  const Sightings& sightings_;
  std::map<std::string, Span> lets_;
  std::map<std::string, std::set<std::string>> looks_;
  std::set<std::pair<std::string, std::uint32_t>> variables_;
  std::size_t comparisons_ = 0;
};

}  // namespace

std::vector<InputError> suspect_names(const File& file, const Sightings& sightings) {
  Suspicion suspicion(file, sightings);
  std::vector<InputError> warnings;
  const auto warn = [&](const std::string& name, const char* role, const std::string& advice, Span span) {
    if (advice.empty() || warnings.size() == kMaxDiagnostics) return;
    warnings.push_back({cited(name) + " is read as " + role + ": " + advice + (advice.back() == '?' ? "" : ".") +
                            " Write it in double quotes if that is meant",
                        span});
  };
  for (const auto& [name, label] : sightings.labels) warn(name, "a label", suspicion.of_label(name, label), label.span);
  for (const auto& [name, label] : sightings.bare_elements) {
    const bool is_empty_word = name == "epsilon" || name == "eps" || name == "empty";
    warn(name, "an empty element",
         is_empty_word ? "the empty forest is written () or ε" : suspicion.near_miss(name, label, true), label.span);
  }
  return warnings;
}

}  // namespace mutlin::syntax
