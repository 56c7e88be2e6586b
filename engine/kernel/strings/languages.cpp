#include "kernel/strings/languages.hpp"
#include "kernel/strings/transducer.hpp"

#include <algorithm>
#include <cmath>

namespace mutlin::strings {
namespace {

Language exactly(Term term) { return {term, term}; }

template <typename Change>
Language changed(Language language, const Change& change) {
  return {change(language.certain), change(language.possible)};
}

std::vector<Term> one_side(const std::vector<Language>& parts, Term Language::*side) {
  std::vector<Term> terms;
  terms.reserve(parts.size());
  for (const Language& part : parts) terms.push_back(part.*side);
  return terms;
}

std::optional<bool> settled_by_any(const std::vector<const Definition*>& given, const Definition& type,
                                   const Constraint& constraint) {
  for (const Definition* known : given) {
    if (known->primitive != type.primitive || known->white_space != type.white_space) continue;
    if (const std::optional<bool> verdict = settled_by(*known, constraint)) return verdict;
  }
  return std::nullopt;
}

bool has_prefixed_words(const SimpleType& type) {
  const Definition& definition = type.definition();
  if (definition.kind == Definition::Kind::List || definition.kind == Definition::Kind::Words) {
    return definition.has_prefixed;
  }
  return std::any_of(definition.parts.begin(), definition.parts.end(), has_prefixed_words);
}

Words listed_words(const SimpleType& item, const Constraint& listed) {
  Words choice{Words::Kind::Choice};
  for (const Value& value : listed.values) {
    Words& sequence = choice.parts.emplace_back();
    const std::vector<std::string_view> texts = words_of(value.text);
    const std::vector<std::string_view> keys = words_of(std::string_view(value.key).substr(1));
    for (std::size_t at = 0; at < texts.size(); ++at) {
      const Value word{std::string(keys[at]), std::string(texts[at])};
      sequence.parts.push_back({Words::Kind::Word, constrained(item, enumeration_of({word}))});
    }
  }
  return choice;
}

}  // namespace

Language Languages::all(const std::vector<Language>& parts) {
  return {terms_.both(one_side(parts, &Language::certain)), terms_.both(one_side(parts, &Language::possible))};
}

Language Languages::any(const std::vector<Language>& parts) {
  return {terms_.either(one_side(parts, &Language::certain)), terms_.either(one_side(parts, &Language::possible))};
}

Term Languages::pattern(const std::string& source) {
  const auto known = patterns_.find(source);
  return known != patterns_.end() ? known->second
                                  : patterns_.emplace(source, parse_pattern(terms_, source)).first->second;
}

Language Languages::of(const Demand& demand) {
  const Language tests = exactly(of_tests(demand));
  const Language conditions = language_of_conditions(demand, terms_, *this);
  return all({tests, conditions, demand.depends_on_prefixes() ? of_types_in_each_binding(demand) : of_types(demand)});
}

// One QName has one prefix, so these cases are exact. The words of a list may each have their own.
Language Languages::of_types_in_each_binding(const Demand& demand) {
  std::vector<Language> cases;
  const auto add = [&](Binding binding, Term texts) {
    binding_ = std::move(binding);
    cases.push_back(all({of_types(demand), exactly(texts)}));
  };
  const Term ordinary = terms_.negate(pattern(R"(([\s\S]*\s)?xml:[\s\S]*)"));
  for (std::string& uri : demand.namespaces()) add({Binding::Kind::Declared, std::move(uri)}, ordinary);
  add({Binding::Kind::Declared, ""}, pattern("[^:]*"));
  add({Binding::Kind::Declared, std::string(kXmlNamespace)}, pattern(R"(\s*xml:\S*\s*)"));
  add({Binding::Kind::Undeclared, ""}, ordinary);
  // With several words, no atomic QName is left but those in lists.
  const bool has_list = std::any_of(demand.in.begin(), demand.in.end(), has_prefixed_words) ||
                        std::any_of(demand.out.begin(), demand.out.end(), has_prefixed_words);
  add({has_list ? Binding::Kind::Various : Binding::Kind::Undeclared, ""}, pattern(R"(\s*\S+(\s+\S+)+\s*)"));
  return any(cases);
}

Language Languages::of_prefixed(const Definition& type) {
  const Term prefix = terms_.both({pattern(R"([\i-[:]][\c-[:]]*:)"), terms_.negate(terms_.literal("xmlns:"))});
  const Term start = binding_.kind == Binding::Kind::Undeclared ? Regexes::kEmpty : terms_.optional(prefix);
  std::vector<Term> parts{terms_.then(start, pattern(R"([\i-[:]][\c-[:]]*)"))};
  for (const Constraint& constraint : type.constraints) {
    terms_.budget().tick(1 + constraint.values.size());
    std::vector<Term> locals;
    for (const Value& value : constraint.values) {
      const QName name = name_in_key(value.key);
      if (binding_.kind == Binding::Kind::Various || name.uri == binding_.uri)
        locals.push_back(terms_.literal(name.local));
    }
    parts.push_back(constraint.patterns.empty() ? terms_.then(start, terms_.either(locals)) : of_patterns(constraint));
  }
  const Term term = terms_.normalising(terms_.both(parts), type.white_space);
  return {binding_.kind == Binding::Kind::Various ? Regexes::kNothing : term, term};
}

Language Languages::of_types(const Demand& demand) {
  std::vector<Language> parts;
  Given given;
  for (const SimpleType& type : demand.in) {
    parts.push_back(of(type, given));
    if (type.definition().kind == Definition::Kind::Atomic) given.push_back(&type.definition());
  }
  for (const SimpleType& type : demand.out) parts.push_back(opposite(of(type, given)));
  return all(parts);
}

Language Languages::of(const SimpleType& type, const Given& given) {
  const Definition& definition = type.definition();
  if (definition.kind == Definition::Kind::Atomic) {
    return definition.has_prefixed ? of_prefixed(definition) : of_atomic(type, given);
  }
  if (definition.kind == Definition::Kind::List) return of_list(definition);
  if (definition.kind == Definition::Kind::Words) {
    return changed(of_words(definition.words[0]), [&](Term words) { return terms_.spacing_words(words); });
  }
  std::vector<Language> parts;
  parts.reserve(definition.parts.size());
  for (const SimpleType& part : definition.parts) parts.push_back(of(part, given));
  if (definition.kind == Definition::Kind::Except) parts[1] = opposite(parts[1]);
  return definition.kind == Definition::Kind::Union ? any(parts) : all(parts);
}

Language Languages::of_atomic(const SimpleType& type, const Given& given) {
  const Definition& atomic = type.definition();
  std::vector<Language>& known = constraints_[type];
  std::vector<Language> parts;
  if (std::none_of(given.begin(), given.end(), [&](const Definition* d) { return d->primitive == atomic.primitive; })) {
    parts.push_back(exactly(pattern(facts_of(atomic.primitive).lexical)));
  }
  for (std::size_t at = 0; at < atomic.constraints.size(); ++at) {
    const Constraint& constraint = atomic.constraints[at];
    terms_.budget().tick(1 + constraint.values.size());
    if (at == known.size()) known.push_back(of_constraint(atomic.primitive, constraint));
    const std::optional<bool> verdict = settled_by_any(given, atomic, constraint);
    if (verdict == false) return {};
    if (!verdict) parts.push_back(known[at]);
  }
  return changed(all(parts), [&](Term term) { return terms_.normalising(term, atomic.white_space); });
}

// With the space before it.
Language Languages::of_word(const SimpleType& type) {
  return changed(of(type, {}), [&](Term term) {
    return terms_.then(terms_.literal(" "), terms_.both({term, pattern(R"(\S+)")}));
  });
}

Language Languages::of_words(const Words& words) {
  if (words.kind == Words::Kind::Word) return of_word(words.word);
  std::vector<Language> parts;
  parts.reserve(words.parts.size());
  for (const Words& part : words.parts) parts.push_back(of_words(part));
  if (words.kind == Words::Kind::Choice) return any(parts);
  if (words.kind == Words::Kind::OneOrMore) return changed(parts[0], [&](Term term) { return terms_.repeat(term, 1); });
  return {terms_.sequence(one_side(parts, &Language::certain)), terms_.sequence(one_side(parts, &Language::possible))};
}

Language Languages::of_list(const Definition& type) {
  const SimpleType& item = type.parts[0];
  std::vector<Language> spaced{changed(of_word(item), [&](Term word) { return terms_.repeat(word, 0); })};
  std::vector<Language> parts;
  for (const Constraint& constraint : type.constraints) {
    if (constraint.kind == Constraint::Kind::Patterns) {
      parts.push_back(exactly(terms_.normalising(of_patterns(constraint), WhiteSpace::Collapse)));
    } else if (constraint.kind == Constraint::Kind::MinLength) {
      spaced.push_back(exactly(terms_.repeat(pattern(R"( \S+)"), constraint.count)));
    } else if (constraint.kind == Constraint::Kind::MaxLength) {
      spaced.push_back(exactly(terms_.repeat(pattern(R"( \S+)"), 0, constraint.count)));
    } else {
      spaced.push_back(of_words(listed_words(item, constraint)));
    }
  }
  parts.push_back(changed(all(spaced), [&](Term words) { return terms_.spacing_words(words); }));
  return all(parts);
}

Term Languages::of_patterns(const Constraint& constraint) {
  std::vector<Term> alternatives;
  alternatives.reserve(constraint.patterns.size());
  for (const Pattern& each : constraint.patterns) alternatives.push_back(pattern(each.source()));
  return terms_.either(alternatives);
}

Term Languages::of_length(Primitive primitive, const Constraint& constraint) {
  Term unit = Regexes::kAnyCharacter;
  Count count = constraint.count;
  if (primitive == Primitive::HexBinary) count *= 2;
  if (primitive == Primitive::Base64Binary) {
    unit = pattern("[^ =][ =]*");
    count = (count * 4 + 2) / 3;
  }
  return constraint.kind == Constraint::Kind::MinLength ? terms_.repeat(unit, count) : terms_.repeat(unit, 0, count);
}

Language Languages::of_value(Primitive primitive, const Value& value) {
  const std::string canonical = value.key.substr(1);
  if (is_ordered(primitive)) {
    const Sides sides = numerals_.around(primitive, value.text);
    if (primitive == Primitive::Decimal) return exactly(sides.equal);
    return {sides.equal, terms_.negate(terms_.either({sides.below, sides.above, sides.unordered}))};
  }
  if (primitive == Primitive::Boolean) return exactly(pattern(canonical == "1" ? "true|1" : "false|0"));
  if (primitive != Primitive::HexBinary && primitive != Primitive::Base64Binary)
    return exactly(terms_.literal(canonical));
  std::vector<Term> parts;
  for (const char c : canonical) {
    const char other_case = primitive == Primitive::HexBinary && c >= 'a' ? static_cast<char>(c - 'a' + 'A') : c;
    parts.push_back(terms_.one_of(CharSet::of(std::string{c, other_case})));
    if (primitive == Primitive::Base64Binary) parts.push_back(pattern(" ?"));
  }
  return exactly(terms_.sequence(parts));
}

Language Languages::of_constraint(Primitive primitive, const Constraint& constraint) {
  using Kind = Constraint::Kind;
  if (constraint.kind <= Kind::MaxLength) return exactly(of_length(primitive, constraint));
  if (constraint.kind == Kind::TotalDigits) return exactly(numerals_.total_digits(constraint.count));
  if (constraint.kind == Kind::FractionDigits) return exactly(numerals_.fraction_digits(constraint.count));
  if (constraint.kind == Kind::Patterns) return exactly(of_patterns(constraint));
  if (constraint.kind == Kind::Enumeration) {
    std::vector<Language> values;
    values.reserve(constraint.values.size());
    for (const Value& value : constraint.values) values.push_back(of_value(primitive, value));
    return any(values);
  }
  const Sides sides = numerals_.around(primitive, constraint.bound);
  std::vector<Term> met;
  std::vector<Term> failed{sides.unordered};
  (constraint.allows(Order::Less) ? met : failed).push_back(sides.below);
  (constraint.allows(Order::Equal) ? met : failed).push_back(sides.equal);
  (constraint.allows(Order::Greater) ? met : failed).push_back(sides.above);
  if (primitive == Primitive::Decimal) return exactly(terms_.either(met));
  return {terms_.either(met), terms_.negate(terms_.either(failed))};
}

Term Languages::of_tests(const Demand& demand) {
  std::vector<Term> parts;
  std::vector<Term> unwanted;
  std::vector<std::pair<Test, bool>> comparisons;
  for (const bool wanted : {true, false}) {
    for (const Test& test : wanted ? demand.passes : demand.fails) {
      if (test.kind == Test::Kind::Compares) comparisons.emplace_back(test, wanted);
      if (test.kind == Test::Kind::Equals) (wanted ? parts : unwanted).push_back(terms_.literal(test.text));
    }
  }
  parts.push_back(terms_.negate(terms_.either(unwanted)));
  if (!comparisons.empty()) parts.push_back(of_comparisons(comparisons));
  return terms_.both(parts);
}

// However many they are, comparisons leave an interval of doubles with some holes, and perhaps NaN.
Term Languages::of_comparisons(const std::vector<std::pair<Test, bool>>& wanted) {
  bool nan = true;
  bool numbers = true;
  double low = -HUGE_VAL;
  double high = HUGE_VAL;
  std::vector<double> holes;
  for (const auto& entry : wanted) {
    const double point = entry.first.number;
    const auto suits = [&](double value) { return compare(value, entry.first.comparison, point) == entry.second; };
    nan = nan && suits(std::nan(""));
    if (std::isnan(point)) {
      numbers = numbers && suits(0);
      continue;
    }
    if (!suits(-HUGE_VAL)) low = std::max(low, point);
    if (!suits(HUGE_VAL)) high = std::min(high, point);
    if (!suits(point)) holes.push_back(point);
  }
  const Term numeral = pattern(R"(-?([0-9]+(\.[0-9]*)?|\.[0-9]+))");
  std::vector<Term> outside{numbers && low <= high ? Regexes::kNothing : Regexes::kAnything};
  if (low != -HUGE_VAL) outside.push_back(numerals_.around_rounded(low, false).below);
  if (high != HUGE_VAL) outside.push_back(numerals_.around_rounded(high, false).above);
  for (const double hole : holes) {
    if (low <= hole && hole <= high) outside.push_back(numerals_.around_rounded(hole, false).equal);
  }
  const Term unwanted = terms_.either(outside);
  const Term term =
      nan ? terms_.negate(terms_.both({numeral, unwanted})) : terms_.both({numeral, terms_.negate(unwanted)});
  return terms_.normalising(term, WhiteSpace::Collapse);
}

}  // namespace mutlin::strings
