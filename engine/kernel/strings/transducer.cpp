// A string function with literal arguments is a transducer, and the strings that it maps into a regular language are
// again one. So a condition becomes the language of its last step, which is then pulled back through each edit.
// Invariant: `certain` holds only strings that meet the condition, and `possible` all of them. The two differ only
// for doubles, whose exponents no automaton can weigh.
// Cost: a term of the size of the literals; its states are made as a search needs them.
#include "kernel/strings/transducer.hpp"

#include <algorithm>
#include <cmath>

#include "base/assert.hpp"
#include "kernel/strings/condition.hpp"
#include "kernel/strings/mapping.hpp"
#include "kernel/strings/pattern.hpp"
#include "kernel/strings/xpath_regex.hpp"

namespace mutlin::strings {
namespace {

class Transducer {
 public:
  Transducer(Regexes& terms, Languages& languages) : terms_(terms), languages_(languages), numerals_(terms) {}

  Language of(const Condition& condition) {
    Language language;
    if (condition.kind == Condition::Kind::Castable) {
      language = languages_.of(Demand{{SimpleType::builtin(condition.texts.front()).value()}});
    } else {
      language.certain = language.possible = property(condition);
    }
    if (condition.kind == Condition::Kind::Double) language.possible = terms_.either({language.certain, exponents()});
    return {before(condition.edits, language.certain), before(condition.edits, language.possible)};
  }

  Term before(const std::vector<Edit>& edits, Term term) {
    for (auto edit = edits.rbegin(); edit != edits.rend(); ++edit) term = before(*edit, term);
    return term;
  }

  /// The doubles whose value is not weighed. An exponent of zero is, so that there are samples with one.
  Term exponents() { return trimming(terms_.sequence({numeral(), parse_pattern(terms_, "[eE][+-]?0*[1-9][0-9]*")})); }

 private:
  static constexpr Term kAny = Regexes::kAnything;

  Term trimming(Term term) { return terms_.normalising(term, WhiteSpace::Collapse); }
  Term numeral() { return parse_pattern(terms_, R"([+-]?([0-9]+(\.[0-9]*)?|\.[0-9]+))"); }
  Term length(Count least, Count most) { return terms_.repeat(Regexes::kAnyCharacter, least, most); }
  Term containing(Term part) { return terms_.sequence({kAny, part, kAny}); }
  Term up_to_first(Term part) {
    return terms_.both({terms_.then(kAny, part), terms_.negate(terms_.sequence({kAny, part, length(1, kUnbounded)}))});
  }

  // The suffixes of the text, or with `cut` the prefixes of each suffix; the longest first.
  std::vector<Term> tails(std::string_view text, bool cut) {
    std::vector<Term> result{Regexes::kEmpty};
    const std::u32string points = code_points(text);
    for (auto c = points.rbegin(); c != points.rend(); ++c) {
      const Term longer = terms_.then(terms_.one_of({*c, *c}), result.back());
      result.push_back(cut ? terms_.optional(longer) : longer);
    }
    std::reverse(result.begin(), result.end());
    return result;
  }

  Term property(const Condition& condition) {
    using Kind = Condition::Kind;
    const std::string_view text = condition.texts.empty() ? std::string_view() : condition.texts.front();
    switch (condition.kind) {
      case Kind::Among:
      case Kind::Outside: {
        std::vector<Term> members;
        for (const std::string& member : condition.texts) members.push_back(terms_.literal(member));
        return condition.kind == Kind::Among ? terms_.either(members) : terms_.negate(terms_.either(members));
      }
      case Kind::Contains:
        return containing(terms_.literal(text));
      case Kind::StartsWith:
        return terms_.then(terms_.literal(text), kAny);
      case Kind::EndsWith:
        return terms_.then(kAny, terms_.literal(text));
      case Kind::Inside:
      case Kind::EndOf:
        return terms_.either(tails(text, condition.kind == Kind::Inside));
      case Kind::StartOf:
        return tails(text, true).front();
      case Kind::Matches:
        return XPathRegex(terms_, text, condition.texts.back()).containing().value();
      case Kind::Length:
        return lengths(condition);
      default:
        return trimming(numbers(condition));
    }
  }

  Term on_sides(const Sides& sides, Comparison comparison) {
    const auto where = [&](int side, Term term) { return compare(side, comparison, 0) ? term : Regexes::kNothing; };
    return terms_.either({where(-1, sides.below), where(0, sides.equal), where(1, sides.above)});
  }

  Term lengths(const Condition& condition) {
    constexpr double kLongest = 1e18;
    if (std::isnan(condition.number)) return condition.comparison == Comparison::NotEqual ? kAny : Regexes::kNothing;
    if (condition.number < 0) return on_sides({.above = kAny}, condition.comparison);
    const double bound = std::min(condition.number, kLongest);
    const auto whole = static_cast<Count>(bound);
    const bool is_whole = bound == std::floor(bound);
    return on_sides({is_whole && whole == 0 ? Regexes::kNothing : length(0, whole - (is_whole ? 1 : 0)),
                     is_whole ? length(whole, whole) : Regexes::kNothing, length(whole + 1, kUnbounded)},
                    condition.comparison);
  }

  Term numbers(const Condition& condition) {
    using Kind = Condition::Kind;
    // NaN differs from everything, so "differs" is the complement of "equals".
    const bool differs = condition.comparison == Comparison::NotEqual;
    const Comparison comparison = differs ? Comparison::Equal : condition.comparison;
    Sides sides;
    if (condition.kind == Kind::Decimal) {
      sides = numerals_.around(Primitive::Decimal, condition.texts.front());
    } else if (!std::isnan(condition.number)) {
      sides = numerals_.around_rounded(condition.number, false);
    }
    Term term = terms_.both({numeral(), on_sides(sides, comparison)});
    if (condition.kind == Kind::Number)
      term = terms_.both({term, terms_.negate(terms_.then(terms_.literal("+"), kAny))});
    if (condition.kind == Kind::Double) {
      const auto infinity = [&](double value, const char* pattern) {
        return compare(value, comparison, condition.number) ? parse_pattern(terms_, pattern) : Regexes::kNothing;
      };
      term = terms_.either({terms_.then(term, parse_pattern(terms_, "([eE][+-]?0+)?")), infinity(HUGE_VAL, R"(\+?INF)"),
                            infinity(-HUGE_VAL, "-INF")});
    }
    if (differs) term = terms_.negate(term);
    return condition.kind == Kind::Double && differs ? terms_.both({term, terms_.negate(exponents())}) : term;
  }

  Term before(const Edit& edit, Term term) {
    const Term first = terms_.literal(edit.kind == Edit::Kind::Translate ? "" : edit.first);
    const auto if_empty_will_do = [&](Term strings) { return terms_.nullable(term) ? strings : Regexes::kNothing; };
    switch (edit.kind) {
      case Edit::Kind::Normalise:
        return trimming(term);
      case Edit::Kind::Upper:
        return terms_.mapping(term, Mapping::upper_case());
      case Edit::Kind::Lower:
        return terms_.mapping(term, Mapping::lower_case());
      case Edit::Kind::Translate:
        return terms_.mapping(term, Mapping::translation(edit.first, edit.second));
      case Edit::Kind::Substring: {
        const Term rest = edit.take == kUnbounded
                              ? term
                              : terms_.either({terms_.then(terms_.both({term, length(edit.take, edit.take)}), kAny),
                                               terms_.both({term, length(0, edit.take)})});
        return terms_.either({terms_.then(length(edit.skip, edit.skip), rest), if_empty_will_do(length(0, edit.skip))});
      }
      case Edit::Kind::Before:
        return terms_.either({terms_.then(terms_.both({terms_.then(term, first), up_to_first(first)}), kAny),
                              if_empty_will_do(terms_.negate(containing(first)))});
      case Edit::Kind::After:
        return terms_.either(
            {terms_.then(up_to_first(first), term), if_empty_will_do(terms_.negate(containing(first)))});
      case Edit::Kind::Surround:
        for (const char32_t c : code_points(edit.first)) term = terms_.after(term, c);
        return terms_.followed_by(term, edit.second);
      default:
        return terms_.both({with_token(edit.first, term), length(1, kUnbounded)});
    }
  }

  Term with_token(const std::string& source, Term token) {
    const auto as_class = XPathRegex(terms_, source, "").as_class();
    const Term separator = as_class ? as_class->first : terms_.literal(source);
    const Term last = terms_.both({token, terms_.negate(containing(separator))});
    if (!as_class) {
      const Term inner = terms_.both({terms_.then(token, separator), up_to_first(separator)});
      return terms_.then(terms_.repeat(up_to_first(separator), 0), terms_.either({last, terms_.then(inner, kAny)}));
    }
    const Term earlier = terms_.then(kAny, separator);
    const Term later = terms_.then(separator, kAny);
    // Between runs of separators, only the first token and the last can be empty.
    const bool is_run = as_class->second;
    const Term inner = is_run ? terms_.both({last, length(1, kUnbounded)}) : last;
    return terms_.either({terms_.sequence({terms_.optional(earlier), inner, terms_.optional(later)}),
                          is_run && terms_.nullable(token) ? terms_.either({earlier, later}) : Regexes::kNothing});
  }

  Regexes& terms_;
  Languages& languages_;
  Numerals numerals_;
};

using Wanted = std::vector<std::pair<const Condition*, bool>>;

// Whether some double compares as the conditions on doubles with these edits ask.
bool some_double_fits(const Wanted& wanted, const std::vector<Edit>& edits) {
  const auto applies = [&](const Condition& each) {
    return each.kind == Condition::Kind::Double && each.edits == edits;
  };
  const auto fits = [&](double value) {
    return std::all_of(wanted.begin(), wanted.end(), [&](const auto& entry) {
      return !applies(*entry.first) || compare(value, entry.first->comparison, entry.first->number) == entry.second;
    });
  };
  return fits(0) || std::any_of(wanted.begin(), wanted.end(), [&](const auto& entry) {
           const double point = entry.first->number;
           return applies(*entry.first) && !std::isnan(point) &&
                  (fits(point) || fits(std::nextafter(point, HUGE_VAL)) || fits(std::nextafter(point, -HUGE_VAL)));
         });
}

}  // namespace

Language language_of_conditions(const Demand& demand, Regexes& terms, Languages& languages) {
  Wanted wanted;
  for (const bool passes : {true, false}) {
    for (const Test& test : passes ? demand.passes : demand.fails) {
      if (test.kind == Test::Kind::Derived) wanted.emplace_back(test.condition.get(), passes);
    }
  }
  if (wanted.empty()) return {Regexes::kAnything, Regexes::kAnything};
  Transducer transducer(terms, languages);
  std::vector<Term> certain;
  std::vector<Term> possible;
  for (const auto& [condition, passes] : wanted) {
    const Language language = transducer.of(*condition);
    certain.push_back(passes ? language.certain : terms.negate(language.possible));
    possible.push_back(passes ? language.possible : terms.negate(language.certain));
    const auto has_many = [](const Edit& edit) { return edit.kind == Edit::Kind::Tokens; };
    if (condition->kind == Condition::Kind::Double && !some_double_fits(wanted, condition->edits) &&
        std::none_of(condition->edits.begin(), condition->edits.end(), has_many)) {
      possible.push_back(terms.negate(transducer.before(condition->edits, transducer.exponents())));
    }
  }
  return {terms.both(certain), terms.both(possible)};
}

// Each class is split by one test after the other. Its sample shows one side, so only the other needs a search.
std::vector<Class> split_by_conditions(std::vector<Class> classes, const std::vector<Test>& tests, Finder& finder,
                                       Budget& budget) {
  struct Open {
    Class found;
    Demand demand;
    bool is_real = true;
    std::size_t next = 0;
  };
  std::vector<Open> pending;
  for (auto each = classes.rbegin(); each != classes.rend(); ++each) {
    Demand demand;
    for (std::size_t i = 0; i < tests.size(); ++i) {
      if (tests[i].kind != Test::Kind::Derived) (each->passes[i] ? demand.passes : demand.fails).push_back(tests[i]);
    }
    pending.push_back({std::move(*each), std::move(demand)});
  }
  classes.clear();
  Reservation memory(budget);
  while (!pending.empty()) {
    Open open = std::move(pending.back());
    pending.pop_back();
    budget.tick(10 + tests.size());
    while (open.next < tests.size() && tests[open.next].kind != Test::Kind::Derived) ++open.next;
    if (open.next == tests.size()) {
      if (open.found.sample.empty()) {
        open.demand.fails.emplace_back();
        if (Found other = finder.find(open.demand); other.kind != Found::Kind::None) {
          open.found.sample = other.kind == Found::Kind::Sample ? std::move(other.text) : "?";
        }
      }
      memory.grow(sizeof(Class) + tests.size() / 8 + open.found.sample.size());
      classes.push_back(std::move(open.found));
      continue;
    }
    const Test& test = tests[open.next];
    // The side of the empty string comes first, so that its class does.
    const bool first = test.passed_by("");
    for (const bool side : {!first, first}) {
      Open part = open;
      part.found.passes[part.next++] = side;
      (side ? part.demand.passes : part.demand.fails).push_back(test);
      if (!open.is_real || test.passed_by(open.found.sample) != side) {
        Found found = finder.find(part.demand);
        if (found.kind == Found::Kind::None) continue;
        part.is_real = found.kind == Found::Kind::Sample;
        part.found.sample = part.is_real ? std::move(found.text) : "?";
      }
      pending.push_back(std::move(part));
    }
  }
  MUTLIN_ASSERT(!classes.empty());
  return classes;
}

}  // namespace mutlin::strings
