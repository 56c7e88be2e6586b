// A witness must satisfy a real validator, so samples keep away from the strings on which libxml2, Jing and the
// standard differ. These languages only ever rule out samples: no proof that there is none rests on them.
#include <algorithm>

#include "kernel/strings/calendar.hpp"
#include "kernel/strings/languages.hpp"

namespace mutlin::strings {

Term Languages::disputed_by_facet(Primitive primitive, const Constraint& constraint) {
  if (constraint.kind == Constraint::Kind::TotalDigits || constraint.kind == Constraint::Kind::FractionDigits) {
    // Jing counts the zeros at the end of a fraction, and not those at its start.
    const Term ours = of_constraint(primitive, constraint).certain;
    const bool total = constraint.kind == Constraint::Kind::TotalDigits;
    const Term counted = terms_.repeat(pattern(R"([0-9]\.?)"), 0, constraint.count);
    const Term jings = total ? terms_.then(pattern("[+-]?[0.]*"), counted)
                             : terms_.either({pattern("[^.]*"), terms_.then(pattern(R"(.*\.)"), counted)});
    return terms_.either({terms_.both({ours, terms_.negate(jings)}), terms_.both({jings, terms_.negate(ours)})});
  }
  if (!constraint.is_bound()) return Regexes::kNothing;
  // libxml2 puts NaN above all numbers, reads a missing time zone as UTC, and wraps times around midnight.
  if (!is_moment(primitive)) return is_floating(primitive) ? terms_.literal("NaN") : Regexes::kNothing;
  const Sides sides = numerals_.around(primitive, constraint.bound);
  const Term near = terms_.negate(terms_.either({sides.below, sides.equal, sides.above}));
  if (primitive == Primitive::Time) return near;
  const Term zoned = pattern(".*(Z|[+-][0-9]{2}:[0-9]{2})");
  return terms_.both({near, moment_text(constraint.bound).zone.empty() ? zoned : terms_.negate(zoned)});
}

// Validators have the name characters of XML's earlier editions, and each has its own version of Unicode.
Term Languages::disputed_characters(const Definition& type) {
  const auto uses = [&](std::string_view escapes) {
    return std::any_of(type.constraints.begin(), type.constraints.end(), [&](const Constraint& constraint) {
      return std::any_of(constraint.patterns.begin(), constraint.patterns.end(), [&](const Pattern& each) {
        const std::string& source = each.source();
        for (std::size_t at = source.find('\\'); at != std::string::npos; at = source.find('\\', at + 2)) {
          if (escapes.find(source[at + 1]) != std::string_view::npos) return true;
        }
        return false;
      });
    });
  };
  CharSet anywhere = uses("pPwWdD") ? CharSet::xml() - CharSet::stable() : CharSet();
  if (type.has_prefixed || uses("iIcC")) anywhere = anywhere | (CharSet::name_part() - CharSet::old_name_part());
  for (const Constraint& constraint : type.constraints) {
    const auto has_others = [](const Pattern& each) { return each.source().find("p{C}") != std::string::npos; };
    if (minds_jing_ && std::any_of(constraint.patterns.begin(), constraint.patterns.end(), has_others)) {
      anywhere = anywhere | (CharSet::property("C").value_or(CharSet()) & CharSet::xml());
    }
  }
  if (anywhere.empty()) return Regexes::kNothing;
  std::vector<Term> starts{terms_.then(Regexes::kAnything, terms_.one_of(anywhere))};
  if (type.has_prefixed || uses("iI")) {
    starts.push_back(
        terms_.then(pattern(R"(([\s\S]*[ :])?)"), terms_.one_of(CharSet::name_start() - CharSet::old_name_start())));
  }
  return terms_.then(terms_.either(starts), Regexes::kAnything);
}

Term Languages::disputed_atomic(const Definition& type) {
  const PrimitiveFacts& facts = facts_of(type.primitive);
  const Term lexical = pattern(facts.lexical);
  std::vector<Term> texts;
  if (!facts.disputed.empty()) texts.push_back(pattern(facts.disputed));
  if (!facts.lenient.empty()) texts.push_back(terms_.both({pattern(facts.lenient), terms_.negate(lexical)}));
  // Validators keep a year in a machine word, and differ on which years before 1 are leap years.
  if (has_year(type.primitive)) texts.push_back(terms_.both({lexical, pattern("-[0-9]+-02-29.*|-?[0-9]{9}.*")}));
  texts.push_back(disputed_characters(type));
  for (const Constraint& constraint : type.constraints) {
    texts.push_back(terms_.both({lexical, disputed_by_facet(type.primitive, constraint)}));
  }
  texts = {terms_.normalising(terms_.either(texts), WhiteSpace::Collapse)};

  // libxml2 does not trim QNames, dates, times, durations, infinities, or the integers of a fixed size.
  const bool any_size = type.builtin == "decimal" || type.builtin == "integer" || type.builtin.ends_with("Integer");
  if (is_prefixed(type.primitive) || (is_ordered(type.primitive) && !any_size)) {
    const Term untrimmed = is_floating(type.primitive) ? pattern("-?INF|NaN") : lexical;
    texts.push_back(terms_.both({terms_.normalising(untrimmed, WhiteSpace::Collapse), terms_.negate(untrimmed)}));
  }
  if (type.builtin.starts_with("unsigned")) texts.push_back(pattern(R"(\+[0-9]+|-0+)"));
  return terms_.either(texts);
}

Term Languages::disputed(const SimpleType& type) {
  const Definition& definition = type.definition();
  const std::pair key(type, definition.builtin);
  if (const auto known = disputes_.find(key); known != disputes_.end()) return known->second;
  std::vector<Term> parts;
  for (const SimpleType& part : parts_of(definition)) parts.push_back(disputed(part));
  Term term = definition.kind == Definition::Kind::Atomic ? disputed_atomic(definition) : terms_.either(parts);
  if (definition.kind == Definition::Kind::List || definition.kind == Definition::Kind::Words) {
    const Term word = terms_.both({term, pattern(R"(\S+)")});
    term = terms_.spacing_words(terms_.sequence({Regexes::kAnything, terms_.literal(" "), word, pattern("( .*)?")}));
    // libxml2 lets NMTOKENS and IDREFS be blank.
    if (!definition.builtin.empty()) term = terms_.either({term, pattern(R"(\s+)")});
  }
  return disputes_[key] = term;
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

}  // namespace mutlin::strings
