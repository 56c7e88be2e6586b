#pragma once

#include <map>
#include <string>
#include <utility>
#include <vector>

#include "kernel/strings/definition.hpp"
#include "kernel/strings/finder.hpp"
#include "kernel/strings/numerals.hpp"
#include "kernel/strings/regexes.hpp"

namespace mutlin::strings {

/// A set of strings, held between two regular languages. They are the same unless it bounds or enumerates floats,
/// dates, times or durations.
struct Language {
  Term certain = Regexes::kNothing;
  Term possible = Regexes::kNothing;
};

/// Translates types and tests into terms.
class Languages {
 public:
  explicit Languages(Regexes& terms) : terms_(terms), numerals_(terms) {}

  Language of(const Demand& demand);
  /// The strings that a validator may judge otherwise than we do, for one of the types or tests.
  Term disputed(const Demand& demand);
  void mind_jing() {
    minds_jing_ = true;
    disputes_.clear();
  }

 private:
  /// Atomic types that the string is known to be in. Facets that they settle need no automaton, and are exact.
  using Given = std::vector<const Definition*>;

  /// What the prefixes of the string stand for, in the case that is being translated.
  struct Binding {
    enum class Kind : std::uint8_t { Declared, Undeclared, Various };

    Kind kind = Kind::Various;
    std::string uri;
  };

  Language of_types(const Demand& demand);
  Language of_types_in_each_binding(const Demand& demand);
  Language of_prefixed(const Definition& type);
  Language of(const SimpleType& type, const Given& given);
  Language of_atomic(const SimpleType& type, const Given& given);
  Language of_list(const Definition& type);
  Language of_words(const Words& words);
  Language of_word(const SimpleType& type);
  Language of_constraint(Primitive primitive, const Constraint& constraint);
  Language of_value(Primitive primitive, const Value& value);
  Term of_length(Primitive primitive, const Constraint& constraint);
  Term of_patterns(const Constraint& constraint);
  Term of_tests(const Demand& demand);
  Term of_comparisons(const std::vector<std::pair<Test, bool>>& wanted);
  Term disputed(const SimpleType& type);
  Term disputed_atomic(const Definition& type);
  Term disputed_characters(const Definition& type);
  Term disputed_by_facet(Primitive primitive, const Constraint& constraint);
  Term pattern(const std::string& source);

  Language all(const std::vector<Language>& parts);
  Language any(const std::vector<Language>& parts);
  Language opposite(Language language) { return {terms_.negate(language.possible), terms_.negate(language.certain)}; }

  Regexes& terms_;
  Numerals numerals_;
  Binding binding_;
  bool minds_jing_ = false;
  std::map<std::string, Term> patterns_;
  std::map<SimpleType, std::vector<Language>> constraints_;
  std::map<std::pair<SimpleType, std::string_view>, Term> disputes_;  // equal types may differ in their built-in base
};

}  // namespace mutlin::strings
