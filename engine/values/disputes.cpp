// A witness must satisfy a real validator, so samples keep away from the strings on which libxml2, Jing and the
// standard differ. These languages only ever rule out samples: no proof that there is none rests on them.
#include <algorithm>

#include "values/calendar.hpp"
#include "values/languages.hpp"

namespace mutlin::values {

Term Languages::disputed_atomic(const Definition& type) {
  const PrimitiveFacts& facts = facts_of(type.primitive);
  std::vector<Term> texts;
  if (!facts.disputed.empty()) texts.push_back(pattern(facts.disputed));
  // No prefix but xml is sure to be declared.
  if (is_prefixed(type.primitive)) {
    texts.push_back(terms_.both({pattern(facts.lexical), pattern(".*:.*"), terms_.negate(pattern("xml:.*"))}));
  }
  for (const Constraint& constraint : type.constraints) {
    if (!constraint.is_bound()) continue;
    // libxml2 puts NaN above all numbers, and reads a missing time zone as UTC.
    if (is_floating(type.primitive)) texts.push_back(terms_.literal("NaN"));
    if (is_moment(type.primitive)) {
      const Sides sides = numerals_.around(type.primitive, constraint.bound);
      const Term zoned = pattern(".*(Z|[+-][0-9]{2}:[0-9]{2})");
      const Term unlike = moment_text(constraint.bound).zone.empty() ? zoned : terms_.negate(zoned);
      texts.push_back(
          terms_.both({pattern(facts.lexical), unlike, terms_.negate(terms_.either({sides.below, sides.above}))}));
    }
  }
  const Term disputed = terms_.normalising(terms_.either(texts), WhiteSpace::Collapse);
  // libxml2 does not trim dates, times, durations, some kinds of integer, and infinities.
  if (!is_ordered(type.primitive)) return disputed;
  const Term spelled = pattern(is_floating(type.primitive) ? "-?INF|NaN" : facts.lexical);
  const Term padded = terms_.both({terms_.normalising(spelled, WhiteSpace::Collapse), terms_.negate(spelled)});
  const bool trimmed_by_all =
      type.builtin == "decimal" || type.builtin == "integer" || type.builtin.ends_with("Integer");
  if (type.builtin.starts_with("unsigned")) return terms_.either({disputed, padded, pattern(R"(\+[0-9]+|-0+)")});
  return trimmed_by_all ? disputed : terms_.either({disputed, padded});
}

Term Languages::disputed(const SimpleType& type) {
  const Definition& definition = type.definition();
  // Types that are equal may still differ in their built-in base, which matters here.
  if (definition.kind == Definition::Kind::Atomic) return disputed_atomic(definition);
  if (const auto known = disputes_.find(type); known != disputes_.end()) return known->second;
  std::vector<Term> parts;
  for (const SimpleType& part : parts_of(definition)) parts.push_back(disputed(part));
  Term term = terms_.either(parts);
  if (definition.kind == Definition::Kind::List || definition.kind == Definition::Kind::Words) {
    const Term word = terms_.both({term, pattern(R"(\S+)")});
    term = terms_.spacing_words(terms_.sequence({Terms::kAnything, terms_.literal(" "), word, pattern("( .*)?")}));
  }
  return disputes_[type] = term;
}

Term Languages::disputed(const Demand& demand) {
  std::vector<Term> parts;
  for (const SimpleType& type : demand.in) parts.push_back(disputed(type));
  for (const SimpleType& type : demand.out) parts.push_back(disputed(type));
  const auto compares = [](const Test& test) { return test.kind == Test::Kind::Compares; };
  if (std::any_of(demand.passes.begin(), demand.passes.end(), compares) ||
      std::any_of(demand.fails.begin(), demand.fails.end(), compares)) {
    // libxml2's number() also reads an exponent, and a minus sign with no digits.
    const Term lenient = pattern(R"(-|(-|-?([0-9]+(\.[0-9]*)?|\.[0-9]+))[eE][+-]?[0-9]*)");
    parts.push_back(terms_.normalising(lenient, WhiteSpace::Collapse));
  }
  return terms_.either(parts);
}

}  // namespace mutlin::values
